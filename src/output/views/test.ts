// What `test` says.
import type { TestAnswer } from "../../inference/iid/types.js";
import type { Series } from "../../prepare/series.js";
import { overlookedCount } from "../../results/background.js";
import { decisivePValue } from "../../results/records.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { strongestRecord } from "../../results/strength.js";
import { definitionOf, figuresOfOutcome, STATISTICS } from "../../statistics/list.js";
import { counted, equalsP, fixed, grouped, listed, pValueText, significant } from "../../words.js";
import { intervalCharts } from "../charts/intervals.js";
import { rollingValueCharts } from "../charts/rolling.js";
import { testCharts } from "../charts/single.js";
import { note, numeric, paragraph, verdict, withHint, type Block } from "../document.js";
import { nullName } from "../run-names.js";
import { intervalText, percent, statisticName } from "../text.js";
import {
  AFTER_REJECTION,
  afterRejection,
  atAlpha,
  cannotTest,
  intervalBlocks,
  pHeading,
  STAR_LEGEND,
  starredValue,
  statisticHeading,
  statisticsTable,
  verdictCell,
  verdictLine,
  Z_LEGEND,
  zCell,
} from "./common.js";
import type { BatchLayout, View } from "./view.js";

export const QUESTION = "Are the values independent and identically distributed (i.i.d.)?";

export function glossary(records: readonly StatisticRecord[]): Block {
  const [{ lag, p, q }] = records;
  const splits = records.filter(({ statistic }) => statistic === "cacf");
  const levels =
    splits.length === 1
      ? `the ${percent(p ?? 0)} and ${percent(q ?? 1)} quantiles`
      : "quantiles p and q";
  const others = new Set(
    records.map(({ statistic }) => statistic).filter((name) => name !== "cacf"),
  );
  const meanings = [...others].map((name) => `${name} is ${STATISTICS[name].meaning}.`);
  const split = `The cacf is the correlation of values ${counted(lag, "step")} apart when both lie between ${levels}.`;
  return paragraph([...(splits.length > 0 ? [split] : []), ...meanings].join(" "));
}

/** What a test of these splits could not have found. docs/reproduction.md has the powers. */
function blindSpots(records: readonly StatisticRecord[]): string {
  const [{ p, q, lag }] = records;
  const others = `lags other than ${lag}`;
  if (records.some((record) => record.lag !== lag)) return "These tests are blind to longer lags";
  if (records.length > 1 || p === null || q === null) return `These tests are blind to ${others}`;
  const isSymmetric = Math.abs(p + q - 1) < 0.15;
  const kind = isSymmetric
    ? "volatility clustering"
    : "linear dependence, above all under outliers";
  return `This split is weak against ${kind}, and blind to ${others}`;
}

/** Several tests reject together only if one survives Bonferroni's correction. */
export function testVerdict(all: readonly StatisticRecord[]): Block[] {
  const records = all.filter(({ degenerate }) => !degenerate);
  if (records.length === 0) return cannotTest(all[0]);
  const [first] = records;
  const count = records.length;
  const rejecting = records.filter(({ reject }) => reject);
  if (rejecting.length === 0) {
    const evidence = count === 1 ? equalsP(decisivePValue(first)) : `${count} statistics`;
    return [
      verdictLine(first, false, evidence),
      withHint(paragraph(`${blindSpots(records)}.`), "; qcc scan looks more widely."),
    ];
  }
  const p = count * Math.min(...rejecting.map(decisivePValue));
  if (count === 1) return [verdictLine(first, true, equalsP(p)), afterRejection()];
  const names = listed(rejecting.map(statisticName), 4);
  if (p <= first.alpha) {
    return [
      verdictLine(first, true, `${equalsP(p)}, allowing for ${count} tests`),
      afterRejection(`Taken alone, these reject: ${names}.`),
    ];
  }
  return [
    verdict(
      `Inconclusive: ${rejecting.length} of ${count} tests ${rejecting.length > 1 ? "reject" : "rejects"} alone, but none after allowing for all ${count}.`,
    ),
    withHint(
      paragraph(`Taken alone, these reject ${atAlpha(first)}: ${names}.`),
      "qcc scan gives one p-value for many tests.",
    ),
  ];
}

