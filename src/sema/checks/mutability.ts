/** Checks that functions keep to `pure`, `view` and `payable`, and says where they could promise more. */
import { Opcode } from "../../evm/opcodes";
import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import type { Span } from "../../source/span";
import { visibilityOf } from "../../syntax/queries";
import {
  type BinaryOperation,
  ContractKind,
  type Expression,
  type FunctionDefinition,
  FunctionKind,
  type IndexAccess,
  type InlineAssembly,
  type MemberAccess,
  type ModifierDefinition,
  type ModifierInvocation,
  type Node,
  NodeKind,
  STATE_MUTABILITY_NAMES,
  StateMutability,
  type UnaryOperation,
  type VariableDeclaration,
  VariableMutability,
  VariableRole,
  Visibility,
} from "../../syntax/tree";
import { forEachYulChild } from "../../syntax/walk";
import { YulDialect } from "../../syntax/yul-builtins";
import { YulKind, type YulNode } from "../../syntax/yul-tree";
import { ExpressionFlag, Global, type Model } from "../model";
import { BuiltinMember, DataLocation, isStoredIn, TypeKind } from "../types";

/** The loosest mutability that some code needs, and the first place that does. `Payable` means it reads `msg.value`. */
interface Need {
  readonly mutability: StateMutability;
  readonly place: Span;
}

export class MutabilityChecker {
  private readonly dialect: YulDialect;
  private readonly modifierNeeds = new Map<ModifierDefinition, Need>();
  private current: FunctionDefinition | ModifierDefinition | undefined = undefined;
  /** What `current` may do. */
  private allowed = StateMutability.Payable;
  private need: Need | undefined = undefined;
  /** The `this` of `this.f.selector`, which reads nothing. */
  private harmlessThis: Node | undefined = undefined;

  constructor(
    private readonly model: Model,
    private readonly diagnostics: Diagnostics,
  ) {
    this.dialect = new YulDialect(model.language, model.fork, false);
  }

  enter(node: FunctionDefinition | ModifierDefinition): void {
    this.current = node;
    this.need = undefined;
    if (node.kind === NodeKind.FunctionDefinition) this.allowed = node.stateMutability;
    else this.allowed = node.isView ? StateMutability.View : StateMutability.Payable;
  }

  leave(): void {
    const { current, need } = this;
    if (current?.kind === NodeKind.FunctionDefinition) this.suggestStricter(current);
    else if (current && need) this.modifierNeeds.set(current, need);
    this.current = undefined;
    this.allowed = StateMutability.Payable;
  }

  readsEnvironment(node: Node): void {
    if (node !== this.harmlessThis) this.require(StateMutability.View, node);
  }

  stateVariable(node: Expression, { mutability, value }: VariableDeclaration): void {
    if (mutability === VariableMutability.Mutable) return this.storageAccess(node);
    if (mutability === VariableMutability.Constant) return;
    const isLiteral = value !== undefined && this.model.typeOf(value).kind === TypeKind.Rational;
    if (!isLiteral || !this.model.language.has(Feature.PureLiteralImmutables)) this.require(StateMutability.View, node);
  }

  memberAccess(node: MemberAccess): void {
    const { model } = this;
    const { expression } = node;
    const base = model.typeOf(expression);
    const member = model.builtinMemberOf(node);
    if (member === BuiltinMember.None) {
      const target = model.declarationOf(node);
      if (target?.kind !== NodeKind.VariableDeclaration) return;
      const isState = target.role === VariableRole.State && target.mutability !== VariableMutability.Constant;
      // On a contract's instance the name is the getter, which reads nothing until it is called.
      if (base.kind === TypeKind.Contract) return;
      if (isState || isStoredIn(base, DataLocation.Storage)) this.storageAccess(node);
    } else if (member === BuiltinMember.Length) {
      if (base.kind === TypeKind.Array && base.length === undefined && base.location === DataLocation.Storage)
        this.storageAccess(node);
    } else if (member === BuiltinMember.Selector) {
      const subject = expression.kind === NodeKind.MemberAccess ? expression.expression : undefined;
      if (subject?.kind === NodeKind.Identifier && model.builtinOf(subject)?.id === Global.This)
        this.harmlessThis = subject;
    } else if (member === BuiltinMember.MessageValue) {
      this.require(StateMutability.Payable, node);
    } else if (readsEnvironment(member)) {
      this.require(StateMutability.View, node);
    }
  }

  indexAccess(node: IndexAccess): void {
    if (node.indexExpression && isStoredIn(this.model.typeOf(node.baseExpression), DataLocation.Storage))
      this.storageAccess(node);
  }

  operation(node: BinaryOperation | UnaryOperation): void {
    const definition = this.model.operatorFunctionOf(node);
    if (definition) this.call(node, definition.stateMutability);
  }

  /** Calling a payable function does not need the caller to be payable. */
  call(node: Span, mutability: StateMutability): void {
    if (mutability !== StateMutability.Pure) this.require(Math.min(mutability, StateMutability.NonPayable), node);
  }

  modifierInvocation(node: ModifierInvocation): void {
    const modifier = this.model.modifierNamedBy(node.modifierName);
    const need = modifier && this.modifierNeeds.get(modifier);
    if (need) this.require(need.mutability, node, need.place);
  }

