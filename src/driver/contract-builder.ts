import { abi, methodIdentifiers } from "../artifacts/abi";
import type { EvmOutput } from "../artifacts/formats";
import { gasEstimates } from "../artifacts/gas/estimates";
import type { MetadataWriter } from "../artifacts/metadata/metadata";
import { devdoc, userdoc } from "../artifacts/natspec/documents";
import { DocTags } from "../artifacts/natspec/tags";
import { storageLayout } from "../artifacts/storage-layout";
import type { Bytecode } from "../backend/bytecode";
import type { Model } from "../sema/model";
import type { Diagnostics } from "../source/diagnostics";
import type { SourceFile } from "../source/source-file";
import { withContext } from "../support/errors";
import { ContractKind, type ContractDefinition } from "../syntax/tree";
import { codeOutputs, NO_CODE } from "./code-outputs";
import { ContractCode } from "./contract-code";
import { metadataWriter } from "./contract-metadata";
import { type ContractSizes, type MeasuredOutput, measureSizes } from "./contract-sizes";
import { warnOfOverflow } from "./fit-to-stack";
import { Output } from "./output-selection";
import type { Session } from "./session";
import { tellOfConcession, warnOfSizes } from "./size-warnings";
import type { SourceSet } from "./sources";

type Code = readonly [creation: Bytecode, deployed: Bytecode];

/** Makes the selected outputs of contracts, and shares among them what it can: lowered functions, code and hashes. */
export class ContractBuilder {
  private readonly files: SourceFile[];
  private readonly tags: DocTags;
  private readonly writer: MetadataWriter;
  private readonly metadataTexts = new Map<ContractDefinition, string>();
  private code: ContractCode | undefined = undefined;

  constructor(
    private readonly session: Session,
    private readonly sources: SourceSet,
    private readonly model: Model,
  ) {
    this.files = sources.units.map((unit) => unit.file);
    this.tags = new DocTags(model);
    this.writer = metadataWriter(session);
  }

  build(contract: ContractDefinition, wanted: Output, diagnostics: Diagnostics): MeasuredOutput {
    try {
      return this.session.stage("artifacts", () => this.outputs(contract, wanted, diagnostics));
    } catch (thrown) {
      throw withContext(thrown, `contract \`${contract.name}\` of ${contract.file.name}`);
    }
  }

  private outputs(contract: ContractDefinition, wanted: Output, diagnostics: Diagnostics): MeasuredOutput {
    const { model, tags } = this;
    const info = model.contract(contract);
    const isDeployable = contract.contractKind !== ContractKind.Interface && !info.isAbstract;
    const code = isDeployable && wanted & Output.NeedingCode ? this.generate(contract) : undefined;
    const sizes = code && this.checkSizes(contract, code, diagnostics);
    if (code) warnOfOverflow(code, diagnostics);
    const wantsEvm = wanted & (Output.NeedingCode | Output.MethodIdentifiers);
    const output: MeasuredOutput = {
      abi: wanted & Output.Abi ? abi(model, contract) : undefined,
      devdoc: wanted & Output.Devdoc ? devdoc(model, tags, contract) : undefined,
      evm: wantsEvm ? this.evm(contract, wanted, code) : undefined,
      metadata: wanted & Output.Metadata ? this.metadata(contract) : undefined,
      storageLayout: wanted & Output.StorageLayout ? storageLayout(model, contract, info.storageLayout) : undefined,
      transientStorageLayout:
        wanted & Output.TransientStorageLayout ? storageLayout(model, contract, info.transientLayout) : undefined,
      userdoc: wanted & Output.Userdoc ? userdoc(model, tags, contract) : undefined,
    };
    if (this.session.options.measuresSizes) output.sizes = sizes;
    return output;
  }

  private checkSizes(contract: ContractDefinition, code: Code, diagnostics: Diagnostics): ContractSizes {
    const { session, model } = this;
    const { fork, optimise } = session.request.settings;
    const wantsParts = session.options.measuresSizes ?? false;
    const sizes = session.stage("sizes", () => measureSizes(model, contract, code, fork, wantsParts));
    const concession = this.code!.concessionOf(contract);
    if (concession) tellOfConcession(contract, concession, sizes, diagnostics);
    warnOfSizes(contract, sizes, optimise, diagnostics);
    return sizes;
  }

  private evm(contract: ContractDefinition, wanted: Output, code: Code | undefined): EvmOutput {
    const [creation, deployed] = code ?? [NO_CODE, NO_CODE];
    const evm = codeOutputs(wanted, creation, deployed, this.files);
    if (wanted & Output.GasEstimates)
      evm.gasEstimates = code ? gasEstimates(this.model, contract, creation, deployed) : null;
    if (wanted & Output.MethodIdentifiers) evm.methodIdentifiers = methodIdentifiers(this.model, contract);
    return evm;
  }

  private generate(contract: ContractDefinition): Code {
    this.code ??= new ContractCode(this.session, this.model, (target) =>
      this.session.stage("metadata", () => this.writer.trailer(() => this.metadata(target))),
    );
    return this.code.generate(contract);
  }

  private metadata(contract: ContractDefinition): string {
    const { model, tags } = this;
    let text = this.metadataTexts.get(contract);
    if (text !== undefined) return text;
    text = this.session.stage("metadata", () =>
      this.writer.text(contract, this.sources.closure([model.unitOf(contract)]), {
        abi: abi(model, contract),
        devdoc: devdoc(model, tags, contract),
        userdoc: userdoc(model, tags, contract),
      }),
    );
    this.metadataTexts.set(contract, text);
    return text;
  }
}
