/** The state of one message call, and what each EVM operation does to it. IR and bytecode both run on it. */
import { Fork } from "../../../src/evm/forks";
import { Op } from "../../../src/ir/op";
import { OPS } from "../../../src/ir/op-table";
import { keccak256Word } from "../../../src/support/keccak";
import { compute } from "./arithmetic";

export interface Input {
  calldata: Buffer;
  storage: ReadonlyMap<bigint, bigint>;
  /** In a static call, the first write to the state halts with no data. */
  isStatic?: boolean;
}

/** Ends a run. Not an `Error`, as a stack trace would cost more than most runs. */
export class Halt {
  constructor(
    /** `exhausted` stands for running out of gas; `broken` for what correct code never does. */
    readonly status: "return" | "revert" | "invalid" | "selfdestruct" | "exhausted" | "broken",
    readonly detail = "",
  ) {}
}

const MEMORY_LIMIT = 1n << 18n;
const CHANGED_SLOTS = [0n, 1n, 2n, 3n];
const STATE_WRITES = [Op.SStore, Op.TStore, Op.Create, Op.Create2, Op.SelfDestruct];

/**
 * Other accounts are not modelled. Instead each call or creation is recorded with the storage that it could see, and
 * then changes all that it is allowed to: storage, transient storage, the return data and the whole environment.
 */
export class Machine {
  /** Logs, calls, creations and `gas`, in order. They are kept even if the call then reverts. */
  readonly events: string[] = [];
  readonly storage: Map<bigint, bigint>;
  /** Whether the run depended on the made-up world, so that a real EVM would not repeat it. */
  sawWorld = false;
  code: Buffer = Buffer.alloc(1);
  private readonly transient = new Map<bigint, bigint>();
  private memory = Buffer.alloc(2048);
  private memorySize = 0;
  private returnData: Buffer = Buffer.alloc(0);
  private callCount = 0n;

  constructor(
    private readonly input: Input,
    readonly fork: Fork,
  ) {
    this.storage = new Map(input.storage);
  }

  /** Returns 0 for an operation that has no result. */
  execute(op: Op, args: readonly bigint[]): bigint {
    if (op <= Op.Clz) return compute(op, args)!;
    const [a, b, c] = args;
    if (this.input.isStatic && writesState(op, args)) throw new Halt("invalid");
    switch (op) {
      case Op.MLoad:
        return this.load(a);
      case Op.MStore:
        this.store(a, b);
        return 0n;
      case Op.MStore8:
        this.slice(a, 1n)[0] = Number(b & 0xffn);
        return 0n;
      case Op.Keccak256:
        return keccak256Word(this.slice(a, b));
      case Op.MSize:
        return BigInt(this.memorySize);
      case Op.MCopy:
        return this.copy(a, Buffer.from(this.slice(b, c)), 0n, c);
      case Op.CallDataLoad:
        return readWord(padded(this.input.calldata, a, 32), 0);
      case Op.CallDataSize:
        return BigInt(this.input.calldata.length);
      case Op.CallDataCopy:
        return this.copy(a, this.input.calldata, b, c);
      case Op.CodeSize:
        return BigInt(this.code.length);
      case Op.CodeCopy:
        return this.copy(a, this.code, b, c);
      case Op.ExtCodeCopy:
        return this.copy(b, wordBytes(this.observe(op, a)), c, args[3]);
      case Op.ReturnDataSize:
        return BigInt(this.returnData.length);
      case Op.ReturnDataCopy:
        if (b + c > this.returnData.length) throw new Halt("invalid");
        return this.copy(a, this.returnData, b, c);
      case Op.SLoad:
      case Op.TLoad:
        return (op === Op.SLoad ? this.storage : this.transient).get(a) ?? 0n;
      case Op.SStore:
      case Op.TStore:
        (op === Op.SStore ? this.storage : this.transient).set(a, b);
        return 0n;
      case Op.Gas:
        return this.observe(op, BigInt(this.events.push(`gas sees ${describeSlots(this.storage)}`)));
      case Op.Address:
      case Op.Caller:
      case Op.CallValue:
        this.sawWorld = true;
        return BigInt(op) << 140n;
      case Op.Stop:
        throw new Halt("return");
      case Op.Return:
        throw new Halt("return", this.slice(a, b).toString("hex"));
      case Op.Revert:
        throw this.fork < Fork.Byzantium ? new Halt("invalid") : new Halt("revert", this.slice(a, b).toString("hex"));
      case Op.Invalid:
        throw new Halt("invalid");
      case Op.SelfDestruct:
        this.sawWorld = true;
        throw new Halt("selfdestruct", a.toString(16));
    }
    if (op >= Op.Log0 && op <= Op.Log4) this.events.push(describeLog(args.slice(2), this.slice(a, b).toString("hex")));
    else if (op >= Op.Create && op <= Op.StaticCall) return this.callOut(op, args);
    else if (op >= Op.Balance && op <= Op.BlobBaseFee) return this.observe(op, a ?? 0n);
    else throw new Halt("broken", `${OPS[op].name} cannot be run`);
    return 0n;
  }

