import { table } from "../table";
import type { Figure, Figures, ProtocolResult } from "../transactions";
import { geometricMean, PEER, ratioToBest, type Report } from "./report";

type Kind = "transactions" | "views" | "sizes";
type Level = "low" | "high";

const LEVELS: Level[] = ["low", "high"];
const CODE_SIZE_LIMIT = 24_576;

export function transactionsReport(results: ProtocolResult[]): Report {
  // A few percent is all that there is to gain, so the tenths matter.
  const [low, high] = LEVELS.map((level) => `${(100 * overallRatio(results, level, "transactions")).toFixed(1)}%`);
  return {
    paragraphs: [
      `Measured beside ${PEER}.`,
      summary(results),
      "### Gas on the receipt",
      details(results, "transactions", "Transaction"),
      "### Execution gas of views",
      details(results, "views", "View"),
      "### Deployed bytes",
      details(results, "sizes", "Contract"),
      ...oversized(results),
    ],
    headline: [
      `Whole transactions on real protocols, as on a bill, cost ${low} of what they do under solc's better pipeline at`,
      `200 \`runs\`, and ${high} at a high \`runs\`. Most of a bill is storage and the transaction's own cost.`,
    ],
  };
}

function summary(results: ProtocolResult[]): string {
  const ratios = (some: ProtocolResult[], level: Level) =>
    (["transactions", "views", "sizes"] as const).map((kind) => overallRatio(some, level, kind).toFixed(3));
  const rows = results.flatMap((result) =>
    LEVELS.map((level) => [
      result.name,
      result[level].runs,
      ...ratios([result], level),
      result[level].pipelines.join(", "),
    ]),
  );
  const means = LEVELS.map((level) => [
    "Geometric mean",
    level === "low" ? results[0].low.runs : level,
    ...ratios(results, level),
    "",
  ]);
  return table(["Protocol", "`runs`", "Transactions", "Views", "Bytes", "Against"], [...rows, ...means]);
}

function details(results: ProtocolResult[], kind: Kind, title: string): string {
  const cells = ({ values }: Figure) => [values[0], Math.min(...values.slice(1)), ratioToBest(values).toFixed(3)];
  return table(
    [title, `${results[0].low.runs} \`runs\``, "solc", "Ratio", "High `runs`", "solc", "Ratio"],
    results.flatMap(({ name, low, high }) =>
      low[kind].map((figure, index) => [`${name}: ${figure.name}`, ...cells(figure), ...cells(high[kind][index])]),
    ),
  );
}

/** A note on each contract that only this benchmark's chain would accept. */
function oversized(results: ProtocolResult[]): string[] {
  const note = ({ runs, sizes }: Figures) =>
    sizes.flatMap(({ name, values: [ours, ...theirs] }) =>
      Object.entries({ Solstice: ours, solc: Math.min(...theirs) })
        .filter(([, bytes]) => bytes > CODE_SIZE_LIMIT)
        .map(
          ([compiler]) =>
            `${compiler}'s ${name} is too large for Ethereum at ${runs.toLocaleString("en-US")} \`runs\`.`,
        ),
    );
  return results.flatMap(({ low, high }) => [...note(low), ...note(high)]);
}

/** Each protocol counts the same, however many transactions it has. */
function overallRatio(results: ProtocolResult[], level: Level, kind: Kind): number {
  return geometricMean(results.map((result) => protocolRatio(result[level], kind)));
}

/** Sizes are added up, so that a small mock does not count for as much as the protocol itself. */
function protocolRatio(figures: Figures, kind: Kind): number {
  if (kind !== "sizes") return geometricMean(figures[kind].map(({ values }) => ratioToBest(values)));
  const total = (pick: (values: number[]) => number) =>
    figures.sizes.reduce((sum, { values }) => sum + pick(values), 0);
  return total(([ours]) => ours) / total(([, ...theirs]) => Math.min(...theirs));
}
