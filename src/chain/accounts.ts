export type Hex = `0x${string}`;

export const ZERO_ADDRESS: Hex = `0x${"0".repeat(40)}`;
export const ETHER = 10n ** 18n;
export const STARTING_BALANCE = 10_000n * ETHER;

/** The accounts that every chain begins with. Users know them as `account0` to `account9`. */
export const ACCOUNTS = Array.from({ length: 10 }, (_, index): Hex => `0xacc${String(index).padStart(37, "0")}`);
export const ACCOUNT_NAMES = ACCOUNTS.map((_, index) => `account${index}`);

/** Names for addresses. They are printed in place of the address, and can be written in place of it. */
export class AddressBook {
  private readonly addresses = new Map<string, Hex>(ACCOUNTS.map((address, index) => [ACCOUNT_NAMES[index], address]));

  /** Gives the name that the address got: the wanted one, with a number if that is taken. */
  add(wanted: string, address: Hex): string {
    let name = wanted;
    for (let copy = 2; this.addresses.has(name); copy++) name = `${wanted}_${copy}`;
    this.addresses.set(name, address);
    return name;
  }

  names(): string[] {
    return [...this.addresses.keys()];
  }

  addressOf(name: string): Hex | undefined {
    return this.addresses.get(name);
  }

  nameOf(address: string): string | undefined {
    return this.names().find((name) => this.addresses.get(name) === address.toLowerCase());
  }
}
