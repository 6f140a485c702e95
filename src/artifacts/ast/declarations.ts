import { visibilityOf } from "../../syntax/queries";
import { tokenText } from "../../syntax/token";
import type { Declaration, Expression, Node, Statement, StructuredDocumentation, TypeName } from "../../syntax/tree";
import { CONTRACT_KIND_NAMES, FUNCTION_KIND_NAMES, STATE_MUTABILITY_NAMES } from "../../syntax/tree";
import { STORAGE_LOCATION_NAMES, VARIABLE_MUTABILITY_NAMES, VISIBILITY_NAMES } from "../../syntax/tree";
import { FunctionKind, NodeKind, VariableMutability, Visibility } from "../../syntax/tree";
import type { JsonObject } from "../formats";
import type { AstExporter } from "./exporter";
import { nameLocation, src } from "./locations";

/** Everything that is neither a statement nor an expression. */
export function declarationFields(node: Exclude<Node, Statement | Expression>, out: AstExporter): JsonObject {
  switch (node.kind) {
    case NodeKind.SourceUnit:
      return {
        nodeType: "SourceUnit",
        absolutePath: node.file.name,
        license: node.license,
        nodes: out.list(node.nodes),
      };
    case NodeKind.PragmaDirective:
      return { nodeType: "PragmaDirective", literals: node.literals.slice() };
    case NodeKind.ImportDirective:
      return {
        nodeType: "ImportDirective",
        absolutePath: out.context.importedName(node),
        file: node.path,
        nameLocation: nameLocation(node),
        // solc gives every alias the location of the unit's alias, which such an import does not have.
        symbolAliases: node.symbolAliases.map(({ foreign, local }) => ({
          foreign: out.node(foreign),
          local,
          nameLocation: nameLocation(node),
        })),
        unitAlias: node.name,
      };
    case NodeKind.UsingForDirective:
      return {
        nodeType: "UsingForDirective",
        functionList: node.functionList?.map((entry) =>
          entry.operator === undefined
            ? { function: out.node(entry.function) }
            : { definition: out.node(entry.function), operator: tokenText(entry.operator) },
        ),
        global: node.global,
        libraryName: out.optional(node.libraryName),
        typeName: out.optional(node.typeName),
      };
    case NodeKind.IdentifierPath:
      return { nodeType: "IdentifierPath", name: node.path.join("."), nameLocations: node.nameLocations.map(src) };
    case NodeKind.InheritanceSpecifier:
      return {
        nodeType: "InheritanceSpecifier",
        arguments: node.arguments && out.list(node.arguments),
        baseName: out.node(node.baseName),
      };
    case NodeKind.StorageLayoutSpecifier:
      return { nodeType: "StorageLayoutSpecifier", baseSlotExpression: out.node(node.baseSlotExpression) };
    case NodeKind.ModifierInvocation:
      return {
        nodeType: "ModifierInvocation",
        arguments: node.arguments && out.list(node.arguments),
        modifierName: out.node(node.modifierName),
      };
    case NodeKind.OverrideSpecifier:
      return { nodeType: "OverrideSpecifier", overrides: out.list(node.overrides) };
    case NodeKind.ParameterList:
      return { nodeType: "ParameterList", parameters: out.list(node.parameters) };
    case NodeKind.StructuredDocumentation:
      return documentationJson(node)!;
    case NodeKind.TryCatchClause:
      return {
        nodeType: "TryCatchClause",
        block: out.node(node.block),
        errorName: node.errorName,
        parameters: out.optional(node.parameters),
      };
    case NodeKind.ElementaryTypeName:
    case NodeKind.UserDefinedTypeName:
    case NodeKind.FunctionTypeName:
    case NodeKind.Mapping:
    case NodeKind.ArrayTypeName: {
      const json = typeNameFields(node, out);
      json.typeDescriptions = {};
      return json;
    }
    default: {
      const json = definitionFields(node, out);
      json.name = node.name;
      json.nameLocation = nameLocation(node);
      // The comment of a variable is among the annotations, since solc writes it only after analysis.
      if (node.kind !== NodeKind.VariableDeclaration && node.kind !== NodeKind.UserDefinedValueTypeDefinition)
        json.documentation = documentationJson(node.documentation);
      return json;
    }
  }
}

export function documentationJson(node: StructuredDocumentation | undefined): JsonObject | undefined {
  return node && { id: node.id, nodeType: "StructuredDocumentation", src: src(node), text: node.text };
}

