/** The instructions that only look: at the call, the block, other accounts and the code. */
import type { Segment } from "../../ir/object";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import type { ContractDefinition } from "../../syntax/tree";
import type { Term } from "../smt/term";
import { Instance, type State } from "../state/state";
import { ADDRESS, COUNT, SIZE, WORD } from "../words/ranges";
import { balanceOf } from "./ether";
import type { Interpreter } from "./interpreter";
import type { Machine } from "./machine";
import { offsetOf } from "./memory";

/** Gives nothing for any other instruction. */
export function observe(
  run: Interpreter,
  { op, ref, aux }: Value,
  [a]: readonly Term[],
  state: State,
): Term | undefined {
  const { machine, frame } = run;
  const { t, strategy } = machine;
  switch (op) {
    case Op.Address:
      return frame.instance.address;
    case Op.Caller:
      return frame.caller;
    case Op.CallValue:
      return frame.value;
    case Op.CallDataSize:
      return t.refine(frame.calldata.size);
    case Op.ReturnDataSize:
      return t.refine(state.returned.size);
    case Op.CodeSize:
      return t.add(machine.sizeOf(frame.object), frame.constructorArguments?.size ?? 0);
    case Op.SelfBalance:
      return state.world.accounts.get(frame.instance)!.balance;
    case Op.Balance:
      return balanceOf(machine, state.world, addressIn(machine, a));
    case Op.ExtCodeSize:
      return codeSize(run, addressIn(machine, a), state);
    case Op.ExtCodeHash:
    case Op.BlockHash:
    case Op.BlobHash:
      return strategy.observe(op, a, frame, state);
    case Op.Gas: {
      const left = strategy.observe(op, state.gas, frame, state);
      return (state.gas = t.choice(t.atMost(left, state.gas), left, state.gas));
    }
    case Op.MSize:
      return machine.fresh("memory_size", SIZE);
    case Op.ChainId:
      return machine.fixed(undefined, "chain_id", { lo: 1n, hi: COUNT.hi });
    case Op.MemoryStart:
      return t.of(frame.object.reservedMemory + aux);
    case Op.DataOffset:
      return offsetOf(machine, ref as Segment);
    case Op.DataSize:
      return machine.sizeOf(ref as Segment);
    case Op.LibraryAddress:
      return libraryAddress(machine, machine.program.contracts.get(ref as string)!);
    case Op.Immutable: {
      const { immutables } = frame.owner;
      return immutables.get(ref as string) ?? machine.fresh("immutable", WORD);
    }
    default:
      return frame.environment.get(op);
  }
}

/** The EVM ignores the high bits of an address. */
export function addressIn({ t }: Machine, word: Term): Term {
  return t.refine(t.remainder(word, ADDRESS.hi + 1n));
}

function libraryAddress(machine: Machine, library: ContractDefinition): Term {
  const address = machine.strategy.libraryAddress(library);
  if (!machine.libraries.has(address)) machine.libraries.set(address, new Instance(library, address));
  return address;
}

function codeSize({ machine, frame }: Interpreter, address: Term, state: State): Term {
  const { t, program } = machine;
  const sizeOf = ({ contract }: Instance): Term => machine.sizeOf(program.runtime(contract));
  const library = machine.libraries.get(address);
  if (library) return sizeOf(library);
  let size = machine.strategy.observe(Op.ExtCodeSize, address, frame, state);
  if (address === frame.instance.address && frame.constructorArguments) return t.zero;
  for (const [instance, { hasCode }] of state.world.accounts)
    size = t.choice(t.and(hasCode, t.equal(address, instance.address)), sizeOf(instance), size);
  return size;
}
