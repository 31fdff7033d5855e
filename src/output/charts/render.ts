// Charts → one SVG. Vega takes longer to load than a test takes to run, so it loads only here.
import type { TopLevelSpec } from "vega-lite";
import { displayWidth } from "../text.js";
import type { Chart } from "./parts.js";

const CONFIG = {
  font: "Helvetica, Arial, sans-serif",
  // A label on every mark would multiply the file's size.
  aria: false,
  view: { stroke: "#d0d7de" },
  title: { anchor: "start", fontSize: 14, subtitleColor: "#57606a", limit: 760, offset: 8 },
  axisX: { tickCount: 8 },
  axis: {
    gridColor: "#eef0f3",
    labelFontSize: 11,
    titleFontSize: 12,
    titleFontWeight: "normal",
    titleLimit: 400,
  },
  legend: { labelFontSize: 11, titleFontWeight: "normal" },
  header: { labelFontSize: 12, labelFontWeight: "bold" },
};

function textWidth({ fontSize = 11 }: { fontSize?: number }, text: unknown): number {
  return 0.58 * fontSize * displayWidth(String(text));
}

export async function renderSvg(charts: readonly Chart[]): Promise<string> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  // Without a canvas Vega takes each letter to be 0.8 em wide, and cuts labels that would fit.
  const { textMetrics } = vega as unknown as { textMetrics: { width: typeof textWidth } };
  textMetrics.width = textWidth;
  const independent = { color: "independent", shape: "independent", strokeDash: "independent" };
  const spec = {
    vconcat: charts,
    spacing: 28,
    padding: 14,
    resolve: { scale: independent },
    config: CONFIG,
  };
  const view = new vega.View(vega.parse(compile(spec as unknown as TopLevelSpec).spec), {
    renderer: "none",
  });
  const svg = await view.toSVG();
  view.finalize();
  // A hundredth of a pixel is enough. Only coordinates are shortened, never text.
  return svg.replace(/<[^>]*>/g, (tag) =>
    tag.replace(/ (d|transform)="[^"]*"/g, (attribute) =>
      attribute.replace(/(\.\d\d)\d+(?![\de])/g, "$1"),
    ),
  );
}
