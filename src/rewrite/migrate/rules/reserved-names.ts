/** Renames what a release gives a meaning of its own: `uint override` → `uint override_`. */
import { defaultFork } from "../../../driver/releases";
import { isExternallyVisible } from "../../../sema/contracts/members";
import { RESERVED_NAMES } from "../../../sema/names/scopes";
import { Feature } from "../../../source/language";
import { findInCode, spanOf } from "../../layout";
import { nameSpan } from "../../../syntax/queries";
import { vocabularyOf } from "../../../syntax/scanner/vocabulary";
import {
  type Declaration,
  type Identifier,
  type InlineAssembly,
  type MemberAccess,
  type Node,
  NodeKind,
} from "../../../syntax/tree";
import { YulDialect } from "../../../syntax/yul-builtins";
import { YulKind } from "../../../syntax/yul-tree";
import { subtree, yulSubtree } from "../code";
import type { Pass } from "../pass";
import { rename } from "./renaming";

const GLOBALS =
  /^(abi|addmod|assert|block|blockhash|ecrecover|gasleft|msg|mulmod|now|require|ripemd160|sha256|sha3|suicide|super|this|tx|type)$/;

export function renameReservedNames(pass: Pass): void {
  const { model, to } = pass;
  const { solidity, yul } = vocabularyOf(to);
  const dialect = new YulDialect(to, defaultFork(to.version), false);
  const isKept = (name: string): boolean => to.has(Feature.ReservedNames) && RESERVED_NAMES.includes(name);
  const isOpcode = (name: string): boolean => yul.has(name) || !!dialect.builtin(name) || dialect.isReserved(name);

  // Namesakes get the same new name, so overloads and overrides stay what they are.
  const chosen = new Map<string, string>();
  const replacementFor = (name: string): string => {
    if (!chosen.has(name)) chosen.set(name, pass.freshName(`${name.replaceAll(".", "_")}_`));
    return chosen.get(name)!;
  };

  const names = new Map<Declaration, string>();
  for (const node of pass.nodes.filter(isDeclaration)) {
    const isInAbi = node.kind === NodeKind.EventDefinition || isExternallyVisible(node);
    if (!solidity.has(node.name) && (isInAbi || !isKept(node.name))) continue;
    // A function may still be declared with these two names, though not called by them.
    const mayStay = /^(receive|fallback)$/.test(node.name) && isInAbi && node.kind === NodeKind.FunctionDefinition;
    const isNamed = (use: Identifier | MemberAccess): boolean => model.declarationOf(use)?.name === node.name;
    if (mayStay && !pass.all(NodeKind.Identifier, NodeKind.MemberAccess).some(isNamed)) continue;
    names.set(node, replacementFor(node.name));
    if (isInAbi)
      pass.note(
        nameSpan(node),
        `\`${node.name}\` becomes a keyword, and its new name changes the ABI.`,
        "update those who use the old one.",
      );
  }
  for (const block of pass.all(NodeKind.InlineAssembly)) {
    for (const { declaration, identifier } of model.assemblyOf(block).references.values())
      if (isOpcode(identifier.name) && !isExternallyVisible(declaration))
        names.set(declaration, replacementFor(declaration.name));
    const mustChange = (name: string): boolean =>
      isOpcode(name) ||
      isKept(name) ||
      (to.has(Feature.DottedYulSuffixes) && name.includes(".")) ||
      (to.has(Feature.ReservedSuffixNames) && /_(slot|offset)$/.test(name)) ||
      (pass.crosses(Feature.AssemblyShadowing) && hasOuterMeaning(pass, block, name));
    renameInAssembly(pass, block, (name) => (mustChange(name) ? replacementFor(name) : undefined));
  }
  rename(pass, names);
}

function isDeclaration(node: Node): node is Declaration {
  return node.kind >= NodeKind.ContractDefinition && node.kind <= NodeKind.VariableDeclaration;
}

function hasOuterMeaning(pass: Pass, block: InlineAssembly, name: string): boolean {
  const { model } = pass;
  return (
    GLOBALS.test(name) ||
    model.unitScopeOf(model.unitOf(block)).get(name) !== undefined ||
    model.contract(pass.contractOf(block)!).membersNamed(name, 0).length > 0 ||
    subtree(pass.routineOf(block)!).some((node) => node.kind === NodeKind.VariableDeclaration && node.name === name)
  );
}

function renameInAssembly(pass: Pass, block: InlineAssembly, newName: (name: string) => string | undefined): void {
  const { declarations } = pass.model.assemblyOf(block).analysis;
  for (const node of yulSubtree(block.body)) {
    const named = node.kind === YulKind.FunctionCall ? node.functionName : node;
    const isDeclared = named.kind === YulKind.TypedName || named.kind === YulKind.FunctionDefinition;
    if (!isDeclared && !(named.kind === YulKind.Identifier && declarations[named.id])) continue;
    const name = newName(named.name);
    const span =
      named.kind === YulKind.FunctionDefinition
        ? findInCode(spanOf(named, named.start, named.body.start), /(?<=^function\s+)[\w$.]+/)!
        : named;
    if (name) pass.edits.replace(span, name);
  }
}
