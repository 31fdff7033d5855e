import { pairsOf } from "../../inference/corr/corr.js";
import { boundsFor } from "../../inference/corr/estimate.js";
import type { Track } from "../../prepare/series.js";
import { corrWarnings, type CorrRecord } from "../../results/corr.js";
import type { Result } from "../../results/list.js";
import { fixed, grouped, pValueText, significant } from "../../words.js";
import { scatterChart } from "../charts/data.js";
import { intervalCharts } from "../charts/intervals.js";
import type { Chart } from "../charts/parts.js";
import { rollingPValueCharts } from "../charts/rolling.js";
import { note, numeric, paragraph, verdict, type Block } from "../document.js";
import { nullName } from "../run-names.js";
import { intervalText, percent } from "../text.js";
import { atAlpha, pHeading, STAR_LEGEND, starredPValue } from "./common.js";
import type { View } from "./view.js";

function pairDocument(record: CorrRecord): Block[] {
  const { x, y, p, q, p2, q2, value, ci_lower, reject } = record;
  const margin = (
    name: string,
    from: number | null,
    to: number | null,
    figures: (number | null)[],
  ): (string | ReturnType<typeof numeric>)[] => [
    name,
    from === null ? "given" : `${from} to ${to}`,
    ...figures.map((figure) => numeric(figure, significant)),
  ];
  const direction = value > 0 ? "move together" : "move in opposite directions";
  return [
    {
      kind: "table",
      head: ["column", "quantiles", "from", "to", "mean inside", "variance inside"],
      rows: [
        margin(x, p, q, [record.x_lower, record.x_upper, record.mean_x, record.var_x]),
        margin(y, p2, q2, [record.y_lower, record.y_upper, record.mean_y, record.var_y]),
      ],
    },
    {
      kind: "table",
      head: [
        "correlation",
        "pairs",
        "value",
        "std. error",
        `${percent(1 - record.alpha)} interval`,
        "p-value",
      ],
      rows: [
        [
          "in the split",
          numeric(record.pairs, grouped),
          numeric(value, fixed),
          numeric(record.std_error, fixed),
          numeric(ci_lower, () => intervalText(record)),
          numeric(record.p_value, pValueText, reject),
        ],
        ["all pairs", numeric(record.n, grouped), numeric(record.pearson, fixed), "", "", ""],
      ],
    },
    note(
      record.block === null
        ? `The p-value is by ${nullName(record)}.`
        : `The interval and the p-value allow for serial dependence, by ${nullName(record)}, in blocks of ${record.block} rows.`,
    ),
    verdict(
      record.degenerate
        ? "No verdict: one column is constant inside this split. Widen it."
        : reject
          ? `Dependent: independence is rejected ${atAlpha(record)}.`
          : `No evidence of dependence in this split ${atAlpha(record)}.`,
    ),
    ...(reject ? [paragraph(`Inside the split, ${x} and ${y} ${direction}.`)] : []),
  ];
}

function pairChart({ series, settings, answer }: Result<"corr">): Chart {
  const pairs = pairsOf(series);
  const heading = `${series.name}: correlation ${fixed(answer.value)} in the split`;
  const labels = [series.label, (series.partner as Track).label] as const;
  return scatterChart(
    heading,
    labels,
    pairs,
    boundsFor(pairs, settings.choice),
    "splits" in settings.choice ? settings.choice.splits : undefined,
  );
}

export const CORR_VIEW: View<"corr"> = {
  subject: () => "conditional correlation",
  document: ({ records }) => pairDocument(records[0]),
  charts: (result) => [pairChart(result), ...intervalCharts(result.records)],
  caveats: ({ answer }) => corrWarnings(answer),
  batch: {
    columns: ([[first]]) => ({
      head: ["pairs", "value", pHeading(first)],
      rowsOf: ([record]) => [
        [numeric(record.pairs, grouped), numeric(record.value, fixed), starredPValue(record)],
      ],
      legend: STAR_LEGEND,
    }),
    headlines: ([{ reject }]) => [{ claim: "The columns are dependent in", reject }],
    dots: (records) =>
      records.map((record) => ({ ...record, panel: "Correlation inside the split" })),
    subject: "correlation",
    meaning: "A correlation is not a cause.",
    rolling: (records) => rollingPValueCharts(records, () => "qcc"),
  },
};
