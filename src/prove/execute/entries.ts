/** The ways into a contract. */
import { Op } from "../../ir/op";
import type { ExternalFunction } from "../../sema/contracts/contract-info";
import type { Range, Term } from "../smt/term";
import { BLANK, type Log } from "../state/log";
import type { Instance, State } from "../state/state";
import type { Bytes, Source } from "../words/bytes";
import { power } from "../words/fields";
import { ADDRESS, bitsRange, COUNT, ETHER, WORD } from "../words/ranges";
import type { Machine } from "./machine";

export interface Entry {
  readonly instance: Instance;
  /** Absent for calldata that selects no function. */
  readonly selected: ExternalFunction | undefined;
}

export function entriesOf({ program }: Machine, instances: Iterable<Instance>): Entry[] {
  return [...instances].flatMap((instance) => {
    const { externalFunctions, fallback, receive, contractModifiers } = program.model.contract(instance.contract);
    const takesOthers = fallback !== undefined || receive !== undefined || contractModifiers.length > 0;
    return [...externalFunctions, ...(takesOthers ? [undefined] : [])].map((selected) => ({ instance, selected }));
  });
}

/** The first four bytes of an entry's calldata, and what must hold of them. */
export function selectorOf(machine: Machine, { instance, selected }: Entry): { selector: Term; isValid: Term } {
  const { t, program } = machine;
  if (selected) return { selector: t.of(selected.selector), isValid: t.true };
  const selector = machine.fresh("selector", bitsRange(32));
  const { externalFunctions } = program.model.contract(instance.contract);
  return { selector, isValid: t.all(externalFunctions.map((each) => t.unequal(selector, each.selector))) };
}

/** @param rest The bytes after the selector. */
export function calldataOf({ t, words }: Machine, selector: Term, rest: Source, size: Term): Bytes {
  const read = (offset: Term, count: number): Term => {
    if (!offset.isConstant || offset.value >= 4n) return rest.read(t.sub(offset, 4), count);
    const taken = Math.min(count, 4 - Number(offset.value));
    const head = words.fields.slice(selector, 8 * (4 - Number(offset.value) - taken), 8 * taken);
    return taken === count
      ? head
      : t.linear([head, rest.read(t.zero, count - taken)], [power(8 * (count - taken)), 1n]);
  };
  return { size, read };
}

/** What each transaction has of its own, besides its block's number and time. */
export const ENVIRONMENT: ReadonlyMap<Op, Range> = new Map([
  [Op.Origin, ADDRESS],
  [Op.GasPrice, ETHER],
  [Op.Coinbase, ADDRESS],
  [Op.PrevRandao, WORD],
  [Op.GasLimit, COUNT],
  [Op.BaseFee, ETHER],
  [Op.BlobBaseFee, ETHER],
]);

export function newEnvironment(machine: Machine, number: Term, time: Term): Map<Op, Term> {
  const own = [...ENVIRONMENT].map(([op, range]) => [op, machine.fresh("environment", range)] as const);
  return new Map([...own, [Op.Number, number], [Op.Timestamp, time], [Op.BlobHash, machine.fresh("blobs", WORD)]]);
}

/** Before any contract exists. */
export function firstState({ t, noBytes }: Machine, ledger: Log): State {
  const world = { accounts: new Map(), ledger, steps: t.zero };
  return { path: t.paths.root, world, memory: BLANK, free: t.zero, returned: noBytes, gas: t.of(COUNT.hi), values: [] };
}
