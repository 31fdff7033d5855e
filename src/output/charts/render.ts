// Panels → one SVG. Vega takes longer to load than a test takes to run, so it loads only here.
import type { TopLevelSpec } from "vega-lite";
import type { Panel } from "./parts.js";

const CONFIG = {
  font: "Helvetica, Arial, sans-serif",
  // A label on every mark would multiply the file's size.
  aria: false,
  view: { stroke: "#d0d7de" },
  title: { anchor: "start", fontSize: 14, subtitleColor: "#57606a", limit: 720 },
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

export async function renderSvg(panels: readonly Panel[]): Promise<string> {
  const [{ parse, View }, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  const independent = { color: "independent", shape: "independent", strokeDash: "independent" };
  const spec = {
    vconcat: panels,
    spacing: 28,
    padding: 14,
    resolve: { scale: independent },
    config: CONFIG,
  };
  const view = new View(parse(compile(spec as unknown as TopLevelSpec).spec), { renderer: "none" });
  const svg = await view.toSVG();
  view.finalize();
  // A hundredth of a pixel is enough. Only coordinates are shortened, never text.
  return svg.replace(/ (d|transform)="[^"]*"/g, (attribute) =>
    attribute.replace(/(\.\d\d)\d+(?![\de])/g, "$1"),
  );
}
