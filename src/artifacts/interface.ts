/** The events and errors that belong to a contract's interface. The ABI, NatSpec and the AST all list them. */
import type { Model } from "../sema/model";
import type { ContractDefinition, ErrorDefinition, EventDefinition } from "../syntax/tree";

/** Those it declares or inherits, and those its code can emit. */
export function interfaceEvents(model: Model, contract: ContractDefinition): EventDefinition[] {
  return byId([...declaredEvents(model, contract).values(), ...emittedEvents(model, contract)]);
}

/** By signature. Of two with the same one, the more derived counts. */
export function declaredEvents(model: Model, contract: ContractDefinition): Map<string, EventDefinition> {
  const events = new Map<string, EventDefinition>();
  for (const base of model.contract(contract).linearisation)
    for (const event of model.contract(base).own.events)
      if (!events.has(model.signatureOf(event))) events.set(model.signatureOf(event), event);
  return events;
}

export function emittedEvents(model: Model, contract: ContractDefinition): EventDefinition[] {
  const { creation, deployed } = model.contract(contract).callGraphs;
  return byId([...creation.emittedEvents, ...deployed.emittedEvents]);
}

/** Those it declares or inherits, and those its code can revert with. */
export function interfaceErrors(model: Model, contract: ContractDefinition): ErrorDefinition[] {
  const { linearisation, callGraphs } = model.contract(contract);
  const declared = linearisation.flatMap((base) => model.contract(base).own.errors);
  return byId([...declared, ...callGraphs.creation.usedErrors, ...callGraphs.deployed.usedErrors]);
}

/** Each node once, in the order of parsing. */
export function byId<Node extends { readonly id: number }>(nodes: Iterable<Node>): Node[] {
  return [...new Set(nodes)].sort((a, b) => a.id - b.id);
}
