import { Fork } from "../../evm/forks";
import { FatalError } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import { suggestName } from "../../source/spelling";
import { type FunctionCall, FunctionKind, type MemberAccess, NodeKind, VariableMutability } from "../../syntax/tree";
import { ExpressionFlag, Lookup } from "../annotations";
import { SymbolKind } from "../symbols";
import {
  ADDRESS_PAYABLE,
  BuiltinMember,
  CallableKind,
  containsMapping,
  type ContractType,
  DataLocation,
  type FunctionType,
  isReferenceType,
  MagicKind,
  type Type,
  TypeKind,
  withLocation,
} from "../types";
import { builtinMembers, type Member } from "./builtin-members";
import type { Checker } from "./checker";
import { checkExpression } from "./expressions";
import { memberNames, membersNamed } from "./members";
import { acceptsArguments, listArguments } from "./overloads";
import { describe, excerpt } from "./wording";

/** @param call The call whose callee this is; its arguments choose among overloads. */
export function checkMemberAccess(c: Checker, node: MemberAccess, call: FunctionCall | undefined): Type {
  const owner = checkExpression(c, node.expression);
  const member = chooseMember(c, node, owner, call);
  const { type, target, builtin } = member;
  c.tables.links[node.id] = target;
  c.tables.details[node.id] = builtin;
  c.addFlags(node, purity(c, node, owner, member) | (isAssignable(c, owner, member) ? ExpressionFlag.LValue : 0));
  if (builtin !== BuiltinMember.None) checkBuiltinUse(c, node, owner, member, call);
  else if (type.kind === TypeKind.Function && target?.kind === NodeKind.FunctionDefinition) {
    const isSuper = owner.kind === TypeKind.TypeType && owner.actual.kind === TypeKind.Contract && owner.actual.isSuper;
    if (isSuper && type.self === undefined) c.tables.lookups[node.id] = Lookup.Super;
    if (type.callable === CallableKind.Internal) c.uses.push(node);
  }
  return type;
}

function chooseMember(c: Checker, node: MemberAccess, owner: Type, call: FunctionCall | undefined): Member {
  const named = membersNamed(c, owner, node.memberName);
  if (named.length === 1) return named[0];
  if (named.length === 0) reportMissingMember(c, node, owner);
  const fitting = named.filter(
    ({ type }) => !call || type.kind !== TypeKind.Function || acceptsArguments(c, type, call),
  );
  if (fitting.length === 1) return fitting[0];
  const subject = `\`${node.memberName}\` of ${describe(owner)}`;
  const error =
    fitting.length === 0 && call
      ? c.error(9582, node, `No ${subject} takes the arguments ${listArguments(c, call)}.`)
      : c.error(6675, node, `More than one ${subject} fits here.`);
  for (const { target } of fitting.length === 0 ? named : fitting)
    if (target && target.kind !== SymbolKind.Builtin) error.see(target, "This is a candidate.");
  throw new FatalError(error);
}

function reportMissingMember(c: Checker, node: MemberAccess, owner: Type): never {
  const name = node.memberName;
  const value = excerpt(node.expression);
  const absent = builtinMembers(c, owner).find((member) => member.name === name)?.feature;
  if (absent !== undefined)
    c.fatal(
      9582,
      node,
      `This version of Solidity has no \`${name}\` in ${describe(owner)}.`,
      c.language.explainAbsence(absent),
    );
  if (name === "slotnum" && owner.kind === TypeKind.Magic && owner.magic === MagicKind.Block)
    c.fatal(
      1048,
      node,
      "`block.slotnum` needs the experimental EVM version `amsterdam`, which Solstice does not support.",
    );
  const missing = `There is no member \`${name}\` in ${describe(owner)}.`;
  if (isReferenceType(owner) && membersNamed(c, withLocation(owner, DataLocation.Storage, false), name).length > 0)
    c.fatal(4994, node, `\`${name}\` needs data in storage, and this is ${describe(owner)}.`);
  if (owner.kind === TypeKind.Function) {
    if (name === "value") reportMissingValue(c, node, owner);
    const result = owner.returns.length === 1 ? owner.returns[0].kind : undefined;
    if (result === TypeKind.Struct || result === TypeKind.Contract)
      c.fatal(6005, node, missing, `call the function first: \`${value}(…).${name}\`.`);
  }
  if (builtinMembers(c, ADDRESS_PAYABLE).some((member) => member.name === name)) {
    if (owner.kind === TypeKind.Contract) c.fatal(3125, node, missing, `write \`address(${value}).${name}\`.`);
    if (owner.kind === TypeKind.Address)
      c.fatal(9862, node, `Only an \`address payable\` has \`${name}\`.`, `write \`payable(${value}).${name}\`.`);
  }
  c.fatal(9582, node, missing, suggestName(name, memberNames(c, owner)));
}

function reportMissingValue(c: Checker, node: MemberAccess, { callable }: FunctionType): never {
  if (callable === CallableKind.Creation)
    c.fatal(8827, node, "The constructor is not `payable`, so it takes no value.");
  if (callable === CallableKind.DelegateCall || callable === CallableKind.BareDelegateCall)
    c.fatal(8477, node, "A delegate call keeps `msg.value`, so it takes no value of its own.");
  c.fatal(8820, node, "The function is not `payable`, so it takes no value.");
}

