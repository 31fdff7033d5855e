// What `memory` says.

import type { Duration } from "../../inference/memory/duration.js";
import { independentReach, type IntervalEstimate } from "../../inference/memory/mean.js";
import type { Calendar } from "../../prepare/calendar.js";
import type { Result } from "../../results/list.js";
import { sharpeOf, type MemoryRecord } from "../../results/memory.js";
import { halfLifeRange, hasCost } from "../../results/words/duration.js";
import {
  costSentence,
  estimateTexts,
  lastingSentences,
  meanSentence,
  toldDuration,
} from "../../results/words/error-bars.js";
import { roughLagText } from "../../results/words/periods.js";
import { quantilesOf } from "../../statistics/select.js";
import { fixed, grouped, rounded } from "../../words.js";
import { countOf, type Batch } from "../batch.js";
import { fadingChart, runningMeanChart } from "../charts/memory.js";
import { rollingMeanCharts } from "../charts/rolling.js";
import { note, numeric, paragraph, verdict, type Block, type TableCell } from "../document.js";
import { percent } from "../text.js";
import type { BatchColumns, TableRow, View } from "./view.js";

type Range = Omit<IntervalEstimate, "value">;

const ratioTexts: typeof estimateTexts = ({ value, lower, upper }, ...others) =>
  [value, lower, upper, ...others].map((ratio) => fixed(ratio, 2));

function estimateRow(
  name: string,
  estimate: IntervalEstimate,
  ifIndependent: Range,
  textsOf = estimateTexts,
): TableRow {
  const [value, lower, upper, least, most] = textsOf(
    estimate,
    ifIndependent.lower,
    ifIndependent.upper,
  );
  return [
    name,
    numeric(estimate.value, () => value),
    numeric(estimate.lower, () => `${lower} to ${upper}`),
    numeric(ifIndependent.lower, () => `${least} to ${most}`),
  ];
}

function halfLifeRows(
  name: string,
  duration: Duration | undefined,
  calendar: Calendar,
): TableRow[] {
  if (!duration || !("halfLife" in duration)) return [];
  const { halfLife } = duration;
  return [
    [
      name,
      numeric(halfLife.value, (steps) => roughLagText(steps, calendar)),
      numeric(halfLife.lower, () => halfLifeRange(halfLife, calendar)),
      "",
    ],
  ];
}

function document({ series, answer, settings: { alpha } }: Result<"memory">): Block[] {
  const { mean, median, ofSizes, calendar } = answer;
  const confidence = percent(1 - alpha);
  const reach = independentReach(mean, series.values.length, alpha);
  const sharpe = sharpeOf(series, answer, alpha);
  const ofSharpe = sharpe && ratioTexts(sharpe, sharpe.ifIndependent.value);
  const halfLives = [
    ...halfLifeRows("half-life", toldDuration(answer), calendar),
    ...halfLifeRows("half-life in size", ofSizes, calendar),
  ];
  return [
    verdict(meanSentence(answer, confidence)),
    paragraph([costSentence(series, answer, alpha), ...lastingSentences(series, answer)].join(" ")),
    ...(ofSharpe
      ? [
          paragraph(
            `The yearly Sharpe ratio is ${ofSharpe[0]}, and lies between ${ofSharpe[1]} and ${ofSharpe[2]}. The usual figure, which ignores memory, is ${ofSharpe[3]}. Neither takes off a risk-free rate.`,
          ),
        ]
      : []),
    {
      kind: "table",
      head: ["", "estimate", `${confidence} interval`, "if independent"],
      rows: [
        estimateRow("mean", mean, { lower: mean.value - reach, upper: mean.value + reach }),
        estimateRow("median", median, median.ifIndependent),
        ...(sharpe ? [estimateRow("Sharpe ratio", sharpe, sharpe.ifIndependent, ratioTexts)] : []),
        ...halfLives,
      ],
    },
    note(
      `The last column is the textbook interval, which ignores memory.${halfLives.length > 0 ? " A half-life is the time in which the correlation beyond the first step halves." : ""}`,
    ),
  ];
}

const stepsCell = (steps: number | null): TableCell =>
  numeric(steps, () => (steps === null ? "·" : rounded(steps)));

function halfLifeCell({ half_life, half_life_upper, hurst }: MemoryRecord): TableCell {
  if (hurst !== null) return { text: "long", number: Infinity };
  const cell = stepsCell(half_life);
  return half_life !== null && half_life_upper === null ? { ...cell, text: `${cell.text}+` } : cell;
}

function batchColumns(groups: readonly (readonly MemoryRecord[])[]): BatchColumns<MemoryRecord> {
  const hasSharpe = groups.every(([{ sharpe }]) => sharpe !== null);
  const estimateOf = (record: MemoryRecord): IntervalEstimate =>
    hasSharpe
      ? {
          value: Number(record.sharpe),
          lower: Number(record.sharpe_lower),
          upper: Number(record.sharpe_upper),
        }
      : { value: record.mean, lower: record.mean_lower, upper: record.mean_upper };
  return {
    head: [hasSharpe ? "Sharpe" : "mean", "±", "worth", "half-\nlife", "in size"],
    rowsOf: ([record]) => {
      const estimate = estimateOf(record);
      return [
        [
          numeric(estimate.value, () => (hasSharpe ? ratioTexts : estimateTexts)(estimate)[0]),
          numeric(estimate.upper - estimate.value, rounded),
          numeric(record.ess, (ess) => rounded(Math.round(ess))),
          halfLifeCell(record),
          stepsCell(record.size_half_life),
        ],
      ];
    },
    legend: `± spans the ${percent(1 - groups[0][0].alpha)} interval${hasSharpe ? " of the yearly Sharpe ratio" : ""}, and worth is the number of independent values that would tell as much. The half-lives of the values and of their size are in steps; + marks one that may never fade, and a dot none.`,
  };
}

function overview(batch: Batch<MemoryRecord>): string {
  const { groups } = batch;
  const costly = groups.flat().filter(({ ess, n }) => ess < n && hasCost(ess, n));
  const all = countOf(groups.length, batch);
  if (costly.length === 0) return `Memory hardly widens the mean's error bar in any of the ${all}.`;
  const factors = costly.map(({ autocorr_time }) => Math.sqrt(autocorr_time));
  const [typical, most] = quantilesOf(Float64Array.from(factors), [0.5, 1]).map(rounded);
  const furthest = most === typical ? "" : `, and at most by ${most}`;
  return `Memory widens the mean's error bar in ${grouped(costly.length)} of ${all}: typically by a factor of ${typical}${furthest}.`;
}

export const MEMORY_VIEW: View<"memory"> = {
  subject: () => "how long its memory lasts",
  document,
  charts: ({ series, answer, settings }) => [
    fadingChart(series.name, answer.ofValues, answer.calendar),
    ...(!answer.ofSizes
      ? []
      : [fadingChart("The size of the moves", answer.ofSizes, answer.calendar)]),
    runningMeanChart(series, answer, settings.alpha),
  ],
  batch: {
    columns: batchColumns,
    headlines: () => [],
    overview,
    weightOf: ([{ autocorr_time }]) => autocorr_time,
    dots: ([{ mean, mean_lower, mean_upper }]) => [
      {
        panel: "The mean",
        measure: "mean",
        value: mean,
        ci_lower: mean_lower,
        ci_upper: mean_upper,
      },
    ],
    subject: "the length and the cost of memory",
    hint: "qcc memory FILE tells one series in full.",
    rolling: rollingMeanCharts,
  },
};
