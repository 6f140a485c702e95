/** Gives a type to every type name and declaration, before any expression is checked. */
import { type Diagnostics, FatalError } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { MAX_WORD } from "../../support/word";
import {
  type ArrayTypeName,
  ContractKind,
  type ElementaryTypeName,
  type ErrorDefinition,
  type EventDefinition,
  type FunctionDefinition,
  FunctionKind,
  type FunctionTypeName,
  type IdentifierPath,
  type Mapping,
  type Node,
  NodeKind,
  type ParameterList,
  StateMutability,
  type StructDefinition,
  type TypeName,
  type UserDefinedTypeName,
  type UserDefinedValueTypeDefinition,
  type UsingForDirective,
  type VariableDeclaration,
  VariableRole,
  Visibility,
} from "../../syntax/tree";
import { evaluateConstant } from "../constants/evaluate";
import type { Model } from "../model";
import { SymbolKind } from "../symbols";
import {
  arrayType,
  CallableKind,
  DataLocation,
  elementaryTypeOf,
  ERROR_VALUE,
  FunctionType,
  isValueType,
  mappingType,
  ModifierType,
  type StructType,
  type Type,
  TypeKind,
  UINT256,
} from "../types";
import { checkStructNesting } from "./struct-nesting";
import { variableType } from "./variable-types";

/** Returns whether all went well. `nodes` is `ResolvedNames.typed`. */
export function assignDeclaredTypes(model: Model, nodes: readonly Node[], diagnostics: Diagnostics): boolean {
  const errorsBefore = diagnostics.errorCount;
  const typer = new DeclarationTyper(model, diagnostics);
  for (let i = 0; i < nodes.length; i++) typer.visit(nodes[i]);
  checkStructNesting(typer.structs, diagnostics);
  return diagnostics.errorCount === errorsBefore;
}

/** After an error a type name stands for `uint256`, so that the other declarations can still be checked. */
class DeclarationTyper {
  /** In the order in which they are first mentioned. */
  readonly structs = new Set<StructType>();
  private readonly types: (Type | undefined)[];

  constructor(
    private readonly model: Model,
    private readonly diagnostics: Diagnostics,
  ) {
    this.types = model.tables.types;
  }

  visit(node: Node): void {
    switch (node.kind) {
      case NodeKind.VariableDeclaration:
        return this.variable(node);
      case NodeKind.FunctionDefinition:
        return this.callable(node, CallableKind.Internal, this.typesOf(node.returnParameters), node.stateMutability);
      case NodeKind.EventDefinition:
        return this.callable(node, CallableKind.Event, [], StateMutability.NonPayable);
      case NodeKind.ErrorDefinition:
        return this.callable(node, CallableKind.Error, [ERROR_VALUE], StateMutability.Pure);
      case NodeKind.ModifierDefinition:
        this.types[node.id] = new ModifierType(this.typesOf(node.parameters));
        return;
      case NodeKind.StructDefinition:
        return this.struct(node);
      case NodeKind.EnumDefinition:
        if (node.members.length > 256 && !this.model.language.has(Feature.LargeEnums))
          this.diagnostics.declarationError(1611, node, `An enum has at most 256 values, not ${node.members.length}.`);
        return;
      case NodeKind.UserDefinedValueTypeDefinition:
        return this.valueType(node);
      case NodeKind.NewExpression:
        this.typeName(node.typeName);
        return;
      case NodeKind.UsingForDirective:
        return this.usingFor(node);
      case NodeKind.InheritanceSpecifier:
        if (this.namesLibrary(node.baseName))
          this.diagnostics
            .typeError(2571, node.baseName, "A library cannot be inherited.")
            .help("call its functions through its name, or attach them with `using … for`.");
        return;
      case NodeKind.ModifierInvocation:
        return this.refuseLibrary(node.modifierName);
      case NodeKind.OverrideSpecifier:
        for (const path of node.overrides) this.refuseLibrary(path);
    }
  }

  private variable(node: VariableDeclaration): void {
    if (node.typeName === undefined) return;
    if (node.role === VariableRole.StructMember)
      this.structs.add(this.types[this.model.scopeOf(node).id] as StructType);
    const errorsBefore = this.diagnostics.errorCount;
    const named = this.typeName(node.typeName);
    if (!this.model.language.has(Feature.LibraryVariables)) this.refuseOldLibrary(node.typeName);
    const isKnown = this.diagnostics.errorCount === errorsBefore || named !== UINT256;
    this.types[node.id] = isKnown ? variableType(this.model, node, named, this.diagnostics) : named;
  }

