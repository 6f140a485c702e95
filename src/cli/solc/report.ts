/** Lays out a compilation's results as solc does, on standard output or in the files of `--output-dir`. */
import { lstatSync } from "node:fs";
import { join } from "node:path";
import type { InputSettings } from "../../driver/standard-input";
import type { StandardOutput } from "../../driver/standard-output";
import { CommandError } from "../command-error";
import { isFolder, writeWhole } from "../host/files";
import { print } from "../host/terminal";
import { combinedFields, combinedJson, combinedOutputs, listContracts } from "./combined-json";
import { formatJson, type SolcArguments } from "./options";
import { SECTIONS } from "./sections";

export class Report {
  text = "";
  /** Contents by file name. */
  readonly files = new Map<string, string>();

  constructor(readonly folder: string | undefined) {}

  /** Adds a file when there is an output folder, and otherwise the text to print in its place. */
  add(fileName: string, content: string, printed: string): void {
    if (this.folder === undefined) this.text += printed;
    else if (this.files.has(fileName)) throw new CommandError(`Two outputs would share the file name ${fileName}.`);
    else this.files.set(fileName, content);
  }
}

export function outputSelection(args: SolcArguments): InputSettings["outputSelection"] {
  const fields = combinedFields(args);
  const outputs = SECTIONS.filter(({ option }) => args.has(option)).flatMap(({ outputs }) => outputs);
  const wantsAst = args.has("ast-compact-json") || fields.includes("ast");
  return { "*": { "*": [...outputs, ...combinedOutputs(fields)], "": wantsAst ? ["ast"] : [] } };
}

export function reportSolidity(output: StandardOutput, args: SolcArguments, languageVersion: string): Report {
  const report = new Report(args.text("output-dir"));
  if (args.has("combined-json")) {
    const json = formatJson(combinedJson(output, combinedFields(args), languageVersion), args);
    report.add("combined.json", json, `${json}\n`);
  }
  if (args.has("ast-compact-json")) reportTrees(output, args, report);
  reportContracts(output, args, report);
  return report;
}

function reportTrees({ sources = {} }: StandardOutput, args: SolcArguments, report: Report): void {
  if (report.folder === undefined) report.text += "JSON AST (compact format):\n\n";
  const trees = Object.entries(sources).map(([source, { ast }]) => ({
    name: source.replace(/^[^]*[/\\]/, ""),
    fullName: source,
    ast,
  }));
  for (const tree of trees) {
    const json = formatJson(tree.ast, args);
    report.add(`${fileStem(tree, trees)}_json.ast`, json, `\n======= ${tree.fullName} =======\n${json}\n`);
  }
}

function reportContracts(output: StandardOutput, args: SolcArguments, report: Report): void {
  const sections = SECTIONS.filter(({ option }) => args.has(option));
  const printsAny = sections.some(({ suffix }) => report.folder === undefined || suffix === undefined);
  const contracts = listContracts(output);
  for (const entry of contracts) {
    if (printsAny) report.text += `\n======= ${entry.fullName} =======\n`;
    for (const { heading, suffix, content } of sections) {
      const value = content(entry.contract) ?? "";
      const text = typeof value === "string" ? value : formatJson(value, args);
      const printed = heading === undefined ? text : `${heading}\n${text}\n`;
      if (suffix === undefined) report.text += printed;
      else report.add(fileStem(entry, contracts) + suffix, text, printed);
    }
  }
}

interface Named {
  readonly name: string;
  readonly fullName: string;
}

/** The short name if no other has it. A source name can be any text, so nothing that could form a path is kept. */
function fileStem(entry: Named, all: readonly Named[]): string {
  const isShared = all.some((other) => other !== entry && other.name === entry.name);
  return isShared ? entry.fullName.replace(/[/\\:.\0]/g, "_") : entry.name.replace(/[:\0]/g, "_");
}

export function reportYul(output: StandardOutput, args: SolcArguments): string {
  const wants = (option: "bin" | "asm"): boolean => args.has(option) || !(args.has("bin") || args.has("asm"));
  let text = "";
  for (const [source, objects] of Object.entries(output.contracts ?? {})) {
    const { evm } = Object.values(objects)[0];
    text += `\n======= ${source} (EVM) =======\n`;
    if (wants("bin")) text += `\nBinary representation:\n${evm?.bytecode?.object}\n`;
    if (wants("asm")) text += `\nText representation:\n${evm?.assembly}\n`;
  }
  return text;
}

export function deliver({ text, files, folder }: Report, args: SolcArguments): void {
  const paths = new Map([...files].map(([name, content]) => [join(folder!, name), content]));
  if (!args.has("overwrite") && folder !== undefined && isFolder(folder)) {
    const existing = [...paths.keys()].find((path) => lstatSync(path, { throwIfNoEntry: false }));
    if (existing)
      throw new CommandError(`${existing} exists already, so nothing was written. --overwrite replaces it.`);
  }
  writeWhole(paths);
  const outcome = paths.size > 0 ? `The outputs are in ${folder}.` : "There is nothing to show.";
  print(text || `Compiler run successful. ${outcome}\n`);
}
