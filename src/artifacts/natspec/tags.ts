import type { Model } from "../../sema/model";
import { parseDocTags, type DocTag } from "../../syntax/doc-tags";
import type { ContractDefinition, ErrorDefinition, EventDefinition, FunctionDefinition } from "../../syntax/tree";
import { NodeKind, type VariableDeclaration } from "../../syntax/tree";

type Overriding = FunctionDefinition | VariableDeclaration;
export type Documented = Overriding | ContractDefinition | EventDefinition | ErrorDefinition;

/** The NatSpec tags that apply to each declaration: its own, and those it inherits. */
export class DocTags {
  private readonly known = new Map<Documented, readonly DocTag[]>();

  constructor(private readonly model: Model) {}

  of(node: Documented): readonly DocTag[] {
    let tags = this.known.get(node);
    if (tags) return tags;
    tags = node.documentation ? parseDocTags(node.documentation.text) : [];
    if (node.kind === NodeKind.FunctionDefinition || node.kind === NodeKind.VariableDeclaration) {
      const base = this.documentedBase(node, tags);
      if (base) tags = tags.concat(this.inherited(node, tags, base));
    }
    this.known.set(node, tags);
    return tags;
  }

  /** The one that `@inheritdoc` names. Without any comment, the only base, if it names its parameters alike. */
  private documentedBase(node: Overriding, own: readonly DocTag[]): FunctionDefinition | undefined {
    const { model } = this;
    if (own.length > 0) return model.inheritedDocumentationOf(node);
    const bases = model.baseFunctionsOf(node);
    const [base] = bases;
    if (bases.length !== 1 || base.kind !== NodeKind.FunctionDefinition) return undefined;
    if (node.kind === NodeKind.VariableDeclaration) return base;
    const names = base.parameters.parameters;
    return node.parameters.parameters.every(({ name }, i) => name === names[i].name) ? base : undefined;
  }

  private inherited(node: Overriding, own: readonly DocTag[], base: FunctionDefinition): DocTag[] {
    const names = this.model.functionTypeOf(node).returnNames;
    const baseNames = this.model.functionTypeOf(base).returnNames;
    let result = -1;
    return this.of(base)
      .filter(({ name }) => !name.startsWith("custom") && !own.some((tag) => tag.name === name))
      .map((tag) => (tag.name === "return" ? renamed(tag, baseNames[++result], names[result]) : tag));
  }
}

/** A result's text begins with its name, which the override may have changed. */
function renamed(tag: DocTag, baseName: string, name: string | undefined): DocTag {
  if (name === undefined || tag.content.split(/[ \t]/, 1)[0] === name) return tag;
  const description = baseName === "" ? tag.content : afterFirstWord(tag.content);
  return { ...tag, content: name === "" ? description : `${name} ${description}` };
}

/** A single word stays as it is. */
export function afterFirstWord(text: string): string {
  return text.slice(text.search(/[ \t]/) + 1);
}
