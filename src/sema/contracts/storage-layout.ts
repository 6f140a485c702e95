import { StorageLocation, type VariableDeclaration, VariableMutability } from "../../syntax/tree";
import type { Model } from "../model";
import { arrangeInStorage, type StoragePosition } from "../types";

export interface StorageLayout {
  /** In the order of their places, which is the most basic contract first. */
  readonly positions: ReadonlyMap<VariableDeclaration, StoragePosition>;
  /** The number of slots in use. */
  readonly slots: bigint;
}

/** Lays out those of `variables` that live in storage, or those in transient storage. */
export function layOutStorage(
  model: Model,
  variables: readonly VariableDeclaration[],
  transient: boolean,
  firstSlot: bigint,
): StorageLayout {
  const stored = variables.filter(
    ({ mutability, storageLocation }) =>
      mutability === VariableMutability.Mutable && (storageLocation === StorageLocation.Transient) === transient,
  );
  const types = stored.map((variable) => model.typeOf(variable));
  const { positions, slots } = arrangeInStorage(types, firstSlot);
  return { positions: new Map(stored.map((variable, i) => [variable, positions[i]])), slots };
}
