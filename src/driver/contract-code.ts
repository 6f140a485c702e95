import type { Bytecode } from "../backend/bytecode";
import type { IrObject } from "../ir/object";
import { Lowering, type LoweringSettings } from "../lower/lowering";
import type { Model } from "../sema/model";
import type { ContractDefinition } from "../syntax/tree";
import { CodeGenerator } from "./code-generator";
import type { Concession } from "./fit-to-size";
import type { Session } from "./session";

/** Takes contracts through lowering and code generation. One serves a whole compilation, since both share work. */
export class ContractCode {
  private readonly lowering: Lowering;
  private readonly generator: CodeGenerator;

  constructor(
    private readonly session: Session,
    model: Model,
    trailerOf: LoweringSettings["trailerOf"],
  ) {
    const { language, request } = session;
    const { fork, optimise, revertStrings, viaIR } = request.settings;
    this.lowering = new Lowering(model, {
      fork,
      language,
      viaIR,
      revertStrings,
      marksStatements: !optimise,
      trailerOf,
    });
    this.generator = new CodeGenerator(request.settings, session.codeObserver(), session.options.validation);
  }

  generate(contract: ContractDefinition): [creation: Bytecode, deployed: Bytecode] {
    const { session, lowering, generator } = this;
    const [creation, runtime] = session.stage("lowering", () => [
      lowering.creation(contract),
      lowering.runtime(contract),
    ]);
    return session.stage("code generation", () => {
      session.options.onIr?.(`${contract.file.name}:${contract.name}`, this.finalIr(creation));
      return [generator.generate(creation), generator.generate(runtime)];
    });
  }

  concessionOf(contract: ContractDefinition): Concession | undefined {
    return this.generator.concessionOf(this.lowering.runtime(contract));
  }

  /** Of an object and all that it embeds. The shared generator would skip those that it has already made. */
  private finalIr(root: IrObject): string {
    // The root comes first, although its deployed code is made before it.
    const texts = new Map([[root.name, ""]]);
    const ir = (object: string, _stage: string, text: string): unknown =>
      texts.set(object, `object ${object}\n\n${text}`);
    new CodeGenerator(this.session.request.settings, { ir }).generate(root);
    return [...texts.values()].join("\n");
  }
}
