/** The type of a variable: that of its type name, in the location that its role and its keyword give it. */
import { Fork } from "../../evm/forks";
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { visibilityOf } from "../../syntax/queries";
import {
  ContractKind,
  FunctionKind,
  type Node,
  NodeKind,
  STORAGE_LOCATION_NAMES,
  StorageLocation,
  type VariableDeclaration,
  VariableMutability,
  VariableRole,
  Visibility,
} from "../../syntax/tree";
import type { Model } from "../model";
import { DataLocation, isByteArray, isValueType, type Type, TypeKind, withLocation } from "../types";
import { describe } from "./wording";

const NO_LOCATION = [StorageLocation.Default];
const ANY_LOCATION = [StorageLocation.Memory, StorageLocation.Storage, StorageLocation.Calldata];

export function variableType(model: Model, node: VariableDeclaration, named: Type, diagnostics: Diagnostics): Type {
  if (node.mutability !== VariableMutability.Mutable || node.role === VariableRole.FileLevel)
    checkMutability(node, named, diagnostics);
  let location = node.storageLocation;
  if (location === StorageLocation.Default && isValueType(named)) return named;
  if (location === StorageLocation.Transient && node.role === VariableRole.State) {
    checkTransient(model, node, named, diagnostics);
    return named;
  }
  const takesLocation =
    named.kind === TypeKind.Mapping ? model.language.has(Feature.MappingPointers) : !isValueType(named);
  const allowed = takesLocation ? allowedLocations(model, node) : NO_LOCATION;
  if (location === StorageLocation.Default && takesLocation && hasDefaultLocation(model, node))
    location = node.role === VariableRole.Local ? StorageLocation.Storage : allowed[0];
  if (!allowed.includes(location)) {
    reportLocation(model, node, named, allowed, diagnostics);
    location = allowed[0];
  }
  return withLocation(named, dataLocation(node, location), node.role !== VariableRole.State);
}

function dataLocation({ role, mutability }: VariableDeclaration, written: StorageLocation): DataLocation {
  if (written !== StorageLocation.Default)
    return written === StorageLocation.Storage
      ? DataLocation.Storage
      : written === StorageLocation.Memory
        ? DataLocation.Memory
        : DataLocation.Calldata;
  const isStored =
    role === VariableRole.State ? mutability === VariableMutability.Mutable : role === VariableRole.StructMember;
  return isStored ? DataLocation.Storage : DataLocation.Memory;
}

function hasDefaultLocation(model: Model, node: VariableDeclaration): boolean {
  return (node.role === VariableRole.Local ? model.languageOf(node) : model.language).has(Feature.DefaultDataLocations);
}

/** For a variable of a reference or mapping type. The first is the one to suggest. */
function allowedLocations(model: Model, node: VariableDeclaration): readonly StorageLocation[] {
  const scope = model.scopeOf(node);
  const locations = locationsOfRole(model, node, scope);
  if (model.language.has(Feature.CalldataEverywhere)) return locations;
  const others = locations.filter((location) => location !== StorageLocation.Calldata);
  const isExternal =
    node.role === VariableRole.Parameter &&
    scope.kind === NodeKind.FunctionDefinition &&
    scope.visibility === Visibility.External;
  return isExternal ? [StorageLocation.Calldata, ...others.slice(1)] : others;
}

function locationsOfRole(model: Model, node: VariableDeclaration, scope: Node): readonly StorageLocation[] {
  switch (node.role) {
    case VariableRole.Local:
      return ANY_LOCATION;
    case VariableRole.TryCatchParameter:
      return [StorageLocation.Memory];
    case VariableRole.FunctionTypeParameter:
    case VariableRole.FunctionTypeReturnParameter:
      return scope.kind === NodeKind.FunctionTypeName &&
        scope.visibility !== Visibility.Default &&
        scope.visibility !== Visibility.Internal
        ? [StorageLocation.Memory, StorageLocation.Calldata]
        : ANY_LOCATION;
    case VariableRole.Parameter:
    case VariableRole.ReturnParameter: {
      if (scope.kind !== NodeKind.FunctionDefinition) return ANY_LOCATION;
      if (scope.functionKind === FunctionKind.Constructor) return [StorageLocation.Memory, StorageLocation.Storage];
      const inLibrary = model.ownerOf(scope)?.contractKind === ContractKind.Library;
      return inLibrary || visibilityOf(scope) <= Visibility.Internal
        ? ANY_LOCATION
        : [StorageLocation.Memory, StorageLocation.Calldata];
    }
    default:
      return NO_LOCATION;
  }
}

function reportLocation(
  { language }: Model,
  node: VariableDeclaration,
  named: Type,
  allowed: readonly StorageLocation[],
  diagnostics: Diagnostics,
): void {
  const quoted = (location: StorageLocation): string => `\`${STORAGE_LOCATION_NAMES[location]}\``;
  const choices = allowed.map(quoted).join(" or ");
  const subject = node.name === "" ? "This variable" : `\`${node.name}\``;
  if (allowed[0] === StorageLocation.Default) {
    const reason = isValueType(named) ? `${describe(named)} is a value type` : "its place decides that";
    diagnostics
      .typeError(6651, node, `${subject} takes no data location, since ${reason}.`)
      .help(`remove ${quoted(node.storageLocation)}.`);
  } else if (node.storageLocation === StorageLocation.Default) {
    diagnostics
      .typeError(6651, node, `${subject} has no data location.`)
      .help(language.explainAbsence(Feature.DefaultDataLocations, `${choices} after the type`));
  } else {
    diagnostics
      .typeError(6651, node, `${subject} cannot be in ${quoted(node.storageLocation)} here.`)
      .help(`write ${choices}.`);
  }
}

function checkMutability(node: VariableDeclaration, named: Type, diagnostics: Diagnostics): void {
  const isConstant = node.mutability === VariableMutability.Constant;
  if (node.role === VariableRole.FileLevel && !isConstant)
    diagnostics
      .declarationError(8342, node, "A variable outside a contract must be `constant`.")
      .help("add `constant`, or move it into a contract.");
  if (isConstant && node.role > VariableRole.FileLevel)
    diagnostics.declarationError(1788, node, "Only variables of a contract or a file can be `constant`.");
  if (node.mutability === VariableMutability.Immutable && node.role !== VariableRole.State)
    diagnostics.declarationError(8297, node, "Only state variables can be `immutable`.");
  if (isConstant && !isValueType(named) && !isByteArray(named))
    diagnostics
      .typeError(9259, node, "A constant must have a value type, or be `bytes` or `string`.")
      .help("return the value from a `pure` function instead.");
}

function checkTransient(model: Model, node: VariableDeclaration, named: Type, diagnostics: Diagnostics): void {
  if (model.fork < Fork.Cancun)
    diagnostics
      .declarationError(7985, node, "The selected EVM version has no transient storage.")
      .help("set `evmVersion` to `cancun` or later.");
  if (node.mutability !== VariableMutability.Mutable)
    diagnostics.declarationError(2197, node, "A constant or immutable variable cannot be `transient`.");
  if (node.value)
    diagnostics
      .declarationError(9825, node, "A transient variable cannot have an initial value.")
      .help("it is zero at the start of each transaction; assign it in a function.");
  if (!isValueType(named))
    diagnostics
      .report("UnimplementedFeatureError", 1834, undefined, "Only variables of value types can be `transient`.")
      .see(node, "This one has another type.");
}