function definitionFields(node: Declaration, out: AstExporter): JsonObject {
  switch (node.kind) {
    case NodeKind.ContractDefinition:
      return {
        nodeType: "ContractDefinition",
        abstract: node.abstract,
        baseContracts: out.list(node.baseContracts),
        contractDependencies: [],
        contractKind: CONTRACT_KIND_NAMES[node.contractKind],
        nodes: out.list(node.nodes),
        storageLayout: out.optional(node.storageLayout),
        usedErrors: [],
        usedEvents: [],
      };
    case NodeKind.StructDefinition:
      return { nodeType: "StructDefinition", members: out.list(node.members), visibility: "public" };
    case NodeKind.EnumDefinition:
      return { nodeType: "EnumDefinition", members: out.list(node.members) };
    case NodeKind.EnumValue:
      return { nodeType: "EnumValue" };
    case NodeKind.UserDefinedValueTypeDefinition:
      return { nodeType: "UserDefinedValueTypeDefinition", underlyingType: out.node(node.underlyingType) };
    case NodeKind.FunctionDefinition:
      return {
        nodeType: "FunctionDefinition",
        body: out.optional(node.body),
        implemented: node.body !== undefined,
        kind: FUNCTION_KIND_NAMES[node.functionKind],
        modifiers: out.list(node.modifiers),
        overrides: out.optional(node.overrides),
        parameters: out.node(node.parameters),
        returnParameters: out.node(node.returnParameters),
        stateMutability: STATE_MUTABILITY_NAMES[node.stateMutability],
        virtual: node.virtual,
        visibility: node.functionKind === FunctionKind.Constructor ? undefined : VISIBILITY_NAMES[visibilityOf(node)],
      };
    case NodeKind.ModifierDefinition:
      return {
        nodeType: "ModifierDefinition",
        body: out.optional(node.body),
        isContractModifier: node.isContractModifier || undefined,
        overrides: out.optional(node.overrides),
        parameters: out.node(node.parameters),
        stateMutability: node.isView ? "view" : undefined,
        virtual: node.virtual,
        visibility: "internal",
      };
    case NodeKind.EventDefinition:
      return { nodeType: "EventDefinition", anonymous: node.anonymous, parameters: out.node(node.parameters) };
    case NodeKind.ErrorDefinition:
      return { nodeType: "ErrorDefinition", parameters: out.node(node.parameters) };
    case NodeKind.VariableDeclaration:
      return {
        nodeType: "VariableDeclaration",
        constant: node.mutability === VariableMutability.Constant,
        indexed: out.enclosing?.kind === NodeKind.EventDefinition ? node.indexed : undefined,
        mutability: VARIABLE_MUTABILITY_NAMES[node.mutability],
        overrides: out.optional(node.overrides),
        stateVariable: false,
        storageLocation: STORAGE_LOCATION_NAMES[node.storageLocation],
        typeDescriptions: {},
        typeName: out.optional(node.typeName),
        value: out.optional(node.value),
        visibility: VISIBILITY_NAMES[visibilityOf(node)],
      };
  }
}

function typeNameFields(node: TypeName, out: AstExporter): JsonObject {
  switch (node.kind) {
    case NodeKind.ElementaryTypeName:
      return {
        nodeType: "ElementaryTypeName",
        name: node.name,
        stateMutability: node.stateMutability === undefined ? undefined : STATE_MUTABILITY_NAMES[node.stateMutability],
      };
    case NodeKind.UserDefinedTypeName:
      return { nodeType: "UserDefinedTypeName", pathNode: out.node(node.pathNode) };
    case NodeKind.FunctionTypeName:
      return {
        nodeType: "FunctionTypeName",
        parameterTypes: out.node(node.parameterTypes),
        returnParameterTypes: out.node(node.returnParameterTypes),
        stateMutability: STATE_MUTABILITY_NAMES[node.stateMutability],
        visibility: node.visibility === Visibility.Default ? "internal" : VISIBILITY_NAMES[node.visibility],
      };
    case NodeKind.Mapping:
      return {
        nodeType: "Mapping",
        keyName: node.keyName,
        keyNameLocation: src(node.keyNameLocation),
        keyType: out.node(node.keyType),
        valueName: node.valueName,
        valueNameLocation: src(node.valueNameLocation),
        valueType: out.node(node.valueType),
      };
    case NodeKind.ArrayTypeName:
      return { nodeType: "ArrayTypeName", baseType: out.node(node.baseType), length: out.optional(node.length) };
  }
}
