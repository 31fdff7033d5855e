// Charts over many series or windows.
import { parseResidualModel, residualsName } from "../../prepare/fits/model.js";
import type { FlatRecord } from "../../results/records.js";
import { grouped } from "../../words.js";
import { layer, titled, type Chart } from "./parts.js";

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

/** What the values are, if they are not the series as it was read. */
function preparationOf(records: readonly FlatRecord[]): string {
  const { residuals } = records[0] ?? {};
  if (typeof residuals === "string") return residualsName(parseResidualModel(residuals));
  if (records.some(({ beta }) => beta !== undefined)) return "without the market";
  return records.some(({ removed }) => removed)
    ? "residuals, after removing the level or cycles"
    : "";
}

/** Each title says if its chart is of residuals, since a picture travels without its command. */
export function withResidualsNoted(
  charts: readonly Chart[],
  records: readonly FlatRecord[],
): Chart[] {
  const words = preparationOf(records);
  return charts.map((chart) => {
    const title = chart.title as { text: string } | undefined;
    return words && title
      ? { ...chart, title: { ...title, text: `${title.text} (${words})` } }
      : chart;
  });
}
