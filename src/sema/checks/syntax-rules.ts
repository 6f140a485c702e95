/** What the grammar allows and the language does not, as far as the tree alone can tell. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature, type Language } from "../../source/language";
import { firstInvalidUtf8 } from "../../source/utf8";
import {
  type Block,
  type ContractDefinition,
  ContractKind,
  type FunctionDefinition,
  FunctionKind,
  type FunctionTypeName,
  type Literal,
  LiteralKind,
  type ModifierDefinition,
  type Node,
  NodeKind,
  type SourceUnit,
  type Statement,
  type UsingForDirective,
  Visibility,
} from "../../syntax/tree";
import { forEachChild } from "../../syntax/walk";
import { checkAssemblyAnnotations } from "./assembly-annotations";
import { checkPragmas } from "./pragmas";

export function checkSyntaxRules(unit: SourceUnit, language: Language, diagnostics: Diagnostics): void {
  checkPragmas(unit, language, diagnostics);
  forEachChild(unit, new SyntaxRules(language.withExperiments(unit.experimentalFeatures), language, diagnostics).visit);
}

/** solc's code for each misplacement of `_` in a decimal number. The first two hold for hexadecimal ones too. */
const MISPLACED_UNDERSCORES: readonly (readonly [pattern: RegExp, code: number, place: string])[] = [
  [/_$/, 2090, "at the end"],
  [/__/, 2990, "next to another"],
  [/\._/, 3891, "after the point"],
  [/_\./, 1023, "before the point"],
  [/_e/, 6415, "before the `e`"],
  [/e_/, 6165, "after the `e`"],
];

class SyntaxRules {
  private contract: ContractDefinition | undefined = undefined;
  private loopDepth = 0;
  private insideUnchecked = false;
  private placeholders = 0;
  private readonly isStrict: boolean;

  /** @param language That of the file, whose pragma may bring some rules forward from those of `release`. */
  constructor(
    private readonly language: Language,
    release: Language,
    private readonly diagnostics: Diagnostics,
  ) {
    this.isStrict = !release.has(Feature.LooseDeclarations);
  }

  readonly visit = (node: Node): void => {
    switch (node.kind) {
      case NodeKind.Identifier:
      case NodeKind.ElementaryTypeName:
      case NodeKind.UserDefinedTypeName:
        return;
      case NodeKind.Literal:
        return this.literal(node);
      case NodeKind.Block:
        if (node.unchecked) return this.uncheckedBlock(node);
        break;
      case NodeKind.IfStatement:
        this.body(node.trueBody);
        if (node.falseBody) this.body(node.falseBody);
        break;
      case NodeKind.ForStatement:
      case NodeKind.WhileStatement:
        this.body(node.body);
        this.loopDepth++;
        forEachChild(node, this.visit);
        this.loopDepth--;
        return;
      case NodeKind.Break:
        if (this.loopDepth === 0) this.diagnostics.syntaxError(6102, node, "`break` goes only inside a loop.");
        return;
      case NodeKind.Continue:
        if (this.loopDepth === 0) this.diagnostics.syntaxError(4123, node, "`continue` goes only inside a loop.");
        return;
      case NodeKind.Throw:
        if (this.language.has(Feature.ThrowStatement)) return;
        this.diagnostics
          .syntaxError(4538, node, "There is no `throw` statement.")
          .help(this.language.explainAbsence(Feature.ThrowStatement, "`revert()`"));
        return;
      case NodeKind.VariableDeclaration:
        if (node.typeName === undefined && !this.language.has(Feature.VarDeclarations))
          this.diagnostics
            .syntaxError(1719, node, "A variable needs a type.")
            .help('`pragma experimental "v0.5.0"` rules out `var`.');
        break;
      case NodeKind.PlaceholderStatement:
        this.placeholders++;
        if (this.insideUnchecked)
          this.diagnostics.syntaxError(2573, node, "`_` cannot be inside an `unchecked` block.");
        return;
      case NodeKind.InlineAssembly:
        return checkAssemblyAnnotations(node, this.language, this.diagnostics);
      case NodeKind.FunctionDefinition:
        this.functionDefinition(node);
        break;
      case NodeKind.ModifierDefinition:
        return this.modifierDefinition(node);
      case NodeKind.FunctionTypeName:
        this.functionTypeName(node);
        break;
      case NodeKind.StructDefinition:
        if (node.members.length === 0 && this.isStrict)
          this.diagnostics.syntaxError(5306, node, "A struct needs at least one member.");
        break;
      case NodeKind.UsingForDirective:
        this.usingDirective(node);
        break;
      case NodeKind.ContractDefinition:
        this.contract = node;
        forEachChild(node, this.visit);
        this.contract = undefined;
        return;
    }
    forEachChild(node, this.visit);
  };

