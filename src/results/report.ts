// A report's records: one for each question, and one more for each further cycle.
import { findCycles } from "../inference/cycles/given.js";
import type { Landmark } from "../inference/decomposition/landmarks.js";
import { described, type Shape } from "../inference/decomposition/parts.js";
import { isFound } from "../inference/decomposition/periodic/cycle.js";
import { absentCode } from "../inference/diagnose/diagnose.js";
import type { Holdout } from "../inference/nulls/multipliers.js";
import {
  QUESTION_COUNT,
  type MemoryQuestion,
  type ReportQuestion,
} from "../inference/questions.js";
import { REPORT, type ReportAnswer, type ReportSettings } from "../inference/report/report.js";
import { restBackground } from "./background.js";
import { countedCycle, cycleFigures, cycleTest, type CycleFigures } from "./cycles.js";
import type { RowOf } from "./field.js";
import { LANDMARKS, REPORT_FIELDS } from "./fields.js";
import type { Kind } from "./kind.js";
import { durationFigures } from "./memory.js";
import { joinWarnings, seriesFields, UNSAMPLED, type VerdictRecord } from "./records.js";
import { NO_TURNING, turningFigures, type TurningFigures } from "./turning.js";
import { sureChanges } from "./words/course.js";
import { nounOf, otherWords } from "./words/dependence.js";
import { FLAT, levelStory } from "./words/level.js";
import { memoryFinding, memoryWords, type Noun } from "./words/memory.js";
import { noCycleAt, NOT_OF_A_COUNTER } from "./words/periods.js";
import type { Subject } from "./words/report.js";
import { timeOfRow, Timing } from "./words/times.js";

type LastingFigures = ReturnType<typeof durationFigures> & { readonly ess: number | null };

const NOT_LASTING: LastingFigures = {
  half_life: null,
  half_life_lower: null,
  half_life_upper: null,
  hurst: null,
  ess: null,
};

function lastingFigures({ lasting }: ReportAnswer, question: MemoryQuestion): LastingFigures {
  const found = question === "asymmetry" ? undefined : lasting[question];
  return found ? { ...durationFigures(found.duration), ess: found.ess } : NOT_LASTING;
}

/** What is said of one question, whatever series it is of. */
type QuestionFigures = Partial<Omit<CycleFigures, "statistic">> &
  Partial<Holdout> &
  Partial<TurningFigures> &
  Partial<LastingFigures> &
  Partial<RowOf<typeof LANDMARKS>> & {
    readonly statistic: ReportQuestion;
    /** It allows for the number of questions. */
    readonly p_value: number;
    readonly reject: boolean;
    readonly finding: string;
    readonly method: string;
    readonly resamples: number | null;
    readonly shape?: Shape;
    /** Not a field: a test stands behind every change of the level. */
    readonly isSure?: boolean;
    readonly at?: string | number | null;
    readonly change?: number;
    readonly level_start?: number;
    readonly level_end?: number;
    readonly changes?: number;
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

function landmarkFigures(
  series: Subject,
  { landmarks: { high, low }, calendar }: ReportAnswer,
): RowOf<typeof LANDMARKS> {
  const timeOf = (found?: Landmark): string | number | null =>
    found ? timeOfRow(series, calendar, found.row) : null;
  return {
    high: high?.height ?? null,
    high_at: timeOf(high),
    high_row: high ? high.row + 1 : null,
    low: low?.height ?? null,
    low_at: timeOf(low),
    low_row: low ? low.row + 1 : null,
  };
}

function levelFigures(series: Subject, answer: ReportAnswer): QuestionFigures {
  const { shape, p_value, change, level, events, calendar } = answer;
  const changes = sureChanges(events);
  return {
    ...UNSAMPLED,
    statistic: "level",
    shape,
    isSure: answer.isSure,
    at: shape === "step" ? timeOfRow(series, calendar, changes[0].row) : null,
    change,
    level_start: level[0],
    level_end: level[level.length - 1],
    changes: changes.length,
    ...landmarkFigures(series, answer),
    p_value,
    reject: shape !== "flat",
    finding: shape === "flat" ? FLAT : levelStory(answer, new Timing(series, calendar)).finding,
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
      ...(answer.isCounter &&
        figures.given === null && { degenerate: true, p_value: 1, finding: NOT_OF_A_COUNTER }),
      ...(answer.isBinary &&
        figures.statistic === "size-cycle" && {
          degenerate: true,
          p_value: 1,
          finding: memoryWords("two-values"),
        }),
      ...(later && {
        holdout_n: answer.laterCount,
        holdout_value: later.strength ?? 0,
        holdout_p: later.p_value,
      }),
    };
  });
}

function otherFigures({ other, memory, calendar }: ReportAnswer, noun: Noun): QuestionFigures {
  const common = { statistic: "other", method: "permutation", otherwise: NOTHING_ELSE } as const;
  if (other) {
    const { p_value, reject, resamples, maxLag, method = common.method } = other;
    const finding = reject ? otherWords(other, noun, calendar) : NOTHING_ELSE;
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
  const finding = Object.values(memory).some(({ reject }) => reject)
    ? "not asked, since memory was found"
    : memoryWords(memory.direction.clustering ? "two-values" : memory.direction.code);
  return { ...common, p_value: 1, reject: false, resamples: null, finding, degenerate: true };
}

function reportFigures(
  series: Subject,
  answer: ReportAnswer,
  { only, alpha }: ReportSettings,
): QuestionFigures[] {
  const noun = nounOf(series, answer);
  const memory = Object.values(answer.memory).map((own) => ({
    ...own,
    ...turningFigures(series, own.turning, alpha),
    ...lastingFigures(answer, own.statistic),
    finding: memoryFinding(own, answer.maxLag, noun),
    otherwise: memoryWords(absentCode(own), noun),
    method: own.clustering ? "permutation" : "multiplier",
    resamples: answer.resamples,
    lags: answer.maxLag,
  }));
  return [
    ...((only ?? "level") === "level" ? [levelFigures(series, answer)] : []),
    ...cyclesFigures(answer),
    ...memory,
    otherFigures(answer, noun),
  ]
    .filter(({ statistic }) => statistic === (only ?? statistic))
    .map((figures) => ({ ...figures, p_value: Math.min(1, QUESTION_COUNT * figures.p_value) }));
}

/** Each part takes time, and is worked out only if it is asked for. */
export interface ReportBackground {
  /** The answer with its landmarks, whichever question was asked. */
  described(): ReportAnswer;
  restLags(): ReturnType<typeof restBackground>;
  /** The questions that `qcc cycles` would find. Its fit differs, since it has all of alpha. */
  foundAlone(): readonly ReportQuestion[];
}

export const REPORT_KIND: Kind<ReportSettings, ReportAnswer, ReportRecord, ReportBackground> = {
  procedure: REPORT,
  background({ series, answer, settings: { alpha, rate } }) {
    let found: ReportQuestion[] | undefined;
    return {
      described: () => described(answer, series.values),
      restLags: () => restBackground(answer),
      foundAlone: () =>
        (found ??= findCycles(series, { alpha, rate })
          .cycles.filter(isFound)
          .map(({ statistic }) => statistic)),
    };
  },
  fields: REPORT_FIELDS,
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
          ...NO_TURNING,
          ...NOT_LASTING,
          finding: record.otherwise,
          ...(record.shape && { shape: "flat", at: null, change: undefined, changes: 0 }),
        },
};