  private callable(
    node: FunctionDefinition | EventDefinition | ErrorDefinition,
    callable: CallableKind,
    returns: readonly Type[],
    mutability: StateMutability,
  ): void {
    const type = new FunctionType(callable, this.typesOf(node.parameters), returns, mutability);
    type.parameterNames = namesOf(node.parameters);
    if (node.kind === NodeKind.FunctionDefinition) type.returnNames = namesOf(node.returnParameters);
    type.declaration = node;
    type.owner = this.model.ownerOf(node);
    this.types[node.id] = type;
  }

  private typesOf({ parameters }: ParameterList): Type[] {
    return parameters.map((parameter) => this.types[parameter.id] ?? UINT256);
  }

  private struct(node: StructDefinition): void {
    const type = this.types[node.id] as StructType;
    type.shape.memberTypes = node.members.map((member) => this.model.typeOf(member));
  }

  private valueType(node: UserDefinedValueTypeDefinition): void {
    const underlying = this.typeName(node.underlyingType);
    const help = "use an integer, `bool`, `address` or `bytesN`.";
    if (node.underlyingType.kind !== NodeKind.ElementaryTypeName)
      this.diagnostics.typeError(8657, node.underlyingType, "A value type must wrap a built-in type.").help(help);
    else if (!isValueType(underlying))
      this.diagnostics.typeError(8129, node, `\`${node.name}\` cannot wrap a type of varying size.`).help(help);
  }

  private usingFor({ libraryName, functionList, typeName }: UsingForDirective): void {
    const { model, diagnostics } = this;
    if (libraryName && !this.namesLibrary(libraryName))
      diagnostics
        .typeError(4357, libraryName, `\`${libraryName.path.join(".")}\` is not a library.`)
        .help("to attach single functions, put them in braces: `using {f} for T;`.");
    for (const { function: path } of functionList ?? []) {
      const target = model.targetOf(path);
      if (target?.kind !== NodeKind.FunctionDefinition)
        diagnostics.typeError(8187, path, `\`${path.path.join(".")}\` is not a function.`);
      else if (
        target.functionKind !== FunctionKind.Free &&
        model.ownerOf(target)?.contractKind !== ContractKind.Library
      )
        diagnostics
          .typeError(4167, path, "A function of a contract cannot be attached to a type.")
          .help("move it to file level or into a library.");
    }
    if (typeName) this.typeName(typeName);
  }

  private typeName(node: TypeName): Type {
    return (this.types[node.id] = this.computeType(node));
  }

  private computeType(node: TypeName): Type {
    switch (node.kind) {
      case NodeKind.ElementaryTypeName:
        return this.elementary(node);
      case NodeKind.UserDefinedTypeName:
        return this.userDefined(node);
      case NodeKind.ArrayTypeName:
        return arrayType(this.typeName(node.baseType), this.arrayLength(node), DataLocation.Storage);
      case NodeKind.Mapping:
        return this.mapping(node);
      case NodeKind.FunctionTypeName:
        return this.functionType(node);
    }
  }

  private elementary(node: ElementaryTypeName): Type {
    if (node.stateMutability !== undefined && node.stateMutability < StateMutability.NonPayable)
      this.diagnostics.typeError(2311, node, "An address can be `payable`, but not `view` or `pure`.");
    return elementaryTypeOf(node);
  }

  private userDefined(node: UserDefinedTypeName): Type {
    const target = this.model.targetOf(node.pathNode);
    switch (target?.kind) {
      case NodeKind.StructDefinition:
        this.structs.add(this.types[target.id] as StructType);
        return this.model.typeOf(target);
      case NodeKind.ContractDefinition:
        if (!this.model.language.has(Feature.LibrariesAsTypes)) this.refuseLibrary(node.pathNode);
        return this.model.typeOf(target);
      case NodeKind.EnumDefinition:
      case NodeKind.UserDefinedValueTypeDefinition:
        return this.model.typeOf(target);
    }
    const error = this.diagnostics.typeError(5172, node, `\`${node.pathNode.path.join(".")}\` is not a type.`);
    if (target && target.kind !== SymbolKind.Builtin) error.see(target, "The name refers to this.");
    return UINT256;
  }

