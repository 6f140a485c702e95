/** The IR that is checked: unoptimised, with probes. */
import { Loops } from "../../analysis/loops";
import type { Fork } from "../../evm/forks";
import { callGraph } from "../../ir/call-graph";
import { type IrFunction, MemoryUse } from "../../ir/function";
import type { IrObject } from "../../ir/object";
import { Op } from "../../ir/op";
import type { Value } from "../../ir/value";
import { Lowering, type LoweringSettings } from "../../lower/lowering";
import type { Model } from "../../sema/model";
import { CallableKind, type ContractType, TypeKind } from "../../sema/types";
import type { Span } from "../../source/span";
import { highMask } from "../../support/word";
import { type ContractDefinition, ContractKind, type Node, NodeKind, type SourceUnit } from "../../syntax/tree";
import type { Targets } from "./targets";

/** Of all the code that deploying a contract can bring to run: its own, its libraries' and what it creates. */
export interface Survey {
  readonly ops: ReadonlySet<Op>;
  readonly spans: ReadonlySet<Span | null>;
  /** The functions and modifiers, even those of which no instruction is left. */
  readonly callables: ReadonlySet<Node>;
  /** The root, and those that it creates or trusts. */
  readonly contracts: readonly ContractDefinition[];
  /** Each after those that it needs. */
  readonly libraries: readonly ContractDefinition[];
  /** Whether an array in storage may have any length. */
  readonly forgesLengths: boolean;
}

export interface Shape {
  readonly loops: Loops;
  /** The loads of which only the first byte is used. */
  readonly byteLoads: ReadonlySet<Value>;
}

export class Program {
  readonly fork: Fork;
  /** Those that can be deployed, by `source:Name`. */
  readonly contracts = new Map<string, ContractDefinition>();
  private readonly lowering: Lowering;
  private readonly shapes = new Map<IrFunction, Shape>();
  private readonly managed = new Map<IrObject, boolean>();

  constructor(
    readonly model: Model,
    units: readonly SourceUnit[],
    readonly targets: Targets,
    settings: Pick<LoweringSettings, "fork" | "language" | "viaIR" | "revertStrings">,
  ) {
    this.fork = settings.fork;
    this.lowering = new Lowering(model, {
      ...settings,
      marksStatements: false,
      probedConditions: targets.conditions,
      trailerOf: () => new Uint8Array(),
    });
    for (const node of units.flatMap(({ nodes }) => nodes)) {
      if (node.kind !== NodeKind.ContractDefinition || node.contractKind === ContractKind.Interface) continue;
      if (!model.contract(node).isAbstract) this.contracts.set(idOf(node), node);
    }
  }

  creation(contract: ContractDefinition): IrObject {
    return this.lowering.creation(contract);
  }

  runtime(contract: ContractDefinition): IrObject {
    return this.lowering.runtime(contract);
  }

  /** Whether only compiler-made code touches its memory, beyond the scratch space. */
  isManaged(object: IrObject): boolean {
    if (!this.managed.has(object)) {
      const { functions } = callGraph(object.entry);
      this.managed.set(
        object,
        functions.every(({ memoryUse }) => memoryUse === MemoryUse.Managed),
      );
    }
    return this.managed.get(object)!;
  }

  shapeOf(fn: IrFunction): Shape {
    if (!this.shapes.has(fn)) this.shapes.set(fn, { loops: new Loops(fn), byteLoads: byteLoadsOf(fn) });
    return this.shapes.get(fn)!;
  }

  /** The kind of the call that the source has at a span. */
  callableAt(span: Span | null): CallableKind | undefined {
    const call = span && this.targets.calls.get(span);
    return call ? this.model.signatureOfCall(call).callable : undefined;
  }

  /** The contract of the `new` at a span. */
  createdAt(span: Span | null): ContractDefinition | undefined {
    if (this.callableAt(span) !== CallableKind.Creation) return undefined;
    return (this.model.signatureOfCall(this.targets.calls.get(span!)!).returns[0] as ContractType).definition;
  }

  /** The static type of what the call at a span calls, if that can be deployed. */
  calleeAt(span: Span | null): ContractDefinition | undefined {
    if (this.callableAt(span) !== CallableKind.External) return undefined;
    let callee = this.targets.calls.get(span!)!.expression;
    while (callee.kind === NodeKind.FunctionCallOptions) callee = callee.expression;
    const type = callee.kind === NodeKind.MemberAccess ? this.model.typeOf(callee.expression) : undefined;
    return type?.kind === TypeKind.Contract ? this.contracts.get(idOf(type.definition)) : undefined;
  }

  survey(root: ContractDefinition, trustsCallees: boolean): Survey {
    const [ops, spans, seen] = [new Set<Op>(), new Set<Span | null>(), new Set<ContractDefinition>()];
    const libraries: ContractDefinition[] = [];
    let forgesLengths = root.contractKind === ContractKind.Library || this.targets.hasLoosePointers;
    const visit = (contract: ContractDefinition | undefined): void => {
      if (contract === undefined || seen.has(contract)) return;
      seen.add(contract);
      for (const { entry } of [this.creation(contract), this.runtime(contract)]) {
        for (const fn of callGraph(entry).functions) {
          forgesLengths ||= fn.forgesLengths;
          for (const { op, span, ref } of instructionsOf(fn)) {
            ops.add(op);
            spans.add(span);
            // A call of a library is in a helper, which has no span.
            forgesLengths ||= (op === Op.DelegateCall || op === Op.CallCode) && span !== null;
            visit(op === Op.LibraryAddress ? this.contracts.get(ref as string) : this.createdAt(span));
            if (trustsCallees) visit(this.calleeAt(span));
          }
        }
      }
      if (contract !== root && contract.contractKind === ContractKind.Library) libraries.push(contract);
    };
    visit(root);
    const graphs = [...seen].flatMap((contract) => Object.values(this.model.contract(contract).callGraphs));
    const callables = new Set<Node>(graphs.flatMap((graph) => [...graph.callables]));
    const contracts = [...seen].filter((contract) => !libraries.includes(contract));
    return { ops, spans, callables, contracts, libraries, forgesLengths };
  }
}

export function idOf(contract: ContractDefinition): string {
  return `${contract.file.name}:${contract.name}`;
}

export function instructionsOf({ blocks }: IrFunction): Value[] {
  return blocks.flatMap(({ phis, instructions, exit }) => [...phis, ...instructions, exit]);
}

function byteLoadsOf(fn: IrFunction): Set<Value> {
  const instructions = instructionsOf(fn);
  const loads = new Set(instructions.filter(({ op }) => op === Op.MLoad || op === Op.CallDataLoad));
  for (const { op, args } of instructions) {
    const takesByte = op === Op.And && args.some((arg) => arg.op === Op.Const && arg.word === highMask(8));
    if (!takesByte) for (const arg of args) loads.delete(arg);
  }
  return loads;
}
