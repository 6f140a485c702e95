import { ETHER } from "./accounts";

const UNITS = new Map([
  ["wei", 1n],
  ["gwei", 10n ** 9n],
  ["ether", ETHER],
  ["seconds", 1n],
  ["minutes", 60n],
  ["hours", 3600n],
  ["days", 86_400n],
  ["weeks", 604_800n],
]);

/** Reads `1_000`, `-5`, `0xff`, `2.5e18` or `1.5 ether`. Undefined unless it is a whole number. */
export function parseInteger(text: string): bigint | undefined {
  const plain = text.replace(/(?<=[\da-fA-F])_(?=[\da-fA-F])/g, "");
  if (/^0x[\da-fA-F]+$/.test(plain)) return BigInt(plain);
  const match = /^(-?\d+)(?:\.(\d+))?(?:[eE](\d{1,3}))?\s*([a-z]*)$/.exec(plain);
  if (match === null) return undefined;
  const [, whole, fraction = "", exponent = "0", unitName] = match;
  const unit = unitName === "" ? 1n : UNITS.get(unitName);
  if (unit === undefined) return undefined;
  const [scaled, divisor] = [BigInt(whole + fraction) * 10n ** BigInt(exponent) * unit, 10n ** BigInt(fraction.length)];
  return scaled % divisor === 0n ? scaled / divisor : undefined;
}

/** Exactly, in ether unless the amount is tiny. */
export function formatWei(wei: bigint): string {
  if (wei < 10n ** 12n) return `${wei} wei`;
  const fraction = String(wei % ETHER).padStart(18, "0");
  return `${`${wei / ETHER}.${fraction}`.replace(/\.?0*$/, "")} ether`;
}

/** With commas between thousands. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}
