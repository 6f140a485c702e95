import type { Diagnostics } from "../../source/diagnostics";
import { Feature, type Language } from "../../source/language";
import { parseDocTags } from "../../syntax/doc-tags";
import type { InlineAssembly } from "../../syntax/tree";

/** Checks the two ways to mark a block as memory-safe: a flag, and a doc comment. */
export function checkAssemblyAnnotations(node: InlineAssembly, language: Language, diagnostics: Diagnostics): void {
  let hasFlag = false;
  for (const flag of node.flags ?? []) {
    if (flag !== "memory-safe") diagnostics.warning(4430, node, `There is no flag "${flag}", so it is ignored.`);
    else if (hasFlag) diagnostics.syntaxError(7026, node, 'The flag "memory-safe" is written twice.');
    else hasFlag = true;
  }
  if (node.documentation === undefined || !language.has(Feature.AssemblyFlags)) return;

  for (const { name, paramName, content } of parseDocTags(node.documentation)) {
    if (name === "param" && (paramName === "" || content === "")) {
      diagnostics.warning(7828, node, "The doc comment of this block is not valid NatSpec.");
    } else if (name !== "solidity") {
      diagnostics.warning(6269, node, `\`@${name}\` means nothing on an assembly block.`).help("use a plain comment.");
    } else {
      const values = content.split(/\s+/).filter((value) => value !== "");
      for (const value of new Set(values)) {
        if (values.indexOf(value) !== values.lastIndexOf(value))
          diagnostics.warning(4377, node, `\`${value}\` is written twice after \`@solidity\`.`);
        if (value === "memory-safe-assembly") checkMemorySafeComment(node, hasFlag, language, diagnostics);
        else diagnostics.warning(8787, node, `\`@solidity ${value}\` means nothing, so it is ignored.`);
      }
    }
  }
}

function checkMemorySafeComment(
  node: InlineAssembly,
  hasFlag: boolean,
  language: Language,
  diagnostics: Diagnostics,
): void {
  if (hasFlag) diagnostics.warning(8544, node, "This block is marked memory-safe by both a flag and a comment.");
  if (language.has(Feature.Deprecations0831))
    diagnostics
      .warning(2424, node, "The comment `@solidity memory-safe-assembly` is deprecated.")
      .help('write `assembly ("memory-safe") { … }`.');
}
