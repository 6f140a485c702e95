import { Language } from "../../source/language";
import { SourceFile } from "../../source/source-file";
import { scan } from "../../syntax/scanner/scan";
import { Token } from "../../syntax/token";
import { versionPragmasOf } from "../../syntax/version-range";
import { Edits } from "../edits";
import { LAST_VERSIONS, type Release, RELEASES, versionsOf } from "./releases";

/**
 * Makes each `pragma solidity` admit a release, in the form that it has: pinned, open-ended or one series.
 * It works on tokens, since a file cannot be parsed until its pragmas allow it.
 *
 * @param excludeOlder Whether the code now needs that release.
 */
export function withPragmasFor(text: string, release: Release, excludeOlder: boolean): string {
  const older = RELEASES.filter((other) => other < release).flatMap(versionsOf);
  const needsChange = (code: string): boolean =>
    versionPragmasOf(code).some(
      (range) => !range.includes(LAST_VERSIONS[release]) || (excludeOlder && older.some((v) => range.includes(v))),
    );
  if (!needsChange(text.slice(0, text.indexOf(";", text.lastIndexOf("pragma")) + 1))) return text;

  const file = new SourceFile("", text);
  const { count, kinds, texts, starts, ends } = scan(file.bytes, new Language(), false);
  const edits = new Edits();
  for (let i = 0; i < count; i++) {
    if (kinds[i] !== Token.Pragma || texts[i + 1] !== "solidity") continue;
    const last = kinds.indexOf(Token.Semicolon, i);
    if (last < 0 || !needsChange(file.text(starts[i], ends[last]))) continue;
    const range = { file, start: starts[i + 2], end: ends[last - 1] };
    edits.replace(range, rangeLike(file.text(range.start, range.end), release));
  }
  return edits.results().get(file) ?? text;
}

function rangeLike(old: string, release: Release): string {
  const pin = /^(=?\s*)\d+\.\d+\.\d+$/.exec(old);
  if (pin) return pin[1] + LAST_VERSIONS[release];
  return `${/^>=?\s*[\d.]+$/.test(old) ? ">=" : "^"}${release}.0`;
}
