/** Balances. */
import type { Term } from "../smt/term";
import { type Instance, type State, withAccount, type World } from "../state/state";
import { ETHER } from "../words/ranges";
import type { Machine } from "./machine";

export function balanceOf({ t, ledger }: Machine, world: World, address: Term): Term {
  let balance = ledger.read(world.ledger, address);
  for (const [instance, account] of world.accounts)
    balance = t.choice(t.and(account.exists, t.equal(address, instance.address)), account.balance, balance);
  return balance;
}

/** Says if the balance can be what it then is. */
export function changeBalance(machine: Machine, state: State, instance: Instance, change: Term): boolean {
  const { t } = machine;
  if (change === t.zero) return true;
  const balance = t.add(state.world.accounts.get(instance)!.balance, change);
  state.world = withAccount(state.world, instance, { balance });
  return machine.assume(state, t.within(balance, ETHER));
}

/** For an address that may be an instance's. */
export function pay(machine: Machine, state: State, address: Term, value: Term): boolean {
  const { t, ledger } = machine;
  if (value === t.zero) return true;
  const { world } = state;
  state.world = {
    ...world,
    ledger: ledger.put(world.ledger, address, t.add(ledger.read(world.ledger, address), value)),
  };
  return [...world.accounts.keys()].every((instance) =>
    changeBalance(machine, state, instance, t.choice(t.equal(address, instance.address), value, 0)),
  );
}
