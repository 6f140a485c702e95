import { isExternallyVisible } from "../../sema/contracts/members";
import { ASSEMBLY_SUFFIX_NAMES, AssemblySuffix, ExpressionFlag, type Model } from "../../sema/model";
import { typeIdentifier, typeString, type Type } from "../../sema/types";
import { sortedDictionary } from "../../support/dictionary";
import { compareText } from "../../support/order";
import { isExpression } from "../../syntax/queries";
import type { ContractDefinition, Expression, FunctionDefinition, InlineAssembly } from "../../syntax/tree";
import type { ModifierDefinition, Node, VariableDeclaration } from "../../syntax/tree";
import { FunctionKind, NodeKind, VariableRole } from "../../syntax/tree";
import type { AstNode, JsonObject } from "../formats";
import { byId, interfaceErrors, interfaceEvents } from "../interface";
import { isSimpleCounterLoop } from "./counter-loop";
import { documentationJson } from "./declarations";
import type { Enclosing } from "./exporter";
import { src } from "./locations";

/** Indexed by `CallKind`. */
const CALL_KINDS = ["functionCall", "typeConversion", "structConstructorCall"];

/** Adds what analysis found to the AST's JSON, children first. */
export class AstAnnotator {
  private readonly descriptions = new Map<Type, JsonObject>();
  private readonly shortDescriptions = new Map<Type, JsonObject>();

  constructor(private readonly model: Model) {}

  annotate(node: Node, json: AstNode, enclosing: Enclosing): void {
    if (isExpression(node)) return this.expression(node, json);
    const { model } = this;
    switch (node.kind) {
      case NodeKind.SourceUnit:
        json.exportedSymbols = sortedDictionary(
          Array.from(model.exportedSymbolsOf(node), ([name, targets]) => [name, ids(targets)]),
        );
        return;
      case NodeKind.ImportDirective:
        json.scope = model.unitOf(node).id;
        json.sourceUnit = model.importedUnit(node).id;
        return;
      case NodeKind.ContractDefinition:
        return this.contract(node, json);
      case NodeKind.StructDefinition:
        json.canonicalName = model.canonicalNameOf(node);
        json.scope = model.scopeOf(node).id;
        return;
      case NodeKind.EnumDefinition:
      case NodeKind.UserDefinedValueTypeDefinition:
        json.canonicalName = model.canonicalNameOf(node);
        return;
      case NodeKind.FunctionDefinition:
        if (node.functionKind === FunctionKind.Constructor)
          json.visibility = model.contract(model.ownerOf(node)!).isAbstract ? "internal" : "public";
        return this.member(node, json);
      case NodeKind.VariableDeclaration:
        json.typeDescriptions = this.describe(model.knownTypeOf(node), true);
        json.stateVariable = node.role === VariableRole.State;
        if (node.role === VariableRole.State) json.documentation = documentationJson(node.documentation);
        return this.member(node, json);
      case NodeKind.ModifierDefinition:
        json.baseModifiers = this.baseIds(node);
        return;
      case NodeKind.EventDefinition:
        json.eventSelector = model.signatureHashOf(node);
        return;
      case NodeKind.ErrorDefinition:
        json.errorSelector = model.signatureHashOf(node).slice(0, 8);
        return;
      case NodeKind.ModifierInvocation:
        json.kind = model.modifierNamedBy(node.modifierName) ? "modifierInvocation" : "baseConstructorSpecifier";
        return;
      case NodeKind.IdentifierPath:
        json.referencedDeclaration = model.targetOf(node)?.id;
        return;
      case NodeKind.UserDefinedTypeName:
      case NodeKind.ElementaryTypeName:
      case NodeKind.FunctionTypeName:
      case NodeKind.Mapping:
      case NodeKind.ArrayTypeName:
        if (node.kind === NodeKind.UserDefinedTypeName) json.referencedDeclaration = model.targetOf(node.pathNode)?.id;
        json.typeDescriptions = this.describe(model.knownTypeOf(node), true);
        return;
      case NodeKind.TryStatement:
        (json.externalCall as AstNode).tryCall = true;
        return;
      case NodeKind.ForStatement:
        json.isSimpleCounterLoop = isSimpleCounterLoop(model, node);
        return;
      case NodeKind.Return:
        if (enclosing?.kind === NodeKind.FunctionDefinition)
          json.functionReturnParameters = enclosing.returnParameters.id;
        return;
      case NodeKind.InlineAssembly:
        json.externalReferences = this.externalReferences(node);
        return;
    }
  }

