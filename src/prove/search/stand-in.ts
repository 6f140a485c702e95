/**
 * The code that stands in for unknown contracts. It gives the replies of a run one after the other.
 *
 * It tells steps apart by the block's number. Within a step it marks each reply as used: in storage, or, where it may
 * not write, by making a slot warm, which it can tell from the gas of the next read.
 */
import type { Hex, Message, Reply } from "../../driver/checking";
import { compileStandard } from "../../driver/compile";
import { FORK_NAMES, type Fork } from "../../evm/forks";
import { assert } from "../../support/errors";

export interface Cue {
  readonly blockNumber: bigint;
  readonly reply: Reply;
}

const STIPEND = 2300;
/** Between the prices of a warm read and of a cold one. */
const WARM_GAS = 1000;
/** `PUSH20 address; SELFDESTRUCT` */
const [PUSH20, SELFDESTRUCT] = ["73", "ff"];

export function standInCode(cues: readonly Cue[], fork: Fork): Hex {
  const source = `{ ${[...new Set(cues.map(({ blockNumber }) => blockNumber))].map((number) => stepText(cues, number)).join("\n")} stop() }`;
  const { contracts, errors } = compileStandard({
    language: "Yul",
    sources: { source: { content: source } },
    settings: { evmVersion: FORK_NAMES[fork], outputSelection: { "*": { "*": ["evm.bytecode.object"] } } },
  });
  assert(contracts !== undefined, `a stand-in does not compile: ${errors?.[0].message}`);
  return `0x${Object.values(contracts.source)[0].evm!.bytecode!.object}`;
}

function stepText(all: readonly Cue[], blockNumber: bigint): string {
  const cues = all.filter((cue) => cue.blockNumber === blockNumber);
  const [poor, rest] = [true, false].map((isPoor) => cues.filter(({ reply }) => (reply.kind === "stipend") === isPoor));
  const replies = rest.map((cue, i) => {
    const [{ kind, callbacks }, mark] = [cue.reply, all.indexOf(cue)];
    if (i === rest.length - 1 && callbacks.length === 0) return `{ ${replyText(cue.reply)} }`;
    if (kind === "call") return `if iszero(sload(${mark})) { sstore(${mark}, 1) ${replyText(cue.reply)} }`;
    const read = `let before := gas() mstore(0, sload(not(${mark})))`;
    return `{ ${read} if gt(sub(before, gas()), ${WARM_GAS}) { ${replyText(cue.reply)} } }`;
  });
  const onStipend = poor.length === 0 ? "" : `if lt(gas(), ${STIPEND}) { ${replyText(poor[0].reply)} }`;
  return `if eq(number(), ${blockNumber}) { ${onStipend} ${replies.join("\n")} }`;
}

function replyText({ credit, write, callbacks, succeeds, data }: Reply): string {
  const send = ({ to, value, data }: Message): string =>
    `${storeText(data)} pop(call(gas(), ${to}, ${value}, 0, ${sizeOf(data)}, 0, 0))`;
  const donor: Hex = `0x${PUSH20}${credit?.to.slice(2)}${SELFDESTRUCT}`;
  return [
    credit ? `${storeText(donor)} pop(create(${credit.value}, 0, ${sizeOf(donor)}))` : "",
    write ? `sstore(${write.slot}, ${write.value})` : "",
    ...callbacks.map(send),
    `${storeText(data)} ${succeeds ? "return" : "revert"}(0, ${sizeOf(data)})`,
  ].join(" ");
}

function storeText(data: Hex): string {
  const words = data.slice(2).match(/.{1,64}/g) ?? [];
  return words.map((word, i) => `mstore(${32 * i}, 0x${word.padEnd(64, "0")})`).join(" ");
}

function sizeOf(data: Hex): number {
  return data.length / 2 - 1;
}
