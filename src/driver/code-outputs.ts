import { assemblyListing, opcodeListing } from "../artifacts/code/listing";
import { functionDebugData, hexObject, immutableReferences, linkReferences } from "../artifacts/code/references";
import { sourceMap } from "../artifacts/code/source-map";
import type { BytecodeOutput, EvmOutput } from "../artifacts/formats";
import type { Bytecode } from "../backend/bytecode";
import type { SourceFile } from "../source/source-file";
import { Output } from "./output-selection";

/** The code of a contract that cannot be deployed. */
export const NO_CODE: Bytecode = {
  name: "",
  bytes: new Uint8Array(0),
  codeSize: 0,
  spans: [],
  jumps: [],
  linkReferences: [],
  immutableReferences: [],
  functions: [],
  labelPushes: [],
  verbatimOffsets: [],
  segments: [],
  overflow: null,
};

/** The outputs that need nothing but the code. */
export function codeOutputs(
  wanted: Output,
  creation: Bytecode,
  deployed: Bytecode | undefined,
  files: readonly SourceFile[],
): EvmOutput {
  const ofCreation = wanted & Output.BytecodeFields;
  const ofDeployed = (wanted >> Output.DeployedShift) & Output.BytecodeFields;
  return {
    assembly: wanted & Output.Assembly ? assemblyListing(creation, files) : undefined,
    bytecode: ofCreation ? bytecodeOutput(creation, ofCreation) : undefined,
    deployedBytecode: ofDeployed && deployed ? bytecodeOutput(deployed, ofDeployed) : undefined,
  };
}

function bytecodeOutput(code: Bytecode, wanted: Output): BytecodeOutput {
  return {
    functionDebugData: wanted & Output.FunctionDebugData ? functionDebugData(code) : undefined,
    generatedSources: wanted & Output.GeneratedSources ? [] : undefined,
    immutableReferences: wanted & Output.ImmutableReferences ? immutableReferences(code) : undefined,
    linkReferences: wanted & Output.LinkReferences ? linkReferences(code) : undefined,
    object: wanted & Output.Object ? hexObject(code) : undefined,
    opcodes: wanted & Output.Opcodes ? opcodeListing(code) : undefined,
    sourceMap: wanted & Output.SourceMap ? sourceMap(code) : undefined,
  };
}
