import { Backend, type BackendSettings, type StageRunner } from "../backend/backend";
import type { Bytecode } from "../backend/bytecode";
import { codeSizeLimit, initcodeSizeLimit } from "../evm/size-limits";
import type { Deployment, IrObject, Segment } from "../ir/object";
import type { Program } from "../ir/program";
import { Optimiser, type OptimiserSettings } from "../optimise/optimiser";
import { type CodeObserver, PassRunner } from "../optimise/pass-runner";
import type { ValidationLevel } from "../validate/level";
import { Validator } from "../validate/validator";
import { type Build, type Concession, fitToSize, sizeOf } from "./fit-to-size";
import { fitToStack } from "./fit-to-stack";

export type { CodeObserver };
export type CodeSettings = OptimiserSettings & BackendSettings;

/** A constructor's arguments count towards the limit on creation code, so code that is shrunk for it leaves these bytes. */
const ROOM_FOR_ARGUMENTS = 1024;

/** Turns IR objects into validated bytecode, each one once, however many others embed it. */
export class CodeGenerator {
  private readonly optimiser: Optimiser;
  private readonly backend: Backend;
  private readonly validator: Validator;
  private readonly stage: StageRunner;
  private readonly finished = new Map<IrObject, Bytecode>();
  private readonly concessions = new Map<IrObject, Concession>();

  constructor(
    private readonly settings: CodeSettings,
    observer: CodeObserver = {},
    validation: ValidationLevel = "full",
  ) {
    this.optimiser = new Optimiser(settings, new PassRunner(observer));
    this.stage = (stage, work) => (observer.time ? observer.time(stage, work) : work());
    const codeOf = (object: IrObject): Bytecode => this.finished.get(object)!;
    this.backend = new Backend(settings, this.stage, codeOf);
    this.validator = new Validator({ fork: settings.fork, libraries: settings.libraries, codeOf }, validation);
  }

  generate(object: IrObject): Bytecode {
    if (!this.finished.has(object)) {
      if (object.deployment === null) this.finish(this.build(object));
      else this.generateToFit(object.deployment);
    }
    return this.finished.get(object)!;
  }

  /** What a finished object gave up to be smaller, if anything. */
  concessionOf(object: IrObject): Concession | undefined {
    return this.concessions.get(object);
  }

  /** Both objects are made together, whichever is asked for, since either limit may shrink the deployed code. */
  private generateToFit({ creation, runtime }: Deployment): void {
    const { fork } = this.settings;
    const asked = this.build(runtime);
    const shrink = (from: Build, limit: number): Build => fitToSize(from, limit, (runs) => this.build(runtime, runs));
    let inner = this.finish(shrink(asked, codeSizeLimit(fork)));
    const outer = this.finish(this.build(creation));
    const excess = sizeOf(outer) - initcodeSizeLimit(fork);
    if (excess > 0 && sizeOf(inner) <= codeSizeLimit(fork)) {
      const before = inner;
      inner = this.finish(shrink(before, sizeOf(before) - excess - ROOM_FOR_ARGUMENTS));
      if (inner !== before) this.finish(this.build(creation));
    }
    if (inner === asked) return;
    this.concessions.set(runtime, { runs: inner.program.runs, formerSize: sizeOf(asked) });
  }

  private build(object: IrObject, mostRuns?: number): Build {
    const first = this.optimiser.programFor(object, mostRuns);
    for (const embedded of objectsNamedBy(first)) this.generate(embedded);
    const { program, code } = fitToStack(first, this.optimiser, this.backend);
    return { program, ...this.backend.emit(program, code) };
  }

  private finish(build: Build): Build {
    const { program, bytecode, witness } = build;
    this.stage("validate", () => this.validator.check(program, bytecode, witness));
    this.optimiser.announce(program);
    this.finished.set(program.object, bytecode);
    return build;
  }
}

function objectsNamedBy({ object, segments }: Program): Set<IrObject> {
  const objects = new Set<IrObject>();
  const add = (segment: Segment): void => {
    if (segment.kind === "object" && segment !== object) objects.add(segment);
    if (segment.kind !== "nested") return;
    add(segment.outer);
    add(segment.inner);
  };
  [...object.keptSegments, ...segments].forEach(add);
  return objects;
}
