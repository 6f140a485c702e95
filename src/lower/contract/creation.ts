/** The entry of creation code: it runs the initialisers and constructors, and returns the deployed code. */
import { IrFunction } from "../../ir/function";
import type { IrObject } from "../../ir/object";
import { Address, Op } from "../../ir/op";
import { Opcode } from "../../evm/opcodes";
import { Feature } from "../../source/language";
import type { ContractDefinition, FunctionDefinition, VariableDeclaration } from "../../syntax/tree";
import { ContractKind, StateMutability, VariableMutability } from "../../syntax/tree";
import { decodeTuple, hasTail, headSizeOf } from "../abi/decode";
import { Source } from "../abi/source";
import { callDirectly, evaluateOneByOne } from "../calls/internal";
import type { ContractObjects } from "../environment";
import { evaluateToStore } from "../expressions/assignment";
import type { Frame } from "../functions/frame";
import { Unsupported } from "../unsupported";
import type { Item } from "../values/item";
import type { Place } from "../values/place";
import { refuseValue } from "./entry";
import { type CodeScope, Role } from "./scope";
import { immutableKey, immutablesOf, stateVariable } from "./state";

/** A size that no arguments reach. */
const UNBOUNDED = 1n << 128n;

export function lowerCreation(scope: CodeScope, { creation, runtime }: ContractObjects): void {
  const { contract, env } = scope;
  const { definition } = contract;
  const immutables = immutablesOf(contract);
  creation.runsOnce = true;
  creation.reservedMemory = Address.FirstFree + 32 * immutables.length;
  creation.entry = new IrFunction(creation.name, 0, 0, env.constants, definition);

  const f = scope.privateFrame(creation.entry);
  f.mstore(Address.FreePointer, f.emit(Op.MemoryStart));
  const isPayable = contract.own.constructorFunction?.stateMutability === StateMutability.Payable;
  const isExempt = definition.contractKind === ContractKind.Library && env.meaning.createsLibrariesWithValue;
  if (!isPayable && !isExempt) refuseValue(f);
  construct(f, creation);
  f.span = definition;
  returnCode(f, runtime, immutables);
  f.finish();
  scope.buildFunctions();
}

function construct(f: Frame, creation: IrObject): void {
  const { contract } = f.scope;
  const { initialisesStateFirst } = f.env.meaning;
  const basicFirst = contract.linearisation.toReversed();
  if (initialisesStateFirst) for (const base of basicFirst) initialise(f, base);
  const own = contract.own.constructorFunction;
  if (own !== undefined) declareParameters(f, own, decodeConstructorArguments(f, own, creation));
  evaluateBaseArguments(f);
  for (const base of basicFirst) {
    if (!initialisesStateFirst) initialise(f, base);
    const constructor = constructorOf(f, base);
    if (constructor?.body === undefined) continue;
    f.span = constructor;
    const args = constructor.parameters.parameters.map((parameter) => {
      const given = f.locals.get(parameter);
      if (given === undefined)
        throw new Unsupported(`No contract gives \`${base.name}\` its arguments.`, contract.definition);
      return given.load(f);
    });
    callDirectly(f, constructor, args);
  }
}

function constructorOf(f: Frame, contract: ContractDefinition): FunctionDefinition | undefined {
  return f.model.contract(contract).own.constructorFunction;
}

function declareParameters(f: Frame, constructor: FunctionDefinition, args: readonly Item[]): void {
  constructor.parameters.parameters.forEach((parameter, i) => f.declare(parameter, args[i]));
}

/** They follow the creation code. */
function decodeConstructorArguments(f: Frame, constructor: FunctionDefinition, creation: IrObject): Item[] {
  const { parameters } = f.model.functionTypeOf(constructor);
  if (parameters.length === 0) return [];
  f.span = constructor;
  const offset = f.instruction(Op.DataSize, [], creation);
  // Where the size is taken on trust, the zeros after the code stand in for missing arguments.
  const isMeasured = f.env.has(Feature.MeasuredConstructorArguments) || parameters.some(hasTail);
  const size = isMeasured ? f.sub(f.emit(Op.CodeSize), offset) : f.value(headSizeOf(parameters));
  const start = f.emit(
    Op.Allocate,
    f.env.isMemoryWatched && f.env.meaning.packsEncodingsTightly ? size : f.padded(size),
  );
  f.copy(Op.CodeCopy, start, offset, size);
  const coderV1 = f.env.usesCoderV1(constructor);
  const isChecked = !coderV1 || f.env.has(Feature.CalldataSizeChecks);
  const bound = isChecked ? size : f.value(UNBOUNDED);
  return decodeTuple(f, parameters, start, bound, new Source(f, f.add(start, bound), true, coderV1));
}

/** The parameters of all constructors are variables of this one function, since arguments may read and change them. */
function evaluateBaseArguments(f: Frame): void {
  const { contract } = f.scope;
  const { linearisation } = contract;
  const calls = linearisation.slice(1).flatMap((base) => {
    const constructor = constructorOf(f, base);
    const site = constructor && contract.constructorArgumentsOf(base);
    if (constructor === undefined || site === undefined) return [];
    const giver = linearisation.findIndex(
      (it) => it.file === site.file && it.start <= site.start && site.end <= it.end,
    );
    return [{ constructor, site, giver }];
  });
  if (!f.env.meaning.evaluatesBaseArgumentsInTurn) calls.sort((a, b) => a.giver - b.giver);
  for (const { constructor, site } of calls) {
    f.span = site;
    const { parameters } = f.model.functionTypeOf(constructor);
    declareParameters(f, constructor, evaluateOneByOne(f, site.arguments!, parameters));
  }
}

function initialise(f: Frame, contract: ContractDefinition): void {
  const { variables } = f.model.contract(contract).own;
  const initialised = variables.filter(({ value, mutability }) => value && mutability !== VariableMutability.Constant);
  if (initialised.length === 0) return;
  const create = (): IrFunction => new IrFunction(`initialise_${contract.name}`, 0, 0, f.env.constants, contract);
  const variant = f.scope.variantOf(contract, Role.Initialiser, create, (f) => {
    for (const variable of initialised) {
      f.span = variable;
      const value = evaluateToStore(f, variable.value!, f.model.typeOf(variable));
      (stateVariable(f, variable) as Place).store(f, value);
    }
    f.ret([]);
  });
  f.invoke(variant.fn, []);
}

function returnCode(f: Frame, runtime: IrObject, immutables: readonly VariableDeclaration[]): void {
  // A library's code starts with a PUSH20, whose operand then ends the first word of memory.
  const start = runtime.beginsWithOwnAddress
    ? f.value(11)
    : immutables.length > 0
      ? f.emit(Op.MemoryStart)
      : f.value(0);
  const size = f.instruction(Op.DataSize, [], runtime);
  // Nothing else in memory is needed any more.
  f.copy(Op.CodeCopy, start, f.instruction(Op.DataOffset, [], runtime), size);
  if (runtime.beginsWithOwnAddress) {
    f.mstore(0, f.emit(Op.Address));
    f.emit(Op.MStore8, start, Opcode.PUSH0 + 20);
  }
  immutables.forEach((variable, i) => {
    f.instruction(Op.SetImmutable, [start, f.mload(Address.FirstFree + 32 * i)], immutableKey(variable));
  });
  f.exit(Op.Return, start, size);
}
