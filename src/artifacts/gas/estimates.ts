import type { Bytecode } from "../../backend/bytecode";
import type { Model } from "../../sema/model";
import { typeString } from "../../sema/types";
import { sortedDictionary } from "../../support/dictionary";
import { visibilityOf } from "../../syntax/queries";
import { FunctionKind, Visibility, type ContractDefinition, type FunctionDefinition } from "../../syntax/tree";
import type { GasEstimates } from "../formats";
import { GasBounds } from "./bound";

const DEPOSIT_GAS_PER_BYTE = 200;

/** Upper bounds on execution gas, without the transaction's own cost. See `GasBounds` for when there is none. */
export function gasEstimates(
  model: Model,
  contract: ContractDefinition,
  creation: Bytecode,
  deployed: Bytecode,
): GasEstimates {
  const { externalFunctions, fallback, own } = model.contract(contract);
  const bounds = new GasBounds(deployed);
  const execution = new GasBounds(creation).from({ offset: 0 });
  const deposit = DEPOSIT_GAS_PER_BYTE * deployed.bytes.length;

  const external = externalFunctions.map(({ signature, selector }): [string, string] => [
    signature,
    figure(bounds.from({ offset: 0, selector: BigInt(selector) })),
  ]);
  // Any calldata may reach the fallback, so its bound is that of the dearest call of all.
  if (fallback) external.push(["", figure(bounds.from({ offset: 0 }))]);

  const internal = own.functions
    .filter((node) => node.functionKind === FunctionKind.Function && visibilityOf(node) < Visibility.Public)
    .map((node): [string, string] => {
      // A function that is unused, or inlined everywhere, has no code of its own to bound.
      const copies = deployed.functions.filter(({ fn }) => fn.declarationId === node.id);
      const gas = copies.length === 0 ? Infinity : Math.max(...copies.map(({ offset }) => bounds.from({ offset })));
      return [internalSignature(model, node), figure(gas)];
    });

  return {
    creation: {
      codeDepositCost: figure(deposit),
      executionCost: figure(execution),
      totalCost: figure(deposit + execution),
    },
    external: external.length === 0 ? undefined : sortedDictionary(external),
    internal: internal.length === 0 ? undefined : sortedDictionary(internal),
  };
}

function internalSignature(model: Model, node: FunctionDefinition): string {
  return `${node.name}(${model.functionTypeOf(node).parameters.map((type) => typeString(type))})`;
}

function figure(gas: number): string {
  return gas === Infinity ? "infinite" : String(gas);
}
