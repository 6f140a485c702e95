import { Fork } from "../../evm/forks";
import { Feature, type Language } from "../../source/language";
import { StateMutability } from "../../syntax/tree";
import { type BuiltinSymbol, Global, SymbolKind } from "../symbols";
import {
  ADDRESS,
  ADDRESS_PAYABLE,
  BOOL,
  BYTES20,
  BYTES32,
  BYTES_MEMORY,
  CallableKind,
  ERROR_VALUE,
  FunctionType,
  MagicKind,
  MagicType,
  STRING_MEMORY,
  type Type,
  UINT256,
  UINT8,
} from "../types";

/** The names that every program has, except `this` and `super`. */
export function createGlobals(language: Language, fork: Fork): Map<string, BuiltinSymbol[]> {
  const globals = new Map<string, BuiltinSymbol[]>();
  const add = (id: Global, name: string, type: Type): void => {
    globals.set(name, [...(globals.get(name) ?? []), builtinSymbol(id, name, type)]);
  };
  const hash = (callable: CallableKind, result: Type): Type => {
    const packs = language.has(Feature.VariadicPacking);
    const type = new FunctionType(callable, packs ? [] : [BYTES_MEMORY], [result], StateMutability.Pure);
    type.variadic = packs;
    return type;
  };
  const selfDestruct = new FunctionType(CallableKind.SelfDestruct, [ADDRESS_PAYABLE], [], StateMutability.NonPayable);
  const metaType = new FunctionType(CallableKind.MetaType, [], [], StateMutability.Pure);
  metaType.variadic = true;

  add(Global.Abi, "abi", new MagicType(MagicKind.Abi, undefined));
  add(Global.Block, "block", new MagicType(MagicKind.Block, undefined));
  add(Global.Msg, "msg", new MagicType(MagicKind.Message, undefined));
  add(Global.Tx, "tx", new MagicType(MagicKind.Transaction, undefined));
  add(Global.Now, "now", UINT256);
  add(Global.Type, "type", metaType);
  add(
    Global.AddMod,
    "addmod",
    new FunctionType(CallableKind.AddMod, [UINT256, UINT256, UINT256], [UINT256], StateMutability.Pure),
  );
  add(
    Global.MulMod,
    "mulmod",
    new FunctionType(CallableKind.MulMod, [UINT256, UINT256, UINT256], [UINT256], StateMutability.Pure),
  );
  add(Global.Assert, "assert", new FunctionType(CallableKind.Assert, [BOOL], [], StateMutability.Pure));
  add(Global.Require, "require", new FunctionType(CallableKind.Require, [BOOL], [], StateMutability.Pure));
  add(
    Global.Require,
    "require",
    new FunctionType(CallableKind.Require, [BOOL, STRING_MEMORY], [], StateMutability.Pure),
  );
  if (language.has(Feature.RequireWithError))
    add(
      Global.Require,
      "require",
      new FunctionType(CallableKind.Require, [BOOL, ERROR_VALUE], [], StateMutability.Pure),
    );
  add(Global.Revert, "revert", new FunctionType(CallableKind.Revert, [], [], StateMutability.Pure));
  add(Global.Revert, "revert", new FunctionType(CallableKind.Revert, [STRING_MEMORY], [], StateMutability.Pure));
  add(
    Global.BlockHash,
    "blockhash",
    new FunctionType(CallableKind.BlockHash, [UINT256], [BYTES32], StateMutability.View),
  );
  add(Global.GasLeft, "gasleft", new FunctionType(CallableKind.GasLeft, [], [UINT256], StateMutability.View));
  add(Global.Keccak256, "keccak256", hash(CallableKind.Keccak256, BYTES32));
  add(Global.Sha3, "sha3", hash(CallableKind.Keccak256, BYTES32));
  add(Global.Sha256, "sha256", hash(CallableKind.Sha256, BYTES32));
  add(Global.Ripemd160, "ripemd160", hash(CallableKind.Ripemd160, BYTES20));
  const signature = [BYTES32, UINT8, BYTES32, BYTES32];
  add(
    Global.EcRecover,
    "ecrecover",
    new FunctionType(CallableKind.EcRecover, signature, [ADDRESS], StateMutability.Pure),
  );
  add(Global.SelfDestruct, "selfdestruct", selfDestruct);
  add(Global.Suicide, "suicide", selfDestruct);
  if (language.has(Feature.Erc7201))
    add(
      Global.Erc7201,
      "erc7201",
      new FunctionType(CallableKind.Erc7201, [STRING_MEMORY], [UINT256], StateMutability.Pure),
    );
  if (fork >= Fork.Cancun && language.has(Feature.Blobs))
    add(
      Global.BlobHash,
      "blobhash",
      new FunctionType(CallableKind.BlobHash, [UINT256], [BYTES32], StateMutability.View),
    );
  for (let topics = 0; topics <= 4 && language.has(Feature.LogFunctions); topics++) {
    const words = new Array<Type>(topics + 1).fill(BYTES32);
    add(Global.Log - topics, `log${topics}`, new FunctionType(CallableKind.Log, words, [], StateMutability.NonPayable));
  }
  return globals;
}

export function builtinSymbol(id: Global, name: string, type: Type): BuiltinSymbol {
  return { kind: SymbolKind.Builtin, id, name, type };
}
