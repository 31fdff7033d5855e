// The whole answer: the level, the cycles, and the memory of what they leave. It has no statistics of its own.
import { inputError } from "../../errors.js";
import { LIMITS, FEWEST_PAIRS } from "../../limits.js";
import { counterOf } from "../../prepare/plain-kinds.js";
import { withGivenPeriods, type CyclesSettings } from "../cycles/given.js";
import { checkCycleData, checkCycleSettings, CYCLES } from "../cycles/procedure.js";
import { byRow, type SeriesEvent } from "../decomposition/events.js";
import { described, fitForReport, partsOf, type Parts } from "../decomposition/parts.js";
import type { Cycle } from "../decomposition/periodic/cycle.js";
import { SHORTEST_FOR_CYCLES } from "../decomposition/periodic/setting.js";
import type { DirectionChange } from "../diagnose/change.js";
import {
  checkHoldout,
  diagnoseSeries,
  DIAGNOSIS_LAGS,
  shortestForLags,
  unanswerable,
  type Finding,
} from "../diagnose/diagnose.js";
import { checkSampling, type Sampling } from "../nulls/settings.js";
import { lightCost, type Data, type Procedure } from "../procedure.js";
import { MEMORY_QUESTIONS, QUESTION_COUNT, type MemoryQuestion } from "../questions.js";
import { changingSeasonsIn, type ChangingSeason } from "./changing-seasons.js";
import { laterCycle, laterRest } from "./holdout.js";
import { lastingsOf, type Lastings } from "./lasting.js";
import { scanned, type Other } from "./other.js";

export interface ReportSettings extends Sampling, Pick<CyclesSettings, "rate" | "periods"> {
  /** Keeps this question alone. */
  readonly only?: string;
  /** The scan permutes the whole series, however long. */
  readonly isExact?: boolean;
}

/** Its p-values are each question's own. The records allow for their number. */
export interface ReportAnswer extends Parts {
  readonly memory: Readonly<Record<MemoryQuestion, Finding>>;
  readonly maxLag: number;
  readonly resamples: number;
  /** A scan of what is left, if the other questions found no memory. */
  readonly other?: Other;
  /** The seasons at whose own lag there is memory left, so that their shapes change. */
  readonly changingSeasons?: readonly ChangingSeason[];
  readonly lasting: Lastings;
  /** It is a running total or a counter, and so is not asked about cycles or asymmetry. */
  readonly isCounter: boolean;
  /** It is a series of yes and no, whose memory is only whether its events cluster. */
  readonly isBinary?: boolean;
  /** With --holdout: for each cycle found, the same period in the later values. */
  readonly laterCycles?: readonly (Cycle | undefined)[];
  readonly laterCount?: number;
}

/** With fewer, a scan could not reach its share of alpha. */
const fewestResamples = (alpha: number): number => Math.ceil((4 * QUESTION_COUNT) / alpha);

/** The most lags that so many values allow, up to those wanted. */
function lagsFor(length: number, wanted: number): number {
  let lags = Math.min(wanted, Math.floor(LIMITS.lagsTimesValues / length));
  while (lags > 0 && shortestForLags({ maxLag: lags }) > length) lags--;
  return lags;
}

/** What is left may have lost the series' first row. */
function shiftedBy(change: DirectionChange, rows: number): DirectionChange {
  return {
    ...change,
    row: change.row + rows,
    stretches: change.stretches.map((own) => ({ ...own, row: own.row + rows })),
  };
}

function directionEvents(change: DirectionChange | undefined, alpha: number): SeriesEvent[] {
  if (!change || change.p_value > alpha) return [];
  return [
    {
      event: "direction",
      row: change.row,
      before: change.before.value,
      after: change.after.value,
      sure: true,
    },
  ];
}

const byQuestion = (findings: readonly Finding[]): ReportAnswer["memory"] =>
  Object.fromEntries(
    findings.map((finding) => [finding.statistic, finding]),
  ) as ReportAnswer["memory"];

/** A binary series is asked about its level, its cycles and its clustering. The last has the others' shares of alpha. */
const CLUSTERING_SHARES = QUESTION_COUNT - 2;

function binaryMemory(data: Data, sampling: Sampling): ReportAnswer["memory"] {
  const settings = {
    ...sampling,
    alpha: CLUSTERING_SHARES * sampling.alpha,
    maxLag: DIAGNOSIS_LAGS,
  };
  const [direction, ...others] = diagnoseSeries(data, settings);
  return byQuestion([{ ...direction, p_value: direction.p_value / CLUSTERING_SHARES }, ...others]);
}

