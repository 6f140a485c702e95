/** The vocabulary of the semantic model. */
import type { ContractDefinition, VariableDeclaration } from "../syntax/tree";
import type { YulIdentifier } from "../syntax/yul-tree";
import type { YulAnalysis } from "./yul/analyse";

/** What is known of an expression, as bits. The comments give the fields of solc's AST. */
export const enum ExpressionFlag {
  None = 0,
  /** `isLValue` */
  LValue = 1,
  /** `isPure`: its value is known when compiling. */
  Pure = 2,
  /** `isConstant` */
  Constant = 4,
  /** `lValueRequested`: it is assigned, incremented or deleted. */
  Written = 8,
  /** Written by a plain `=`, so its old value is not read. */
  Overwritten = 16,
  /** It is the callee of a call, so a function that it names needs no pointer. */
  Called = 32,
}

/** How the function or modifier that runs is found from the one that a name refers to. */
export const enum Lookup {
  /** It is that one. */
  Static,
  /** It is the last override in the most derived contract. */
  Virtual,
  /** It is the next after the current contract, in the linearisation of the most derived one. */
  Super,
}

export const enum CallKind {
  FunctionCall,
  TypeConversion,
  StructConstructor,
}

export const enum AssemblySuffix {
  None,
  Slot,
  Offset,
  Length,
  Selector,
  Address,
}

/** In the order of `AssemblySuffix`. */
export const ASSEMBLY_SUFFIX_NAMES: readonly string[] = ["", "slot", "offset", "length", "selector", "address"];

/** A use of a Solidity name in inline assembly. */
export interface ExternalReference {
  readonly identifier: YulIdentifier;
  /** A variable, or a library, which stands for its address. */
  readonly declaration: VariableDeclaration | ContractDefinition;
  readonly suffix: AssemblySuffix;
  readonly isAssigned: boolean;
}

export interface AssemblyInfo {
  /** By the id of the Yul identifier, in source order. */
  readonly references: ReadonlyMap<number, ExternalReference>;
  readonly analysis: YulAnalysis;
  /** Marked so, or it neither touches memory nor assigns to a variable that points there. */
  readonly isMemorySafe: boolean;
}
