import { sameExternalParameters } from "../../../sema/types";
import { type ContractDefinition, type Declaration, type FunctionDefinition, NodeKind } from "../../../syntax/tree";
import type { Pass } from "../pass";

/** The members with the same name, itself included, of each contract that has or inherits a member. */
export function namesakesOf(pass: Pass, member: Declaration): Declaration[] {
  const { model } = pass;
  const owner = model.ownerOf(member);
  if (!owner || (model.tables.declarers.get(member.name)?.length ?? 0) < 2) return [member];
  const heirs = pass.all(NodeKind.ContractDefinition).filter((contract) => inherits(pass, contract, owner));
  return [...new Set(heirs.flatMap((heir) => model.contract(heir).membersNamed(member.name, 0)))];
}

/** A function, and all that are tied to it by overriding, whose headers must therefore agree. */
export function familyOf(pass: Pass, root: FunctionDefinition): Set<FunctionDefinition> {
  const { model } = pass;
  const { parameters } = model.functionTypeOf(root);
  const family = new Set([root]);
  for (const member of family)
    for (const other of namesakesOf(pass, member))
      if (
        other.kind === NodeKind.FunctionDefinition &&
        sameExternalParameters(model.functionTypeOf(other).parameters, parameters)
      )
        family.add(other);
  return family;
}

/** A contract counts as its own heir. */
export function inherits({ model }: Pass, heir: ContractDefinition, base: ContractDefinition): boolean {
  return model.contract(heir).linearisation.includes(base);
}
