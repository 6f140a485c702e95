/** Inline assembly: Yul that can name Solidity's variables. */
import { type IrFunction, MemoryUse } from "../../ir/function";
import { Address, Op } from "../../ir/op";
import { OPS } from "../../ir/op-table";
import { Effect } from "../../ir/effect";
import { type Value, smallConstant } from "../../ir/value";
import type { Variable } from "../../ir/variables";
import { type AssemblyInfo, AssemblySuffix, type ExternalReference } from "../../sema/model";
import { CallableKind, DataLocation, TypeKind, isStoredIn } from "../../sema/types";
import { type InlineAssembly, NodeKind, type VariableDeclaration, VariableMutability } from "../../syntax/tree";
import { VariableRole } from "../../syntax/tree";
import type { YulIdentifier } from "../../syntax/yul-tree";
import { storedVariable } from "../contract/state";
import { evaluateConstant } from "../expressions/constants";
import type { Frame } from "../functions/frame";
import { libraryAddress } from "../values/convert";
import { type YulHost, lowerYul } from "./body";

/** A number that no function pointer has. */
const NO_FUNCTION = 0xffffff;

export function lowerInlineAssembly(f: Frame, node: InlineAssembly): void {
  const info = f.model.assemblyOf(node);
  lowerYul(node.body, info.analysis, new InlineHost(f, info));
}

class InlineHost implements YulHost {
  readonly marksStatements: boolean;

  constructor(
    readonly builder: Frame,
    private readonly info: AssemblyInfo,
  ) {
    this.marksStatements = builder.env.settings.marksStatements;
  }

  forFunction(fn: IrFunction): YulHost {
    return new InlineHost(this.builder.nested(fn), this.info);
  }

  read(name: YulIdentifier): Value {
    const f = this.builder;
    const reference = this.info.references.get(name.id)!;
    const { declaration, suffix } = reference;
    if (declaration.kind === NodeKind.ContractDefinition) return libraryAddress(f, declaration);
    if (declaration.mutability === VariableMutability.Constant) return evaluateConstant(f, declaration).word;
    if (declaration.role === VariableRole.State) {
      const { slot, offset } = storedVariable(f, declaration);
      return suffix === AssemblySuffix.Offset ? f.shr(3, offset) : slot;
    }
    const isPointerOffset = suffix === AssemblySuffix.Offset && this.isIn(declaration, DataLocation.Storage);
    if (isPointerOffset) return f.value(0);
    const word = f.read(this.variableOf(reference));
    return this.isFunctionPointer(declaration) && f.env.meaning.hasNonZeroNullPointer
      ? f.or(word, f.mul(f.isZero(word), NO_FUNCTION))
      : word;
  }

  write(name: YulIdentifier, value: Value): void {
    const reference = this.info.references.get(name.id)!;
    const variable = reference.declaration as VariableDeclaration;
    // A function that is called by another type turns integers into addresses in memory, and back.
    if (this.isIn(variable, DataLocation.Memory) || this.isFunctionPointer(variable)) this.noteMemoryUse();
    if (reference.suffix === AssemblySuffix.Length || this.isIn(variable, DataLocation.Storage))
      this.builder.noteForgedLength();
    this.builder.write(this.variableOf(reference), value);
  }

  callBuiltin(): undefined {
    return undefined;
  }

  noteInstruction(op: Op, args: readonly Value[]): void {
    const touchesMemory = (OPS[op].effects & (Effect.ReadsMemory | Effect.WritesMemory)) !== 0;
    if (touchesMemory && !staysInScratch(op, args)) this.noteMemoryUse();
    if (op === Op.SStore) this.builder.noteForgedLength();
  }

  private noteMemoryUse(): void {
    const { fn } = this.builder;
    fn.memoryUse = Math.max(fn.memoryUse, this.info.isMemorySafe ? MemoryUse.Safe : MemoryUse.Unsafe);
  }

  private isIn(variable: VariableDeclaration, location: DataLocation): boolean {
    return isStoredIn(this.builder.model.typeOf(variable), location);
  }

  private isFunctionPointer(variable: VariableDeclaration): boolean {
    const type = this.builder.model.typeOf(variable);
    return type.kind === TypeKind.Function && type.callable === CallableKind.Internal;
  }

  private variableOf({ declaration, suffix }: ExternalReference): Variable {
    const isSecondWord = suffix === AssemblySuffix.Length || suffix === AssemblySuffix.Selector;
    return this.builder.locals.get(declaration as VariableDeclaration)!.variables[isSecondWord ? 1 : 0];
  }
}

function staysInScratch(op: Op, args: readonly Value[]): boolean {
  const fits = (start: Value, size: number): boolean =>
    size === 0 || (size > 0 && smallConstant(start) >= 0 && smallConstant(start) + size <= Address.FreePointer);
  if (op === Op.MLoad || op === Op.MStore) return fits(args[0], 32);
  if (op === Op.MStore8) return fits(args[0], 1);
  const readsRange = op === Op.Keccak256 || op === Op.Return || op === Op.Revert || (op >= Op.Log0 && op <= Op.Log4);
  return readsRange && fits(args[0], smallConstant(args[1]));
}
