// What each kind of result puts in a journal's table.
import type { Holdout } from "../../inference/nulls/multipliers.js";
import { QUESTION_COUNT } from "../../inference/questions.js";
import { figuresOf, strongestLead, type LeadRecord } from "../../results/cross.js";
import type { KindName, RecordOf } from "../../results/list.js";
import { decisivePValue, type VerdictRecord } from "../../results/records.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { questionTitle } from "../../results/words/questions.js";
import { definitionOf } from "../../statistics/list.js";
import { capitalised, fixed, grouped, pValueText, significant } from "../../words.js";
import { numeric, type TableCell } from "../document.js";
import { nullName } from "../run-names.js";
import { percent } from "../text.js";
import { briefOf, leading } from "../views/report-batch.js";
import { definitionNote, properName } from "./names.js";

/** One test of one series. */
export interface Entry {
  readonly name: string;
  readonly lag?: number;
  readonly value: TableCell;
  readonly p: number | null;
  /** Further columns, by their headings. */
  readonly more?: Readonly<Record<string, TableCell | string>>;
}

export interface PaperLayout<Row> {
  readonly topic: string;
  /** The heading of the values. Default: "Statistic". */
  readonly measure?: string;
  /** `isAlone` is whether the table has this series only. */
  entries(records: readonly Row[], isAlone: boolean): Entry[];
  notes(records: readonly Row[], isAlone: boolean): string[];
}

const pOf = (record: VerdictRecord): number | null =>
  record.degenerate ? null : decisivePValue(record);

const figure = (value: number | null): TableCell =>
  numeric(value, () => fixed(value, Math.abs(value ?? 0) < 100 ? 3 : 1));

function intervalColumn(
  alpha: number,
  lower?: number | null,
  upper?: number | null,
): Entry["more"] {
  if (typeof lower !== "number" || typeof upper !== "number") return {};
  return {
    [`${percent(1 - alpha)} CI`]: numeric(lower, () => `[${fixed(lower)}, ${fixed(upper)}]`),
  };
}

function holdoutColumns(
  { holdout_value, holdout_p }: Partial<Holdout>,
  isFound: boolean,
): Entry["more"] {
  if (!isFound || holdout_value === undefined || holdout_p === undefined) return {};
  return {
    "Out of\nsample": figure(holdout_value),
    "One-sided\np-value": numeric(holdout_p, pValueText),
  };
}

const INDEPENDENCE = "Tests of serial independence";
const IID = "The null hypothesis is that the values are independent and identically distributed.";

function statisticNotes(records: readonly StatisticRecord[], isAlone: boolean): string[] {
  const [first] = records;
  const hasClassical = records.some((record) => definitionOf(record).textbook);
  const lags = new Set(
    records.flatMap((record) => (definitionOf(record).textbook ? [] : record.lag)),
  );
  return [
    IID,
    ...new Set(records.flatMap((record) => definitionNote(record, isAlone))),
    ...(lags.size === 1 ? [`Correlations are at lag ${first.lag}.`] : []),
    `The p-values are from ${nullName(first)}${hasClassical ? "; those of the classical tests are asymptotic" : ""}.`,
    ...(first.alternative && first.alternative !== "two-sided"
      ? [
          `The correlations are tested one-sided, for a ${first.alternative === "greater" ? "positive" : "negative"} value.`,
        ]
      : []),
    ...("p_overall" in first
      ? [`They allow for all ${grouped(records.length)} tests of a series together.`]
      : []),
    ...(first.block ? ["Confidence intervals are from the circular block bootstrap."] : []),
  ];
}

const STATISTICS: PaperLayout<StatisticRecord> = {
  topic: INDEPENDENCE,
  entries(records) {
    const hasLags = records.some(
      (record) => record.lag !== records[0].lag && !definitionOf(record).textbook,
    );
    return records.map((record) => ({
      name: properName(record),
      lag: hasLags ? record.lag : undefined,
      value: figure(record.degenerate ? null : record.value),
      p: pOf(record),
      more: intervalColumn(record.alpha, record.ci_lower, record.ci_upper),
    }));
  },
  notes: statisticNotes,
};

const CLUSTERING_NOTE =
  "A series of two values is tested by the pairs of its rarer value, weighted by 0, 0.8 or 0.95 to the power of their distance less 1.";

const SCAN: PaperLayout<RecordOf<"scan">> = {
  topic: "Joint test of serial independence",
  measure: "z",
  entries: ([record]) => [
    {
      name: "Joint test",
      value: numeric(record.z ?? null, (z) => fixed(z, 2)),
      p: pOf(record),
      more: { "Strongest pattern": record.reject ? capitalised(record.finding) : "" },
    },
  ],
  notes: ([first]) => [
    IID,
    `The test is Westfall and Young's (1993) minimum p-value over rank and quantile conditional correlations at lags up to ${first.max_lag}, from ${nullName(first)}.`,
    ...(first.isBinary ? [`It has a tenth of the level. ${CLUSTERING_NOTE}`] : []),
    "z is that of the strongest correlation.",
  ],
};

const MEMORY_NOTE =
  "Direction is the dependence of a value's rank on earlier ranks, volatility that of its size on earlier sizes, and asymmetry (the leverage effect) that of its size on earlier signs.";

