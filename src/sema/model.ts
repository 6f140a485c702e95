import type { Fork } from "../evm/forks";
import type { Language } from "../source/language";
import { fail } from "../support/errors";
import { keccak256Hex } from "../support/keccak";
import {
  type Assignment,
  type BinaryOperation,
  type ContractDefinition,
  type Declaration,
  type EventDefinition,
  type Expression,
  type FunctionCall,
  type FunctionDefinition,
  type Identifier,
  type IdentifierPath,
  type ImportDirective,
  type InlineAssembly,
  type MemberAccess,
  type ModifierDefinition,
  type Node,
  NodeKind,
  type SourceUnit,
  type TypeName,
  type UnaryOperation,
  type VariableDeclaration,
} from "../syntax/tree";
import { type AssemblyInfo, CallKind, type ExpressionFlag, type Lookup } from "./annotations";
import { evaluateConstant } from "./constants/evaluate";
import { ContractInfo } from "./contracts/contract-info";
import { getterType } from "./contracts/getters";
import type { UnitScope } from "./names/unit-scope";
import { type BuiltinSymbol, type NameTarget, SymbolKind } from "./symbols";
import {
  type BuiltinMember,
  type CallableDeclaration,
  type ContractType,
  externalSignature,
  type FunctionType,
  type Rational,
  type Type,
  TypeKind,
} from "./types";

export * from "./annotations";
export * from "./symbols";

export type Reference = Identifier | IdentifierPath | MemberAccess;

/** The tables behind `Model`, by node id. Only analysis writes them; later stages use the model's methods. */
export class Tables {
  readonly types: (Type | undefined)[];
  /** What a reference names; the function of a user-defined operator; the scope of a declaration. */
  readonly links: (NameTarget | Node | undefined)[];
  /** The common type of an operation; the signature of a call. */
  readonly operandTypes: (Type | undefined)[];
  readonly flags: Uint8Array;
  readonly lookups: Uint8Array;
  /** The `CallKind` of a call; the `BuiltinMember` of a member access. */
  readonly details: Uint8Array;
  readonly overloads = new Map<Identifier, readonly NameTarget[]>();
  readonly assemblies = new Map<InlineAssembly, AssemblyInfo>();
  readonly unitScopes = new Map<SourceUnit, UnitScope>();
  /** For each name, the contracts that declare a member with it. */
  readonly declarers = new Map<string, ContractDefinition[]>();
  /** For each declaration or base specifier, the expressions in it that the call graph follows. */
  readonly uses = new Map<Node, readonly Expression[]>();
  readonly baseFunctions = new Map<Declaration, readonly Declaration[]>();
  readonly inheritedDocumentation = new Map<Declaration, FunctionDefinition>();

  constructor(nodeCount: number) {
    this.types = new Array<Type | undefined>(nodeCount + 1).fill(undefined);
    this.links = new Array<Node | undefined>(nodeCount + 1).fill(undefined);
    this.operandTypes = new Array<Type | undefined>(nodeCount + 1).fill(undefined);
    this.flags = new Uint8Array(nodeCount + 1);
    this.lookups = new Uint8Array(nodeCount + 1);
    this.details = new Uint8Array(nodeCount + 1);
  }
}

/** The meaning of a program: what analysis found out about its syntax trees. */
export class Model {
  readonly tables: Tables;
  private readonly unitsByFile = new Map<SourceUnit["file"], SourceUnit>();
  private readonly contracts: (ContractInfo | undefined)[];
  private readonly getters = new Map<VariableDeclaration, FunctionType>();
  private readonly signatures = new Map<CallableDeclaration, string>();
  private readonly hashes = new Map<string, string>();

