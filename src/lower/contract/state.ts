/** Where a contract's state variables are. */
import { Address, Op } from "../../ir/op";
import type { ContractInfo } from "../../sema/contracts/contract-info";
import { StorageLocation, type VariableDeclaration, VariableMutability } from "../../syntax/tree";
import type { Frame } from "../functions/frame";
import { StoragePlace } from "../storage/place";
import { assumeValid } from "../values/cleanup";
import { Item } from "../values/item";
import { ImmutablePlace, type Place } from "../values/place";

/** An immutable in deployed code can only be read, so it is a value rather than a place. */
export function stateVariable(f: Frame, variable: VariableDeclaration): Place | Item {
  if (variable.mutability !== VariableMutability.Immutable) return storedVariable(f, variable);
  const type = f.model.typeOf(variable);
  const address = f.ask(({ contract, isCreation }) => isCreation && immutableAddress(contract, variable));
  if (address !== false) return new ImmutablePlace(type, address);
  const item = new Item(type, [f.instruction(Op.Immutable, [], immutableKey(variable))]);
  assumeValid(f, item);
  return item;
}

export function storedVariable(f: Frame, variable: VariableDeclaration): StoragePlace {
  const isTransient = variable.storageLocation === StorageLocation.Transient;
  // The slot and the offset as one number, to make one question of them.
  const bytes = f.ask(({ contract }) => {
    const position = (isTransient ? contract.transientLayout : contract.storageLayout).positions.get(variable);
    return position && 32n * position.slot + BigInt(position.offset);
  })!;
  return new StoragePlace(f.model.typeOf(variable), f.value(bytes >> 5n), f.value(8n * (bytes & 31n)), isTransient);
}

export function immutablesOf(contract: ContractInfo): VariableDeclaration[] {
  return contract.stateVariables.filter(({ mutability }) => mutability === VariableMutability.Immutable);
}

function immutableAddress(contract: ContractInfo, variable: VariableDeclaration): number {
  return Address.FirstFree + 32 * immutablesOf(contract).indexOf(variable);
}

/** As `immutableReferences` names it. */
export function immutableKey(variable: VariableDeclaration): string {
  return String(variable.id);
}