const DIAGNOSE: PaperLayout<RecordOf<"diagnose">> = {
  topic: "Kinds of serial dependence",
  measure: "Correlation",
  entries: (records, isAlone) =>
    records.map((record) => ({
      name: questionTitle(record),
      lag: isAlone ? record.lag : undefined,
      value: figure(record.degenerate ? null : record.value),
      p: pOf(record),
      more: holdoutColumns(record, record.reject),
    })),
  notes: ([first]) =>
    first.clustering
      ? [CLUSTERING_NOTE, `The p-value allows for that choice, and is from ${nullName(first)}.`]
      : [
          MEMORY_NOTE,
          `Each figure is the strongest of several rank correlations, for the direction at lags up to ${first.lags}.`,
          `The p-values allow for that choice and for heteroskedasticity, and are from ${nullName(first)}.`,
        ],
};

const CYCLE_NOTE =
  "Cycles are tested on a robust periodogram against a smooth spectrum, allowing for the search over periods.";

const CYCLES: PaperLayout<RecordOf<"cycles">> = {
  topic: "Tests for cycles",
  measure: "Period",
  entries: (records) =>
    records.map((record) => ({
      name: questionTitle(record),
      value: numeric(record.period, significant),
      p: pOf(record),
      more: {
        ...(record.hertz !== null && { Hertz: numeric(record.hertz, significant) }),
        "Variance\nexplained": numeric(record.strength, fixed),
      },
    })),
  notes: () => ["Periods are in observations.", CYCLE_NOTE],
};

const REPORT: PaperLayout<RecordOf<"report">> = {
  topic: "Level, cycles and serial dependence",
  measure: "Estimate",
  entries: (records, isAlone) =>
    (isAlone ? records : leading(records)).map((record) => {
      const hasEstimate =
        record.reject || record.shape || (record.value !== undefined && !record.degenerate);
      return {
        name: questionTitle(record),
        value: { text: hasEstimate ? briefOf(record) : "-", number: 0 },
        p: pOf(record),
        more: {
          ...holdoutColumns(record, record.reject),
          ...(isAlone && { Finding: record.reject ? capitalised(record.finding) : "" }),
        },
      };
    }),
  notes: () => [
    "The estimate is the level's shape, a cycle's period, or a rank correlation in what the level and the cycles leave.",
    MEMORY_NOTE,
    CYCLE_NOTE,
    `The p-values are multiplied by the ${QUESTION_COUNT} questions asked (Bonferroni).`,
  ],
};

const leadName = ({ x, y }: LeadRecord, lag: number): string =>
  lag === 0 ? "Same step" : lag > 0 ? `${x} → ${y}` : `${y} → ${x}`;

const CROSS: PaperLayout<LeadRecord> = {
  topic: "Tests of Granger causality, on ranks",
  measure: "z",
  entries(records, isAlone) {
    const [first] = records;
    return figuresOf(records).flatMap((figures) => {
      const strongest = records.find(({ lag }) => lag === figures.lag);
      if (!isAlone && !strongest) return [];
      return {
        name: leadName(first, figures.lag),
        lag: Math.abs(figures.lag),
        value: numeric(figures.z, (z) => fixed(z, 2)),
        p: figures.p_adjusted,
        more: {
          QCC: figure(figures.value),
          ...intervalColumn(first.alpha, figures.ci_lower, figures.ci_upper),
          ...(strongest && holdoutColumns(strongestLead(strongest), strongest.reject)),
        },
      };
    });
  },
  notes: ([first], isAlone) => [
    `z tests whether the first series' rank predicts the second's at that lag, given the second's own past${isAlone ? "" : "; the strongest lag is shown"}.`,
    `The p-values allow for all ${first.lags} lags of a direction and for heteroskedasticity, and are from ${nullName(first)}.`,
    `QCC is the correlation of the pairs whose values both lie between their ${first.p} and ${first.q} quantiles, with its block bootstrap interval.`,
  ],
};

const CORR: PaperLayout<RecordOf<"corr">> = {
  topic: "Quantile conditional correlation",
  measure: "QCC",
  entries: ([record]) => [
    {
      name: `${record.x}, ${record.y}`,
      value: figure(record.degenerate ? null : record.value),
      p: pOf(record),
      more: {
        ...intervalColumn(record.alpha, record.ci_lower, record.ci_upper),
        Pairs: numeric(record.pairs, grouped),
        Pearson: figure(record.pearson),
      },
    },
  ],
  notes: ([first]) => [
    `QCC (arXiv:2406.14650) is the correlation of the pairs inside ${first.p === null ? "given bounds" : `the quantiles ${first.p} to ${first.q} of the first column and ${first.p2} to ${first.q2} of the second`}; Pearson's is that of all pairs.`,
    `The null hypothesis is independence, and the p-value is from ${nullName(first)}.`,
  ],
};

/** For a kind that has no layout of its own. */
const PLAIN: PaperLayout<
  VerdictRecord & { readonly z?: number | null; readonly statistic?: string }
> = {
  topic: "Tests",
  measure: "z",
  entries: (records) =>
    records.map((record) => ({
      name: record.statistic ?? "",
      value: figure(record.z ?? null),
      p: pOf(record),
    })),
  notes: ([first]) => [`The p-values are from ${nullName(first)}.`],
};

const LAYOUTS: { readonly [K in KindName]?: PaperLayout<RecordOf<K>> } = {
  test: STATISTICS,
  bootstrap: STATISTICS,
  cacf: STATISTICS,
  simultaneous: STATISTICS,
  map: STATISTICS,
  "scan-details": STATISTICS,
  scan: SCAN,
  diagnose: DIAGNOSE,
  cycles: CYCLES,
  report: REPORT,
  cross: CROSS,
  corr: CORR,
};

export const paperLayoutOf = <K extends KindName>(kind: K): PaperLayout<RecordOf<K>> =>
  LAYOUTS[kind] ?? PLAIN;