  /** @param units Each after those it imports, as far as cycles allow. */
  constructor(
    readonly units: readonly SourceUnit[],
    readonly language: Language,
    readonly fork: Fork,
    nodeCount: number,
    readonly importedUnit: (directive: ImportDirective) => SourceUnit,
    private readonly keccak256: (text: string) => string = keccak256Hex,
  ) {
    this.tables = new Tables(nodeCount);
    this.contracts = new Array<ContractInfo | undefined>(nodeCount + 1).fill(undefined);
    for (const unit of units) this.unitsByFile.set(unit.file, unit);
  }

  // Types

  /**
   * For the definition of a contract, struct, enum or value type, the type that it defines. For a function, its type
   * in an internal call, whatever its visibility.
   */
  typeOf(node: Expression | TypeName | Declaration): Type {
    return this.tables.types[node.id] ?? fail(`Node ${node.id} has no type.`);
  }

  /** Like `typeOf`, for code that also runs on programs with errors. */
  knownTypeOf(node: Node): Type | undefined {
    return this.tables.types[node.id];
  }

  /** The type of a function, event or error, or of a state variable's getter. */
  functionTypeOf(node: CallableDeclaration): FunctionType {
    if (node.kind !== NodeKind.VariableDeclaration) return this.typeOf(node) as FunctionType;
    let type = this.getters.get(node);
    if (type === undefined) this.getters.set(node, (type = getterType(this, node)));
    return type;
  }

  contractTypeOf(node: ContractDefinition): ContractType {
    return this.typeOf(node) as ContractType;
  }

  // References

  /** What a name refers to, after overload resolution; nothing for a built-in member. */
  targetOf(node: Reference): NameTarget | undefined {
    return this.tables.links[node.id] as NameTarget | undefined;
  }

  /** What a name refers to, if it is declared in source. Struct members and enum values count. */
  declarationOf(node: Reference): Declaration | undefined {
    const target = this.targetOf(node);
    return target?.kind === SymbolKind.Builtin || target?.kind === NodeKind.ImportDirective ? undefined : target;
  }

  /** The global that an identifier names, such as `this`, `msg` or `require`. */
  builtinOf(node: Identifier): BuiltinSymbol | undefined {
    const target = this.targetOf(node);
    return target?.kind === SymbolKind.Builtin ? target : undefined;
  }

  builtinMemberOf(node: MemberAccess): BuiltinMember {
    return this.tables.details[node.id];
  }

  /** For a reference to a function or modifier; see `ContractInfo.resolveFunction` and `resolveModifier`. */
  lookupOf(node: Reference): Lookup {
    return this.tables.lookups[node.id];
  }

  /** The candidates of an identifier that had several, as in the AST's `overloadedDeclarations`. */
  overloadsOf(node: Identifier): readonly NameTarget[] {
    return this.tables.overloads.get(node) ?? [];
  }

  // Expressions

  hasFlag(node: Expression, flag: ExpressionFlag): boolean {
    return (this.tables.flags[node.id] & flag) !== 0;
  }

  callKindOf(node: FunctionCall): CallKind {
    return this.tables.details[node.id];
  }

  /** The type of the function called, or of the struct's constructor. A conversion has none. */
  signatureOfCall(node: FunctionCall): FunctionType {
    return (this.tables.operandTypes[node.id] ?? fail("The call has no signature.")) as FunctionType;
  }

  /** The arguments in the order of the parameters, which differs from the order written if they are named. */
  argumentsOf(node: FunctionCall): readonly Expression[] {
    if (node.names.length === 0 || this.callKindOf(node) === CallKind.TypeConversion) return node.arguments;
    return this.signatureOfCall(node).parameterNames.map((name) => node.arguments[node.names.indexOf(name)]);
  }

  /**
   * The type in which an operation is done, to which both operands convert; for shifts and `**`, only the left one.
   * An assignment has one if it is compound.
   */
  commonTypeOf(node: BinaryOperation | Assignment): Type {
    return this.tables.operandTypes[node.id] ?? fail("The operation has no common type.");
  }

  /** The function behind a user-defined operator. */
  operatorFunctionOf(node: BinaryOperation | UnaryOperation): FunctionDefinition | undefined {
    return this.tables.links[node.id] as FunctionDefinition | undefined;
  }

