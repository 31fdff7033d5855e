// What kind of dependence a series has: three questions, each valid when the others' answer is yes.
// docs/diagnose.md has the method and its error rates.
import { range } from "../../arrays.js";
import { checkWholeNumber, inputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { binaryOf, type Binary } from "../../statistics/binary.js";
import { difference, product } from "../../statistics/least-squares.js";
import { laggedDots } from "../../statistics/vectors.js";
import { locationOf } from "../../statistics/moments.js";
import { clipped, inQuartileUnits, robustResiduals } from "../../statistics/robust.js";
import { counted, grouped } from "../../words.js";
import {
  judgePairings,
  mostEvident,
  retest,
  type Holdout,
  type PairingVerdict,
} from "../nulls/multipliers.js";
import { normalTwoTail } from "../nulls/normal.js";
import { groupSeed } from "../nulls/seed-groups.js";
import { checkReplicateCount, checkSampling, type Sampling } from "../nulls/settings.js";
import { NO_VERDICT } from "../nulls/verdict.js";
import { checkVaries, lightCost, type Data, type Procedure } from "../procedure.js";
import { MEMORY_QUESTIONS, type MemoryQuestion } from "../questions.js";
import { directionChangeIn, type DirectionChange } from "./change.js";
import {
  clusteringOf,
  laterClustering,
  type ClusteringCode,
  type Clustering,
} from "./clustering.js";
import {
  asymmetryMembers,
  backwardsIn,
  directionMembers,
  scoresOf,
  volatilityMembers,
  type MemoryPattern,
  type QuestionMember,
  type Scores,
} from "./members.js";

export interface DiagnosisSettings extends Sampling {
  /** The last lag at which the direction is looked for. */
  readonly maxLag: number;
  /** Keeps this question alone. */
  readonly only?: string;
}

export const DIAGNOSIS_LAGS = 5;
export const MOST_DIAGNOSIS_LAGS = 250;

/** Why a question was not asked. */
export type Obstacle = "two-values" | "too-few" | "exact" | "counter" | "unasked";

/** results/words/memory.ts has the words. */
export type MemoryCode = MemoryPattern | ClusteringCode | Obstacle | `no-${MemoryQuestion}`;

/** A question's answer, with the figures of its strongest member. */
export interface Finding extends PairingVerdict, Partial<Holdout> {
  readonly statistic: MemoryQuestion;
  readonly lag: number;
  readonly pairs: number;
  readonly code: MemoryCode;
  /** Which of the question's members that is. */
  readonly member: number;
  /** For a direction that was not found: a lag beyond the last at which one is clear. */
  readonly laterLag?: number;
  /** For a direction that was found: where it most likely changed, however weak the evidence. */
  readonly turning?: DirectionChange;
  /** For a binary series, whose direction is the question whether its events cluster. */
  readonly clustering?: Clustering;
}

/** The code of a question that found nothing. */
export const absentCode = ({
  statistic,
  clustering,
}: Pick<Finding, "statistic" | "clustering">): MemoryCode =>
  clustering ? "no-clustering" : `no-${statistic}`;

function answer(
  statistic: MemoryQuestion,
  members: readonly QuestionMember[],
  sampling: Sampling,
): Finding {
  const verdicts = judgePairings(members, sampling);
  const best = mostEvident(verdicts);
  const member = verdicts.indexOf(best);
  const { lag, codes, response } = members[member];
  const code = best.reject ? codes[best.z > 0 ? 0 : 1] : (`no-${statistic}` as const);
  return { ...best, statistic, member, lag, pairs: response.length - 1, code };
}

/** The clipped mean lies this many standard errors from the median in a skewed series. */
const SKEWED = 2.5;

function isSkewed(values: Float64Array): boolean {
  const { mean, deviation } = locationOf(clipped(inQuartileUnits(values), 2));
  // For normal values, mean − median has the variance (π/2 − 1) σ² / N.
  return Math.abs(mean) > SKEWED * deviation * Math.sqrt((Math.PI / 2 - 1) / values.length);
}

/**
 * With skewed shocks, a move's sign hints at a hidden volatility without changing it. That works
 * as well backwards in time, so for a skewed series the effect must also exceed the backward one.
 */
function answerAsymmetry(values: Float64Array, scores: Scores, sampling: Sampling): Finding {
  const members = asymmetryMembers(scores);
  const forward = answer("asymmetry", members, sampling);
  if (!isSkewed(values)) return forward;
  const backward = asymmetryMembers(backwardsIn(scores)).map(({ response }) => response.reverse());
  const excesses = members.map((member, i) => ({
    ...member,
    response: difference(member.response, backward[i]),
  }));
  const excess = answer("asymmetry", excesses, sampling);
  return excess.p_value > forward.p_value ? excess : forward;
}

/** With two states, a move's size is only its direction again. */
export function unanswerable(statistic: MemoryQuestion, code: Obstacle = "two-values"): Finding {
  return {
    ...NO_VERDICT,
    statistic,
    member: 0,
    lag: 1,
    pairs: 0,
    value: 0,
    z: 0,
    evidence: 0,
    degenerate: true,
    code,
  };
}

/** Linear dependence makes sizes cluster too, so this much evidence of it has it filtered out. */
const FILTER_LEVEL = 0.05;
const FILTER_ORDERS = { least: 5, most: 24 };

/** The chance that a series without a direction is said to have one at a later lag. */
const LATER_LAG_LEVEL = 0.001;
const LAST_LATER_LAG = 60;

/** The lag past `maxLag` whose rank correlation is largest, if that is clear. A season puts memory there. */
export function laterLagOf(ranks: Float64Array, maxLag: number): number | undefined {
  const squares = product(ranks, ranks);
  const lags = range(maxLag + 1, Math.min(LAST_LATER_LAG, Math.floor((ranks.length - 30) / 4)));
  const [totals, variances] = [ranks, squares].map((scores) => laggedDots(scores, lags));
  const sizes = lags.map((_, i) => Math.abs(totals[i]) / Math.sqrt(variances[i]));
  const largest = Math.max(0, ...sizes);
  return lags.length * normalTwoTail(largest) < LATER_LAG_LEVEL
    ? lags[sizes.indexOf(largest)]
    : undefined;
}

function diagnoseBinary(binary: Binary, holdout: Data | undefined, sampling: Sampling): Finding[] {
  const clustering = clusteringOf(binary, sampling);
  const { code, member, lag, value, z, lower, upper, p_value, reject } = clustering;
  const direction: Finding = {
    ...{ code, member, lag, value, z, lower, upper, p_value, reject, clustering },
    ...(holdout && laterClustering(clustering, holdout.values, sampling)),
    statistic: "direction",
    pairs: binary.length - 1,
    evidence: Math.abs(z),
    degenerate: false,
  };
  return [direction, unanswerable("volatility"), unanswerable("asymmetry")];
}

export function diagnoseSeries(
  { values, holdout }: Pick<Data, "values" | "holdout">,
  settings: DiagnosisSettings,
): Finding[] {
  const { maxLag } = settings;
  const sampling = { ...settings, seed: groupSeed(values, settings.seed) };
  const binary = binaryOf(values);
  if (binary) return diagnoseBinary(binary, holdout, sampling);
  const scores = scoresOf(values);
  const near = answer("direction", directionMembers(scores, maxLag), sampling);
  const isAutocorrelation = near.code === "continues" || near.code === "reverses";
  const direction = {
    ...near,
    laterLag: near.reject ? undefined : laterLagOf(scores.rank, maxLag),
    turning: isAutocorrelation ? directionChangeIn(scores.rank, near.lag) : undefined,
  };
  const order = Math.max(FILTER_ORDERS.least, Math.min(FILTER_ORDERS.most, direction.lag));
  const shocksIn = (part: Float64Array): Float64Array =>
    direction.p_value <= FILTER_LEVEL ? robustResiduals(part, order) : part;
  const isAsked = (question: MemoryQuestion): boolean => question === (settings.only ?? question);
  const needsShocks = isAsked("volatility") || isAsked("asymmetry");
  const shocks = needsShocks ? shocksIn(values) : values;
  const ofShocks = shocks === values ? scores : scoresOf(shocks);
  const findings = [
    direction,
    isAsked("volatility")
      ? answer("volatility", volatilityMembers(ofShocks), sampling)
      : unanswerable("volatility", "unasked"),
    isAsked("asymmetry")
      ? answerAsymmetry(shocks, ofShocks, sampling)
      : unanswerable("asymmetry", "unasked"),
  ];
  if (!holdout) return findings;
  const laterShocks = scoresOf(shocksIn(holdout.values));
  const later = [
    directionMembers(scoresOf(holdout.values), maxLag),
    volatilityMembers(laterShocks),
    asymmetryMembers(laterShocks),
  ];
  return findings.map((finding, i) =>
    finding.degenerate
      ? finding
      : { ...finding, ...retest(later[i][finding.member], finding.z, holdout.values.length) },
  );
}

/** The multiplier test needs a sample of some size. */
export const shortestForLags = ({ maxLag }: { maxLag: number }): number => 30 + 4 * maxLag;

export function checkMultiplierSettings(settings: DiagnosisSettings): void {
  checkSampling(settings);
  checkWholeNumber("the last lag", settings.maxLag, MOST_DIAGNOSIS_LAGS);
  checkReplicateCount(settings.maxLag + 3, settings.resamples);
}

export function checkMultiplierLength(length: number, settings: DiagnosisSettings): void {
  const needed = shortestForLags(settings);
  if (length < needed) {
    throw inputError(
      `too few values: ${length}, and ${counted(settings.maxLag, "lag")} (--max-lag) need ${needed}`,
    );
  }
  if (length * settings.maxLag > LIMITS.lagsTimesValues) {
    throw inputError(
      `values × lags is past the limit of ${grouped(LIMITS.lagsTimesValues)}; lower --max-lag, or give --window`,
    );
  }
}

export function checkHoldout({ holdout }: Data, needed: number): void {
  if (!holdout || holdout.values.length >= needed) return;
  throw inputError(
    `--holdout leaves ${counted(holdout.values.length, "later value")}, and a test needs ${needed}`,
  );
}

export const DIAGNOSE: Procedure<DiagnosisSettings, Finding[]> = {
  checkSettings: checkMultiplierSettings,
  shortest: shortestForLags,
  check(data, settings) {
    checkMultiplierLength(data.values.length, settings);
    checkVaries(data);
    checkHoldout(data, shortestForLags(settings));
  },
  cost: (length, { maxLag, resamples }) =>
    lightCost(
      (length * (400 + maxLag ** 2) + resamples * (40 + maxLag ** 2)) * 2e-6,
      8 * (length * (30 + 2 * maxLag) + resamples * maxLag),
      MEMORY_QUESTIONS.length,
    ),
  answerAll: (block, settings) => block.map((data) => diagnoseSeries(data, settings)),
};
