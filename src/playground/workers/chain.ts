/** The chain has a worker of its own, so that a long call neither freezes the page nor holds up the compiler. */
import type { AbiEntry } from "../../artifacts/formats";
import type { Build } from "../../chain/build";
import { type Outcome, type Sending, Workbench } from "../../chain/workbench";
import type { Fork } from "../../evm/forks";
import { expose } from "./remote";

export class ChainService {
  private workbench!: Workbench;

  async start(fork: Fork): Promise<void> {
    this.workbench = await Workbench.create(fork);
  }

  deploy(build: Build, unoptimised: Build, id: string, args: string[], sending: Sending): Promise<Outcome[]> {
    return this.workbench.deploy({ build, unoptimised: async () => unoptimised }, id, args, sending);
  }

  call(instanceName: string, entry: AbiEntry, args: string[], sending: Sending): Promise<Outcome> {
    const instance = this.workbench.instances.find(({ name }) => name === instanceName)!;
    return this.workbench.call(instance, entry, args, sending);
  }

  wait(duration: string): bigint {
    return this.workbench.wait(duration);
  }

  /** By the name of the account or contract. */
  async balances(): Promise<Map<string, string>> {
    const balances = new Map<string, string>();
    for (const name of this.workbench.book.names()) balances.set(name, await this.workbench.balance(name));
    return balances;
  }
}

expose(new ChainService());
