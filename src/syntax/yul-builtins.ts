import { Fork } from "../evm/forks";
import { Opcode, OPCODES } from "../evm/opcodes";
import { Feature, type Language } from "../source/language";

export interface YulBuiltin {
  readonly name: string;
  /** Absent for those that are no single instruction, such as `datasize`. `datacopy` is `CODECOPY`. */
  readonly opcode: Opcode | undefined;
  readonly inputs: number;
  readonly outputs: number;
  readonly since: Fork;
  /** The index of the argument that must be a literal, or -1. */
  readonly literalArgument: number;
}

/** The built-in functions of Yul, for one EVM target. */
export class YulDialect {
  /** @param hasObjects Whether this is standalone Yul, which has `datasize`, `verbatim` and the like. */
  constructor(
    readonly language: Language,
    readonly fork: Fork,
    readonly hasObjects: boolean,
  ) {}

  builtin(name: string): YulBuiltin | undefined {
    const builtin = INSTRUCTIONS.get(name);
    if (builtin === undefined) {
      if (this.hasObjects) return OBJECT_BUILTINS.get(name) ?? verbatim(name);
      return this.language.has(Feature.LooseAssembly) ? OLD_NAMES.get(name) : undefined;
    }
    if (builtin.opcode === Opcode.PREVRANDAO) {
      const isRenamed = this.fork >= Fork.Paris && this.language.has(Feature.Prevrandao);
      return isRenamed === (name === "prevrandao") ? builtin : undefined;
    }
    // Before Byzantium `revert` is an invalid instruction, which also reverts.
    if (builtin.since <= this.fork || builtin.opcode === Opcode.REVERT) return builtin;
    // The oldest compilers only warned of instructions that their target lacked.
    return this.language.has(Feature.LooseAssembly) && builtin.since <= Fork.Constantinople ? builtin : undefined;
  }

  /** The instruction of this name on any target. */
  instruction(name: string): YulBuiltin | undefined {
    return INSTRUCTIONS.get(name);
  }

  /** Whether no variable or function can have this name, though it may be no builtin. */
  isReserved(name: string): boolean {
    const instruction = INSTRUCTIONS.get(name);
    // Instructions from London on, and those newer than the language version, left their names free on earlier targets.
    const firstFree = this.language.has(Feature.IstanbulOpcodeNames) ? Fork.London : Fork.Istanbul;
    if (instruction) return instruction.since < firstFree || instruction.since <= this.fork;
    if (!this.language.has(Feature.ReservedYulNames))
      return this.language.has(Feature.BareOpcodes) && STACK_INSTRUCTIONS.has(name) && !/^(push|jumpdest)/.test(name);
    if (name.startsWith("verbatim")) return this.hasObjects;
    return STACK_INSTRUCTIONS.has(name) || (OBJECT_BUILTINS.has(name) && name !== "memoryguard");
  }

  builtinNames(): string[] {
    return [...INSTRUCTIONS.keys(), ...OBJECT_BUILTINS.keys()].filter((name) => this.builtin(name));
  }
}

function builtin(
  name: string,
  opcode: Opcode | undefined,
  inputs: number,
  outputs: number,
  literalArgument = -1,
  since = Fork.Homestead,
): [string, YulBuiltin] {
  return [name, { name, opcode, inputs, outputs, since, literalArgument }];
}

/** Yul manages the stack and the jumps itself. */
const STACK_INSTRUCTIONS: ReadonlySet<string> = new Set(
  OPCODES.filter(({ name }) => /^(push|dup|swap|jump)/.test(name)).map(({ name }) => name),
);

const INSTRUCTIONS: ReadonlyMap<string, YulBuiltin> = new Map([
  ...OPCODES.filter(({ name }) => !STACK_INSTRUCTIONS.has(name)).map((info) =>
    builtin(info.name, info.opcode, info.inputs, info.outputs, -1, info.since),
  ),
  builtin("difficulty", Opcode.PREVRANDAO, 0, 1),
  builtin("prevrandao", Opcode.PREVRANDAO, 0, 1, -1, Fork.Paris),
]);

const OLD_NAMES: ReadonlyMap<string, YulBuiltin> = new Map([
  builtin("sha3", Opcode.KECCAK256, 2, 1),
  builtin("suicide", Opcode.SELFDESTRUCT, 1, 0),
]);

const OBJECT_BUILTINS: ReadonlyMap<string, YulBuiltin> = new Map([
  builtin("datasize", undefined, 1, 1, 0),
  builtin("dataoffset", undefined, 1, 1, 0),
  builtin("datacopy", Opcode.CODECOPY, 3, 0),
  builtin("setimmutable", undefined, 3, 0, 1),
  builtin("loadimmutable", undefined, 1, 1, 0),
  builtin("linkersymbol", undefined, 1, 1, 0),
  builtin("memoryguard", undefined, 1, 1, 0),
]);

/** `verbatim_2i_1o(code, a, b)`. The code counts among its `inputs`. */
function verbatim(name: string): YulBuiltin | undefined {
  const match = /^verbatim_([1-9]?\d)i_([1-9]?\d)o$/.exec(name);
  return match ? builtin(name, undefined, Number(match[1]) + 1, Number(match[2]), 0)[1] : undefined;
}
