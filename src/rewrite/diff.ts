import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";

/** A file's change as `git apply` and `patch -p1` read it. */
export function unifiedDiff(name: string, before: string, after: string): string {
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options);
}
