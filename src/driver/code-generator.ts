import { Backend, type BackendSettings } from "../backend/backend";
import type { Bytecode } from "../backend/bytecode";
import type { IrObject, Segment } from "../ir/object";
import type { Program } from "../ir/program";
import { Optimiser, type OptimiserSettings } from "../optimise/optimiser";
import { type CodeObserver, PassRunner } from "../optimise/pass-runner";
import { fitToStack } from "./fit-to-stack";

export type { CodeObserver };
export type CodeSettings = OptimiserSettings & BackendSettings;

/** Turns IR objects into bytecode, each one once, however many others embed it. */
export class CodeGenerator {
  private readonly optimiser: Optimiser;
  private readonly backend: Backend;
  private readonly finished = new Map<IrObject, Bytecode>();

  constructor(settings: CodeSettings, observer: CodeObserver = {}) {
    this.optimiser = new Optimiser(settings, new PassRunner(observer));
    this.backend = new Backend(
      settings,
      (stage, work) => (observer.time ? observer.time(stage, work) : work()),
      (object) => this.finished.get(object)!,
    );
  }

  generate(object: IrObject): Bytecode {
    let bytecode = this.finished.get(object);
    if (bytecode === undefined) {
      const first = this.optimiser.programFor(object);
      for (const embedded of objectsNamedBy(first)) this.generate(embedded);
      const { program, code } = fitToStack(first, this.optimiser, this.backend);
      this.finished.set(object, (bytecode = this.backend.emit(program, code).bytecode));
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
