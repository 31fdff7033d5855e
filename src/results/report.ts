// A report's records: one for each question, and one more for each further cycle.
import { noCycleAt } from "../inference/cycles/words.js";
import { QUESTION_COUNT } from "../inference/level/structure.js";
import type { Holdout } from "../inference/nulls/multipliers.js";
import {
  REPORT,
  type ReportAnswer,
  type ReportQuestion,
  type ReportSettings,
} from "../inference/report/report.js";
import { restBackground } from "./background.js";
import {
  countedCycle,
  CYCLE_FIELDS,
  cycleFigures,
  cycleTest,
  type CycleFigures,
} from "./cycles.js";
import type { Kind } from "./kind.js";
import {
  CLOSING_FIELDS,
  joinWarnings,
  SERIES_FIELDS,
  seriesFields,
  UNSAMPLED,
  type VerdictRecord,
} from "./records.js";
import { FLAT, levelFinding, timeOfStep } from "./words/level.js";
import { memoryFinding, memoryWords, type Noun } from "./words/memory.js";
import { patternWords } from "./words/patterns.js";
import { nounOf, type Subject } from "./words/report.js";

/** What is said of one question, whatever series it is of. */
type QuestionFigures = Partial<Omit<CycleFigures, "statistic">> &
  Partial<Holdout> & {
    readonly statistic: ReportQuestion;
    /** It allows for the number of questions. */
    readonly p_value: number;
    readonly reject: boolean;
    readonly finding: string;
    readonly method: string;
    readonly resamples: number | null;
    readonly shape?: "flat" | "trend" | "step" | "wanders";
    readonly at?: string | number | null;
    readonly change?: number;
    readonly lag?: number;
    readonly lags?: number;
    readonly value?: number;
    readonly lower?: number;
    readonly upper?: number;
    /** Not a field: the question was not asked or could not be, so its p-value is printed as null. */
    readonly degenerate: boolean;
    /** Not a field: the finding if --adjust takes the rejection away. */
    readonly otherwise: string;
  };

export type ReportRecord = VerdictRecord & QuestionFigures;

const NOTHING_ELSE = "no evidence of any other dependence";

function levelFigures(series: Subject, answer: ReportAnswer): QuestionFigures {
  const { shape, p_value, change } = answer.level;
  return {
    ...UNSAMPLED,
    statistic: "level",
    // A drift has no single date or slope, and a script need not tell it from a wander.
    shape: shape === "drifts" ? "wanders" : shape,
    at: timeOfStep(series, answer),
    change,
    p_value,
    reject: shape !== "flat",
    finding: levelFinding(series, answer),
    otherwise: FLAT,
  };
}

function cyclesFigures(answer: ReportAnswer): QuestionFigures[] {
  return cycleFigures(answer).map((figures, i) => {
    const later = answer.laterCycles?.[i];
    return {
      ...UNSAMPLED,
      ...figures,
      method: "spectrum",
      otherwise: noCycleAt(figures),
      ...(later && {
        holdout_n: answer.laterCount,
        holdout_value: later.strength ?? 0,
        holdout_p: later.p_value,
      }),
    };
  });
}

function otherFigures({ other, memory }: ReportAnswer, noun: Noun): QuestionFigures {
  const common = { statistic: "other", method: "permutation", otherwise: NOTHING_ELSE } as const;
  if (other) {
    const { p_value, reject, resamples, maxLag, pattern, method = common.method } = other;
    const finding = reject ? patternWords(pattern, noun) : NOTHING_ELSE;
    return {
      ...common,
      method,
      p_value,
      reject,
      resamples,
      lags: maxLag,
      finding,
      degenerate: false,
    };
  }
  const finding = memory.some(({ reject }) => reject)
    ? "not asked, since memory was found"
    : memoryWords(memory[0].code);
  return { ...common, p_value: 1, reject: false, resamples: null, finding, degenerate: true };
}

function reportFigures(
  series: Subject,
  answer: ReportAnswer,
  { only }: ReportSettings,
): QuestionFigures[] {
  const noun = nounOf(series, answer);
  const memory = answer.memory.map((own) => ({
    ...own,
    finding: memoryFinding(own, answer.maxLag, noun),
    otherwise: memoryWords(`no-${own.statistic}`, noun),
    method: "multiplier",
    resamples: answer.resamples,
    lags: answer.maxLag,
  }));
  return [
    levelFigures(series, answer),
    ...cyclesFigures(answer),
    ...memory,
    otherFigures(answer, noun),
  ]
    .filter(({ statistic }) => statistic === (only ?? statistic))
    .map((figures) => ({ ...figures, p_value: Math.min(1, QUESTION_COUNT * figures.p_value) }));
}

const REPORT_FIELDS = [
  ...[
    ...SERIES_FIELDS,
    "statistic",
    "finding",
    "p_value",
    "shape",
    "at",
    "change",
    ...CYCLE_FIELDS,
  ],
  ...["lag", "lags", "value", "lower", "upper", "z", ...CLOSING_FIELDS],
];

export const REPORT_KIND: Kind<
  ReportSettings,
  ReportAnswer,
  ReportRecord,
  () => ReturnType<typeof restBackground>
> = {
  procedure: REPORT,
  // Only a chart asks.
  background:
    ({ answer }) =>
    () =>
      restBackground(answer.rest),
  fields: () => REPORT_FIELDS,
  records(series, settings, answer) {
    const common = {
      ...seriesFields(series),
      alpha: settings.alpha,
      warnings: joinWarnings(series.warnings),
    };
    return reportFigures(series, answer, settings).map((figures) => ({
      ...common,
      ...figures,
      seed: figures.resamples === null ? null : settings.seed,
    }));
  },
  warnings: () => [],
  testOf: cycleTest,
  // A multiplier p-value is one-sided, and so reaches half of the usual least.
  leastPValueFactor: QUESTION_COUNT / 2,
  printed: (records) =>
    records.map((record) => ({
      ...record,
      ...(record.period !== undefined && { z: null }),
      ...(record.degenerate && {
        p_value: null,
        p_adjusted: null,
        lag: null,
        value: null,
        lower: null,
        upper: null,
        z: null,
      }),
    })),
  counted: (record) => ((record.p_value ?? null) === null ? undefined : countedCycle(record)),
  withdrawn: (record) =>
    record.degenerate
      ? record
      : {
          ...record,
          finding: record.otherwise,
          ...(record.shape && { shape: "flat", at: null, change: undefined }),
        },
};
