/** Writes one part's figures into docs/benchmarks.md, its chart and the README, and leaves the other parts' alone. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { barChart } from "./chart";
import type { Report } from "./reports/report";

const ROOT = join(__dirname, "..");

export async function publish(part: string, { paragraphs, headline, chart }: Report): Promise<void> {
  const [opening, closing] = [`<!-- figures: ${part} -->`, "<!-- /figures -->"];
  const chartName = `benchmarks-${part}.svg`;
  const image = chart ? [`![${chart.description}](${chartName})`] : [];
  const section = [opening, ...image, ...paragraphs, closing].join("\n\n");

  const files = [await replaced("docs/benchmarks.md", opening, new RegExp(`${opening}[^]*?${closing}`), section)];
  // In the README the mark ends a list item, since a comment on a line of its own would split the list.
  const item = new RegExp(`^- (.*\\n  )*.*${opening}$`, "m");
  if (headline) files.push(await replaced("README.md", opening, item, `- ${headline.join("\n  ")} ${opening}`));
  if (chart) files.push({ path: join(ROOT, "docs", chartName), text: barChart(chart.panels) });
  for (const { path, text } of files) writeFileSync(path, text);
}

async function replaced(file: string, mark: string, place: RegExp, figures: string) {
  const path = join(ROOT, file);
  const old = readFileSync(path, "utf8");
  if (!place.test(old)) throw new Error(`${file} has no place that is marked ${mark}.`);
  const text = old.replace(place, () => figures);
  return { path, text: await format(text, { ...(await resolveConfig(path)), filepath: path }) };
}
