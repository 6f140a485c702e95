import type { Diagnostics } from "../../source/diagnostics";
import { type Identifier, type MemberAccess, type VariableDeclaration, VariableMutability } from "../../syntax/tree";
import { ExpressionFlag, type Model } from "../model";

export class ImmutableChecker {
  /** False in the code of modifiers, and of functions other than constructors. */
  mayWrite = true;

  constructor(
    private readonly model: Model,
    private readonly diagnostics: Diagnostics,
  ) {}

  access(node: Identifier | MemberAccess, variable: VariableDeclaration): void {
    if (variable.mutability !== VariableMutability.Immutable || this.mayWrite) return;
    if (this.model.hasFlag(node, ExpressionFlag.Written))
      this.diagnostics
        .typeError(1581, node, `\`${variable.name}\` is immutable, so it cannot be changed here.`)
        .help("assign it in its declaration, or directly in the constructor.");
  }
}
