/** Reads imports from disk by solc's rules: under the base path or an include path, and only from allowed folders. */
import { isAbsolute, sep } from "node:path";
import type { ImportCallback } from "../../driver/standard-input";
import { AllowedFolders } from "./allowed-folders";
import { isFile, readBytes, realPath, statOf } from "./files";

export interface SearchPaths {
  /** Empty for the working folder, which also lets source names be absolute paths. */
  readonly base: string;
  readonly includes: readonly string[];
  /** Allowed beside the base and include paths. */
  readonly allowed: readonly string[];
}

export function importReader({ base, includes, allowed }: SearchPaths): ImportCallback {
  let folders: AllowedFolders | undefined;
  return (sourceName) => {
    folders ??= new AllowedFolders([base || ".", ...includes, ...allowed]);
    const name = sourceName.replace(/^file:\/\//, "");
    // Not `join`, which would cancel a `..` against a symbolic link before it.
    const candidates = [base, ...includes].map((root) =>
      root === "" ? name : root + (isAbsolute(name) ? "" : sep) + name,
    );
    const found = [...new Set(candidates.filter((path) => statOf(path)).map(realPath))];

    if (found.length === 0) return { error: `File not found. Looked for ${candidates.join(", ")}.` };
    if (found.length > 1) return { error: `It could mean any of ${found.join(", ")}.` };
    if (!folders.includes(found[0]))
      return { error: `${found[0]} is outside the allowed folders. Add its folder to --allow-paths.` };
    if (!isFile(found[0])) return { error: `${found[0]} is not a file.` };
    try {
      return { contents: readBytes(found[0]) };
    } catch (error) {
      return { error: (error as Error).message };
    }
  };
}
