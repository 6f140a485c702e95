import { CONFIGURATIONS, type SpeedResult } from "../speed";
import { table } from "../table";
import { geometricMean, MACHINE, PEER, type Report, times } from "./report";

export function speedReport(results: SpeedResult[]): Report {
  const comparable = (name: string) => results.filter(({ configuration, solc }) => configuration === name && solc);
  const meanSpeedUp = (name: string) => times(geometricMean(comparable(name).map(speedUp)));
  const rows = results.map((result) => {
    const { project, configuration, solstice, solc } = result;
    return [
      `${project}, ${configuration}`,
      solstice.seconds.toFixed(2),
      solc?.seconds.toFixed(2) ?? "stack too deep",
      solc ? times(speedUp(result)) : "",
      Math.round(solstice.megabytes),
      solc ? Math.round(solc.megabytes) : "",
    ];
  });
  const means = Object.keys(CONFIGURATIONS).map((name) => [
    `Geometric mean, ${name}`,
    "",
    "",
    meanSpeedUp(name),
    "",
    "",
  ]);
  return {
    paragraphs: [
      `Measured beside ${PEER}, with ${MACHINE}.`,
      table(["Project", "Seconds", "solc-js", "Speed-up", "Peak MB", "solc-js"], [...rows, ...means]),
    ],
    headline: [
      `Optimised builds run at ${meanSpeedUp("optimised")} the speed of solc-js, and ${meanSpeedUp("via-IR")} that of`,
      "its via-IR pipeline.",
    ],
    chart: {
      description: "Solstice's compile time as a share of solc's",
      panels: [
        { title: "Compile time, optimised", bars: comparable("optimised").map((r) => [r.project, 1 / speedUp(r)]) },
      ],
    },
  };
}

function speedUp({ solstice, solc }: SpeedResult): number {
  return solc!.seconds / solstice.seconds;
}