  private expression(node: Expression, json: AstNode): void {
    const { model } = this;
    json.typeDescriptions = this.describe(model.knownTypeOf(node), false);
    if (node.kind === NodeKind.Identifier) {
      json.overloadedDeclarations = ids(model.overloadsOf(node));
      json.referencedDeclaration = model.targetOf(node)?.id;
      return;
    }
    json.isConstant = model.hasFlag(node, ExpressionFlag.Constant);
    json.isLValue = model.hasFlag(node, ExpressionFlag.LValue);
    json.isPure = model.hasFlag(node, ExpressionFlag.Pure);
    json.lValueRequested = model.hasFlag(node, ExpressionFlag.Written);
    switch (node.kind) {
      case NodeKind.BinaryOperation:
        json.commonType = this.describe(model.commonTypeOf(node), false);
        json.function = model.operatorFunctionOf(node)?.id;
        return;
      case NodeKind.UnaryOperation:
        json.function = model.operatorFunctionOf(node)?.id;
        return;
      case NodeKind.MemberAccess:
        json.referencedDeclaration = model.targetOf(node)?.id;
        return;
      case NodeKind.ElementaryTypeNameExpression:
        (json.typeName as AstNode).typeDescriptions = {};
        return;
      case NodeKind.FunctionCall: {
        json.kind = CALL_KINDS[model.callKindOf(node)];
        const argumentTypes = node.arguments.map((argument) => this.describe(model.knownTypeOf(argument), false));
        let callee = json.expression as AstNode;
        for (; callee.nodeType === "FunctionCallOptions"; callee = callee.expression as AstNode)
          callee.argumentTypes = argumentTypes;
        callee.argumentTypes = argumentTypes;
        return;
      }
    }
  }

  private contract(node: ContractDefinition, json: AstNode): void {
    const { model } = this;
    const { callGraphs, linearisation, unimplemented } = model.contract(node);
    const { creation, deployed } = callGraphs;
    json.canonicalName = node.name;
    json.contractDependencies = ids(byId([...creation.embeddedContracts.keys(), ...deployed.embeddedContracts.keys()]));
    json.fullyImplemented = unimplemented.length === 0;
    if (deployed.pointerTargets.size > 0)
      json.internalFunctionIDs = Object.fromEntries(byId(deployed.pointerTargets).map(({ id }, i) => [id, i + 1]));
    json.linearizedBaseContracts = ids(linearisation);
    json.scope = model.unitOf(node).id;
    json.usedErrors = ids(interfaceErrors(model, node));
    json.usedEvents = ids(interfaceEvents(model, node));
  }

  private member(node: FunctionDefinition | VariableDeclaration, json: AstNode): void {
    const { model } = this;
    json.scope = model.scopeOf(node).id;
    if (!model.ownerOf(node)) return;
    json.baseFunctions = this.baseIds(node);
    if (isExternallyVisible(node)) json.functionSelector = model.signatureHashOf(node).slice(0, 8);
  }

  private baseIds(node: FunctionDefinition | VariableDeclaration | ModifierDefinition): number[] | undefined {
    const bases = this.model.baseFunctionsOf(node);
    return bases.length === 0 ? undefined : ids(byId(bases));
  }

  private externalReferences(node: InlineAssembly): JsonObject[] {
    return [...this.model.assemblyOf(node).references.values()]
      .sort(
        (a, b) =>
          compareText(a.identifier.name, b.identifier.name) || compareText(src(a.identifier), src(b.identifier)),
      )
      .map(({ identifier, declaration, suffix }) => ({
        declaration: declaration.id,
        isOffset: suffix === AssemblySuffix.Offset,
        isSlot: suffix === AssemblySuffix.Slot,
        src: src(identifier),
        suffix: suffix === AssemblySuffix.None ? undefined : ASSEMBLY_SUFFIX_NAMES[suffix],
        valueSize: 1,
      }));
  }

  private describe(type: Type | undefined, withoutLocations: boolean): JsonObject {
    if (!type) return {};
    const known = withoutLocations ? this.shortDescriptions : this.descriptions;
    let description = known.get(type);
    if (!description) {
      description = { typeIdentifier: typeIdentifier(type), typeString: typeString(type, withoutLocations) };
      known.set(type, description);
    }
    return description;
  }
}

function ids(nodes: readonly { readonly id: number }[]): number[] {
  return nodes.map((node) => node.id);
}
