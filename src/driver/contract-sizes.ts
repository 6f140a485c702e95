import type { ContractOutput } from "../artifacts/formats";
import { type Part, partsOf } from "../artifacts/sizes/breakdown";
import type { Bytecode } from "../backend/bytecode";
import type { Fork } from "../evm/forks";
import { codeSizeLimit, initcodeSizeLimit } from "../evm/size-limits";
import type { Model } from "../sema/model";
import type { ContractDefinition } from "../syntax/tree";

/** Plain data, so that it can cross between threads and be kept as JSON. */
export interface CodeSize {
  readonly size: number;
  /** Null if the target has none. */
  readonly limit: number | null;
  /** Largest first. Empty for code that fits, unless `measuresSizes` is set. */
  readonly parts: readonly Part[];
}

export interface ContractSizes {
  readonly deployed: CodeSize;
  readonly creation: CodeSize;
}

/** What `measuresSizes` makes of the output of a contract that has code. Standard JSON never has the extra field. */
export interface MeasuredOutput extends ContractOutput {
  sizes?: ContractSizes;
}

export function measureSizes(
  model: Model,
  contract: ContractDefinition,
  [creation, deployed]: readonly [Bytecode, Bytecode],
  fork: Fork,
  wantsParts: boolean,
): ContractSizes {
  const measure = (code: Bytecode, limit: number): CodeSize => ({
    size: code.bytes.length,
    limit: limit === Infinity ? null : limit,
    parts: wantsParts || code.bytes.length > limit ? partsOf(model, contract, code, code === creation) : [],
  });
  return { deployed: measure(deployed, codeSizeLimit(fork)), creation: measure(creation, initcodeSizeLimit(fork)) };
}
