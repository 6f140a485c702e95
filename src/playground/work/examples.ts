import type { SourceText } from "../../chain/build";
import { DEFAULT_SETTINGS, type Work } from "./format";

export interface Example {
  readonly title: string;
  readonly summary: string;
  readonly usesExtensions?: boolean;
  readonly files: readonly SourceText[];
  /** What the forms hold to begin with, by `Contract.signature`. */
  readonly arguments?: Readonly<Record<string, readonly string[]>>;
}

/** The build script reads these from examples/index.json. */
declare const BUNDLED_EXAMPLES: readonly Example[];
export const EXAMPLES = BUNDLED_EXAMPLES;

export function workOf({ files }: Example): Work {
  return { files, settings: DEFAULT_SETTINGS };
}