  assembly(node: InlineAssembly): void {
    forEachYulChild(node.body, this.visitYul);
  }

  private readonly visitYul = (node: YulNode): void => {
    if (node.kind === YulKind.Identifier || node.kind === YulKind.Literal) return;
    if (node.kind === YulKind.FunctionCall) {
      const opcode = this.dialect.builtin(node.functionName.name)?.opcode;
      const isChainOpcode = opcode === Opcode.CHAINID || opcode === Opcode.SELFBALANCE;
      if (opcode !== undefined && !(isChainOpcode && this.model.language.has(Feature.PureChainOpcodes)))
        this.call(node, mutabilityOf(opcode));
    }
    forEachYulChild(node, this.visitYul);
  };

  private storageAccess(node: Expression): void {
    this.require(
      this.model.hasFlag(node, ExpressionFlag.Written) ? StateMutability.NonPayable : StateMutability.View,
      node,
    );
  }

  /** @param origin Where in a modifier the need arises, if `place` is the modifier's invocation. */
  private require(mutability: StateMutability, place: Span, origin?: Span): void {
    if (this.need === undefined || mutability > this.need.mutability) this.need = { mutability, place };
    const { allowed, current } = this;
    if (mutability <= allowed || current === undefined) return;

    const { diagnostics } = this;
    // The pragma that previews 0.5 enforces `view`, but not `payable`.
    const language = allowed === StateMutability.View ? this.model.languageOf(current) : this.model.language;
    const isEnforced = allowed === StateMutability.Pure || language.has(Feature.EnforcedView);
    const type = isEnforced ? "TypeError" : "Warning";
    const declared = STATE_MUTABILITY_NAMES[allowed];
    let error;
    if (mutability === StateMutability.NonPayable) {
      error = diagnostics.report(type, 8961, place, `This may change state, which \`${declared}\` code cannot do.`);
      error.help(`delete \`${declared}\` from ${describe(current)}.`);
    } else if (allowed === StateMutability.Pure) {
      error = diagnostics.report(
        type,
        2527,
        place,
        "This reads state or the environment, which `pure` code cannot do.",
      );
      error.help(`make ${describe(current)} \`view\`.`);
    } else if (current.kind === NodeKind.FunctionDefinition && this.refusesEther(current)) {
      error = diagnostics.report(
        type,
        origin ? 4006 : 5887,
        place,
        "`msg.value` is always 0 in a function that is not payable.",
      );
      error.help(`make ${describe(current)} \`payable\`.`);
    }
    if (origin) error?.see(origin, "The modifier does it here.");
  }

  /** Internal and library functions see the value of whichever call they are part of. */
  private refusesEther(node: FunctionDefinition): boolean {
    const isConstructor = node.functionKind === FunctionKind.Constructor;
    const isEntry =
      (isConstructor && !this.model.language.has(Feature.ConstructorVisibility)) ||
      visibilityOf(node) >= Visibility.Public;
    return isEntry && this.model.ownerOf(node)?.contractKind !== ContractKind.Library;
  }

  private suggestStricter(node: FunctionDefinition): void {
    const needed = this.need?.mutability ?? StateMutability.Pure;
    if (needed >= node.stateMutability || node.stateMutability === StateMutability.Payable) return;
    if (node.name === "" || node.virtual || !node.body?.statements.length) return;
    if (this.model.ownerOf(node)?.contractKind === ContractKind.Interface) return;
    this.diagnostics.warning(2018, node, `\`${node.name}\` could be declared \`${STATE_MUTABILITY_NAMES[needed]}\`.`);
  }
}

function describe(node: FunctionDefinition | ModifierDefinition): string {
  return node.name === "" ? "the function" : `\`${node.name}\``;
}

function readsEnvironment(member: BuiltinMember): boolean {
  if (member >= BuiltinMember.Balance && member <= BuiltinMember.CodeHash) return true;
  if (member === BuiltinMember.MessageData || member === BuiltinMember.MessageSig) return false;
  return member >= BuiltinMember.BlockBaseFee && member <= BuiltinMember.TransactionOrigin;
}

function mutabilityOf(opcode: Opcode): StateMutability {
  switch (opcode) {
    case Opcode.SSTORE:
    case Opcode.TSTORE:
      return StateMutability.NonPayable;
    case Opcode.ADDRESS:
    case Opcode.BALANCE:
    case Opcode.ORIGIN:
    case Opcode.CALLER:
    case Opcode.CALLVALUE:
    case Opcode.GASPRICE:
    case Opcode.EXTCODESIZE:
    case Opcode.EXTCODECOPY:
    case Opcode.SLOAD:
    case Opcode.TLOAD:
    case Opcode.GAS:
    case Opcode.STATICCALL:
      return StateMutability.View;
    case Opcode.RETURN:
    case Opcode.REVERT:
    case Opcode.INVALID:
      return StateMutability.Pure;
    default:
      // From `log0` on lie the logs, creations and calls; before `pop`, what describes the block.
      if (opcode >= Opcode.LOG0) return StateMutability.NonPayable;
      return opcode >= Opcode.EXTCODEHASH && opcode < Opcode.POP ? StateMutability.View : StateMutability.Pure;
  }
}