function isAssignable(c: Checker, owner: Type, { target, builtin }: Member): boolean {
  if (owner.kind === TypeKind.Array && builtin === BuiltinMember.Length)
    return owner.location === DataLocation.Storage && owner.length === undefined && c.has(Feature.WritableLength);
  if (owner.kind === TypeKind.Struct) return owner.location !== DataLocation.Calldata;
  const isVariable = owner.kind === TypeKind.TypeType && target?.kind === NodeKind.VariableDeclaration;
  return isVariable && target.mutability !== VariableMutability.Constant;
}

function purity(c: Checker, node: MemberAccess, owner: Type, { type, target, builtin }: Member): ExpressionFlag {
  if (target?.kind === NodeKind.VariableDeclaration && target.mutability === VariableMutability.Constant) {
    c.uses.push(node);
    return ExpressionFlag.Pure;
  }
  switch (owner.kind) {
    case TypeKind.Module:
      return c.purityOf(node.expression);
    case TypeKind.Magic:
      return owner.magic === MagicKind.Abi || owner.magic === MagicKind.MetaType
        ? ExpressionFlag.Pure
        : ExpressionFlag.None;
    case TypeKind.TypeType:
      if (owner.actual.kind !== TypeKind.Contract) return ExpressionFlag.Pure;
      return type.kind === TypeKind.Function && type.callable === CallableKind.Declaration
        ? c.purityOf(node.expression)
        : ExpressionFlag.None;
    case TypeKind.Function: {
      if (builtin !== BuiltinMember.Selector) return ExpressionFlag.None;
      if (owner.callable === CallableKind.Event || owner.callable === CallableKind.Error) return ExpressionFlag.Pure;
      if (owner.declaration?.kind !== NodeKind.FunctionDefinition || node.expression.kind !== NodeKind.MemberAccess)
        return ExpressionFlag.None;
      const holder = node.expression.expression;
      const isSelf = holder.kind === NodeKind.Identifier && (holder.name === "this" || holder.name === "super");
      return isSelf ? ExpressionFlag.Pure : c.purityOf(holder);
    }
    default:
      return ExpressionFlag.None;
  }
}

function checkBuiltinUse(c: Checker, node: MemberAccess, owner: Type, member: Member, call?: FunctionCall): void {
  const needs = (code: number, fork: Fork, forkName: string): void => {
    if (c.fork < fork)
      c.error(code, node, `The selected EVM version has no \`${member.name}\`.`).help(
        `set \`evmVersion\` to \`${forkName}\` or later.`,
      );
  };
  switch (member.builtin) {
    case BuiltinMember.Function:
      return checkBuiltinMethod(c, node, owner, member.type as FunctionType, call);
    case BuiltinMember.MessageData:
      if (c.function?.functionKind === FunctionKind.Receive && c.has(Feature.NoDataInReceive))
        c.error(7139, node, "`msg.data` is always empty in a receive function.").help("use a fallback function.");
      return;
    case BuiltinMember.CodeHash:
      return needs(7598, Fork.Constantinople, "constantinople");
    case BuiltinMember.BlockChainId:
      return needs(3081, Fork.Istanbul, "istanbul");
    case BuiltinMember.BlockBaseFee:
      return needs(5921, Fork.London, "london");
    case BuiltinMember.BlockBlobBaseFee:
      return needs(1006, Fork.Cancun, "cancun");
    case BuiltinMember.BlockPrevRandao:
      if (member.name === "prevrandao" && c.fork < Fork.Paris)
        c.diagnostics.warning(9432, node, "Before the EVM version `paris`, `prevrandao` gives the block's difficulty.");
      else if (member.name === "difficulty" && c.fork >= Fork.Paris && c.has(Feature.Prevrandao))
        c.diagnostics
          .warning(8417, node, "Since the EVM version `paris`, `difficulty` gives the beacon chain's random value.")
          .help("write `block.prevrandao`.");
      return;
    case BuiltinMember.TypeRuntimeCode:
      if (owner.kind === TypeKind.Magic && hasImmutables(c, owner.argument as ContractType))
        c.error(9274, node, "A contract with immutable variables has no fixed `runtimeCode`.");
      c.uses.push(node);
      return;
    case BuiltinMember.TypeCreationCode:
      c.uses.push(node);
  }
}

function checkBuiltinMethod(
  c: Checker,
  node: MemberAccess,
  owner: Type,
  type: FunctionType,
  call?: FunctionCall,
): void {
  const name = node.memberName;
  switch (type.callable) {
    case CallableKind.SetGas:
    case CallableKind.SetValue:
      if (!c.has(Feature.CallOptionMembers))
        c.error(1621, node, `A call's ${name} is not set with \`.${name}(…)\`.`).help(
          c.language.explainAbsence(Feature.CallOptionMembers, `\`f{${name}: …}(…)\``),
        );
      return;
    case CallableKind.ArrayPush:
      if (call && call.arguments.length > 0 && containsMapping(owner) && !c.has(Feature.MappingsInMemory))
        c.error(8871, node, "An element that contains a mapping cannot be copied into the array.").help(
          "call `push()` with no argument, and fill in the element that it returns.",
        );
      return;
    case CallableKind.Send:
    case CallableKind.Transfer:
      if (owner.kind === TypeKind.Contract && !owner.acceptsEther)
        c.error(9862, node, `\`${owner.definition.name}\` has no payable fallback function, so it cannot take ether.`);
      if (c.has(Feature.Deprecations0831))
        c.diagnostics
          .warning(9207, node, `\`${name}\` is deprecated, and a later Solidity will remove it.`)
          .help('write `call{value: amount}("")`, and check its result.');
  }
}

function hasImmutables({ model }: Checker, { definition }: ContractType): boolean {
  return model.contract(definition).stateVariables.some((node) => node.mutability === VariableMutability.Immutable);
}
