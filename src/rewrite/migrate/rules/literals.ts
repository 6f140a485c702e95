import { Feature } from "../../../source/language";
import { firstInvalidUtf8 } from "../../../source/utf8";
import { type Literal, LiteralKind, NodeKind } from "../../../syntax/tree";
import { originalText } from "../../layout";
import { replaceOperand } from "../code";
import type { Pass } from "../pass";

/** For each unit that a release removes, the factor and the unit that take its place. */
const OLD_UNITS: Readonly<Record<string, readonly [Feature, string]>> = {
  years: [Feature.YearsUnit, "365 days"],
  finney: [Feature.FinneyAndSzabo, "1e15"],
  szabo: [Feature.FinneyAndSzabo, "1e12"],
};
const OLD_ESCAPES: Readonly<Record<string, string>> = { b: "\\x08", f: "\\x0c", v: "\\x0b" };

export function updateLiterals(pass: Pass): void {
  for (const node of pass.all(NodeKind.Literal))
    if (node.literalKind === LiteralKind.Number) updateNumber(pass, node);
    else if (node.literalKind !== LiteralKind.Bool && node.literalKind !== LiteralKind.HexString)
      updateString(pass, node);
}

/** `2 years` → `2 * 365 days`; `0x10 ether` → `0x10 * 1 ether`; `0X1` → `0x1`; `1.` → `1`. */
function updateNumber(pass: Pass, node: Literal): void {
  const { value, subdenomination: unit } = node;
  const isHex = /^0x/i.test(value);
  const digits = isHex ? `0x${value.slice(2)}` : value.replace(/\.(?!\d)/, "");
  const [feature, factor] = OLD_UNITS[unit ?? ""] ?? [];
  if (feature !== undefined && pass.crosses(feature)) {
    if (digits === "1") pass.edits.replace(node, factor);
    else replaceOperand(pass, node, `${digits} * ${factor}`);
  } else if (isHex && unit) replaceOperand(pass, node, `${digits} * 1 ${unit}`);
  else if (digits !== value) pass.edits.replace(node, unit ? `${digits} ${unit}` : digits);
}

function updateString(pass: Pass, node: Literal): void {
  const before = originalText(node);
  const mapParts = (change: (part: string) => string): string =>
    before.replace(/\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\[^]|(?!\1)[^\\])*\1/g, (part) =>
      part[0] === "/" ? part : change(part),
    );
  let after = before;
  if (pass.crosses(Feature.BackspaceEscapes))
    after = mapParts((part) => part.replace(/\\([^])/g, (escape, letter: string) => OLD_ESCAPES[letter] ?? escape));
  if (pass.crosses(Feature.UnicodeStrings)) {
    const escapeAll = (text: string): string =>
      [...new TextEncoder().encode(text)].map((byte) => `\\x${byte.toString(16).padStart(2, "0")}`).join("");
    const staysText = /[^\0-\x7f]/.test(before) && firstInvalidUtf8(node.value) < 0;
    after = mapParts((part) => (staysText ? `unicode${part}` : part.replace(/[^ -~\r\n]+/g, escapeAll)));
  }
  if (after !== before) pass.edits.replace(node, after);
}
