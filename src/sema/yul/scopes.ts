import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import type { Span } from "../../source/span";
import { suggestName } from "../../source/spelling";
import type { YulDialect } from "../../syntax/yul-builtins";
import { type YulBlock, type YulFunctionDefinition, YulKind, type YulTypedName } from "../../syntax/yul-tree";

export type YulDeclaration = YulTypedName | YulFunctionDefinition;

/** Names that are not yet builtins on any target, or not in inline assembly, but will be. */
const FUTURE_BUILTINS: ReadonlySet<string> = new Set(["memoryguard", "slotnum", "dupn", "swapn", "exchange"]);

/** The names in scope during a walk. Yul forbids shadowing, so one table holds them all. */
export class YulScopes {
  private readonly visible = new Map<string, YulDeclaration>();
  /** The keys of `visible` in order of declaration, and how many there were as each open scope began. */
  private readonly declared: string[] = [];
  private readonly marks: number[] = [];
  private readonly blocks: YulBlock[] = [];
  private readonly functions: YulFunctionDefinition[] = [];

  constructor(
    private readonly dialect: YulDialect,
    private readonly diagnostics: Diagnostics,
  ) {}

  get insideFunction(): boolean {
    return this.functions.length > 0;
  }

  /** A block's functions can be called anywhere in it. */
  enterBlock(block: YulBlock): void {
    this.marks.push(this.declared.length);
    this.blocks.push(block);
    const { statements } = block;
    for (let i = 0; i < statements.length; i++) {
      const statement = statements[i];
      if (statement.kind === YulKind.FunctionDefinition) this.declare(statement, statement);
    }
  }

  leaveBlock(): void {
    this.blocks.pop();
    this.closeScope();
  }

  enterFunction(node: YulFunctionDefinition): void {
    this.marks.push(this.declared.length);
    this.functions.push(node);
    for (const variable of node.parameters) this.declare(variable, node);
    for (const variable of node.returnVariables) this.declare(variable, node);
  }

  leaveFunction(): void {
    this.functions.pop();
    this.closeScope();
  }

  /** @param statement Where a clash is reported. */
  declare(declaration: YulDeclaration, statement: Span): void {
    const { name } = declaration;
    this.checkName(declaration);
    const earlier = this.visible.get(name);
    if (earlier === undefined) {
      this.visible.set(name, declaration);
      this.declared.push(name);
      return;
    }
    this.diagnostics
      .declarationError(
        declaration.kind === YulKind.TypedName ? 1395 : 6052,
        statement,
        `\`${name}\` is already taken.`,
      )
      .see(earlier, "It is declared here, and Yul lets no name hide another.");
  }

  lookUp(name: string): YulDeclaration | undefined {
    const declaration = this.visible.get(name);
    return declaration?.kind === YulKind.TypedName && this.isOutsideFunction(declaration) ? undefined : declaration;
  }

  /** A variable of this name that an open block goes on to declare. */
  laterVariable(name: string): YulTypedName | undefined {
    for (const block of this.blocks) {
      if (this.isOutsideFunction(block)) continue;
      for (const statement of block.statements) {
        if (statement.kind !== YulKind.VariableDeclaration) continue;
        const variable = statement.variables.find((candidate) => candidate.name === name);
        if (variable) return variable;
      }
    }
    return undefined;
  }

  names(): readonly string[] {
    return this.declared;
  }

  explainMissingVariable(name: string): string | undefined {
    if (this.visible.has(name)) return "a function cannot see the variables outside it; pass the value as an argument.";
    const { language, hasObjects } = this.dialect;
    const old = /^(.+)_(slot|offset)$/.exec(name);
    if (old && !hasObjects && language.has(Feature.DottedYulSuffixes))
      return `Solidity 0.7.0 removed the suffix \`_${old[2]}\`; write \`${old[1]}.${old[2]}\`.`;
    return suggestName(name, this.declared);
  }

  private isOutsideFunction(node: Span): boolean {
    const { functions } = this;
    return functions.length > 0 && node.start < functions[functions.length - 1].start;
  }

  private closeScope(): void {
    const { declared } = this;
    for (const mark = this.marks.pop()!; declared.length > mark;) this.visible.delete(declared.pop()!);
  }

  private checkName(declaration: YulDeclaration): void {
    const { diagnostics, dialect } = this;
    const { name } = declaration;
    if (name.includes(".") && dialect.language.has(Feature.StrictYulNames)) {
      if (name.endsWith(".")) diagnostics.syntaxError(3384, declaration, "A name cannot end with a dot.");
      if (name.includes("..")) diagnostics.syntaxError(7771, declaration, "A name cannot have two dots in a row.");
    }
    if (dialect.isReserved(name)) {
      diagnostics.declarationError(5017, declaration, `The name \`${name}\` is reserved.`);
    } else if (dialect.instruction(name) !== undefined || FUTURE_BUILTINS.has(name)) {
      if (!dialect.language.has(Feature.FutureKeywordWarnings)) return;
      diagnostics.warning(5470, declaration, `The name \`${name}\` will become reserved.`).help("choose another.");
    }
  }
}
