// The whole answer: the level, the cycles, and the memory of what they leave. It has no statistics of its own.
import { sum } from "../../arrays.js";
import { inputError } from "../../errors.js";
import { LIMITS, FEWEST_PAIRS } from "../../limits.js";
import type { SeasonName } from "../../prepare/calendar.js";
import { counterOf } from "../../prepare/plain-kinds.js";
import { changesOf, dot, product } from "../../statistics/least-squares.js";
import { definitionOf } from "../../statistics/list.js";
import { robustResiduals } from "../../statistics/robust.js";
import { centredRanks } from "../../statistics/scores.js";
import { findCycles, withGivenPeriods, type CyclesSettings } from "../cycles/given.js";
import { checkCycleData, checkCycleSettings, CYCLES } from "../cycles/procedure.js";
import { canHaveParts } from "../decomposition/confounders.js";
import { byRow, type SeriesEvent } from "../decomposition/events.js";
import { described, fitForReport, partsOf, type Parts } from "../decomposition/parts.js";
import { isFound, type Cycle } from "../decomposition/periodic/cycle.js";
import { FEWEST_REPEATS, SHORTEST_FOR_CYCLES } from "../decomposition/periodic/setting.js";
import type { DirectionChange } from "../diagnose/change.js";
import {
  checkHoldout,
  diagnoseSeries,
  DIAGNOSIS_LAGS,
  shortestForLags,
  unanswerable,
  type Finding,
} from "../diagnose/diagnose.js";
import { withSeedGroup } from "../nulls/seed-groups.js";
import { checkSampling, type Sampling } from "../nulls/settings.js";
import { lightCost, type Data, type Procedure } from "../procedure.js";
import {
  MEMORY_QUESTIONS,
  QUESTION_COUNT,
  type MemoryQuestion,
  type ReportQuestion,
} from "../questions.js";
import { patternOf, type Pattern } from "../scan/findings.js";
import { strongestOf } from "../scan/outcomes.js";
import { scanTogether } from "../scan/scan.js";
import type { ScanSettings } from "../scan/settings.js";
import { lastingsOf, type Lastings } from "./lasting.js";

export interface ReportSettings extends Sampling, Pick<CyclesSettings, "rate" | "periods"> {
  /** Keeps this question alone. */
  readonly only?: string;
  /** The scan permutes the whole series, however long. */
  readonly isExact?: boolean;
}

export interface Other {
  readonly p_value: number;
  readonly reject: boolean;
  readonly pattern: Pattern;
  readonly value: number;
  /** The question that asks about the same kind of dependence, if any does. */
  readonly akinTo?: ReportQuestion;
  readonly method?: string;
  readonly resamples: number;
  readonly maxLag: number;
}

export interface ChangingSeason {
  readonly season: SeasonName;
  /** The rank correlation of what is left, one season apart. */
  readonly value: number;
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

/** A scan whose first resamples give more than this many times its alpha is not going to reject. */
const HOPELESS = 5;

function scanned(values: Float64Array, sampling: ScanSettings, fewest: number): Other {
  const run = (resamples: number): Other => {
    const settings = withSeedGroup(values, { ...sampling, resamples, isBrief: true });
    const [{ outcomes, maxLag }] = scanTogether([{ column: "rest", values }], settings);
    const best = strongestOf(outcomes);
    return {
      p_value: best.p_adjusted,
      reject: best.reject,
      pattern: patternOf(best),
      value: best.value,
      // A split is asked about by no other question.
      akinTo: best.p === null ? definitionOf(best).speaksOf : undefined,
      method: best.method,
      resamples,
      maxLag,
    };
  };
  const first = run(fewest);
  return first.p_value > HOPELESS * sampling.alpha || fewest === sampling.resamples
    ? first
    : run(sampling.resamples);
}

/** The later values, prepared as the earlier ones were: changes if those wander, and else without their own level. */
function laterRest(holdout: Data, { rest }: Parts, settings: ReportSettings): Data {
  const values = rest.of === "changes" ? changesOf(holdout.values) : holdout.values;
  const later = { ...holdout, values, times: rest.of === "changes" ? undefined : holdout.times };
  if (!canHaveParts(later)) return later;
  const own = partsOf(later, fitForReport(later, settings.alpha)).rest;
  return own.of === "changes" ? later : { ...later, values: own.values };
}

function laterCycle(holdout: Data, cycle: Cycle, alpha: number): Cycle | undefined {
  const { period, statistic, season } = cycle;
  if (!isFound(cycle) || period === null || holdout.values.length < FEWEST_REPEATS.known * period)
    return undefined;
  // A period that was estimated may be a little off, as a frequency in hertz may.
  const asked = season
    ? ({ value: period, unit: "steps" } as const)
    : ({ value: 1 / period, unit: "hertz" } as const);
  const { cycles } = findCycles(holdout, {
    alpha,
    rate: 1,
    periods: [{ ...asked, text: "", name: "" }],
  });
  return cycles.find((own) => own.statistic === statistic && own.given !== null);
}

/** The most lags that so many values allow, up to those wanted. */
function lagsFor(length: number, wanted: number): number {
  let lags = Math.min(wanted, Math.floor(LIMITS.lagsTimesValues / length));
  while (lags > 0 && shortestForLags({ maxLag: lags }) > length) lags--;
  return lags;
}

/** A rank correlation at a season's lag counts from so many standard errors. */
const AT_A_SEASON = 3.5;

/** Nearer lags are filtered out first, since their memory also reaches the season's. */
function changingSeasonsIn({ cycles, rest }: Parts): ChangingSeason[] {
  return cycles.filter(isFound).flatMap(({ statistic, season, period }) => {
    const lag = Math.round(Number(period));
    if (!season || statistic !== "cycle" || rest.values.length < FEWEST_REPEATS.known * lag)
      return [];
    const ranks = centredRanks(robustResiduals(rest.values, Math.min(DIAGNOSIS_LAGS, lag - 1)));
    const products = product(ranks.subarray(lag), ranks);
    if (sum(products) <= AT_A_SEASON * Math.sqrt(dot(products, products))) return [];
    const all = centredRanks(rest.values);
    return [{ season, value: dot(all.subarray(lag), all) / dot(all, all) }];
  });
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
  const later = holdout && laterRest(holdout, parts, settings);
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
