import type { Declaration, ImportDirective } from "../syntax/tree";
import type { Type } from "./types";

/** What a name can stand for. An import stands for the unit it names, as in `import "a.sol" as A`. */
export type NameTarget = Declaration | ImportDirective | BuiltinSymbol;

/** Outside the range of `NodeKind`, so that `kind` tells a built-in from a declaration. */
export const enum SymbolKind {
  Builtin = 100,
}

/** The global names. Each value is the id that solc's AST gives it. */
export const enum Global {
  Abi = -1,
  AddMod = -2,
  Assert = -3,
  Block = -4,
  BlockHash = -5,
  EcRecover = -6,
  GasLeft = -7,
  Keccak256 = -8,
  Log = -10,
  Msg = -15,
  MulMod = -16,
  Now = -17,
  Require = -18,
  Revert = -19,
  Ripemd160 = -20,
  SelfDestruct = -21,
  Sha256 = -22,
  Sha3 = -23,
  Suicide = -24,
  Super = -25,
  Tx = -26,
  Type = -27,
  This = -28,
  BlobHash = -29,
  Erc7201 = -30,
}

export interface BuiltinSymbol {
  readonly kind: SymbolKind.Builtin;
  readonly id: Global;
  readonly name: string;
  readonly type: Type;
}