export const TEST_BATCH: BatchLayout<StatisticRecord> = {
  columns([first]) {
    if (first.length > 1) {
      return {
        head: [...first.map(statisticHeading), `least\n${pHeading(first[0])}`],
        rowsOf: (records) => [
          [
            ...records.map(starredValue),
            numeric(decisivePValue(strongestRecord(records)), pValueText),
          ],
        ],
        legend: `Each figure is a statistic's value, and ${STAR_LEGEND}`,
      };
    }
    return {
      head: [
        "pairs",
        "value",
        ...(first[0].block === undefined ? [] : ["interval"]),
        "z",
        pHeading(first[0]),
        "i.i.d.",
      ],
      legend: Z_LEGEND,
      rowsOf: ([record]) => [
        [
          numeric(record.pairs, grouped),
          numeric(record.value, fixed),
          ...(record.block === undefined
            ? []
            : [numeric(record.ci_lower ?? null, () => intervalText(record))]),
          zCell(record),
          numeric(decisivePValue(record), pValueText),
          verdictCell(record),
        ],
      ],
    };
  },
  // A correlogram has many lags of each statistic, and is counted by its first.
  headlines: (records) =>
    records
      .filter((record) => record.lag === records[0].lag || definitionOf(record).textbook)
      .map((record) => ({
        claim: `${statisticName(record)} at lag ${record.lag} rejects i.i.d. for`,
        reject: record.reject,
      })),
  dots: (records) =>
    records.map((record) => ({
      ...record,
      panel: `${statisticName(record)} at lag ${record.lag}`,
    })),
  ...AFTER_REJECTION,
  rolling: (records) => rollingValueCharts(records),
};

export function outcomeCaveats({ answer }: { readonly answer: TestAnswer }): string[] {
  return [...new Set(answer.outcomes.flatMap(({ caveats = [] }) => caveats))];
}

function figureNotes(records: readonly StatisticRecord[]): Block[] {
  return records.flatMap((record) => {
    const { pairs, pairs_expected } = record;
    if (pairs_expected !== undefined)
      return [note(`${statisticName(record)}: ${countText(pairs, pairs_expected)}.`)];
    return Object.entries(figuresOfOutcome(record)).map(([name, value]) =>
      note(`${record.statistic} at lag ${record.lag}: the ${name} itself is ${fixed(value)}.`),
    );
  });
}

function countText(pairs: number, expected: number): string {
  const chance =
    expected < 100 ? significant(Number(expected.toPrecision(2))) : grouped(Math.round(expected));
  return `${counted(pairs, "pair")} inside, where chance puts ${chance}`;
}

export function overlookedCountBlocks(
  series: Series,
  records: readonly StatisticRecord[],
): Block[] {
  const odd = overlookedCount(series, records);
  if (!odd) return [];
  const { statistic, pairs, expected } = odd;
  return [
    withHint(
      paragraph(
        `The number of pairs is far from chance: at lag ${statistic.lag}, ${statisticName(statistic)} has ${countText(pairs, expected)}.`,
      ),
      "Add --hits to test that.",
    ),
  ];
}

export const TEST_VIEW: View<"test"> = {
  document: ({ series, records }) => [
    paragraph(QUESTION),
    statisticsTable(records),
    note(
      `The range holds ${percent(1 - records[0].alpha)} of i.i.d. results, by ${nullName(records[0])}.${records.some((record) => definitionOf(record).textbook) ? " The classical tests have their textbook nulls." : ""}`,
    ),
    ...intervalBlocks(records),
    ...figureNotes(records),
    glossary(records),
    ...testVerdict(records),
    ...overlookedCountBlocks(series, records),
  ],
  charts: ({ series, records }) => [...testCharts(series, records), ...intervalCharts(records)],
  caveats: outcomeCaveats,
  batch: TEST_BATCH,
};
