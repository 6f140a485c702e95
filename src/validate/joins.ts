import type { Block } from "../ir/function";
import { Op } from "../ir/op";
import { fail } from "../support/errors";
import type { Agenda } from "./agenda";
import { type Frame, NO_FLOOR } from "./frame";
import { JUNK, RETURN_TARGET } from "./terms";
import { type Claim, type JoinWitness, RETURN_ADDRESS } from "./witness";

/**
 * The joins of one function. Each edge into a join must prove what the witness claims there, and the walk goes on
 * from those claims alone. So each block is walked once, and a loop is proved by induction.
 */
export class Joins {
  /** By block id. */
  private claims: (JoinWitness | undefined)[] = [];
  /** By block id, the highest `Frame.floor` of the edges so far; undefined until there is one. */
  private floors: (number | undefined)[] = [];

  constructor(
    private readonly agenda: Agenda,
    private readonly frame: Frame,
  ) {}

  startFunction(joins: readonly JoinWitness[], blockCount: number): void {
    this.claims = new Array<JoinWitness | undefined>(blockCount);
    this.floors = new Array<number | undefined>(blockCount);
    for (let i = 0; i < joins.length; i++) this.claims[joins[i].state.block.id] = joins[i];
  }

  offsetOf(join: Block): number {
    return (this.claims[join.id] ?? fail(`the witness says nothing of b${join.id}`)).offset;
  }

  /** What keeps the frame from entering the join; null if nothing does. */
  obstacle(from: Block, join: Block): string | null {
    const { stack, floats, spilled } = this.claims[join.id]!.state;
    const { frame } = this;
    const edge = join.phis.length > 0 ? join.predecessors.indexOf(from) : -1;
    const isBackEdge = join.id <= from.id;
    const junk = frame.height - stack.length;
    if (junk < 0 || (junk > 0 && (!floats || isBackEdge))) return `the height is ${frame.height}, not ${stack.length}`;
    if (isBackEdge && frame.floor > join.id) return "the loop may leave junk on the stack";
    for (let i = 0; i < stack.length; i++) {
      const isClaimed = this.agenda.tracksValues ? stack[i] !== null : stack[i] === RETURN_ADDRESS;
      if (!isClaimed || frame.stack[junk + i] === this.termOn(edge, join, stack[i])) continue;
      return `word ${stack.length - i} from the top is wrong`;
    }
    for (let i = 0; i < spilled.length; i++) {
      const { address, claim } = spilled[i];
      if (claim === null || frame.slots?.get(address) === this.termOn(edge, join, claim)) continue;
      return `the spill slot at ${address} is wrong`;
    }
    return null;
  }

  noteArrival({ id }: Block): void {
    this.floors[id] = Math.max(this.floors[id] ?? NO_FLOOR, this.frame.floor);
  }

  isReached({ id }: Block): boolean {
    return this.floors[id] !== undefined;
  }

  /** Makes the frame what the witness claims. All edges but the back edges must have arrived. */
  enter(join: Block): void {
    const { stack, floats, spilled } = this.claims[join.id]!.state;
    const { frame } = this;
    for (let i = 0; i < join.phis.length; i++) this.agenda.define(join.phis[i]);
    frame.clear(floats ? join.id : this.floors[join.id]!);
    for (let i = 0; i < stack.length; i++) frame.push(this.termOf(stack[i]));
    for (let i = 0; i < spilled.length; i++) {
      if (spilled[i].claim !== null) frame.store(spilled[i].address, this.termOf(spilled[i].claim));
    }
  }

  private termOn(edge: number, join: Block, claim: Claim): number {
    const isOwnPhi = claim !== null && claim !== RETURN_ADDRESS && claim.op === Op.Phi && claim.block === join;
    return this.termOf(isOwnPhi ? claim.args[edge] : claim);
  }

  private termOf(claim: Claim): number {
    return claim === null ? JUNK : claim === RETURN_ADDRESS ? RETURN_TARGET : this.agenda.termOf(claim);
  }
}