  /** Runs `body` to its end, and describes all that the outside can see, one line a fact. */
  outcomeOf(body: () => void): string[] {
    let halt = new Halt("broken", "the entry returned");
    try {
      body();
    } catch (thrown) {
      if (!(thrown instanceof Halt)) throw thrown;
      halt = thrown;
    }
    // All that a static call shows is how it ends.
    if (this.input.isStatic) return [`${halt.status} ${halt.detail}`];
    const isKept = halt.status === "return" || halt.status === "selfdestruct";
    const state = isKept
      ? [`storage ${describeSlots(this.storage)}`, `transient ${describeSlots(this.transient)}`]
      : [];
    return [`${halt.status} ${halt.detail}`, ...this.events, ...state];
  }

  load(address: bigint): bigint {
    const start = this.reach(address, 32n);
    return readWord(this.memory, start);
  }

  store(address: bigint, value: bigint): void {
    const start = this.reach(address, 32n);
    writeWord(this.memory, start, value);
  }

  private callOut(op: Op, args: readonly bigint[]): bigint {
    const isCreation = op <= Op.Create2;
    const at = isCreation ? 1 : args.length - 4;
    const data = this.slice(args[at], args[at + 1]).toString("hex");
    const words = isCreation ? [args[0], ...args.slice(3)] : args.slice(0, at);
    this.events.push(
      `${OPS[op].name} ${words} ${data} sees ${describeSlots(this.storage)}; ${describeSlots(this.transient)}`,
    );
    this.callCount++;
    for (const slots of [this.storage, this.transient]) {
      const used = [...slots].filter(([, value]) => value !== 0n).map(([slot]) => slot);
      for (const slot of new Set([...CHANGED_SLOTS, ...used])) slots.set(slot, (slots.get(slot) ?? 0n) ^ 0x0101n);
    }
    const answer = this.observe(op, 0n);
    this.returnData = Buffer.alloc(32 * Number((this.callCount + 1n) % 3n), wordBytes(answer));
    if (isCreation) return answer;
    this.returnData.copy(this.slice(args[at + 2], args[at + 3]));
    return this.callCount % 3n === 0n ? 0n : 1n;
  }

  private observe(op: Op, argument: bigint): bigint {
    this.sawWorld = true;
    return (argument % 251n) + 7n * this.callCount + BigInt(op);
  }

  private copy(to: bigint, source: Buffer, from: bigint, size: bigint): bigint {
    const target = this.slice(to, size);
    target.set(padded(source, from, target.length));
    return 0n;
  }

  private slice(address: bigint, size: bigint): Buffer {
    const start = size === 0n ? 0 : this.reach(address, size);
    return this.memory.subarray(start, start + Number(size));
  }

  private reach(address: bigint, size: bigint): number {
    if (address + size > MEMORY_LIMIT) throw new Halt("exhausted", "memory");
    this.memorySize = Math.max(this.memorySize, (Number(address + size) + 31) & ~31);
    if (this.memorySize > this.memory.length) this.memory = Buffer.concat([this.memory], 2 * this.memorySize);
    return Number(address);
  }
}

function writesState(op: Op, args: readonly bigint[]): boolean {
  if (op === Op.Call) return args[2] !== 0n;
  return (op >= Op.Log0 && op <= Op.Log4) || STATE_WRITES.includes(op);
}

export function describeLog(topics: readonly bigint[], data: string): string {
  return `log ${topics.map((topic) => topic.toString(16))} ${data}`;
}

export function describeSlots(slots: ReadonlyMap<bigint, bigint>): string {
  const used = [...slots].filter(([, value]) => value !== 0n);
  return String(used.map(([slot, value]) => `${slot.toString(16)}=${value.toString(16)}`).sort());
}

export function wordBytes(value: bigint): Buffer {
  const bytes = Buffer.allocUnsafe(32);
  writeWord(bytes, 0, value);
  return bytes;
}

function padded(source: Buffer, from: bigint, size: number): Buffer {
  const part = source.subarray(Number(from), Number(from) + size);
  return part.length === size ? part : Buffer.concat([part, Buffer.alloc(size - part.length)]);
}

function readWord(bytes: Buffer, start: number): bigint {
  return BigInt(`0x${bytes.toString("hex", start, start + 32)}`);
}

function writeWord(bytes: Buffer, start: number, value: bigint): void {
  bytes.write(value.toString(16).padStart(64, "0"), start, "hex");
}
