/**
 * A case file holds small programs, each with the diagnostics it must get:
 *
 *   // ==== a loop is needed | language 0.7.6 | evm paris | unlike solc
 *   function f() { break; }
 *   // ----
 *   // SyntaxError 6102: break
 *
 * After the code comes the text of the range, shortened if it is long.
 */
import type { Compiler } from "../harness/compilers";

export interface Case {
  title: string;
  header: string;
  source: string;
  languageVersion?: string;
  evmVersion?: string;
  /** Whether solc-js of the newest version must report the same. */
  isLikeSolc: boolean;
  expected: string[];
}

export function parseCases(text: string): Case[] {
  return text.split(/^(?=\/\/ ==== )/m).map((block) => {
    const [, header, source, expected = ""] = /^(.*)\n([^]*?)(?:^\/\/ ----\n([^]*))?$(?![^])/m.exec(block)!;
    const [title, ...settings] = header.slice("// ==== ".length).split(" | ");
    const setting = (name: string) => settings.find((entry) => entry.startsWith(`${name} `))?.slice(name.length + 1);
    const languageVersion = setting("language");
    return {
      title,
      header,
      source: source.trimEnd() + "\n",
      languageVersion,
      evmVersion: setting("evm"),
      isLikeSolc: !settings.includes("unlike solc") && languageVersion === undefined,
      expected: expected.split("\n").flatMap((line) => (line === "" ? [] : [line.slice("// ".length)])),
    };
  });
}

export function printCases(cases: Case[]): string {
  const print = ({ header, source, expected }: Case) =>
    `${header}\n${source}// ----\n${expected.map((line) => `// ${line}\n`).join("")}`;
  return cases.map(print).join("\n");
}

/** The warnings that every small program gets: no licence and no version pragma. */
const IGNORED = ["1878", "3420"];

/** In order of place. Warnings are left out where there are errors, as it is open how far analysis then goes. */
export function diagnosticsOf(compiler: Compiler, testCase: Case, language: "Solidity" | "Yul"): string[] {
  const { source, evmVersion, languageVersion } = testCase;
  const input = { language, sources: { a: { content: source } }, settings: { evmVersion, outputSelection: {} } };
  const all = (compiler.compile(input, languageVersion).errors ?? []).filter(
    (d) => !IGNORED.includes(d.errorCode) && (d.sourceLocation || d.severity === "error"),
  );
  const errors = all.filter((d) => d.severity === "error");
  const lines = (errors.length > 0 ? errors : all).map(({ type, errorCode, sourceLocation }) => {
    const { start = 0, end = 0 } = sourceLocation ?? {};
    const text = start < 0 ? "" : Buffer.from(source).subarray(start, end).toString().replace(/\s+/g, " ");
    const shown = text.length > 60 ? `${text.slice(0, 45)}…${text.slice(-12)}` : text;
    // solc gives no codes for Yul.
    return { start, line: `${type}${errorCode && language !== "Yul" ? ` ${errorCode}` : ""}: ${shown}`.trimEnd() };
  });
  lines.sort((a, b) => a.start - b.start || a.line.localeCompare(b.line));
  return lines.filter((d, i) => d.start !== lines[i - 1]?.start || d.line !== lines[i - 1].line).map((d) => d.line);
}
