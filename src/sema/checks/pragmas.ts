import type { Diagnostics } from "../../source/diagnostics";
import { Feature, type Language } from "../../source/language";
import { suggestName } from "../../source/spelling";
import { Token } from "../../syntax/token";
import { NodeKind, type PragmaDirective, type SourceUnit } from "../../syntax/tree";

/** The parser has already checked `pragma solidity`. */
export function checkPragmas(unit: SourceUnit, language: Language, diagnostics: Diagnostics): void {
  const checker = new PragmaChecker(language, diagnostics);
  for (const node of unit.nodes) if (node.kind === NodeKind.PragmaDirective) checker.check(node);
  // Hardhat knows this warning by its words.
  if (!checker.hasVersion)
    diagnostics
      .warning(3420, { file: unit.file, start: -1, end: -1 }, "Source file does not specify required compiler version.")
      .help(`add \`pragma solidity ^${language.version};\`.`);
}

class PragmaChecker {
  hasVersion = false;
  private coder: string | undefined = undefined;
  private readonly features = new Set<string>();

  constructor(
    private readonly language: Language,
    private readonly diagnostics: Diagnostics,
  ) {}

  check(pragma: PragmaDirective): void {
    const name = pragma.literals[0];
    if (pragma.tokens[0] !== Token.Identifier)
      this.diagnostics.syntaxError(5226, pragma, "A pragma starts with a name.");
    else if (name === "solidity") this.hasVersion = true;
    else if (name === "experimental") this.experimental(pragma);
    else if (name === "abicoder" && this.language.has(Feature.AbiCoderPragma)) this.abiCoder(pragma);
    else
      this.diagnostics
        .syntaxError(4936, pragma, `There is no pragma \`${name}\`.`)
        .help(suggestName(name, ["solidity", "experimental", "abicoder"]));
  }

  private abiCoder(pragma: PragmaDirective): void {
    const { diagnostics } = this;
    const coder = pragma.literals[1];
    if (pragma.literals.length !== 2 || (coder !== "v1" && coder !== "v2"))
      diagnostics.syntaxError(2745, pragma, "`pragma abicoder` takes `v1` or `v2`.");
    else if (this.coder !== undefined)
      diagnostics.syntaxError(3845, pragma, "This file has already chosen its ABI coder.");
    else this.coder = coder;
    if (coder === "v1" && this.language.has(Feature.Deprecations0831))
      diagnostics.warning(9511, pragma, "ABI coder v1 is deprecated.").help("delete the pragma, to use v2.");
  }

  private experimental(pragma: PragmaDirective): void {
    const { diagnostics } = this;
    const [, feature, ...rest] = pragma.literals;
    if (feature === undefined) diagnostics.syntaxError(9679, pragma, "`pragma experimental` needs a feature's name.");
    else if (rest.length > 0) diagnostics.syntaxError(6022, pragma, "`pragma experimental` takes one feature.");
    else if (feature === "") diagnostics.syntaxError(3250, pragma, "The name of the feature is empty.");
    else if (this.features.has(feature))
      diagnostics.syntaxError(1231, pragma, `\`${feature}\` is already switched on.`);
    else this.switchOn(feature, pragma);
  }

  private switchOn(feature: string, pragma: PragmaDirective): void {
    const { diagnostics, language } = this;
    this.features.add(feature);
    if (feature === "ABIEncoderV2") {
      if (this.coder === "v1") diagnostics.syntaxError(8273, pragma, "This file has already chosen ABI coder v1.");
      this.coder ??= "v2";
      if (language.has(Feature.ExperimentalCoderWarning))
        diagnostics.warning(8506, pragma, "This pragma is deprecated.").help("delete it: ABI coder v2 is the default.");
    } else if (feature === "SMTChecker") {
      if (language.has(Feature.CheckerPragmaWarning))
        diagnostics
          .warning(5523, pragma, "This pragma is deprecated. It switches the model checker on for all files.")
          .help("delete it, and set `modelChecker.engine` or run `solstice prove`.");
    } else if (feature === "solidity") {
      diagnostics.syntaxError(3332, pragma, "The prototype of a new Solidity that this switched on is gone.");
    } else if (feature === "__test" && language.has(Feature.ExperimentalMode)) {
      diagnostics.syntaxError(2816, pragma, "This needs solc's experimental mode, which Solstice does not have.");
    } else if (!this.isSilentFeature(feature)) {
      diagnostics
        .syntaxError(8491, pragma, `There is no experimental feature \`${feature}\`.`)
        .help(suggestName(feature, ["solstice", "ABIEncoderV2", "SMTChecker"]));
    }
  }

  private isSilentFeature(feature: string): boolean {
    if (feature === "v0.5.0") return this.language.has(Feature.LooseDeclarations);
    return feature === "solstice" || feature === "__test" || feature === "__testOnlyAnalysis";
  }
}
