import { CallKind } from "../../../sema/model";
import { TypeKind } from "../../../sema/types";
import type { Span } from "../../../source/span";
import { nameSpan } from "../../../syntax/queries";
import { type Declaration, type FunctionCall, type IdentifierPath, NodeKind } from "../../../syntax/tree";
import { originalText, spanOf } from "../../layout";
import type { Pass } from "../pass";

/** Gives declarations new names, in the code and in the doc comments of parameters. */
export function rename(
  pass: Pass,
  names: ReadonlyMap<Declaration, string>,
  applies: (reference: Span) => boolean = () => true,
): void {
  if (names.size === 0) return;
  const references = referencesIn(pass);
  for (const [declaration, name] of names)
    for (const span of [nameSpan(declaration), ...(references.get(declaration) ?? []), ...tagsOf(pass, declaration)])
      if (originalText(span) === declaration.name && applies(span)) pass.edits.replace(span, name);
}

/** Where the name of each declaration is written, apart from the declaration itself. */
export function referencesIn(pass: Pass): Map<Declaration, Span[]> {
  const { model } = pass;
  const references = new Map<Declaration, Span[]>();
  const add = (declaration: Declaration | undefined, span: Span): void => {
    if (declaration && !references.get(declaration)?.push(span)) references.set(declaration, [span]);
  };
  for (const node of pass.nodes) {
    switch (node.kind) {
      case NodeKind.Identifier:
        add(model.declarationOf(node), node);
        break;
      case NodeKind.MemberAccess:
        add(model.declarationOf(node), spanOf(node, node.end - node.memberName.length, node.end));
        break;
      case NodeKind.IdentifierPath:
        declarationsAlong(pass, node).forEach((declaration, i) => add(declaration, node.nameLocations[i]));
        break;
      case NodeKind.FunctionCall:
        node.names.forEach((name, i) => add(parameterNamed(pass, node, name), node.nameLocations[i]));
        break;
      case NodeKind.ImportDirective:
        for (const { foreign } of node.symbolAliases) {
          const [target] = model.unitScopeOf(model.importedUnit(node)).get(foreign.name) ?? [];
          if (target && "file" in target && target.kind !== NodeKind.ImportDirective) add(target, foreign);
        }
        break;
      case NodeKind.InlineAssembly:
        for (const { declaration, identifier } of model.assemblyOf(node).references.values())
          add(declaration, spanOf(identifier, identifier.start, identifier.start + declaration.name.length));
    }
  }
  return references;
}

function declarationsAlong({ model }: Pass, node: IdentifierPath): (Declaration | undefined)[] {
  const last = model.declarationOf(node);
  return node.path.map((_, i) => (i === node.path.length - 1 ? last : last && model.ownerOf(last)));
}

function parameterNamed({ model }: Pass, call: FunctionCall, name: string): Declaration | undefined {
  const result = model.typeOf(call);
  if (model.callKindOf(call) === CallKind.StructConstructor && result.kind === TypeKind.Struct)
    return result.definition.members.find((member) => member.name === name);
  const { declaration } = model.signatureOfCall(call);
  const parameters = declaration && "parameters" in declaration ? declaration.parameters.parameters : [];
  return parameters.find((parameter) => parameter.name === name);
}

function tagsOf(pass: Pass, declaration: Declaration): Span[] {
  const list = pass.parentOf(declaration);
  if (list.kind !== NodeKind.ParameterList) return [];
  const owner = pass.parentOf(list);
  const comment = "documentation" in owner && typeof owner.documentation === "object" && owner.documentation;
  if (!comment) return [];
  const tags = comment.file.bytes.slice(comment.start, comment.end).matchAll(/(?<=@(?:param|return)[ \t]+)[\w$]+/g);
  return [...tags].map(({ index, 0: name }) =>
    spanOf(comment, comment.start + index, comment.start + index + name.length),
  );
}
