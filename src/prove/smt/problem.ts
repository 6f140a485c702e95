/** Asks the solver about terms, within a budget. */
import { assert } from "../../support/errors";
import { Model } from "./model";
import { Script } from "./script";
import type { Solver } from "./solver";
import type { Term } from "./term";

export type Answer =
  | { readonly kind: "sat"; readonly model: Model }
  /** `core` is assumptions that are enough for that. */
  | { readonly kind: "unsat"; readonly core: readonly Term[] }
  | { readonly kind: "unknown" };

export const UNKNOWN: Answer = { kind: "unknown" };

/** Work is in the solver's own units, which repeat from run to run. A million take about a second. */
export class Budget {
  /** @param timeout Milliseconds for a query, in place of all limits on work; 0 for no limit. */
  constructor(
    private left: number,
    readonly perQuery: number,
    readonly timeout: number | undefined,
    private readonly whole?: Budget,
  ) {}

  /** A part of this one, whose spending counts here too. */
  part(work: number): Budget {
    return new Budget(Math.min(work, this.left), this.perQuery, this.timeout, this);
  }

  spend(work: number): void {
    this.left -= work;
    this.whole?.spend(work);
  }

  get isSpent(): boolean {
    return this.left <= 0;
  }
}

/** What a query costs beyond the solver's own count, and each character of it. */
const QUERY_WORK = 1000;
const CHARACTER_WORK = 0.2;
/** The solver does not count all that it does, so a query also has a time limit. */
const LEAST_MILLISECONDS = 1500;
const WORK_PER_MILLISECOND = 200;

/** Cuts from the Hermite normal form take seconds on numbers of 256 bits, and z3 does not count them as work. */
const OPTIONS = "(set-option :produce-unsat-cores true)(set-option :smt.arith.enable_hnf false)";

/** The solver holds one problem at a time. Making another, or a restart, only means sending its commands again. */
export class Session {
  holder: Problem | undefined = undefined;

  constructor(
    readonly solver: Solver,
    readonly onQuery?: (text: string) => void,
  ) {}
}

/** Formulas that are taken as given, and queries that each add some more. */
export class Problem {
  private readonly script: Script;
  private readonly literals = new Map<Term, string>();
  private readonly commands: string[] = [];
  private sent = 0;

  constructor(
    private readonly session: Session,
    private readonly budget: Budget,
    /** A linear problem is far easier, but has models that break the laws of multiplication. */
    isLinear = false,
  ) {
    this.script = new Script(isLinear);
  }

  get hasNonlinear(): boolean {
    return this.script.hasNonlinear;
  }

  /** All that occur in it so far. */
  get applications(): readonly Term[] {
    return this.script.applications;
  }

  /** Defining terms together lets the solver see the digits of a number once. */
  mention(terms: readonly Term[]): void {
    this.commands.push(this.script.define(terms));
  }

  assert(formulas: readonly Term[]): void {
    this.mention(formulas);
    for (const formula of formulas) this.commands.push(`(assert ${this.script.nameOf(formula)})`);
  }

  /** Whether the assumptions can hold together with all that is asserted. */
  check(assumptions: readonly Term[], share = 1): Answer {
    const impossible = assumptions.find((formula) => formula.isConstant && formula.value === 0n);
    if (impossible) return { kind: "unsat", core: [impossible] };
    if (this.budget.isSpent) return UNKNOWN;
    this.mention(assumptions);
    const literals = assumptions.map((formula) => this.literalFor(formula));
    const work = Math.ceil(this.budget.perQuery * share);
    const verdict = this.ask(`(check-sat-assuming (${literals.join(" ")}))`, work);
    if (verdict === "sat") return this.model();
    const core = verdict === "unsat" ? this.run("(get-unsat-core)", LEAST_MILLISECONDS) : undefined;
    if (core === undefined) return UNKNOWN;
    const named = new Set(core.match(/\w+/g));
    return { kind: "unsat", core: assumptions.filter((_, i) => named.has(literals[i])) };
  }

  private literalFor(formula: Term): string {
    let literal = this.literals.get(formula);
    if (literal === undefined) {
      this.literals.set(formula, (literal = `assumed_${formula.id}`));
      this.commands.push(`(declare-const ${literal} Bool)`, `(assert (=> ${literal} ${this.script.nameOf(formula)}))`);
    }
    return literal;
  }

  private ask(query: string, work: number): string | undefined {
    const { session, budget, commands } = this;
    const { timeout } = budget;
    const isNew = session.holder !== this;
    const start = isNew ? `(reset)${OPTIONS}\n` : "";
    const text = `${start}${commands.slice(isNew ? 0 : this.sent).join("\n")}\n`;
    [session.holder, this.sent] = [this, commands.length];
    session.onQuery?.(`${commands.join("\n")}\n${query}`);

    const limited = `(set-option :rlimit ${timeout === undefined ? work : 0})${query}(set-option :rlimit 0)`;
    const allowed = LEAST_MILLISECONDS + (work + text.length) / WORK_PER_MILLISECOND;
    const counting = "(get-info :rlimit)";
    const output = this.run(
      text + counting + limited + counting,
      timeout === undefined ? allowed : timeout || Infinity,
    );
    const [, before, verdict, after] = /(\d+)\)\s+(\w+)\s+\(:rlimit (\d+)/.exec(output ?? "") ?? [];
    const used = verdict === undefined ? 4 * work : Number(after) - Number(before);
    budget.spend((timeout === undefined ? used : 0) + QUERY_WORK + CHARACTER_WORK * text.length);
    // An interrupted solver may be left in a state where it gives up on everything.
    if (verdict !== "sat" && verdict !== "unsat") session.holder = undefined;
    return verdict;
  }

  private model(): Answer {
    const { applications, script } = this;
    const names = applications.map((term) => script.nameOf(term)).join(" ");
    const output = names === "" ? "" : this.run(`(get-value (${names}))`, 10 * LEAST_MILLISECONDS);
    const values = [...(output ?? "").matchAll(/\(\w+\s+(\(-\s+)?(\d+)\)/g)];
    if (values.length !== applications.length) return UNKNOWN;
    const given = values.map(
      ([, minus, digits], i) => [applications[i], BigInt(minus ? `-${digits}` : digits)] as const,
    );
    return { kind: "sat", model: new Model(new Map(given)) };
  }

  private run(commands: string, milliseconds: number): string | undefined {
    const output = this.session.solver.run(commands, milliseconds);
    const error = /\(error .*/.exec(output ?? "")?.[0];
    // A command that is refused would otherwise be left out in silence.
    assert(error === undefined || /resource limit|canceled|memory/.test(error), `the solver refused a query: ${error}`);
    if (output !== undefined && error === undefined) return output;
    this.session.holder = undefined;
    return undefined;
  }
}
