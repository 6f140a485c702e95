/** Since Solidity 0.6 a contract cannot have two declarations of one event. Every contract keeps the event in its ABI. */
import { type ContractDefinition, type EventDefinition, NodeKind, type SourceUnit } from "../../../syntax/tree";
import { indentUnitOf, originalText } from "../../layout";
import { memberSpan, removeTidily } from "../code";
import type { Pass } from "../pass";

/** The base's declaration serves as well. */
export function removeRepeatedEvents(pass: Pass): void {
  for (const event of pass.all(NodeKind.EventDefinition))
    if (twinsOf(pass, event, pass.contractOf(event)!, 1).length > 0) removeTidily(pass, memberSpan(event));
}

/** Events that meet through unrelated bases move into a new interface, which those bases inherit. */
export function shareRivalEvents(pass: Pass): void {
  const { model } = pass;
  const contracts = model.units.flatMap(({ nodes }) =>
    nodes.filter((node) => node.kind === NodeKind.ContractDefinition),
  );
  const byOwners = new Map<string, EventDefinition[][]>();
  const seen = new Set<EventDefinition>();
  for (const event of contracts.flatMap((contract) => model.contract(contract).own.events)) {
    if (seen.has(event)) continue;
    const rivals = new Set([event]);
    for (const rival of rivals) {
      seen.add(rival);
      for (const twins of contracts.map((contract) => twinsOf(pass, event, contract, 0)))
        if (twins.includes(rival)) for (const twin of twins) rivals.add(twin);
    }
    const key = [...rivals]
      .map((rival) => model.ownerOf(rival)!.id)
      .sort()
      .join();
    if (rivals.size > 1) byOwners.set(key, [...(byOwners.get(key) ?? []), [...rivals]]);
  }

  const newBases = new Map<ContractDefinition, string[]>();
  for (const sets of byOwners.values()) {
    const owners = sets[0].map((event) => model.ownerOf(event)!);
    const name = declareInterface(
      pass,
      owners[0],
      sets.map(([event]) => event),
    );
    for (const event of sets.flat()) removeTidily(pass, memberSpan(event));
    for (const owner of owners) newBases.set(owner, [...(newBases.get(owner) ?? []), name]);
    for (const unit of new Set(owners.map((owner) => model.unitOf(owner))))
      if (unit.file !== owners[0].file) addImport(pass, unit, name, owners[0].file.name);
  }
  for (const [{ file, nameEnd, baseContracts }, names] of newBases)
    if (baseContracts.length > 0) pass.edits.insert(file, baseContracts[0].start, `${names.join(", ")}, `);
    else pass.edits.insert(file, nameEnd, ` is ${names.join(", ")}`);
}

/** The declarations of the same event in a contract's linearisation, from a rank on. */
function twinsOf(
  { model }: Pass,
  event: EventDefinition,
  contract: ContractDefinition,
  rank: number,
): EventDefinition[] {
  const keyOf = (node: EventDefinition): string =>
    [model.signatureOf(node), node.anonymous, ...node.parameters.parameters.map(({ indexed }) => indexed)].join();
  const namesakes = model.contract(contract).membersNamed(event.name, rank);
  return namesakes.filter(
    (other): other is EventDefinition => other.kind === event.kind && keyOf(other) === keyOf(event),
  );
}

/** @param host The first of the owners in the order of imports, so that the others can import from its file. */
function declareInterface(pass: Pass, host: ContractDefinition, events: readonly EventDefinition[]): string {
  const name = pass.freshName(`${host.name}Events`);
  const members = events.map((event) => `\n${indentUnitOf(host)}` + originalText(memberSpan(event)));
  pass.edits.insert(host.file, memberSpan(host).start, `interface ${name} {${members.join("")}\n}\n\n`);
  return name;
}

function addImport(pass: Pass, unit: SourceUnit, name: string, source: string): void {
  const first = unit.nodes.find(({ kind }) => kind !== NodeKind.PragmaDirective)!;
  const gap = first.kind === NodeKind.ImportDirective ? "\n" : "\n\n";
  pass.edits.insert(
    unit.file,
    memberSpan(first).start,
    `import {${name}} from "${pathBetween(unit.file.name, source)}";${gap}`,
  );
}

/** Relative inside one top-level folder; otherwise the source's own name, which may be a package's. */
function pathBetween(importer: string, source: string): string {
  const [from, to] = [importer.split("/").slice(0, -1), source.split("/")];
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared++;
  if (shared === 0 && to.length > 1) return source;
  return ("../".repeat(from.length - shared) || "./") + to.slice(shared).join("/");
}
