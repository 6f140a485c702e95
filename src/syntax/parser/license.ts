import { Feature } from "../../source/language";
import type { SourceUnitMember } from "../tree";
import type { Parser } from "./parser";

const MARKER = "SPDX-License-Identifier:";
const EXPRESSION = /^[a-zA-Z0-9 ()+.-]*/;

/** The file's SPDX expression. It counts only in comments between the top-level `nodes`. */
export function findLicense(p: Parser, nodes: readonly SourceUnitMember[]): string | undefined {
  const { bytes } = p.file;
  const found: string[] = [];
  const isStrict = p.language.has(Feature.StrictLicenseLines);
  let next = 0;
  for (let at = bytes.indexOf(MARKER); at >= 0; at = bytes.indexOf(MARKER, at + 1)) {
    while (next < nodes.length && nodes[next].end <= at) next++;
    const gapEnd = next < nodes.length ? nodes[next].start : bytes.length;
    if (gapEnd <= at) continue;
    const match = /^\s*([^\n\r]*?)(?:[\n\r]|\*\/|$)/.exec(bytes.slice(at + MARKER.length, gapEnd))!;
    const expression = isStrict ? match[1] : EXPRESSION.exec(match[1])![0];
    if (isStrict || expression !== "") found.push(expression.trim());
    at = isStrict || expression === "" ? at + match[0].length : gapEnd;
    if (found.length > 1) break;
  }

  // These concern the file as a whole, which solc marks with offsets of -1.
  const wholeFile = p.span(-1, -1);
  if (found.length === 0) {
    // Hardhat knows this warning by its words.
    p.diagnostics
      .warning(1878, wholeFile, "SPDX license identifier not provided.")
      .help(`start it with \`// ${MARKER} MIT\`, naming your licence, or \`UNLICENSED\` for closed source.`);
  } else if (found.length > 1) {
    p.error(3716, "This file has several SPDX licence lines.", wholeFile).help("join them with `AND` or `OR`.");
  } else if (found[0] === "" || EXPRESSION.exec(found[0])![0] !== found[0]) {
    p.error(1114, "The SPDX licence expression may hold only letters, digits, spaces and `()+.-`.", wholeFile);
  }
  return found[0];
}