function reportOn(data: Data, settings: ReportSettings): ReportAnswer {
  const { alpha, seed } = settings;
  const isCounter = counterOf(data.values) !== undefined;
  const fitted = fitForReport(data, alpha, settings.rate, isCounter);
  const cycles = withGivenPeriods(fitted, { periods: settings.periods });
  const bare = partsOf(data, fitted, cycles);
  const parts = {
    ...((settings.only ?? "level") === "level" ? described(bare, data.values) : bare),
    isCounter,
    laterCount: data.holdout?.values.length,
  };
  const { values: rest, isExact } = parts.rest;
  const resamples = Math.max(settings.resamples, fewestResamples(alpha));
  const sampling = { seed, resamples, alpha: alpha / QUESTION_COUNT };
  const { holdout } = data;
  const laterCycles = holdout && parts.cycles.map((cycle) => laterCycle(holdout, cycle, alpha));
  if (fitted.setting.isBinary && !isExact) {
    const memory = binaryMemory(data, sampling);
    return {
      ...parts,
      laterCycles,
      memory,
      maxLag: DIAGNOSIS_LAGS,
      resamples,
      lasting: {},
      isBinary: true,
    };
  }
  const later = holdout && laterRest(holdout, parts, alpha);
  const shortest = Math.min(rest.length, later?.values.length ?? Infinity);
  let maxLag = lagsFor(shortest, DIAGNOSIS_LAGS);
  if (isExact || maxLag === 0) {
    const reason = isExact ? "exact" : "too-few";
    return {
      ...parts,
      laterCycles,
      maxLag: 0,
      lasting: {},
      resamples,
      memory: byQuestion(MEMORY_QUESTIONS.map((name) => unanswerable(name, reason))),
    };
  }
  // Other dependence is looked for only if no question finds any, so it needs them all.
  const only = settings.only === "other" ? undefined : settings.only;
  const diagnosed = (): ReportAnswer["memory"] =>
    byQuestion(diagnoseSeries({ values: rest, holdout: later }, { ...sampling, maxLag, only }));
  let memory = diagnosed();
  if (memory.direction.laterLag) {
    maxLag = lagsFor(shortest, memory.direction.laterLag);
    memory = diagnosed();
  }
  // A reset is a vast fall, after which the values start again. That is no asymmetry.
  if (isCounter) memory = { ...memory, asymmetry: unanswerable("asymmetry", "counter") };
  const needsScan =
    !Object.values(memory).some(({ reject }) => reject) && (settings.only ?? "other") === "other";
  const other = needsScan
    ? scanned(rest, { ...sampling, isExact: settings.isExact }, fewestResamples(alpha))
    : undefined;
  const changingSeasons = memory.direction.reject || other?.reject ? changingSeasonsIn(parts) : [];
  const lost = data.values.length - rest.length;
  const turning = memory.direction.turning && shiftedBy(memory.direction.turning, lost);
  memory = { ...memory, direction: { ...memory.direction, turning } };
  const events = [...parts.events, ...directionEvents(turning, alpha)].sort(byRow);
  // Only the whole answer speaks of the price.
  const told = settings.only ? { ...data, prices: undefined } : data;
  const lasting = lastingsOf(told, parts, (name) => memory[name].reject, alpha);
  return {
    ...parts,
    events,
    laterCycles,
    memory,
    maxLag,
    resamples,
    other,
    changingSeasons,
    lasting,
  };
}

function adviceForFew(length: number): string {
  if (length > FEWEST_PAIRS) return "; qcc scan and qcc memory take fewer";
  return length === FEWEST_PAIRS ? "; qcc memory takes fewer" : "";
}

export const REPORT: Procedure<ReportSettings, ReportAnswer> = {
  usesTimes: true,
  checkSettings(settings) {
    checkCycleSettings(settings);
    checkSampling({
      ...settings,
      resamples: Math.max(settings.resamples, fewestResamples(settings.alpha)),
    });
  },
  shortest: CYCLES.shortest,
  check(data, settings) {
    if (data.values.length < SHORTEST_FOR_CYCLES)
      throw inputError(
        `too few values: ${data.values.length}, and a report needs ${SHORTEST_FOR_CYCLES}${adviceForFew(data.values.length)}`,
      );
    checkCycleData(data, settings);
    checkHoldout(data, shortestForLags({ maxLag: 1 }) + 1);
  },
  cost: (length, { resamples }) =>
    lightCost(2 + length * 6e-3 + resamples * 2e-4, 500 * length, QUESTION_COUNT),
  answerAll: (block, settings) => block.map((data) => reportOn(data, settings)),
};
