// Charts → one SVG. Vega takes longer to load than a test takes to run, so it loads only here.
import type { TopLevelSpec } from "vega-lite";
import { displayWidth, wrapped } from "../text.js";
import { WIDTH, type Chart } from "./parts.js";

/** The room that a picture has, in pixels, and for its texts in characters. */
export const SIZES = {
  wide: { plot: Infinity, label: 320, title: 84, subtitle: 108, ticks: 8, legend: "right" },
  narrow: { plot: 260, label: 95, title: 38, subtitle: 50, ticks: 4, legend: "bottom" },
};
type Size = (typeof SIZES)["wide"];

const configFor = (size: Size, hasRows: boolean): object => ({
  // Panels in rows line up only if their axes take the same room.
  ...(hasRows && { axisY: { minExtent: 42 } }),
  font: "Helvetica, Arial, sans-serif",
  // A label on every mark would multiply the file's size.
  aria: false,
  view: { stroke: "#d0d7de" },
  title: {
    anchor: "start",
    fontSize: 14,
    subtitleFontSize: 12,
    subtitleColor: "#57606a",
    offset: 8,
  },
  axisX: { tickCount: size.ticks, labelOverlap: "parity", labelSeparation: 10 },
  axis: {
    gridColor: "#eef0f3",
    labelFontSize: 11,
    labelLimit: size.label,
    titleFontSize: 12,
    titleFontWeight: "normal",
    titleLimit: Math.min(400, size.plot + 50),
  },
  legend: {
    labelFontSize: 11,
    titleFontWeight: "normal",
    orient: size.legend,
    ...(size.legend === "bottom" && { columns: 2 }),
  },
  header: { labelFontSize: 12, labelFontWeight: "bold" },
});

const MOST_TITLE_LINES = 5;

/** In pixels: a title starts above the axis, left of its plot; and the mean width of its letters. */
const TITLE = { overhang: 50, letter: 7.6, minorLetter: 6.4 };

const RESOLVE = {
  scale: { color: "independent", shape: "independent", strokeDash: "independent" },
};

/** A phone has no room for rows, and draws a chart anew if that places its own labels. */
function stacked(charts: readonly Chart[], width: number): Chart[] {
  return charts.flatMap((chart) => {
    const redrawn = (chart.forWidth as ((width: number) => Chart) | undefined)?.(width);
    return (chart.hconcat as Chart[] | undefined) ?? [{ ...chart, ...redrawn, title: chart.title }];
  });
}

/** Fits each chart to the room. A subtitle that the chart above has too is not said again. */
function fitted(charts: readonly Chart[], size: Size): Chart[] {
  const titles = charts.map(({ title }) => title as { text: string; subtitle: string } | undefined);
  return charts.map(({ isMinor, ...own }, i) => {
    const chart: Record<string, unknown> = own;
    delete chart.forWidth;
    if (chart.hconcat)
      return { hconcat: fitted(chart.hconcat as Chart[], size), spacing: 20, resolve: RESOLVE };
    const { text = "", subtitle = "" } = titles[i] ?? {};
    const isNew = subtitle !== "" && subtitle !== titles[i - 1]?.subtitle;
    const isSized =
      size.plot === Infinity && typeof chart.width === "number" && (isMinor || chart.width > WIDTH);
    const letters = isSized
      ? Math.floor(
          ((chart.width as number) + TITLE.overhang) / (isMinor ? TITLE.minorLetter : TITLE.letter),
        )
      : size.title;
    const title = {
      text: wrapped(text, letters).slice(0, MOST_TITLE_LINES),
      ...(isNew && {
        subtitle: wrapped(subtitle, size.subtitle + Math.max(0, letters - size.title)),
      }),
      ...(isMinor === true && { fontSize: 12, offset: 5 }),
    };
    if (size.plot === Infinity) return { ...chart, title };
    if (typeof chart.width !== "number") return { ...chart, title, columns: 1 };
    const width = isMinor ? size.plot : Math.min(chart.width, size.plot);
    return {
      ...chart,
      title,
      width,
      ...(typeof chart.height === "number" && chart.height === chart.width && { height: width }),
    };
  });
}

/** In ems: the mean width of a letter, and what a capital adds, as in a ticker. */
const LETTER = { mean: 0.55, capital: 0.15 };

/** Vega cuts a text at its `limit`. */
function textWidth(
  { fontSize = 11, limit }: { fontSize?: number; limit?: number },
  text: unknown,
): number {
  const capitals = String(text).match(/[A-Z]/g)?.length ?? 0;
  const ems = LETTER.mean * displayWidth(String(text)) + LETTER.capital * capitals;
  return Math.min(limit || Infinity, fontSize * ems);
}

export async function renderSvg(charts: readonly Chart[], size = SIZES.wide): Promise<string> {
  const [vega, { compile }] = await Promise.all([import("vega"), import("vega-lite")]);
  // Without a canvas Vega takes each letter to be 0.8 em wide, and cuts labels that would fit.
  const { textMetrics } = vega as unknown as { textMetrics: { width: typeof textWidth } };
  textMetrics.width = textWidth;
  const hasRows = charts.some(({ hconcat }) => hconcat);
  const spec = {
    vconcat: fitted(size === SIZES.wide ? charts : stacked(charts, size.plot), size),
    spacing: hasRows ? 16 : 28,
    padding: size === SIZES.wide ? 14 : 4,
    resolve: RESOLVE,
    config: configFor(size, hasRows),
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