  private literal(node: Literal): void {
    const { value, literalKind } = node;
    if (literalKind === LiteralKind.Number && value.includes("_")) {
      for (const [pattern, code, place] of MISPLACED_UNDERSCORES.slice(0, value.startsWith("0x") ? 2 : undefined))
        if (pattern.test(value)) this.diagnostics.syntaxError(code, node, `In a number, \`_\` cannot stand ${place}.`);
    } else if (literalKind === LiteralKind.UnicodeString) {
      const offset = firstInvalidUtf8(value);
      if (offset >= 0) this.diagnostics.syntaxError(8452, node, `This string is not UTF-8 from its byte ${offset} on.`);
    }
  }

  private uncheckedBlock(node: Block): void {
    const { insideUnchecked } = this;
    if (insideUnchecked) this.diagnostics.syntaxError(1941, node, "This is already inside an `unchecked` block.");
    this.insideUnchecked = true;
    forEachChild(node, this.visit);
    this.insideUnchecked = insideUnchecked;
  }

  /** The body of an `if` or a loop. */
  private body(node: Statement): void {
    if (node.kind === NodeKind.VariableDeclarationStatement && this.isStrict)
      this.diagnostics.syntaxError(9079, node, "A variable is declared only in a block.").help("put braces around it.");
  }

  private functionDefinition(node: FunctionDefinition): void {
    const { contract, diagnostics, language } = this;
    if (contract === undefined) {
      if (node.visibility !== Visibility.Default)
        diagnostics.syntaxError(4126, node, "A free function has no visibility.");
      if (!node.body) diagnostics.typeError(4668, node, "A free function needs a body.");
    } else if (node.visibility === Visibility.Default) {
      this.missingVisibility(node, contract);
    }
    if (node.name === contract?.name)
      diagnostics
        .syntaxError(5796, node, "A function cannot have the name of its contract.")
        .help(language.explainAbsence(Feature.NamedConstructors, "`constructor(…)` for a constructor"));
    if (node.modifiers.length === 0 || !this.isStrict) return;
    if (contract?.contractKind === ContractKind.Interface)
      diagnostics.syntaxError(5842, node, "A function of an interface cannot have modifiers.");
    else if (!node.body) diagnostics.syntaxError(2668, node, "A function without a body cannot have modifiers.");
  }

  private missingVisibility(node: FunctionDefinition, contract: ContractDefinition): void {
    const { language } = this;
    const isConstructor = node.functionKind === FunctionKind.Constructor;
    if (language.has(Feature.DefaultVisibility) || (isConstructor && !language.has(Feature.ConstructorVisibility)))
      return;
    const isExternal = contract.contractKind === ContractKind.Interface || (node.name === "" && !isConstructor);
    this.diagnostics
      .syntaxError(4937, node, "This function does not state its visibility.")
      .help(
        `Solidity 0.5.0 removed the default; to keep its meaning, write \`${isExternal ? "external" : "public"}\`.`,
      );
  }

  private modifierDefinition(node: ModifierDefinition): void {
    this.placeholders = 0;
    forEachChild(node, this.visit);
    if (node.isContractModifier) return;
    if (node.body && this.placeholders === 0)
      this.diagnostics
        .syntaxError(2883, node.body, "This modifier never runs the function that it is put on.")
        .help("write `_;` where the function should run.");
    if (node.virtual && this.language.has(Feature.Deprecations0831))
      this.diagnostics
        .warning(8429, node, "Virtual modifiers are deprecated.")
        .help("let the modifier call a virtual function instead.");
  }

  private functionTypeName(node: FunctionTypeName): void {
    for (const parameter of node.parameterTypes.parameters)
      if (parameter.name !== "")
        this.diagnostics.warning(6162, parameter, "Names for the parameters of a function type are deprecated.");
    for (const result of node.returnParameterTypes.parameters)
      if (result.name !== "" && this.isStrict)
        this.diagnostics.syntaxError(7304, result, "The results of a function type cannot have names.");
  }

  private usingDirective(node: UsingForDirective): void {
    const { contract, diagnostics } = this;
    if (node.typeName === undefined) {
      if (!contract) diagnostics.syntaxError(8118, node, "Outside a contract, `using` needs a type instead of `*`.");
      else if (node.functionList)
        diagnostics.syntaxError(3349, node, "A list of functions needs a type instead of `*`.");
      if (node.global) diagnostics.syntaxError(2854, node, "`global` needs a type instead of `*`.");
    }
    if (node.global && contract) diagnostics.syntaxError(3367, node, "`global` goes only outside contracts.");
    if (contract?.contractKind === ContractKind.Interface && !this.language.has(Feature.UsingInInterfaces))
      diagnostics.syntaxError(9088, node, "An interface cannot have `using` directives.");
  }
}
