import type { Diagnostics } from "../../source/diagnostics";
import { Feature } from "../../source/language";
import type { Model } from "../model";
import type { ResolvedNames } from "../names/resolve";

/** For a build with the optimiser on. */
export function checkMsize(model: Model, names: ResolvedNames, diagnostics: Diagnostics): void {
  if (!model.language.has(Feature.MsizeCheck)) return;
  for (const [node, { usesMsize }] of names.assemblies)
    if (usesMsize)
      diagnostics
        .syntaxError(6553, node, "`msize()` cannot be used with the optimiser, which changes what memory is touched.")
        .help("read the free memory pointer with `mload(0x40)`, or set `settings.optimizer.details.yul` to `false`.");
}
