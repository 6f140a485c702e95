import { suggestName } from "../../source/spelling";
import { type ImportDirective, NodeKind, type SourceUnit } from "../../syntax/tree";
import type { Scopes } from "./scopes";
import type { UnitScope } from "./unit-scope";

/** Each unit after those it imports, as far as cycles allow, starting from the names in order. */
export function sortByImports(
  units: readonly SourceUnit[],
  importedUnit: (directive: ImportDirective) => SourceUnit,
): SourceUnit[] {
  const sorted: SourceUnit[] = [];
  const seen = new Set<SourceUnit>();
  for (const root of units.toSorted((a, b) => (a.file.name < b.file.name ? -1 : 1))) {
    if (seen.has(root)) continue;
    seen.add(root);
    const path = [{ unit: root, next: 0 }];
    while (path.length > 0) {
      const step = path[path.length - 1];
      const node = step.unit.nodes[step.next++];
      if (node === undefined) {
        sorted.push(step.unit);
        path.pop();
      } else if (node.kind === NodeKind.ImportDirective && !seen.has(importedUnit(node))) {
        seen.add(importedUnit(node));
        path.push({ unit: importedUnit(node), next: 0 });
      }
    }
  }
  return sorted;
}

/** Brings in the names that the imported units have by now; in a cycle, that is not yet all of them. */
export function performImports(scopes: Scopes, unit: SourceUnit): void {
  const table = scopes.ofUnit(unit);
  for (const node of unit.nodes) {
    if (node.kind !== NodeKind.ImportDirective || node.name !== "") continue;
    const imported = scopes.ofUnit(scopes.model.importedUnit(node));
    if (node.symbolAliases.length > 0) importSymbols(scopes, node, imported, table);
    else {
      table.importUniqueNames(imported);
      imported.copied.forEach((targets, name) => scopes.declareInUnit(table, name, targets, node));
    }
  }
}

function importSymbols(scopes: Scopes, directive: ImportDirective, imported: UnitScope, table: UnitScope): void {
  for (const { foreign, local, nameStart, nameEnd } of directive.symbolAliases) {
    const targets = imported.get(foreign.name);
    if (targets === undefined) {
      scopes.diagnostics
        .declarationError(2904, directive, `"${directive.path}" declares nothing named \`${foreign.name}\`.`)
        .help(suggestName(foreign.name, imported.all().keys()));
      continue;
    }
    if (targets.length === 1) scopes.model.tables.links[foreign.id] = targets[0];
    const place = { file: directive.file, start: nameStart, end: nameEnd };
    scopes.declareInUnit(table, local ?? foreign.name, targets, place);
  }
}
