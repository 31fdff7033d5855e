// Charts over many series or windows.
import { groupBy } from "../../arrays.js";
import { decisivePValue, type VerdictRecord } from "../../results/records.js";
import { grouped } from "../../words.js";
import { percent } from "../text.js";
import { curveStyles, layer, quantity, thinned, titled, WIDTH, type Chart } from "./parts.js";

export const MOST_CHARTS = 8;

/** A line of text among the charts. */
export function noticeChart(text: string): Chart {
  return {
    ...titled(text),
    ...layer([], "point", {}),
    width: 1,
    height: 1,
    view: { stroke: null },
  };
}

/** The charts of the first few series, after a line that says so if there are more. */
export function withRestNoted(charts: readonly Chart[], count: number): Chart[] {
  if (count <= MOST_CHARTS) return [...charts];
  return [
    noticeChart(
      `The first ${MOST_CHARTS} of ${grouped(count)} series are drawn; name others to see them`,
    ),
    ...charts,
  ];
}

/** For each statistic, the share of p-values at or below each level. */
export function pValueChart<Row extends VerdictRecord>(
  records: readonly Row[],
  testName: (record: Row) => string,
): Chart {
  const [first] = records;
  const curves = [...groupBy(records, testName)].slice(0, MOST_CHARTS);
  const points = curves.flatMap(([name, own]) => {
    const sorted = own
      .map((record) => Math.max(1e-6, decisivePValue(record)))
      .sort((a, b) => b - a);
    const steps = thinned(sorted.length, 400).map((i) => ({
      name,
      p: sorted[i],
      share: 1 - i / sorted.length,
    }));
    return [{ name, p: 1, share: 1 }, ...steps].reverse();
  });
  const least = points.reduce((smallest, { p }) => Math.min(smallest, p), first.alpha / 5);
  const uniform = Array.from({ length: 41 }, (_, i) => least ** (i / 40)).map((p) => ({
    p,
    share: p,
  }));
  const isAdjusted = first.p_adjusted !== undefined;
  const x = quantity("p", isAdjusted ? "adjusted p-value" : "p-value", {
    scale: { type: "log", domain: [least, 1], nice: false },
    axis: {
      format: "~g",
      values: [1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 1, first.alpha].filter((p) => p >= least),
    },
  });
  const y = quantity("share", "share of tests at or below it", { axis: { format: "%" } });
  return {
    ...titled(
      "The p-values of all the series",
      `Left of the vertical line, a test rejects at ${percent(first.alpha)}.`,
      isAdjusted ? undefined : "The grey area is what chance alone would give.",
    ),
    width: WIDTH,
    height: 320,
    layer: [
      ...(isAdjusted
        ? []
        : [layer(uniform, { type: "area", color: "#d0d7de", opacity: 0.7 }, { x, y })]),
      layer([{ p: first.alpha }], "rule", { x }),
      layer(
        points,
        { type: "line", interpolate: "step-after" },
        { x, y, order: { field: "share" }, ...curveStyles(curves.map(([name]) => name)) },
      ),
    ],
  };
}
