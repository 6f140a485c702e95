import type { Token } from "./bundle";

const FOLDERS = ["lower", "analysis", "optimise", "backend"];

/** The share of lines that ran, by folder, and the lines that did not. A line ran if its first word did. */
export function coverageReport(tokens: readonly Token[], hasRun: Uint8Array): { summary: string; missed: string } {
  const lines = new Map<string, Token>();
  for (const token of tokens) {
    const key = `${token.file}:${token.line}`;
    if (FOLDERS.includes(token.file.split("/")[1]) && token.file.startsWith("src/") && !lines.has(key))
      lines.set(key, token);
  }
  const row = (name: string, prefix: string) => {
    const own = [...lines.values()].filter(({ file }) => file.startsWith(prefix));
    const run = own.filter(({ offset }) => hasRun[offset]).length;
    return `${name.padEnd(14)}${((100 * run) / own.length).toFixed(1)}% of ${own.length} lines`;
  };
  const missed = new Map<string, number[]>();
  for (const { file, line, offset } of lines.values())
    if (!hasRun[offset]) missed.set(file, [...(missed.get(file) ?? []), line]);
  return {
    summary: [...FOLDERS.map((name) => row(`src/${name}`, `src/${name}/`)), row("together", "src/")].join("\n"),
    missed: [...missed].map(([file, numbers]) => `${file}: ${numbers.join(" ")}\n`).join(""),
  };
}
