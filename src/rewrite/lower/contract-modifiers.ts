/**
 * Turns each contract modifier into an ordinary one, which entries.ts puts on every entry.
 *
 * solc refuses a modifier that does more than the function it is on may, and the ABI fixes what that is. Then the code
 * before and after `_` moves into two functions, which the modifier calls through pointers that claim to be `pure`.
 */
import { BuiltinMember, type Type } from "../../sema/types";
import { nameSpan } from "../../syntax/queries";
import type { ContractDefinition, ModifierDefinition, Statement, VariableDeclaration } from "../../syntax/tree";
import { ContractKind, NodeKind, StateMutability } from "../../syntax/tree";
import { commentsIn, findInCode, indentationOf, spanOf, withOwnLines } from "../layout";
import { checkEquivalence } from "./equivalence";
import { contractsOf, entriesOf, nodesIn } from "./queries";
import type { Rewriting } from "./rewriting";
import { Speller } from "./signatures";
import { block, indented, tuple, words } from "./text";

/** One of the two functions that a modifier's code moves into. */
interface Half {
  readonly header: string;
  /** The expression that calls it from the modifier. */
  readonly call: string;
}

export function rewriteContractModifiers(r: Rewriting): void {
  const { model } = r;
  const contracts = contractsOf(model);
  for (const modifier of new Set(contracts.flatMap((contract) => model.contract(contract).contractModifiers))) {
    const users = contracts.filter((contract) => model.contract(contract).contractModifiers.includes(modifier));
    if (!checkEquivalence(r, modifier, users)) continue;
    if (fitsEveryEntry(r, modifier, users)) replaceHeader(r, modifier, `modifier ${modifier.name}() `);
    else moveCodeOut(r, modifier);
  }
}

function fitsEveryEntry({ model }: Rewriting, node: ModifierDefinition, users: readonly ContractDefinition[]): boolean {
  const { statements } = node.body!;
  if (statements.length === 1 && statements[0].kind === NodeKind.PlaceholderStatement) return true;
  const readsValue = nodesIn(node).some(
    (each) => each.kind === NodeKind.MemberAccess && model.builtinMemberOf(each) === BuiltinMember.MessageValue,
  );
  const declared = node.isView ? StateMutability.View : StateMutability.NonPayable;
  const needed = readsValue && users[0].contractKind !== ContractKind.Library ? StateMutability.Payable : declared;
  const entries = users.flatMap((user) => entriesOf(model, user));
  return entries.every((entry) => model.functionTypeOf(entry).mutability >= needed);
}

function replaceHeader({ edits }: Rewriting, node: ModifierDefinition, text: string): void {
  const header = spanOf(node, node.start, node.body!.start);
  edits.replace(header, indented(text, indentationOf(node)), commentsIn(header));
}

function moveCodeOut(r: Rewriting, node: ModifierDefinition): void {
  const { statements } = node.body!;
  const index = statements.findIndex(({ kind }) => kind === NodeKind.PlaceholderStatement);
  if (index < 0) return refuseNestedPlaceholder(r, node);
  const [earlier, later] = [statements.slice(0, index), statements.slice(index + 1)];
  const shared = variablesShared(r, earlier, later);
  const [types, names] = [shared.map((each) => r.model.typeOf(each)), shared.map(({ name }) => name)];
  const speller = new Speller(r.names, r.names.siteIn(r.model.ownerOf(node)!, node));
  const first = earlier.length > 0 ? makeHalf(r, node, speller, "Before", [], [], types) : undefined;
  const second = later.length > 0 ? makeHalf(r, node, speller, "After", types, names, []) : undefined;

  const received = shared.length > 0 && `${tuple(types.map((type, i) => speller.variable(type, names[i])))} =`;
  const calls = [first && words(received, first.call), "_;", second?.call].filter((each) => each !== undefined);
  replaceHeader(r, node, `${block(node, `modifier ${node.name}()`, calls)}\n\n${(first ?? second)!.header} `);

  const placeholder = statements[index];
  const end = findInCode(spanOf(node, placeholder.start, node.end), /;/)!.end;
  const line = withOwnLines(spanOf(node, placeholder.start, end));
  const [inner, outer] = [indentationOf(placeholder), indentationOf(node)];
  const handOver = shared.length > 0 ? `${inner}return ${tuple(names)};\n` : "";
  const seam = first && second ? `${handOver}${outer}}\n\n${outer}${second.header} {\n` : "";
  r.edits.replace(line, commentsIn(line), seam);
}

/** Also adds the function that disguises its pointer. */
function makeHalf(
  r: Rewriting,
  node: ModifierDefinition,
  speller: Speller,
  suffix: string,
  parameters: readonly Type[],
  parameterNames: readonly string[],
  results: readonly Type[],
): Half {
  const name = r.names.fresh(node.name + suffix);
  const disguise = r.names.fresh(`${name}AsPure`);
  const [given, taken] = [r.names.unused("actual"), r.names.unused("disguised")];
  const pointer = (mutability: string, name: string): string =>
    words(`function(${speller.variables(parameters)}) internal`, mutability, speller.returns(results), name);
  const header = `function ${disguise}(${pointer("", given)}) private pure returns (${pointer("pure", taken)})`;
  const reason = `// Lets \`${node.name}\` wrap functions that may do less than it does, without changing their ABI.`;
  r.addMember(r.model.ownerOf(node)!, `${reason}\n${block(node, header, [`assembly { ${taken} := ${given} }`])}`);

  const signature = `function ${name}(${speller.variables(parameters, parameterNames)}) private`;
  return {
    header: words(signature, node.isView && "view", speller.returns(results)),
    call: `${disguise}(${name})(${parameterNames.join(", ")});`,
  };
}

function variablesShared(
  { model }: Rewriting,
  earlier: readonly Statement[],
  later: readonly Statement[],
): VariableDeclaration[] {
  const used = later.flatMap(nodesIn).flatMap((node) => {
    if (node.kind === NodeKind.Identifier) return [model.declarationOf(node)];
    const references = node.kind === NodeKind.InlineAssembly ? model.assemblyOf(node).references.values() : [];
    return Array.from(references, ({ declaration }) => declaration);
  });
  return earlier
    .flatMap((node) => (node.kind === NodeKind.VariableDeclarationStatement ? node.declarations : []))
    .filter((variable): variable is VariableDeclaration => variable !== undefined && used.includes(variable));
}

function refuseNestedPlaceholder({ diagnostics }: Rewriting, node: ModifierDefinition): void {
  const placeholder = nodesIn(node).find(({ kind }) => kind === NodeKind.PlaceholderStatement);
  diagnostics
    .typeError(
      0,
      placeholder ?? nameSpan(node),
      `\`${node.name}\` does more than some function that it wraps may, so its code must be split at \`_\`.`,
    )
    .help("put `_;` directly in the modifier's body, outside any other block.");
}
