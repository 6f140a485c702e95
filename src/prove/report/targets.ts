/** What each kind of target is called. */
import type { TargetKind } from "../../driver/checking";

interface TargetWords {
  /** solc's number for the warning. */
  readonly code: number;
  /** Each follows "This". */
  readonly fails: string;
  readonly holds: string;
  /** The code of the `Panic` that it fails with. */
  readonly panic?: number;
}

export const TARGETS: Readonly<Record<TargetKind, TargetWords>> = {
  assert: { code: 6328, fails: "assertion fails", holds: "assertion holds", panic: 0x01 },
  overflow: { code: 4984, fails: "operation overflows", holds: "operation never overflows", panic: 0x11 },
  underflow: { code: 3944, fails: "operation underflows", holds: "operation never underflows", panic: 0x11 },
  divByZero: { code: 4281, fails: "operation divides by zero", holds: "operation never divides by zero", panic: 0x12 },
  popEmptyArray: {
    code: 2529,
    fails: "`pop` meets an empty array",
    holds: "`pop` never meets an empty array",
    panic: 0x31,
  },
  outOfBounds: { code: 6368, fails: "index is out of bounds", holds: "index is always within bounds", panic: 0x32 },
  balance: { code: 8656, fails: "payment exceeds the balance", holds: "payment never exceeds the balance" },
  constantCondition: { code: 6838, fails: "condition is constant", holds: "condition is not constant" },
};

/** Whether a diagnostic says that a target fails or may fail. */
export function isAlarm(errorCode: string | undefined): boolean {
  return Object.values(TARGETS).some(({ code }) => String(code) === errorCode);
}

/** The `Name` of a `source:Name`. */
export function nameOf(contract: string): string {
  return contract.slice(contract.lastIndexOf(":") + 1);
}

export function sourceOf(contract: string): string {
  return contract.slice(0, contract.lastIndexOf(":"));
}
