import { visibilityOf } from "../../syntax/queries";
import {
  type ContractDefinition,
  type ContractMember,
  type Declaration,
  type ErrorDefinition,
  type EventDefinition,
  type FunctionDefinition,
  FunctionKind,
  type ModifierDefinition,
  NodeKind,
  type UsingForDirective,
  type VariableDeclaration,
  Visibility,
} from "../../syntax/tree";

export type NamedMember = Exclude<ContractMember, UsingForDirective>;

/** What one contract declares itself, sorted by kind and in source order. */
export class OwnMembers {
  /** Constructors, fallbacks and receive functions too. */
  readonly functions: FunctionDefinition[] = [];
  readonly modifiers: ModifierDefinition[] = [];
  /** Constants and immutables too. */
  readonly variables: VariableDeclaration[] = [];
  readonly events: EventDefinition[] = [];
  readonly errors: ErrorDefinition[] = [];
  readonly usingDirectives: UsingForDirective[] = [];
  readonly bodiless: (FunctionDefinition | ModifierDefinition)[] = [];
  readonly byName = new Map<string, NamedMember[]>();
  constructorFunction: FunctionDefinition | undefined = undefined;
  fallback: FunctionDefinition | undefined = undefined;
  receive: FunctionDefinition | undefined = undefined;

  constructor(contract: ContractDefinition) {
    for (const node of contract.nodes) {
      if (node.kind === NodeKind.UsingForDirective) {
        this.usingDirectives.push(node);
        continue;
      }
      if (node.kind === NodeKind.FunctionDefinition) this.addFunction(node);
      else if (node.kind === NodeKind.VariableDeclaration) this.variables.push(node);
      else if (node.kind === NodeKind.ModifierDefinition) this.modifiers.push(node);
      else if (node.kind === NodeKind.EventDefinition) this.events.push(node);
      else if (node.kind === NodeKind.ErrorDefinition) this.errors.push(node);
      if ((node.kind === NodeKind.FunctionDefinition || node.kind === NodeKind.ModifierDefinition) && !node.body)
        this.bodiless.push(node);
      if (node.name === "") continue;
      const namesakes = this.byName.get(node.name);
      if (namesakes) namesakes.push(node);
      else this.byName.set(node.name, [node]);
    }
  }

  private addFunction(node: FunctionDefinition): void {
    this.functions.push(node);
    if (node.functionKind === FunctionKind.Constructor) this.constructorFunction ??= node;
    else if (node.functionKind === FunctionKind.Fallback) this.fallback ??= node;
    else if (node.functionKind === FunctionKind.Receive) this.receive ??= node;
  }
}

/** Declarations that take no visibility count as internal. */
export function memberVisibility(node: Declaration): Visibility {
  const hasVisibility = node.kind === NodeKind.FunctionDefinition || node.kind === NodeKind.VariableDeclaration;
  return hasVisibility ? visibilityOf(node) : Visibility.Internal;
}

/** Whether it has a selector: a named public or external function, or a public variable. */
export function isExternallyVisible(node: Declaration): node is FunctionDefinition | VariableDeclaration {
  return node.name !== "" && memberVisibility(node) >= Visibility.Public;
}

export function isVisibleInDerived(node: Declaration): boolean {
  const visibility = memberVisibility(node);
  return visibility === Visibility.Internal || visibility === Visibility.Public;
}
