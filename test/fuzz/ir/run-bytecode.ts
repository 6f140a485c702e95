/** Runs bytecode on a `Machine`, many times quicker than a whole EVM does. */
import type { Bytecode } from "../../../src/backend/bytecode";
import { Opcode, STACK_LIMIT, opcodeInfo } from "../../../src/evm/opcodes";
import { OPS } from "../../../src/ir/op-table";
import { keccak256Word } from "../../../src/support/keccak";
import { Halt, type Machine, wordBytes } from "./machine";

const MOST_STEPS = 5_000_000;
const OPERATIONS = Array.from({ length: 256 }, (_, byte) => OPS.find(({ opcode }) => opcode === byte));

/** What the tests take an immutable or a library's address to be. */
export function linkedValue(name: string): bigint {
  return keccak256Word(name) >> 96n;
}

export function linked({ bytes, linkReferences, immutableReferences }: Bytecode): Buffer {
  const code = Buffer.from(bytes);
  for (const { name, offset } of linkReferences) wordBytes(linkedValue(name)).copy(code, offset, 12);
  for (const { name, offset } of immutableReferences) wordBytes(linkedValue(name)).copy(code, offset);
  return code;
}

export function runBytecode(code: Buffer, machine: Machine): string[] {
  machine.code = code;
  return machine.outcomeOf(() => {
    runInstructions(code, [], machine);
    throw new Halt("return");
  });
}

/** Returns only if control runs off the end of the code. */
export function runInstructions(code: Buffer, stack: bigint[], machine: Machine): void {
  const { pushed, destinations } = decode(code);
  for (let pc = 0, steps = 0; pc < code.length; pc++) {
    const byte = code[pc];
    const info = opcodeInfo(byte);
    const top = stack.length - 1;
    if (info === undefined || info.since > machine.fork) throw new Halt("broken", `no opcode ${byte} at ${pc}`);
    if (stack.length < info.inputs) throw new Halt("broken", `the stack is empty at ${pc}`);
    if (stack.length > STACK_LIMIT) throw new Halt("exhausted", "stack");
    if (++steps > MOST_STEPS) throw new Halt("exhausted", "steps");

    if (byte >= Opcode.PUSH0 && byte < Opcode.DUP1) {
      const size = byte - Opcode.PUSH0;
      stack.push((pushed[pc] ??= BigInt(`0x0${code.toString("hex", pc + 1, pc + 1 + size)}`)));
      pc += size;
    } else if (byte >= Opcode.DUP1 && byte < Opcode.SWAP1) {
      stack.push(stack[top - (byte - Opcode.DUP1)]);
    } else if (byte >= Opcode.SWAP1 && byte < Opcode.LOG0) {
      const other = top - (byte - Opcode.SWAP1) - 1;
      [stack[top], stack[other]] = [stack[other], stack[top]];
    } else if (byte === Opcode.JUMP || byte === Opcode.JUMPI) {
      const target = Number(stack.pop());
      if (byte === Opcode.JUMPI && stack.pop() === 0n) continue;
      if (!destinations[target]) throw new Halt("broken", `a jump to ${target} at ${pc}`);
      pc = target;
    } else if (byte === Opcode.POP) {
      stack.pop();
    } else if (byte !== Opcode.JUMPDEST) {
      const args = [];
      for (let i = 0; i < info.inputs; i++) args.push(stack.pop()!);
      const result = machine.execute(OPERATIONS[byte]!.op, args);
      if (info.outputs > 0) stack.push(result);
    }
  }
}

function decode(code: Buffer): { pushed: bigint[]; destinations: Uint8Array } {
  const destinations = new Uint8Array(code.length);
  for (let pc = 0; pc < code.length; pc++) {
    if (code[pc] === Opcode.JUMPDEST) destinations[pc] = 1;
    else if (code[pc] > Opcode.PUSH0 && code[pc] < Opcode.DUP1) pc += code[pc] - Opcode.PUSH0;
  }
  return { pushed: new Array(code.length), destinations };
}
