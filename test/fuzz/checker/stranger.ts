/** The code of a hostile callee. */
import { Opcode } from "../../../src/evm/opcodes";
import { encodeWord } from "../../harness/literals";
import { MAIN } from "./accounts";
import type { Move } from "./subject";

const byte = (...opcodes: Opcode[]) => Buffer.from(opcodes).toString("hex");
const push = (...values: (bigint | number)[]) =>
  values.map((value) => byte(Opcode.PUSH32) + encodeWord(BigInt(value))).join("");

/** Code that makes one move, whatever it is called with. It goes on after a callback that fails. */
export function codeOf({ credit, write, callbacks, succeeds, data }: Move): string {
  const donor = push(BigInt(`0x${MAIN}`)) + byte(Opcode.SELFDESTRUCT);
  return [
    credit > 0n ? inMemory(donor) + push(credit) + byte(Opcode.CREATE, Opcode.POP) : "",
    write ? push(write.value, write.slot) + byte(Opcode.SSTORE) : "",
    ...callbacks.map(
      ({ to, data, value }) =>
        push(0, 0) + inMemory(data) + push(value, BigInt(`0x${to}`), 400_000) + byte(Opcode.CALL, Opcode.POP),
    ),
    inMemory(data) + byte(succeeds ? Opcode.RETURN : Opcode.REVERT),
  ].join("");
}

/** Leaves the size and the address of the data on the stack. */
function inMemory(data: string): string {
  const words = data.match(/.{1,64}/g) ?? [];
  const stores = words.map((word, i) => push(BigInt(`0x${word.padEnd(64, "0")}`), 32 * i) + byte(Opcode.MSTORE));
  return stores.join("") + push(data.length / 2, 0);
}
