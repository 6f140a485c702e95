/** Checks NatSpec comments, and resolves `@inheritdoc`. */
import type { Diagnostics } from "../../source/diagnostics";
import { Feature, type Language } from "../../source/language";
import { suggestName } from "../../source/spelling";
import { type DocTag, parseDocTags } from "../../syntax/doc-tags";
import {
  type ContractMember,
  type Declaration,
  FunctionKind,
  NodeKind,
  type SourceUnitMember,
  type StructuredDocumentation,
  VariableRole,
  Visibility,
} from "../../syntax/tree";
import type { Model, NameTarget } from "../model";

/** @param isTyped Whether declarations have their types and overrides are known. If not, what needs them is left out. */
export function checkDocumentation(model: Model, isTyped: boolean, diagnostics: Diagnostics): void {
  const check = (node: SourceUnitMember | ContractMember): void => {
    if ("documentation" in node && node.documentation)
      checkComment(model, node, node.documentation, isTyped, diagnostics);
    if (node.kind === NodeKind.ContractDefinition) node.nodes.forEach(check);
  };
  for (const unit of model.units) unit.nodes.forEach(check);
}

interface TagRule {
  readonly subject: string;
  readonly tags: readonly string[];
}

const RULES = {
  contract: { subject: "a contract", tags: ["author", "title", "dev", "notice"] },
  function: { subject: "a function", tags: ["dev", "notice", "return", "param", "inheritdoc"] },
  constructorFunction: { subject: "a constructor", tags: ["author", "dev", "notice", "param"] },
  modifier: { subject: "a modifier", tags: ["dev", "notice", "param", "inheritdoc"] },
  event: { subject: "an event", tags: ["dev", "notice", "param"] },
  error: { subject: "an error", tags: ["dev", "notice", "param"] },
  getter: { subject: "a public variable", tags: ["dev", "notice", "return", "inheritdoc"] },
  variable: { subject: "a variable that is not public", tags: ["dev", "notice", "inheritdoc"] },
  fileConstant: { subject: "a constant outside a contract", tags: ["dev"] },
} satisfies Record<string, TagRule>;

/** The standard tags that a declaration's comment may have. */
export function allowedTagsOf(model: Model, node: Declaration): readonly string[] {
  return ruleFor(model, node)?.tags ?? [];
}

/** Comments on other declarations may hold anything. */
function ruleFor(model: Model, node: Declaration): TagRule | undefined {
  switch (node.kind) {
    case NodeKind.ContractDefinition:
      return RULES.contract;
    case NodeKind.FunctionDefinition:
      return node.functionKind === FunctionKind.Constructor ? RULES.constructorFunction : RULES.function;
    case NodeKind.ModifierDefinition:
      return RULES.modifier;
    case NodeKind.EventDefinition:
      return RULES.event;
    case NodeKind.ErrorDefinition:
      return RULES.error;
    case NodeKind.VariableDeclaration:
      if (!model.language.has(Feature.VariableDocumentation)) return undefined;
      if (node.role === VariableRole.FileLevel) return RULES.fileConstant;
      return node.visibility === Visibility.Public ? RULES.getter : RULES.variable;
    default:
      return undefined;
  }
}

/** Where older versions differ from `RULES`. */
function allowsTag(language: Language, rule: TagRule, name: string): boolean {
  const isStrict = language.has(Feature.StrictNatSpec);
  if (name === "author" && !isStrict) return true;
  if (name === "title" && !isStrict && (rule === RULES.getter || rule === RULES.variable)) return true;
  if (name === "notice" && rule === RULES.variable) return !isStrict || language.has(Feature.NoticesOnPrivateVariables);
  if (name === "return" && (rule === RULES.event || rule === RULES.modifier))
    return rule === RULES.event ? language.has(Feature.ReturnTagsOnEvents) : !isStrict;
  if (name === "return" && rule === RULES.constructorFunction) return language.has(Feature.NamedConstructors);
  return rule.tags.includes(name);
}

function checkComment(
  model: Model,
  node: Declaration,
  comment: StructuredDocumentation,
  isTyped: boolean,
  diagnostics: Diagnostics,
): void {
  const rule = ruleFor(model, node);
  if (rule === undefined) return;
  const { language } = model;
  let results = 0;
  let inherits = false;
  for (const tag of parseDocTags(comment.text)) {
    const { name } = tag;
    if (name.startsWith("custom") && language.has(Feature.CustomTags)) {
      if (name === "custom" || name === "custom:")
        diagnostics.docstringError(6564, comment, "A custom tag needs a name, as in `@custom:security`.");
      else if (!name.startsWith("custom:")) reportTag(name, rule, comment, diagnostics);
      else if (!/^custom:[a-z][a-z-]*$/.test(name))
        diagnostics.docstringError(
          2968,
          comment,
          `\`@${name}\` may have only lower-case letters and \`-\` in its name.`,
        );
    } else if (!allowsTag(language, rule, name)) {
      reportTag(name, rule, comment, diagnostics);
    } else if (name === "param") {
      checkParameterTag(node, tag, comment, diagnostics);
    } else if (name === "return") {
      if (rule === RULES.getter && !language.has(Feature.ReturnTagsForGetters)) {
        if (results > 0) diagnostics.docstringError(5256, comment, "A variable has only one `@return`.");
      } else if (rule === RULES.getter ? isTyped : rule === RULES.function && language.has(Feature.NamedReturnTags)) {
        checkReturnTag(model, node, tag, results, comment, diagnostics);
      }
      results++;
    } else if (name === "inheritdoc") {
      if (inherits) diagnostics.docstringError(5142, comment, "A comment has only one `@inheritdoc`.");
      else if (isTyped) resolveInheritDoc(model, node, tag.content, comment, diagnostics);
      inherits = true;
    }
  }
}

