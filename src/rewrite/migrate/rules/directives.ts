import { DataLocation, sameType, type Type, withLocation } from "../../../sema/types";
import { Feature } from "../../../source/language";
import { type ContractDefinition, ContractKind, NodeKind, type UsingForDirective } from "../../../syntax/tree";
import { between, findInCode, indentationOf, originalText } from "../../layout";
import { endOfLineComment, memberSpan, removeTidily } from "../code";
import type { Pass } from "../pass";

export function updateExperimentalPragmas(pass: Pass): void {
  for (const node of pass.all(NodeKind.PragmaDirective)) {
    const [kind, name] = node.literals;
    if (kind !== "experimental") continue;
    if (name === "v0.5.0") removeTidily(pass, node);
    else if (name === "ABIEncoderV2" && pass.to.has(Feature.AbiCoderV2ByDefault)) {
      const others = pass.model.unitOf(node).nodes.filter((other) => other.kind === NodeKind.PragmaDirective);
      if (others.some(({ literals }) => literals[0] === "abicoder")) removeTidily(pass, node);
      else pass.edits.replace(node, "pragma abicoder v2;");
    }
  }
}

/** On request, a file with contracts that had ABI coder v1 by default asks for it. */
export function keepAbiCoder(pass: Pass): void {
  if (pass.choices.abiCoder !== "v1") return;
  for (const { nodes, usesAbiCoderV2, file } of pass.model.units) {
    const hasCode = nodes.some(
      ({ kind }) => kind === NodeKind.ContractDefinition || kind === NodeKind.FunctionDefinition,
    );
    const pragmas = nodes.filter((node) => node.kind === NodeKind.PragmaDirective);
    if (usesAbiCoderV2 || !hasCode || pragmas.some(({ literals }) => literals[0] === "abicoder")) continue;
    if (pragmas.length > 0) pass.edits.insert(file, pragmas[0].end, "\npragma abicoder v1;");
    else pass.edits.insert(file, memberSpan(nodes[0]).start, "pragma abicoder v1;\n\n");
  }
}

/** `using` is no longer inherited, so each contract repeats the directives that it relies on. */
export function repeatUsingDirectives(pass: Pass): void {
  const { model, edits } = pass;
  const needed = new Map<ContractDefinition, Set<UsingForDirective>>();
  const placeless = (type: Type): Type => withLocation(type, DataLocation.Storage, true);
  for (const node of pass.all(NodeKind.MemberAccess)) {
    const { self, owner } = pass.functionAt(node) ?? {};
    const contract = pass.contractOf(node);
    if (!self || !owner || !contract) continue;
    const receiver = placeless(model.typeOf(node.expression));
    const directive = model
      .contract(contract)
      .linearisation.flatMap((base) => model.contract(base).own.usingDirectives)
      .find(
        ({ libraryName, typeName }) =>
          model.targetOf(libraryName!) === owner &&
          (!typeName || sameType(placeless(model.typeOf(typeName)), receiver)),
      );
    if (directive && pass.contractOf(directive) !== contract)
      needed.set(contract, new Set(needed.get(contract)).add(directive));
  }
  for (const [contract, directives] of needed) {
    const { file, nodes, baseContracts } = contract;
    const first = memberSpan(nodes[0]);
    const at = endOfLineComment(file, findInCode(between(baseContracts.at(-1)!, first), /\{/)!.end);
    const lines = [...directives].map((directive) => `\n${indentationOf(first)}${originalText(directive)}`);
    const isApart = nodes[0].kind === NodeKind.UsingForDirective || /\n\s*\n/.test(file.bytes.slice(at, first.start));
    edits.insert(file, at, lines.join(""), isApart ? "" : "\n");
  }
  for (const node of pass.all(NodeKind.UsingForDirective))
    if (pass.contractOf(node)?.contractKind === ContractKind.Interface) removeTidily(pass, node);
}
