/** `solstice build --sizes`: what each contract's bytes are spent on, then a table of all against the limits. */
import { PartKind } from "../../artifacts/sizes/breakdown";
import type { CodeSize, ContractSizes } from "../../driver/contract-sizes";
import { Colour, paint, print, Stream, wantsColour } from "../host/terminal";
import type { SourceResult } from "./compile-sources";
import { counted, grouped, percentage } from "./figures";
import type { Source } from "./project";

/** How many parts are listed in a build of several files. */
const BRIEF_PARTS = 5;
const BRIEF_PARTS_OVER_LIMIT = 20;

interface Entry extends ContractSizes {
  readonly name: string;
  readonly source: string;
}

export function printSizeReport(results: ReadonlyMap<Source, SourceResult>, isBrief: boolean): void {
  const entries = [...results]
    .flatMap(([source, { contracts }]) =>
      Object.entries(contracts).flatMap(([name, { sizes }]) => (sizes ? { name, source: source.name, ...sizes } : [])),
    )
    .sort((a, b) => b.deployed.size - a.deployed.size);
  if (entries.length === 0) return;

  const colour = wantsColour(Stream.Output);
  const sections = entries.flatMap(({ name, source, deployed, creation }) =>
    Object.entries({ deployed, creation })
      .filter(([, code]) => !isBrief || isOver(code) || (code === deployed && hasOwnCode(code)))
      .map(([kind, code]) => [heading(`${source}:${name}, ${kind} code`, code, colour), ...partLines(code, isBrief)]),
  );
  // The table comes last, where it stays on the screen.
  sections.push(table(entries, colour));
  if (isBrief) sections.push(["To see every part of a contract, build its file alone with --sizes."]);
  print(sections.map((lines) => `${lines.join("\n")}\n\n`).join(""));
}

function isOver({ size, limit }: CodeSize): boolean {
  return limit !== null && size > limit;
}

/** A library of internal functions has none. */
function hasOwnCode({ parts }: CodeSize): boolean {
  return parts.some(({ kind }) => kind !== PartKind.Overhead);
}

function heading(title: string, code: CodeSize, colour: boolean): string {
  const text = `${title}: ${grouped(code.size)} bytes`;
  if (!isOver(code)) return paint(text, Colour.Bold, colour);
  return paint(`${text}, ${grouped(code.size - code.limit!)} over the limit`, Colour.Red, colour);
}

function partLines(code: CodeSize, isBrief: boolean): string[] {
  const line = (name: string, size: number): string =>
    `${grouped(size).padStart(9)}  ${percentage(size, code.size).padStart(6)}  ${name}`;
  const lines = code.parts.map(({ name, size }) => line(name, size));
  const most = isOver(code) ? BRIEF_PARTS_OVER_LIMIT : BRIEF_PARTS;
  if (!isBrief || lines.length <= most + 1) return lines;
  const rest = code.parts.slice(most);
  const restSize = rest.reduce((sum, { size }) => sum + size, 0);
  return [...lines.slice(0, most), line(`in ${counted(rest.length, "smaller part")}`, restSize)];
}

function table(entries: readonly Entry[], colour: boolean): string[] {
  const nameWidth = entries.reduce((width, { name }) => Math.max(width, name.length), "Contract".length);
  const line = (name: string, figures: readonly string[], source: string): string =>
    [name.padEnd(nameWidth), ...figures.map((figure) => figure.padStart(8)), source].join("  ");
  const figuresOf = ({ size, limit }: CodeSize): string[] => [
    grouped(size),
    limit === null ? "no limit" : grouped(limit - size),
  ];
  return [
    paint(line("Contract", ["Deployed", "Margin", "Creation", "Margin"], "Source"), Colour.Bold, colour),
    ...entries.map(({ name, source, deployed, creation }) => {
      const codes = [deployed, creation];
      return paint(line(name, codes.flatMap(figuresOf), source), Colour.Red, colour && codes.some(isOver));
    }),
  ];
}
