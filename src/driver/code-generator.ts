import { Backend, type BackendSettings, type StageRunner } from "../backend/backend";
import type { Bytecode } from "../backend/bytecode";
import type { IrObject, Segment } from "../ir/object";
import type { Program } from "../ir/program";
import { Optimiser, type OptimiserSettings } from "../optimise/optimiser";
import { type CodeObserver, PassRunner } from "../optimise/pass-runner";
import type { ValidationLevel } from "../validate/level";
import { Validator } from "../validate/validator";
import { fitToStack } from "./fit-to-stack";

export type { CodeObserver };
export type CodeSettings = OptimiserSettings & BackendSettings;

/** Turns IR objects into validated bytecode, each one once, however many others embed it. */
export class CodeGenerator {
  private readonly optimiser: Optimiser;
  private readonly backend: Backend;
  private readonly validator: Validator;
  private readonly stage: StageRunner;
  private readonly finished = new Map<IrObject, Bytecode>();

  constructor(settings: CodeSettings, observer: CodeObserver = {}, validation: ValidationLevel = "full") {
    this.optimiser = new Optimiser(settings, new PassRunner(observer));
    this.stage = (stage, work) => (observer.time ? observer.time(stage, work) : work());
    const codeOf = (object: IrObject): Bytecode => this.finished.get(object)!;
    this.backend = new Backend(settings, this.stage, codeOf);
    this.validator = new Validator({ fork: settings.fork, libraries: settings.libraries, codeOf }, validation);
  }

  generate(object: IrObject): Bytecode {
    let bytecode = this.finished.get(object);
    if (bytecode === undefined) {
      const first = this.optimiser.programFor(object);
      for (const embedded of objectsNamedBy(first)) this.generate(embedded);
      const { program, code } = fitToStack(first, this.optimiser, this.backend);
      const emitted = this.backend.emit(program, code);
      this.stage("validate", () => this.validator.check(program, emitted.bytecode, emitted.witness));
      this.finished.set(object, (bytecode = emitted.bytecode));
    }
    return bytecode;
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
