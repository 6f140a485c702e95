/** How much storage a contract takes, and where `layout at` puts it. */
import { type Diagnostics, FatalError } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { type ContractDefinition, type Expression, NodeKind, type VariableDeclaration } from "../../syntax/tree";
import { evaluateConstant } from "../constants/evaluate";
import { ExpressionFlag, type Model } from "../model";
import { storageSlotsBound, type Type, TypeKind, typeString } from "../types";

const STORAGE_SLOTS = 1n << 256n;

/** Data of this many slots makes it feasible to find a hash that lands inside it. */
const LARGE_SLOT_COUNT = 1n << 64n;

export function checkStorageDeclarations(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  if (model.contract(contract).storageSlotsBound >= STORAGE_SLOTS)
    diagnostics.typeError(7676, contract, `The variables of \`${contract.name}\` do not fit in storage.`);
  if (contract.storageLayout && contract.abstract)
    diagnostics.typeError(7587, contract.storageLayout, "An abstract contract cannot have `layout at`.");
  for (const specifier of contract.baseContracts) {
    const base = model.targetOf(specifier.baseName);
    if (base?.kind === NodeKind.ContractDefinition && base.storageLayout)
      diagnostics
        .typeError(8894, specifier, `\`${base.name}\` has \`layout at\`, so nothing can inherit from it.`)
        .see(base.storageLayout, "Only the most derived contract can have this.");
  }
}

export function checkBaseSlot(model: Model, contract: ContractDefinition, diagnostics: Diagnostics): void {
  const expression = contract.storageLayout?.baseSlotExpression;
  const baseSlot = expression ? evaluateBaseSlot(model, expression, diagnostics) : 0n;
  if (baseSlot === undefined) return;
  const slotsLeft = STORAGE_SLOTS - 1n - baseSlot - model.contract(contract).storageSlotsBound;
  if (expression && slotsLeft < 0n)
    diagnostics.typeError(5015, expression, "From this slot, the contract's variables run past the end of storage.");
  else if (slotsLeft <= LARGE_SLOT_COUNT && model.language.has(Feature.StorageLayoutSpecifier))
    diagnostics.warning(
      3495,
      contract.storageLayout ?? contract,
      `Only ${slotsLeft} slots of storage are left after this contract's variables, for later versions to use.`,
    );
}

function evaluateBaseSlot(model: Model, expression: Expression, diagnostics: Diagnostics): bigint | undefined {
  const type = model.typeOf(expression);
  const isInteger = type.kind === TypeKind.Integer || (type.kind === TypeKind.Rational && type.value.isInteger);
  let slot: bigint | undefined;
  try {
    if (type.kind === TypeKind.Rational) slot = type.value.numerator;
    else if (isInteger) slot = evaluateConstant(model, expression, diagnostics)?.value.numerator;
  } catch (error) {
    if (error instanceof FatalError) return undefined;
    throw error;
  }
  if (!model.hasFlag(expression, ExpressionFlag.Pure))
    diagnostics.typeError(1139, expression, "The base slot must be known when compiling.");
  else if (!isInteger)
    diagnostics.typeError(1763, expression, `The base slot must be an integer, and this is a ${typeString(type)}.`);
  else if (slot === undefined)
    diagnostics
      .typeError(1505, expression, "The compiler cannot work out this base slot.")
      .help("use only literals, integer constants, arithmetic and `erc7201(…)`.");
  else if (slot < 0n || slot >= STORAGE_SLOTS)
    diagnostics.typeError(6753, expression, "The base slot must be from 0 to 2**256 - 1.");
  else return slot;
  return undefined;
}

/** For a variable in storage, or one that points there. */
export function checkLargeStorageType(model: Model, variable: VariableDeclaration, diagnostics: Diagnostics): void {
  const type = model.typeOf(variable);
  if (type.kind < TypeKind.Array) return;
  const parts = new Set<Type>([type]);
  for (const part of parts) {
    if (storageSlotsBound(part) >= LARGE_SLOT_COUNT) {
      const message = `\`${typeString(part, true)}\` is so large that other data is likely to collide with it in storage.`;
      diagnostics.warning(7325, variable.typeName ?? variable, message).help("use a mapping or a dynamic array.");
      return;
    }
    if (part.kind === TypeKind.Array) parts.add(part.base);
    else if (part.kind === TypeKind.Mapping) parts.add(part.value);
    else if (part.kind === TypeKind.Struct) for (const member of part.shape.memberTypes) parts.add(member);
  }
}
