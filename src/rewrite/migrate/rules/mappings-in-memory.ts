/**
 * A struct with a mapping could be built in memory and copied, which left the mapping out. Such code gets a second
 * struct with the other members, and functions that copy between the two.
 *
 *   polls.push(Poll(title, 0));   →   storePoll(PollData(title, 0), polls.push());
 */
import { CallKind } from "../../../sema/model";
import { CallableKind, containsMapping, DataLocation, fieldsOf, isMappingOrArrayOfThem } from "../../../sema/types";
import { type StructField, type StructType, type Type, TypeKind } from "../../../sema/types";
import type { Span } from "../../../source/span";
import { type Expression, type Node, NodeKind, type StructDefinition } from "../../../syntax/tree";
import { indentationOf, originalText, spanOf } from "../../layout";
import { isDiscarded } from "../evaluation";
import { indented, type Pass } from "../pass";
import { spell } from "../spelling";
import { forEachImplicitConversion } from "./conversion-sites";

export function separateMappings(pass: Pass): void {
  const twins = new Twins(pass);
  const { model, edits } = pass;
  for (const node of pass.nodes) {
    forEachImplicitConversion(pass, node, (value, to) => {
      const struct = withMapping(to);
      if (!struct || (struct.location === DataLocation.Storage && struct.isPointer)) return;
      if (node.kind === NodeKind.Conditional && struct.location === DataLocation.Storage) return;
      if ((model.typeOf(value) as StructType).location === DataLocation.Storage)
        edits.wrap(value, `${twins.loader(struct, node)}(`, ")");
      if (struct.location === DataLocation.Storage) store(pass, node, value, () => twins.storer(struct, node));
    });
    if (node.kind === NodeKind.VariableDeclaration && node.typeName) {
      let name = node.typeName;
      while (name.kind === NodeKind.ArrayTypeName) name = name.baseType;
      const type = model.typeOf(node);
      if ("location" in type && type.location === DataLocation.Memory) twins.substitute(name, model.typeOf(name));
    } else if (node.kind === NodeKind.NewExpression && node.typeName.kind === NodeKind.ArrayTypeName) {
      twins.substitute(node.typeName.baseType, model.typeOf(node.typeName.baseType));
    } else if (node.kind === NodeKind.FunctionCall && model.callKindOf(node) === CallKind.StructConstructor) {
      twins.substitute(node.expression, model.typeOf(node));
    }
  }
}

function store(pass: Pass, node: Node, value: Expression, storer: () => string): void {
  if (node.kind === NodeKind.Assignment && node.rightHandSide === value && isDiscarded(pass, node))
    pass.edits.replace(node, `${storer()}(`, value, ", ", node.leftHandSide, ")");
  else if (node.kind === NodeKind.FunctionCall && pass.functionAt(node.expression)?.callable === CallableKind.ArrayPush)
    pass.edits.replace(node, `${storer()}(`, value, ", ", node.expression, "())");
}

/** The type, if it is a struct whose mappings are all direct members. */
function withMapping(type: Type): StructType | undefined {
  if (type.kind !== TypeKind.Struct || !containsMapping(type)) return undefined;
  const kept = keptFields(type);
  return kept.length > 0 && kept.every((field) => !containsMapping(field.type)) ? type : undefined;
}

function keptFields(type: StructType): StructField[] {
  return fieldsOf(type).filter((field) => !isMappingOrArrayOfThem(field.type));
}

class Twins {
  private readonly names = new Map<StructDefinition, string>();

  constructor(private readonly pass: Pass) {}

  /** Makes a name of the struct name its twin. */
  substitute(name: Span, type: Type): void {
    const struct = withMapping(type);
    if (struct)
      this.pass.edits.replace(spanOf(name, name.end - struct.definition.name.length, name.end), this.nameOf(struct));
  }

  loader(struct: StructType, near: Node): string {
    const [own, twin] = this.spell(struct, near);
    const rest = `(${own} storage source) private view returns (${twin} memory target) {${copies(struct)}\n}`;
    return this.pass.helper(near, `load${struct.definition.name}`, rest);
  }

  /** The value comes first, as it was evaluated first. */
  storer(struct: StructType, near: Node): string {
    const [own, twin] = this.spell(struct, near);
    const rest = `(${twin} memory source, ${own} storage target) private {${copies(struct)}\n}`;
    return this.pass.helper(near, `store${struct.definition.name}`, rest);
  }

  private spell(struct: StructType, near: Node): [string, string] {
    const own = spell(this.pass, struct, near);
    return [own, own.slice(0, -struct.definition.name.length) + this.nameOf(struct)];
  }

  private nameOf(struct: StructType): string {
    const { definition } = struct;
    if (!this.names.has(definition)) {
      const name = this.pass.freshName(`${definition.name}Data`);
      const members = keptFields(struct).map(({ declaration }) => `\n\t${originalText(declaration)};`);
      const text = indented(`\n\nstruct ${name} {${members.join("")}\n}`, indentationOf(definition), definition);
      this.pass.edits.insert(definition.file, definition.end, text);
      this.names.set(definition, name);
    }
    return this.names.get(definition)!;
  }
}

function copies(struct: StructType): string {
  return keptFields(struct)
    .map(({ name }) => `\n\ttarget.${name} = source.${name};`)
    .join("");
}
