/** Finds the Solidity declarations that the identifiers of an assembly block may stand for. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature, type Language } from "../../source/language";
import { type InlineAssembly, NodeKind, VariableRole } from "../../syntax/tree";
import { forEachYulChild } from "../../syntax/walk";
import {
  type YulFunctionDefinition,
  type YulIdentifier,
  YulKind,
  type YulNode,
  type YulTypedName,
} from "../../syntax/yul-tree";
import { ASSEMBLY_SUFFIX_NAMES, AssemblySuffix } from "../annotations";
import { type NameTarget, SymbolKind } from "../symbols";
import type { Environment } from "./environment";
import { RESERVED_NAMES } from "./scopes";

export interface AssemblyNames {
  /** By Yul node id. A parameter of a Yul function takes precedence, which Yul's own analysis finds out. */
  readonly candidates: Map<number, { readonly target: NameTarget; readonly suffix: AssemblySuffix }>;
  usesMemory: boolean;
  usesMsize: boolean;
}

const USES_MEMORY = new Set(
  `mload mstore mstore8 mcopy msize keccak256 sha3 calldatacopy codecopy extcodecopy returndatacopy log0 log1 log2 log3
  log4 call callcode delegatecall staticcall create create2 return revert`.split(/\s+/),
);

/** Returns nothing after an error. */
export function resolveAssemblyNames(names: Environment, block: InlineAssembly): AssemblyNames | undefined {
  const { model, diagnostics } = names.scopes;
  const errorsBefore = diagnostics.errorCount;
  const resolver = new AssemblyResolver(names, model.language, diagnostics);
  resolver.visit(block.body);
  return diagnostics.errorCount === errorsBefore ? resolver.found : undefined;
}

class AssemblyResolver {
  readonly found: AssemblyNames = { candidates: new Map(), usesMemory: false, usesMsize: false };
  private functionDepth = 0;

  constructor(
    private readonly names: Environment,
    private readonly language: Language,
    private readonly diagnostics: Diagnostics,
  ) {}

  readonly visit = (node: YulNode): void => {
    switch (node.kind) {
      case YulKind.Identifier:
        return this.identifier(node);
      case YulKind.Literal:
        return;
      case YulKind.TypedName:
        return this.checkName(node);
      case YulKind.FunctionCall:
        this.found.usesMemory ||= USES_MEMORY.has(node.functionName.name);
        this.found.usesMsize ||= node.functionName.name === "msize";
        break;
      case YulKind.VariableDeclaration:
        for (const variable of node.variables) this.checkHiding(variable);
        break;
      case YulKind.FunctionDefinition:
        this.checkName(node);
        this.functionDepth++;
        forEachYulChild(node, this.visit);
        this.functionDepth--;
        return;
    }
    forEachYulChild(node, this.visit);
  };

  private identifier(node: YulIdentifier): void {
    const { diagnostics } = this;
    let { name } = node;
    let suffix = AssemblySuffix.None;
    const dot = name.lastIndexOf(this.language.has(Feature.DottedYulSuffixes) ? "." : "_");
    if (dot > 0 && this.names.lookup(name, false).length === 0) {
      suffix = ASSEMBLY_SUFFIX_NAMES.indexOf(name.slice(dot + 1));
      if (suffix <= AssemblySuffix.None || (name[dot] === "_" && suffix > AssemblySuffix.Offset)) return;
      name = name.slice(0, dot);
    }
    const targets = this.names.lookup(name, false);
    if (targets.length === 0) {
      if (dot < 0 && (name.endsWith("_slot") || name.endsWith("_offset")))
        diagnostics
          .declarationError(9467, node, `\`${name}\` is not declared.`)
          .help(`Solidity 0.7.0 removed this spelling; write \`${name.replace(/_(?=[a-z]+$)/, ".")}\`.`);
    } else if (targets.length > 1) {
      diagnostics.declarationError(
        4718,
        node,
        `\`${name}\` is overloaded, and assembly cannot choose among overloads.`,
      );
    } else if (this.functionDepth > 0 && isLocal(targets[0])) {
      // Where assembly may hide names, this is either the function's own variable or undeclared.
      if (this.language.has(Feature.AssemblyShadowing)) return;
      diagnostics
        .declarationError(6578, node, `An assembly function cannot reach the Solidity variable \`${name}\`.`)
        .help("pass it as an argument, under another name.");
    } else this.found.candidates.set(node.id, { target: targets[0], suffix });
  }

  private checkName(node: YulTypedName | YulFunctionDefinition): void {
    const { name } = node;
    if (name.includes(".") && this.language.has(Feature.DottedYulSuffixes))
      this.diagnostics.declarationError(3927, node, "A name declared in inline assembly cannot contain a dot.");
    if (RESERVED_NAMES.includes(name) && this.language.has(Feature.ReservedNames))
      this.diagnostics.declarationError(4113, node, `The name \`${name}\` is reserved.`).help("choose another name.");
  }

  private checkHiding(variable: YulTypedName): void {
    if (this.language.has(Feature.ReservedSuffixNames) && /_(slot|offset)$/.test(variable.name))
      this.diagnostics.declarationError(9155, variable, "The name of a variable cannot end in `_slot` or `_offset`.");
    // Where a name may have dots, its first part must not be taken either.
    const name = variable.name.includes(".") ? variable.name.split(".")[0] : variable.name;
    const hidden = this.names.lookup(name, false);
    if (hidden.length === 0 || this.language.has(Feature.AssemblyShadowing)) return;
    const error = this.diagnostics
      .declarationError(3859, variable, `\`${name}\` already has a meaning outside the assembly block.`)
      .help("choose another name.");
    for (const target of hidden) if (target.kind !== SymbolKind.Builtin) error.see(target, "It is declared here.");
  }
}

function isLocal(target: NameTarget): boolean {
  return target.kind === NodeKind.VariableDeclaration && target.role >= VariableRole.Local;
}
