/** Names, and members that are declared in source. */
import { ExpressionFlag } from "../../sema/model";
import { BuiltinMember, CallableKind, DataLocation, type EnumType, type FunctionType } from "../../sema/types";
import { type StructType, type Type, TypeKind, calldataFieldOffset, fieldNamed, structStorage } from "../../sema/types";
import type { CallableDeclaration } from "../../sema/types";
import type { Declaration, Identifier, MemberAccess } from "../../syntax/tree";
import { NodeKind, VariableMutability } from "../../syntax/tree";
import { readCalldata } from "../abi/calldata";
import { resolveFunction, toReceiver } from "../calls/internal";
import { stateVariable } from "../contract/state";
import type { Frame } from "../functions/frame";
import { memoryFieldOffset } from "../memory/layout";
import { StoragePlace } from "../storage/place";
import { cleaned } from "../values/cleanup";
import { libraryAddress } from "../values/convert";
import { BoundFunction, Item } from "../values/item";
import { MemoryPlace, type Place } from "../values/place";
import { evaluateBuiltinMember } from "./builtin-members";
import { evaluateConstant } from "./constants";
import { evaluate } from "./evaluate";
import { accessChecks } from "./indexing";

/** What a name stands for, alone or after the name of a contract or module. */
export function locateDeclaration(
  f: Frame,
  node: Identifier | MemberAccess,
  declaration: Declaration,
  type: Type,
): Place | Item {
  switch (declaration.kind) {
    case NodeKind.VariableDeclaration:
      if (declaration.mutability === VariableMutability.Constant) return evaluateConstant(f, declaration);
      return f.locals.get(declaration) ?? stateVariable(f, declaration);
    case NodeKind.FunctionDefinition: {
      const { callable } = type as FunctionType;
      if (callable === CallableKind.Internal)
        return new Item(type, [f.scope.pointers.pointerTo(f, resolveFunction(f, node, declaration))]);
      if (callable !== CallableKind.DelegateCall) return new Item(type);
      return new Item(type, [
        libraryAddress(f, f.model.ownerOf(declaration)!),
        f.value(f.model.selectorOf(declaration)),
      ]);
    }
    case NodeKind.EnumValue:
      return new Item(type, [f.value((type as EnumType).definition.members.indexOf(declaration))]);
    default:
      return new Item(type);
  }
}

export function locateMember(f: Frame, node: MemberAccess, type: Type): Place | Item {
  const { model } = f;
  const builtin = model.builtinMemberOf(node);
  if (builtin !== BuiltinMember.None) return evaluateBuiltinMember(f, node, builtin, type);
  const base = evaluate(f, node.expression);
  const declaration = model.declarationOf(node);
  if (declaration === undefined) return new Item(type);
  if (type.kind === TypeKind.Function && type.self !== undefined) {
    const bound = BoundFunction.of(locateDeclaration(f, node, declaration, type) as Item);
    bound.self = toReceiver(f, base, type.self);
    return bound;
  }
  if (base.type.kind === TypeKind.Struct) return locateField(f, node, base, base.type);
  if (base.type.kind === TypeKind.Contract && !base.type.isSuper) {
    // A call ignores the high bits of the address.
    const { word } = model.hasFlag(node, ExpressionFlag.Called) ? base : cleaned(f, base);
    return new Item(type, [word, f.value(model.selectorOf(declaration as CallableDeclaration))]);
  }
  return locateDeclaration(f, node, declaration, type);
}

function locateField(f: Frame, node: MemberAccess, { word }: Item, struct: StructType): Place | Item {
  const { type, index } = fieldNamed(struct, node.memberName)!;
  if (struct.location === DataLocation.Memory)
    return new MemoryPlace(type, f.add(word, memoryFieldOffset(struct, index)));
  if (struct.location === DataLocation.Calldata)
    return readCalldata(f, word, f.add(word, calldataFieldOffset(struct, index)), type, accessChecks(f));
  const { slot, offset } = structStorage(struct).positions[index];
  return new StoragePlace(type, f.add(word, slot), f.value(8 * offset));
}
