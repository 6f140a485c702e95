import { DataLocation, isReferenceType, TypeKind } from "../../../sema/types";
import { visibilityOf } from "../../../syntax/queries";
import { NodeKind, StorageLocation, type VariableDeclaration, VariableRole, Visibility } from "../../../syntax/tree";
import { findInCode, spanOf } from "../../layout";
import type { Pass } from "../pass";
import { locationName } from "../spelling";
import { familyOf } from "./families";
import { visibilityAfter } from "./function-headers";

const UNLOCATED = [VariableRole.State, VariableRole.StructMember, VariableRole.EventParameter];

/** Writes the location that was implied: `storage` for locals, `calldata` for external parameters, else `memory`. */
export function addDataLocations(pass: Pass): void {
  const { model, edits } = pass;
  for (const node of pass.all(NodeKind.VariableDeclaration)) {
    const type = model.typeOf(node);
    if (!node.typeName || UNLOCATED.includes(node.role)) continue;
    if (!isReferenceType(type) && type.kind !== TypeKind.Mapping) continue;
    let location = type.kind === TypeKind.Mapping ? DataLocation.Storage : type.location;
    const routine = pass.routineOf(node);
    const isExternal =
      node.role === VariableRole.Parameter &&
      routine?.kind === NodeKind.FunctionDefinition &&
      visibilityAfter(pass, routine) === Visibility.External;
    if (isExternal && location === DataLocation.Memory) location = DataLocation.Calldata;
    if (node.storageLocation === StorageLocation.Default)
      edits.insert(node.file, node.typeName.end, ` ${locationName(location)}`);
    else if (isExternal) setLocation(pass, node, location);
  }
}

/** Functions that are called internally and override each other must agree on locations; `memory` suits all. */
export function matchOverriddenLocations(pass: Pass): void {
  for (const node of pass.all(NodeKind.FunctionDefinition)) {
    const family = [...familyOf(pass, node)].filter((member) => visibilityOf(member) !== Visibility.External);
    if (!family.includes(node)) continue;
    for (const list of ["parameters", "returnParameters"] as const)
      node[list].parameters.forEach((variable, i) => {
        const isInMemory = family.some(
          (member) => member[list].parameters[i]?.storageLocation === StorageLocation.Memory,
        );
        if (isInMemory && variable.storageLocation === StorageLocation.Calldata)
          setLocation(pass, variable, DataLocation.Memory);
      });
  }
}

/** Changes a location that is written. */
export function setLocation({ edits }: Pass, node: VariableDeclaration, location: DataLocation): void {
  const keyword = findInCode(spanOf(node, node.typeName!.end, node.end), /\b(memory|calldata)\b/);
  if (keyword) edits.replace(keyword, locationName(location));
}