  private arrayLength({ length }: ArrayTypeName): bigint | undefined {
    if (length === undefined) return undefined;
    const { diagnostics } = this;
    try {
      const value = evaluateConstant(this.model, length, diagnostics)?.value;
      if (value === undefined)
        diagnostics
          .typeError(5462, length, "The length of an array must be known when compiling.")
          .help("use numbers, integer constants declared above, and arithmetic; or leave it out for a dynamic array.");
      else if (value.isZero && !this.model.language.has(Feature.ZeroLengthArrays))
        diagnostics.typeError(1406, length, "An array cannot have the length zero.");
      else if (!value.isInteger) diagnostics.typeError(3208, length, "The length of an array must be a whole number.");
      else if (value.isNegative) diagnostics.typeError(3658, length, "The length of an array cannot be negative.");
      else if (value.numerator > MAX_WORD) diagnostics.typeError(1847, length, "The length must be below 2**256.");
      else return value.numerator;
    } catch (error) {
      if (!(error instanceof FatalError)) throw error;
    }
    return 1n;
  }

  private mapping(node: Mapping): Type {
    const key = this.typeName(node.keyType);
    this.refuseOldLibrary(node.keyType);
    if (key.kind === TypeKind.Struct)
      this.diagnostics
        .typeError(7804, node.keyType, "A struct cannot be the key of a mapping.")
        .help("use a hash of it as the key: `keccak256(abi.encode(…))`.");
    else if (
      node.keyType.kind === NodeKind.UserDefinedTypeName &&
      !this.model.language.has(Feature.ContractsAsMappingKeys)
    )
      this.diagnostics
        .typeError(7804, node.keyType, "The key of a mapping must have a built-in type.")
        .help(this.model.language.explainAbsence(Feature.ContractsAsMappingKeys));
    if (node.keyName !== "" && isNameRepeated(node))
      this.diagnostics.declarationError(1809, node, `The name \`${node.keyName}\` is used twice in this mapping.`);
    return mappingType(key, this.typeName(node.valueType));
  }

  private functionType(node: FunctionTypeName): Type {
    const { visibility, stateMutability } = node;
    const isExternal = visibility === Visibility.External;
    if (visibility === Visibility.Public || visibility === Visibility.Private)
      this.diagnostics
        .typeError(6012, node, "A function type is either `internal` or `external`.")
        .help("the visibility of a variable of this type comes second, as in `function () external public f`.");
    else if (stateMutability === StateMutability.Payable && !isExternal)
      this.diagnostics.typeError(7415, node, "An internal function type cannot be `payable`.");
    const callable = isExternal ? CallableKind.External : CallableKind.Internal;
    const parameters = this.typesOf(node.parameterTypes);
    const type = new FunctionType(callable, parameters, this.typesOf(node.returnParameterTypes), stateMutability);
    type.parameterNames = parameters.map(() => "");
    return type;
  }

  private namesLibrary(path: IdentifierPath): boolean {
    const target = this.model.targetOf(path);
    return target?.kind === NodeKind.ContractDefinition && target.contractKind === ContractKind.Library;
  }

  /** For the places where even the versions that take a library for a type refuse it. */
  private refuseOldLibrary(node: TypeName): void {
    if (node.kind === NodeKind.UserDefinedTypeName && this.model.language.has(Feature.LibrariesAsTypes))
      this.refuseLibrary(node.pathNode);
  }

  private refuseLibrary(path: IdentifierPath): void {
    if (this.namesLibrary(path))
      this.diagnostics.typeError(1130, path, `\`${path.path.join(".")}\` is a library, which cannot stand here.`);
  }
}

function namesOf({ parameters }: ParameterList): string[] {
  return parameters.map((parameter) => parameter.name);
}

/** The names of the keys and of the last value become the parameters and the result of the getter. */
function isNameRepeated(outer: Mapping): boolean {
  let inner = outer;
  while (inner.valueType.kind === NodeKind.Mapping) {
    inner = inner.valueType;
    if (inner.keyName === outer.keyName) return true;
  }
  return inner.valueName === outer.keyName;
}