  /** The value of literals, integer constants and arithmetic on them; nothing for other or failing expressions. */
  constantValueOf(node: Expression): Rational | undefined {
    const type = this.tables.types[node.id];
    return type?.kind === TypeKind.Rational ? type.value : evaluateConstant(this, node, undefined)?.value;
  }

  assemblyOf(node: InlineAssembly): AssemblyInfo {
    return this.tables.assemblies.get(node) ?? fail("The assembly block was not analysed.");
  }

  // Declarations

  /** The node whose scope holds the declaration: a unit, definition, block, `for`, clause or function type. */
  scopeOf(node: Declaration | ImportDirective): Node {
    return this.tables.links[node.id] as Node;
  }

  /** The contract that a member belongs to; nothing at file level, and for parameters and locals. */
  ownerOf(node: Declaration): ContractDefinition | undefined {
    const scope = this.scopeOf(node);
    return scope.kind === NodeKind.ContractDefinition ? scope : undefined;
  }

  /** What a function, getter or modifier overrides: the nearest one in each direct base. */
  baseFunctionsOf(node: Declaration): readonly Declaration[] {
    return this.tables.baseFunctions.get(node) ?? [];
  }

  /** The overridden function that its `@inheritdoc` names. */
  inheritedDocumentationOf(node: Declaration): FunctionDefinition | undefined {
    return this.tables.inheritedDocumentation.get(node);
  }

  /** Its `usesAbiCoderV2` tells which coder applies to the node. */
  unitOf(node: Node): SourceUnit {
    return this.unitsByFile.get(node.file) ?? fail("The node is in no unit.");
  }

  /** The rules in the node's file, which in Solidity 0.4 a pragma can tighten. */
  languageOf(node: Node): Language {
    return this.language.withExperiments(this.unitOf(node).experimentalFeatures);
  }

  /** The names that an import of the whole unit brings in. */
  exportedSymbolsOf(unit: SourceUnit): ReadonlyMap<string, readonly NameTarget[]> {
    return this.unitScopeOf(unit).all();
  }

  unitScopeOf(unit: SourceUnit): UnitScope {
    return this.tables.unitScopes.get(unit) ?? fail("The unit's imports were not resolved.");
  }

  /** `C.S` for a member of a contract, otherwise its name. */
  canonicalNameOf(node: Declaration): string {
    const owner = this.ownerOf(node);
    return owner ? `${owner.name}.${node.name}` : node.name;
  }

  /** `transfer(address,uint256)`, for a public function, getter, event or error. */
  signatureOf(node: CallableDeclaration): string {
    let signature = this.signatures.get(node);
    if (signature === undefined) this.signatures.set(node, (signature = externalSignature(this.functionTypeOf(node))));
    return signature;
  }

  /** The first four bytes of the signature's hash, as an unsigned number. */
  selectorOf(node: CallableDeclaration): number {
    return parseInt(this.signatureHashOf(node).slice(0, 8), 16);
  }

  topicOf(node: EventDefinition): bigint {
    return BigInt(`0x${this.signatureHashOf(node)}`);
  }

  /** 64 hexadecimal digits. */
  signatureHashOf(node: CallableDeclaration): string {
    const signature = this.signatureOf(node);
    let hash = this.hashes.get(signature);
    if (hash === undefined) this.hashes.set(signature, (hash = this.keccak256(signature)));
    return hash;
  }

  /** The modifier that a function's header names; nothing where it names a base contract. */
  modifierNamedBy(path: IdentifierPath): ModifierDefinition | undefined {
    const target = this.targetOf(path);
    return target?.kind === NodeKind.ModifierDefinition ? target : undefined;
  }

  /** Everything that depends on a contract's inheritance. */
  contract(node: ContractDefinition): ContractInfo {
    return (this.contracts[node.id] ??= new ContractInfo(this, node));
  }
}
