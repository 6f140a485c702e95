/** Keeps the words of doc comments that the stricter NatSpec rules refuse. */
import { allowedTagsOf } from "../../../sema/checks/documentation";
import { type Declaration, NodeKind, type StructuredDocumentation } from "../../../syntax/tree";
import { spanOf } from "../../layout";
import type { Pass } from "../pass";

const COMMENT_ON_LOCAL = 2837;

export function repairDocumentation(pass: Pass): void {
  const faulty = new Set<unknown>(pass.errors.map(({ span }) => span));
  for (const node of pass.nodes)
    if ("documentation" in node && typeof node.documentation === "object" && faulty.has(node.documentation))
      repairTags(pass, node as Declaration, node.documentation);
  for (const { code, span } of pass.errors) {
    const variable = code === COMMENT_ON_LOCAL && pass.all(NodeKind.VariableDeclaration).find((node) => node === span);
    if (!variable) continue;
    const before = variable.file.bytes.slice(0, variable.start);
    const opening = Math.max(before.lastIndexOf("///"), before.lastIndexOf("/**"));
    pass.edits.remove(spanOf(variable, opening + 2, opening + 3));
  }
}

/** `@return` gets the name of its result; a tag that does not belong becomes `@dev`. */
function repairTags(pass: Pass, node: Declaration, comment: StructuredDocumentation): void {
  const { model, edits } = pass;
  const allowed = allowedTagsOf(model, node);
  const isCallable = node.kind === NodeKind.FunctionDefinition || node.kind === NodeKind.VariableDeclaration;
  const results = isCallable && allowed.includes("return") ? resultNamesOf(pass, node) : [];
  const text = comment.file.bytes.slice(comment.start, comment.end);
  for (const match of text.matchAll(/^([^@\n]*)@([^\s*]+)(?:[ \t]+(\S+))?/gm)) {
    const [, lead, name, firstWord] = match;
    const start = comment.start + match.index + lead.length;
    const tag = spanOf(comment, start, start + 1 + name.length);
    if (name === "return" && results.length > 0) {
      const result = results.shift()!;
      if (result !== "" && firstWord !== result) edits.wrap(tag, "", ` ${result}`);
    } else if (name === "return" || !allowed.includes(name)) {
      const startsLine = /^[\s/*]*$/.test(lead);
      edits.replace(spanOf(tag, start, start + 1), startsLine ? "@dev " : "(at)");
      if (startsLine) edits.insert(tag.file, tag.end, ":");
    }
  }
}

function resultNamesOf({ model }: Pass, node: Extract<Declaration, { visibility: unknown }>): string[] {
  const { returns, returnNames } = model.functionTypeOf(node);
  return returns.map((_, i) => returnNames[i] ?? "");
}
