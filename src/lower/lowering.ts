import { Constants } from "../ir/constants";
import { IrObject } from "../ir/object";
import type { CallGraph } from "../sema/contracts/call-graph";
import type { ContractInfo } from "../sema/contracts/contract-info";
import type { Model } from "../sema/model";
import type { ContractDefinition } from "../syntax/tree";
import { lowerCreation } from "./contract/creation";
import { FunctionPointers } from "./contract/function-pointers";
import { lowerRuntime } from "./contract/runtime";
import { CodeScope, SharedFunctions } from "./contract/scope";
import { type ContractObjects, Environment } from "./environment";
import { MemoryWatchers } from "./memory/watching";
import type { LoweringSettings } from "./settings";

export type { LoweringSettings, RevertStrings } from "./settings";

/** What objects may have in common, if they agree on whether memory is watched. */
interface Pool {
  readonly env: Environment;
  readonly functions: SharedFunctions;
}

/** Turns the contracts of one compilation into IR. What they have in common is lowered once. */
export class Lowering {
  private readonly unwatched: Pool;
  private readonly watched: Pool;
  private readonly watchers: MemoryWatchers;
  private readonly objects = new Map<ContractDefinition, ContractObjects>();
  /** Contracts whose objects have been handed out, to code that embeds them, and are still empty. */
  private readonly pending: ContractDefinition[] = [];
  private failure: unknown = undefined;

  constructor(
    private readonly model: Model,
    settings: LoweringSettings,
  ) {
    const constants = new Constants();
    const pool = (isMemoryWatched: boolean): Pool => ({
      env: new Environment(model, settings, constants, isMemoryWatched, (contract) => this.objectsOf(contract)),
      functions: new SharedFunctions(),
    });
    this.unwatched = pool(false);
    this.watched = pool(true);
    this.watchers = new MemoryWatchers(model);
  }

  creation(contract: ContractDefinition): IrObject {
    return this.lowered(contract).creation;
  }

  runtime(contract: ContractDefinition): IrObject {
    return this.lowered(contract).runtime;
  }

  private lowered(contract: ContractDefinition): ContractObjects {
    // A failure leaves shared functions half built, so nothing more may be handed out.
    if (this.failure !== undefined) throw this.failure;
    const objects = this.objectsOf(contract);
    try {
      for (let next; (next = this.pending.pop()) !== undefined;) this.fill(next);
    } catch (error) {
      throw (this.failure = error);
    }
    return objects;
  }

  private objectsOf(contract: ContractDefinition): ContractObjects {
    let objects = this.objects.get(contract);
    if (objects === undefined) {
      objects = { creation: new IrObject(contract.name), runtime: new IrObject(`${contract.name}_deployed`) };
      this.objects.set(contract, objects);
      this.pending.push(contract);
    }
    return objects;
  }

  /** The two objects are lowered together, since a function pointer may pass from one to the other. */
  private fill(contract: ContractDefinition): void {
    const objects = this.objectsOf(contract);
    const info = this.model.contract(contract);
    if (!isForFoundry(info)) objects.creation.deployment = objects.runtime.deployment = objects;
    const pointers = new FunctionPointers();
    const scopeOf = (graph: CallGraph, isCreation: boolean): CodeScope => {
      const { env, functions } = this.watchers.areIn(graph) ? this.watched : this.unwatched;
      return new CodeScope(env, functions, info, pointers, isCreation);
    };
    const deployed = scopeOf(info.callGraphs.deployed, false);
    const creation = scopeOf(info.callGraphs.creation, true);
    lowerRuntime(deployed, objects.runtime);
    lowerCreation(creation, objects);
    pointers.complete();
    deployed.env.buildHelpers();
    creation.env.buildHelpers();
  }
}

/** Tests and scripts are run without the size limits. forge knows them by these getters too. */
function isForFoundry({ externalFunctions }: ContractInfo): boolean {
  return externalFunctions.some(({ signature }) => signature === "IS_TEST()" || signature === "IS_SCRIPT()");
}
