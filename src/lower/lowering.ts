import { IrObject } from "../ir/object";
import type { Model } from "../sema/model";
import type { ContractDefinition } from "../syntax/tree";
import { lowerCreation } from "./contract/creation";
import { FunctionPointers } from "./contract/function-pointers";
import { lowerRuntime } from "./contract/runtime";
import { CodeScope, SharedFunctions } from "./contract/scope";
import { type ContractObjects, Environment } from "./environment";
import type { LoweringSettings } from "./settings";

export type { LoweringSettings, RevertStrings } from "./settings";

/** Turns the contracts of one compilation into IR. What they have in common is lowered once. */
export class Lowering {
  private readonly env: Environment;
  private readonly shared = new SharedFunctions();
  private readonly objects = new Map<ContractDefinition, ContractObjects>();
  /** Contracts whose objects have been handed out, to code that embeds them, and are still empty. */
  private readonly pending: ContractDefinition[] = [];
  private failure: unknown = undefined;

  constructor(model: Model, settings: LoweringSettings) {
    this.env = new Environment(model, settings, (contract) => this.objectsOf(contract));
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
    const { env, shared } = this;
    const objects = this.objectsOf(contract);
    const info = env.model.contract(contract);
    const pointers = new FunctionPointers();
    const deployed = new CodeScope(env, shared, info, pointers, false);
    const creation = new CodeScope(env, shared, info, pointers, true);
    lowerRuntime(deployed, objects.runtime);
    lowerCreation(creation, objects);
    pointers.complete();
    env.buildHelpers();
  }
}
