import { Feature } from "../../../source/language";
import { type InlineAssembly, NodeKind } from "../../../syntax/tree";
import { YulKind, type YulExpression, type YulIdentifier, type YulStatement } from "../../../syntax/yul-tree";
import type { Model } from "../../model";
import type { FlowCursor } from "./cursor";
import { UseKind } from "./graph";

export const HALTING_BUILTINS: ReadonlySet<string> = new Set(["revert", "return", "stop", "invalid", "selfdestruct"]);

/** Adds an assembly block to a graph. Its own functions are taken to return, and are not looked into. */
export function buildAssemblyFlow(model: Model, node: InlineAssembly, cursor: FlowCursor): void {
  const { references } = model.assemblyOf(node);
  if (!model.language.has(Feature.FlowThroughAssembly)) {
    for (const { declaration, identifier } of references.values())
      if (declaration.kind === NodeKind.VariableDeclaration) cursor.use(declaration, UseKind.Read, identifier);
    return;
  }

  const use = (identifier: YulIdentifier, kind: UseKind): void => {
    const declaration = cursor.graph.tracked.length > 0 ? references.get(identifier.id)?.declaration : undefined;
    if (declaration?.kind === NodeKind.VariableDeclaration) cursor.use(declaration, kind, identifier);
  };

  const build = (part: YulStatement | YulExpression): void => {
    switch (part.kind) {
      case YulKind.Identifier:
        return use(part, UseKind.Read);
      case YulKind.FunctionCall:
        // Without variables to follow, nothing in the arguments matters: what halts gives no value.
        if (cursor.graph.tracked.length > 0) for (let i = part.arguments.length; i-- > 0;) build(part.arguments[i]);
        if (HALTING_BUILTINS.has(part.functionName.name)) cursor.jumpTo(cursor.graph.halt);
        return;
      case YulKind.Block:
        for (const statement of part.statements) {
          cursor.cover(statement);
          build(statement);
        }
        return;
      case YulKind.ExpressionStatement:
        return build(part.expression);
      case YulKind.VariableDeclaration:
        return part.value && build(part.value);
      case YulKind.Assignment:
        build(part.value);
        for (const target of part.variableNames) use(target, UseKind.Assignment);
        return;
      case YulKind.If:
        build(part.condition);
        return cursor.choose([part.body], false, build);
      case YulKind.Switch:
        build(part.expression);
        return cursor.choose(part.cases, part.cases.at(-1)!.value === undefined, ({ body }) => build(body));
      case YulKind.ForLoop:
        build(part.pre);
        return cursor.loop<YulStatement | YulExpression>(part.condition, part.body, part.post, build);
      case YulKind.Break:
        return cursor.jumpTo(cursor.breakTarget);
      case YulKind.Continue:
        return cursor.jumpTo(cursor.continueTarget);
    }
  };
  build(node.body);
}
