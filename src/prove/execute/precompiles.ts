/** The precompiled contracts that Solidity itself calls. */
import type { Term } from "../smt/term";
import { BLANK } from "../state/log";
import type { State } from "../state/state";
import { type Bytes, listedWords } from "../words/bytes";
import { ADDRESS } from "../words/ranges";
import type { Machine, Message } from "./machine";

/** What the call returns, if it is to one of them. */
export function callPrecompile(machine: Machine, { to, input }: Message, state: State): Bytes | undefined {
  const { t, words, flatMemory } = machine;
  const output = (word: Term, size = t.of(32)): Bytes => ({ size, ...listedWords(t, words.fields, [word]) });
  t.paths.enter(state.path);
  switch (to.isConstant && to.value) {
    case 1n: {
      const padded = flatMemory.write(BLANK, t.zero, input);
      const args = [0, 32, 64, 96].map((offset) => flatMemory.read(padded, t.of(offset), 32));
      const signer = machine.strategy.isProof ? machine.fixed(undefined, "signer", ADDRESS, args) : t.zero;
      return output(signer, t.choice(t.equal(signer, 0), 0, 32));
    }
    case 2n:
      return output(words.hashes.ofBytes("sha", input, machine.rounds));
    case 3n:
      return output(words.hashes.ofBytes("ripemd", input, machine.rounds));
    case 4n:
      return input;
    default:
      return undefined;
  }
}
