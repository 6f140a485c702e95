import type { Diagnostics } from "../../source/diagnostics";
import { type Declaration, type FunctionDefinition, type VariableDeclaration, VariableRole } from "../../syntax/tree";
import type { Model } from "../model";

/** Warns of the named variables of a function that nothing mentions. */
export class UnusedVariables {
  private current: FunctionDefinition | undefined = undefined;
  private readonly declared: VariableDeclaration[] = [];
  /** By node id. */
  private readonly used: Uint8Array;

  constructor(
    model: Model,
    private readonly diagnostics: Diagnostics,
  ) {
    this.used = new Uint8Array(model.tables.flags.length);
  }

  /** An empty body is a stub, which is expected to use nothing. */
  enter(node: FunctionDefinition): void {
    if (node.body !== undefined && node.body.statements.length > 0) this.current = node;
  }

  declare(variable: VariableDeclaration): void {
    if (this.current !== undefined && variable.name !== "") this.declared.push(variable);
  }

  use(declaration: Declaration): void {
    this.used[declaration.id] = 1;
  }

  /** `return x;` sets all the results. */
  useResults(): void {
    if (this.current !== undefined) for (const result of this.current.returnParameters.parameters) this.use(result);
  }

  leave(): void {
    for (const variable of this.declared) {
      if (this.used[variable.id] === 1) continue;
      const message = `\`${variable.name}\` is never used.`;
      if (variable.role === VariableRole.Local) this.diagnostics.warning(2072, variable, message);
      else this.diagnostics.warning(5667, variable, message).help("leave out its name to show that this is meant.");
    }
    this.declared.length = 0;
    this.current = undefined;
  }
}