function reportTag(name: string, rule: TagRule, comment: StructuredDocumentation, diagnostics: Diagnostics): void {
  diagnostics
    .docstringError(6546, comment, `\`@${name}\` is not a tag for ${rule.subject}.`)
    .help(suggestName(name, rule.tags) ?? `use \`@custom:…\` or one of @${rule.tags.join(", @")}.`);
}

function checkParameterTag(
  node: Declaration,
  { paramName, content }: DocTag,
  comment: StructuredDocumentation,
  diagnostics: Diagnostics,
): void {
  if (!("parameters" in node)) return;
  const results = node.kind === NodeKind.FunctionDefinition ? node.returnParameters.parameters : [];
  const names = node.parameters.parameters.concat(results).map(({ name }) => name);
  if (paramName === "") diagnostics.docstringError(3335, comment, "`@param` needs the name of a parameter.");
  // Only a description that starts on a later line starts with a blank.
  else if (!/^[^ \t]/.test(content))
    diagnostics.docstringError(9942, comment, `\`@param ${paramName}\` needs a description on its line.`);
  else if (!names.includes(paramName))
    diagnostics
      .docstringError(3881, comment, `The comment describes a parameter \`${paramName}\`, and there is none.`)
      .help(suggestName(paramName, names));
}

function checkReturnTag(
  model: Model,
  node: Declaration,
  { content }: DocTag,
  index: number,
  comment: StructuredDocumentation,
  diagnostics: Diagnostics,
): void {
  let name: string | undefined;
  if (node.kind === NodeKind.FunctionDefinition) name = node.returnParameters.parameters[index]?.name;
  else if (node.kind === NodeKind.VariableDeclaration) name = model.functionTypeOf(node).returnNames[index];
  if (name === undefined) diagnostics.docstringError(2604, comment, "There are more `@return` tags than results.");
  else if (name !== "" && content.split(/[ \t]/, 1)[0] !== name)
    diagnostics.docstringError(
      5856,
      comment,
      `The \`@return\` tag for the result \`${name}\` must start with that name.`,
    );
}

function resolveInheritDoc(
  model: Model,
  node: Declaration,
  name: string,
  comment: StructuredDocumentation,
  diagnostics: Diagnostics,
): void {
  const path = name.split(".");
  const target = path.includes("") ? undefined : lookUpPath(model, node, path);
  if (name === "") {
    diagnostics.docstringError(1933, comment, "`@inheritdoc` needs the name of a contract.");
  } else if (path.includes("")) {
    diagnostics.docstringError(5967, comment, `\`${name}\` after \`@inheritdoc\` is not a name.`);
  } else if (target === undefined) {
    diagnostics.docstringError(9397, comment, `\`@inheritdoc\` names \`${name}\`, which is not declared here.`);
  } else if (target.kind !== NodeKind.ContractDefinition) {
    diagnostics.docstringError(1430, comment, `\`@inheritdoc\` names \`${name}\`, which is not a contract.`);
  } else {
    const bases = new Set(model.baseFunctionsOf(node));
    for (const base of bases) for (const next of model.baseFunctionsOf(base)) bases.add(next);
    const source = [...bases].find((base) => model.ownerOf(base) === target);
    if (source === undefined) diagnostics.docstringError(4682, comment, `This overrides nothing in \`${name}\`.`);
    else if (source.kind === NodeKind.FunctionDefinition) model.tables.inheritedDocumentation.set(node, source);
  }
}

function lookUpPath(model: Model, node: Declaration, [first, ...rest]: string[]): NameTarget | undefined {
  const member = (holder: NameTarget | undefined, name: string): NameTarget | undefined => {
    if (holder?.kind === NodeKind.ContractDefinition) return model.contract(holder).own.byName.get(name)?.[0];
    if (holder?.kind !== NodeKind.ImportDirective) return undefined;
    return model.unitScopeOf(model.importedUnit(holder)).get(name)?.[0];
  };
  const root = member(model.ownerOf(node), first) ?? model.unitScopeOf(model.unitOf(node)).get(first)?.[0];
  return rest.reduce(member, root);
}
