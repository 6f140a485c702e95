import type { Fork } from "../../evm/forks";
import { type Diagnostic, type Diagnostics, FatalError } from "../../source/diagnostics";
import { Feature, type Language } from "../../source/language";
import type { Span } from "../../source/span";
import type { ContractDefinition, Expression, FunctionDefinition, Node, SourceUnit } from "../../syntax/tree";
import { YulDialect } from "../../syntax/yul-builtins";
import { ExpressionFlag } from "../annotations";
import type { Model, Tables } from "../model";
import type { ResolvedNames } from "../names/resolve";
import type { NameTarget } from "../symbols";
import { containsMapping, isMappingOrArrayOfThem, type Type } from "../types";
import { Attachments } from "./attachments";
import type { Member } from "./builtin-members";
import { convertsImplicitly } from "./conversions";
import { conversionHelp, describe, introduce } from "./wording";

/** The state of the type checker, which the files of this folder share. Each checks one family of nodes. */
export class Checker {
  readonly tables: Tables;
  language: Language;
  readonly fork: Fork;
  dialect: YulDialect;
  readonly attachments: Attachments;
  /** The members looked up so far. They depend on the contract or file that asks. */
  readonly members = new Map<Type, Map<string, readonly Member[]>>();
  /** For each list of overloads that a scope gives, those that are not overridden. */
  readonly distinctOverloads = new Map<readonly NameTarget[], readonly NameTarget[]>();
  contract: ContractDefinition | undefined = undefined;
  /** The function whose body is being checked. */
  function: FunctionDefinition | undefined = undefined;
  /** The expressions of the current declaration that the call graph follows. */
  uses: Expression[] = [];

  constructor(
    readonly model: Model,
    readonly names: ResolvedNames,
    readonly diagnostics: Diagnostics,
    public unit: SourceUnit,
  ) {
    this.tables = model.tables;
    this.language = model.language;
    this.fork = model.fork;
    this.dialect = new YulDialect(model.language, model.fork, false);
    this.attachments = new Attachments(model);
  }

  enterUnit(unit: SourceUnit): void {
    this.unit = unit;
    this.members.clear();
    this.language = this.model.languageOf(unit);
    if (this.dialect.language !== this.language) this.dialect = new YulDialect(this.language, this.fork, false);
  }

  /** Without a contract, returns to file level. */
  enterContract(contract: ContractDefinition | undefined): void {
    this.contract = contract;
    this.members.clear();
  }

  has(feature: Feature): boolean {
    return this.language.has(feature);
  }

  typeOf(node: Node): Type {
    return this.tables.types[node.id] as Type;
  }

  addFlags(node: Expression, flags: ExpressionFlag): void {
    this.tables.flags[node.id] |= flags;
  }

  /** `Pure` if the expression is, otherwise `None`, so that the answers for several combine with `&`. */
  purityOf(node: Expression): ExpressionFlag {
    return this.tables.flags[node.id] & ExpressionFlag.Pure;
  }

  /** Whether a mapping in it keeps it from being copied, or from living in memory. */
  isBoundToStorage(type: Type): boolean {
    return this.has(Feature.MappingsInMemory) ? isMappingOrArrayOfThem(type) : containsMapping(type);
  }

  converts(from: Type, to: Type): boolean {
    return convertsImplicitly(from, to, this.language);
  }

  error(code: number, span: Span, message: string): Diagnostic {
    return this.diagnostics.typeError(code, span, message);
  }

  /** Reports an error that leaves an expression without a type. Checking resumes at the next statement. */
  fatal(code: number, span: Span, message: string, help?: string): never {
    throw new FatalError(this.error(code, span, message).help(help));
  }

  /** @param role What wants the type `to`, as in "that the function returns". */
  mismatch(code: number, span: Span, value: Expression | undefined, from: Type, to: Type, role = ""): Diagnostic {
    const message = `${introduce(value, from)} does not convert to ${role === "" ? describe(to) : `the ${describe(to)} ${role}`}.`;
    return this.error(code, span, message).help(conversionHelp(value, from, to, this.language));
  }

  /** Runs `check`, and goes on after a fatal error in it. */
  recovering<T>(check: (checker: Checker, node: T) => void, node: T): void {
    try {
      check(this, node);
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
    }
  }
}
