/** Writes a function that has an entry's signature, runs the contract modifiers, and does what the entry did. */
import { isReturnedByGetter } from "../../sema/contracts/getters";
import { DataLocation, fieldsOf, type FunctionType, type Type, TypeKind } from "../../sema/types";
import { Feature } from "../../source/language";
import { type ContractDefinition, FUNCTION_KIND_NAMES, type FunctionDefinition, NodeKind } from "../../syntax/tree";
import type { VariableDeclaration } from "../../syntax/tree";
import { hasInternalForm } from "./entry-plan";
import type { Site } from "./names";
import type { Entry } from "./queries";
import type { Rewriting } from "./rewriting";
import { locationOf, mutabilityWord, Speller } from "./signatures";
import { block, tuple, words } from "./text";

/** The parameters as the header names them and as the code does, with the statements that get from one to the other. */
interface Arguments {
  readonly declared: readonly string[];
  readonly names: readonly string[];
  readonly statements: readonly string[];
}

export function entryText(
  r: Rewriting,
  contract: ContractDefinition,
  entry: Entry,
  isVirtual: boolean,
  overrides: readonly ContractDefinition[],
): string {
  const type = r.model.functionTypeOf(entry);
  const site = { ...r.names.siteIn(contract), locals: [...type.parameterNames, ...type.returnNames] };
  const speller = new Speller(r.names, site);
  const isFunction = entry.kind === NodeKind.FunctionDefinition;
  const head = isFunction && entry.name === "" ? FUNCTION_KIND_NAMES[entry.functionKind] : `function ${entry.name}`;
  const header = (parameterNames: readonly string[], modifiers: string): string =>
    words(
      `${head}(${speller.variables(type.parameters, parameterNames)})`,
      hasInternalForm(entry) ? "public" : "external",
      mutabilityWord(type.mutability),
      isVirtual && "virtual",
      speller.overrides(overrides),
      modifiers,
      speller.returns(type.returns, type.returnNames),
    );
  if (isFunction && entry.body === undefined) return `${header(type.parameterNames, "")};`;

  const { declared, names, statements } = argumentsOf(r, type, speller);
  const work = isFunction ? [callOf(r, entry, names, site)] : readingOf(r, entry, names);
  return block(contract, header(declared, modifierListOf(r, contract)), [...statements, ...work]);
}

/** The contract modifiers of a contract, as a function's header lists them. */
export function modifierListOf({ model }: Rewriting, contract: ContractDefinition): string {
  return words(...model.contract(contract).contractModifiers.map(({ name }) => name));
}

/** A parameter's name is in the ABI, so one that has none is read from the calldata, where Solidity allows that. */
function argumentsOf(r: Rewriting, { parameters, parameterNames }: FunctionType, speller: Speller): Arguments {
  const names = parameters.map((_, i) => parameterNames[i] || r.names.unused(`arg${i}`));
  const unnamed = parameters.filter((_, i) => !parameterNames[i]);
  const canDecode =
    parameters.every(isDecodable) && unnamed.every((type) => locationOf(type) !== DataLocation.Calldata);
  if (unnamed.length === 0 || !canDecode) return { declared: names, names, statements: [] };

  const variables = parameters.map((type, i) => (parameterNames[i] ? "" : speller.variable(type, names[i])));
  const types = parameters.map((type) => speller.type(type).replace(/^address payable$/, "address"));
  const statement = `${tuple(variables)} = abi.decode(msg.data[4:], (${types.join(", ")}));`;
  return { declared: parameterNames, names, statements: [statement] };
}

/** Whether `abi.decode` can be told the type. */
function isDecodable(type: Type): boolean {
  if (type.kind === TypeKind.Function || locationOf(type) === DataLocation.Storage) return false;
  if (type.kind !== TypeKind.Array) return true;
  return isDecodable(type.base) && !(type.base.kind === TypeKind.Address && type.base.payable);
}

function callOf({ model, names }: Rewriting, node: FunctionDefinition, args: readonly string[], site: Site): string {
  const callee = names.newNameOf(node) ?? `${names.pathTo(model.ownerOf(node)!, site)}.${node.name}`;
  return words(node.returnParameters.parameters.length > 0 && "return", `${callee}(${args.join(", ")});`);
}

function readingOf({ model, names }: Rewriting, variable: VariableDeclaration, keys: readonly string[]): string[] {
  const statements: string[] = [];
  let place = names.newNameOf(variable)!;
  let type = model.typeOf(variable);
  for (const key of keys) {
    // A getter reverts with no data where indexing would panic.
    if (type.kind === TypeKind.Array && model.language.has(Feature.PanicCodes))
      statements.push(`require(${key} < ${place}.length);`);
    place += `[${key}]`;
    type = type.kind === TypeKind.Mapping ? type.value : type.kind === TypeKind.Array ? type.base : type;
  }
  const fields = type.kind === TypeKind.Struct ? fieldsOf(type).filter((it) => isReturnedByGetter(it.type)) : undefined;
  return [...statements, `return ${tuple(fields?.map(({ name }) => `${place}.${name}`) ?? [place])};`];
}
