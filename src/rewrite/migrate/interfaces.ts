import type { Model } from "../../sema/model";
import { canonicalName, fieldsOf, storageBytes, type Type, TypeKind } from "../../sema/types";
import { Diagnostic } from "../../source/diagnostics";
import { nameSpan } from "../../syntax/queries";
import { type ContractDefinition, NodeKind } from "../../syntax/tree";

/** What callers and proxies rely on in each contract: its selectors, its events and its storage layout. */
export class Interfaces {
  private readonly facts = new Map<string, Set<string>>();

  /** Remembers the contracts that are not known yet. */
  record(model: Model): void {
    for (const [key, contract] of contractsOf(model))
      if (!this.facts.has(key)) this.facts.set(key, factsOf(model, contract));
  }

  differencesFrom(model: Model): Diagnostic[] {
    const differences: Diagnostic[] = [];
    for (const [key, contract] of contractsOf(model)) {
      // A reserved name gains an underscore, and an interface made to share events is new.
      const before = this.facts.get(key) ?? this.facts.get(key.replace(/_\d*$/, ""));
      if (before === undefined) continue;
      const after = factsOf(model, contract);
      const report = (change: string): void =>
        void differences.push(new Diagnostic("TypeError", 0, nameSpan(contract), `\`${contract.name}\` ${change}.`));
      for (const fact of before) if (!after.has(fact)) report(`would lose ${fact}`);
      for (const fact of after) if (!before.has(fact)) report(`would gain ${fact}`);
    }
    return differences;
  }
}

function contractsOf(model: Model): [string, ContractDefinition][] {
  return model.units.flatMap(({ file, nodes }) =>
    nodes
      .filter((node) => node.kind === NodeKind.ContractDefinition)
      .map((contract): [string, ContractDefinition] => [`${file.name}:${contract.name}`, contract]),
  );
}

function factsOf(model: Model, contract: ContractDefinition): Set<string> {
  const { externalFunctions, linearisation, storageLayout } = model.contract(contract);
  const events = linearisation.flatMap((base) => model.contract(base).own.events);
  return new Set([
    ...externalFunctions.map(({ signature }) => `the function \`${signature}\``),
    ...events.map((event) => `the event \`${model.signatureOf(event)}\``),
    ...[...storageLayout.positions].map(
      ([variable, { slot, offset }]) =>
        `the \`${shapeOf(model.typeOf(variable), [])}\` at slot ${slot}, byte ${offset}`,
    ),
  ]);
}

/** A type's layout, without names. @param open The structs being described, as one may hold itself. */
function shapeOf(type: Type, open: readonly unknown[]): string {
  switch (type.kind) {
    case TypeKind.Struct:
      if (open.includes(type.definition)) return "…";
      return `(${fieldsOf(type).map((field) => shapeOf(field.type, [...open, type.definition]))})`;
    case TypeKind.Mapping:
      return `mapping(${shapeOf(type.key, open)} => ${shapeOf(type.value, open)})`;
    case TypeKind.Array:
      return type.base.kind === TypeKind.FixedBytes
        ? canonicalName(type)
        : `${shapeOf(type.base, open)}[${type.length ?? ""}]`;
    case TypeKind.Contract:
      return "address";
    case TypeKind.Enum:
      return `uint${8 * storageBytes(type)}`;
    default:
      return canonicalName(type);
  }
}
