export interface Panel {
  title: string;
  /** Each label with Solstice's figure as a share of solc's. */
  bars: [string, number][];
}

const PANEL_WIDTH = 300;
const CAPTION_WIDTH = 420;
const LABEL_WIDTH = 110;
const TRACK_WIDTH = 130;
const ROW_HEIGHT = 24;
const TOP = 44;

const STYLE = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328 }
  .title { font-weight: 600; font-size: 14px }
  .page { fill: #ffffff } .solc { fill: #d8dee4 } .solstice { fill: #d9730d }
  @media (prefers-color-scheme: dark) { text { fill: #e6edf3 } .page { fill: #0d1117 } .solc { fill: #30363d } }
`;

/** Panels side by side, each bar drawn over a track whose length stands for solc. */
export function barChart(panels: Panel[]): string {
  const width = Math.max(panels.length * PANEL_WIDTH, CAPTION_WIDTH) + 16;
  const height = TOP + Math.max(...panels.map(({ bars }) => bars.length)) * ROW_HEIGHT + 36;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<style>${STYLE}</style>`,
    `<rect class="page" width="${width}" height="${height}" rx="6"/>`,
    ...panels.flatMap((panel, index) => drawPanel(panel, 16 + index * PANEL_WIDTH)),
    `<text x="16" y="${height - 14}">Solstice (orange) as a share of solc (grey). Shorter is better.</text>`,
    "</svg>\n",
  ].join("\n");
}

function drawPanel({ title, bars }: Panel, left: number): string[] {
  const scale = TRACK_WIDTH / Math.max(1, ...bars.map(([, share]) => share));
  const x = left + LABEL_WIDTH;
  const rows = bars.flatMap(([label, share], row) => {
    const y = TOP + row * ROW_HEIGHT;
    return [
      `<text x="${left}" y="${y + 13}">${label}</text>`,
      `<rect class="solc" x="${x}" y="${y}" width="${scale.toFixed(1)}" height="17"/>`,
      `<rect class="solstice" x="${x}" y="${y + 3}" width="${(share * scale).toFixed(1)}" height="11"/>`,
      `<text x="${x + TRACK_WIDTH + 6}" y="${y + 13}">${Math.round(100 * share)}%</text>`,
    ];
  });
  return [`<text class="title" x="${left}" y="28">${title}</text>`, ...rows];
}
