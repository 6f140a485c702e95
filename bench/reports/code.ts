import type { CodeResult } from "../code";
import { table } from "../table";
import { geometricMean, PEER, percent, ratioToBest, type Report } from "./report";

export function codeReport(results: CodeResult[]): Report {
  const [gas, bytes] = [meanRatio(results, "gas"), meanRatio(results, "bytes")];
  const cells = (values: number[]) => [...values, ratioToBest(values).toFixed(3)];
  const figures = table(
    ["Program", "Gas", "solc legacy", "solc via-IR", "Ratio", "Bytes", "solc legacy", "solc via-IR", "Ratio"],
    [
      ...results.map((result) => [result.name, ...cells(result.gas), ...cells(result.bytes)]),
      ["Geometric mean", "", "", "", gas.toFixed(3), "", "", "", bytes.toFixed(3)],
    ],
  );
  return {
    paragraphs: [`Measured beside ${PEER}.`, figures],
    headline: [
      `Computation uses ${percent(gas)} of the gas and ${percent(bytes)} of the bytes of solc's better pipeline.`,
    ],
    chart: {
      description: "Solstice's gas and code size as shares of solc's",
      panels: [
        { title: "Gas", bars: results.map((result) => [result.name, ratioToBest(result.gas)]) },
        { title: "Code size", bars: results.map((result) => [result.name, ratioToBest(result.bytes)]) },
      ],
    },
  };
}

function meanRatio(results: CodeResult[], figure: "gas" | "bytes"): number {
  return geometricMean(results.map((result) => ratioToBest(result[figure])));
}
