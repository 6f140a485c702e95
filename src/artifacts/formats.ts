/** The shapes of the artifacts, as solc's standard JSON interface defines them. */

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json | undefined;
}

export interface AbiParameter {
  components?: AbiParameter[];
  indexed?: boolean;
  internalType: string;
  name: string;
  type: string;
}

export interface AbiEntry {
  anonymous?: boolean;
  inputs?: AbiParameter[];
  name?: string;
  outputs?: AbiParameter[];
  stateMutability?: "pure" | "view" | "nonpayable" | "payable";
  type: "function" | "constructor" | "receive" | "fallback" | "event" | "error";
}

export interface StorageItem {
  astId: number;
  contract: string;
  label: string;
  offset: number;
  slot: string;
  /** A key of `StorageLayout.types`. */
  type: string;
}

export interface StorageType {
  base?: string;
  encoding: "inplace" | "mapping" | "dynamic_array" | "bytes";
  key?: string;
  label: string;
  members?: StorageItem[];
  numberOfBytes: string;
  value?: string;
}

export interface StorageLayout {
  storage: StorageItem[];
  types: Record<string, StorageType> | null;
}

export interface AstNode extends JsonObject {
  id?: number;
  nodeType: string;
  /** `start:length:source`, in bytes. */
  src: string;
}

export interface ByteRange {
  length: number;
  start: number;
}

/** By source name, then by library name. */
export type LinkReferences = Record<string, Record<string, ByteRange[]>>;

export interface FunctionDebugData {
  entryPoint: number | null;
  id: number | null;
  parameterSlots: number;
  returnSlots: number;
}

export interface BytecodeOutput {
  functionDebugData?: Record<string, FunctionDebugData>;
  /** Always empty: Solstice generates no source text. */
  generatedSources?: JsonObject[];
  /** Deployed code only. By the AST id of the variable. */
  immutableReferences?: Record<string, ByteRange[]>;
  linkReferences?: LinkReferences;
  /** Hexadecimal without a prefix, with a placeholder for each library that is not linked yet. */
  object?: string;
  opcodes?: string;
  sourceMap?: string;
}

/** Each figure is a decimal upper bound, or "infinite". */
export interface GasEstimates {
  creation?: { codeDepositCost: string; executionCost: string; totalCost: string };
  external?: Record<string, string>;
  internal?: Record<string, string>;
}

export interface EvmOutput {
  assembly?: string;
  bytecode?: BytecodeOutput;
  deployedBytecode?: BytecodeOutput;
  gasEstimates?: GasEstimates | null;
  /** Selectors by signature. */
  methodIdentifiers?: Record<string, string>;
}

export interface ContractOutput {
  abi?: AbiEntry[];
  devdoc?: JsonObject;
  evm?: EvmOutput;
  /** JSON text. */
  metadata?: string;
  storageLayout?: StorageLayout;
  transientStorageLayout?: StorageLayout;
  userdoc?: JsonObject;
}
