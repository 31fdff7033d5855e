// What kind of dependence a series has: three questions, each valid when the others' answer is yes.
// docs/diagnose.md has the method and its error rates.
import { extent } from "../../arrays.js";
import { checkWholeNumber, inputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { locationOf } from "../../statistics/moments.js";
import { clipped, inQuartileUnits, robustResiduals } from "../../statistics/robust.js";
import { counted, grouped } from "../../words.js";
import { judgePairings, mostEvident, type PairingVerdict } from "../nulls/multipliers.js";
import { groupSeed } from "../nulls/seed-groups.js";
import { NO_VERDICT } from "../nulls/verdict.js";
import { checkVaries, lightCost, type Data, type Procedure } from "../procedure.js";
import { checkReplicateCount, checkSampling, type Sampling } from "../settings.js";
import {
  asymmetryMembers,
  directionMembers,
  volatilityMembers,
  type QuestionMember,
} from "./members.js";

export const QUESTIONS = ["direction", "volatility", "asymmetry"] as const;
export type QuestionName = (typeof QUESTIONS)[number];

export interface DiagnosisSettings extends Sampling {
  /** The last lag at which the direction is looked for. */
  readonly maxLag: number;
}

export const DIAGNOSIS_LAGS = 5;
export const MOST_DIAGNOSIS_LAGS = 250;

/** A question's answer, with the figures of its strongest member. */
export interface Finding extends PairingVerdict {
  readonly statistic: QuestionName;
  readonly lag: number;
  readonly pairs: number;
  readonly finding: string;
}

export const NOTHING_FOUND: Readonly<Record<QuestionName, string>> = {
  direction: "no evidence that the past shifts the next value",
  volatility: "no evidence that large moves cluster",
  asymmetry: "no evidence that falls and rises differ in their effect",
};

function answer(
  statistic: QuestionName,
  members: readonly QuestionMember[],
  sampling: Sampling,
): Finding {
  const verdicts = judgePairings(members, sampling);
  const best = mostEvident(verdicts);
  const { lag, findings, response } = members[verdicts.indexOf(best)];
  const finding = best.reject ? findings[best.z > 0 ? 0 : 1] : NOTHING_FOUND[statistic];
  return { ...best, statistic, lag, pairs: response.length - 1, finding };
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
function answerAsymmetry(values: Float64Array, sampling: Sampling): Finding {
  const members = asymmetryMembers(values);
  const forward = answer("asymmetry", members, sampling);
  if (!isSkewed(values)) return forward;
  const backward = asymmetryMembers(values.toReversed()).map(({ response }) => response.reverse());
  const excesses = members.map((member, i) => ({
    ...member,
    response: member.response.map((u, t) => u - backward[i][t]),
  }));
  const excess = answer("asymmetry", excesses, sampling);
  return excess.p_value > forward.p_value ? excess : forward;
}

/** With two states, a move's size is only its direction again. */
function unanswerable(statistic: QuestionName): Finding {
  const finding = "cannot be told from two distinct values";
  return {
    ...NO_VERDICT,
    statistic,
    lag: 1,
    pairs: 0,
    value: 0,
    z: 0,
    evidence: 0,
    degenerate: true,
    finding,
  };
}

/** Linear dependence makes sizes cluster too, so this much evidence of it has it filtered out. */
const FILTER_LEVEL = 0.05;
const FILTER_ORDERS = { least: 5, most: 24 };

function diagnoseSeries({ values }: Data, settings: DiagnosisSettings): Finding[] {
  const sampling = { ...settings, seed: groupSeed(values, settings.seed) };
  const direction = answer("direction", directionMembers(values, settings.maxLag), sampling);
  const [least, most] = extent(values);
  if (values.every((value) => value === least || value === most))
    return [direction, unanswerable("volatility"), unanswerable("asymmetry")];
  const order = Math.max(FILTER_ORDERS.least, Math.min(FILTER_ORDERS.most, direction.lag));
  const shocks = direction.p_value <= FILTER_LEVEL ? robustResiduals(values, order) : values;
  return [
    direction,
    answer("volatility", volatilityMembers(shocks), sampling),
    answerAsymmetry(shocks, sampling),
  ];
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

export const DIAGNOSE: Procedure<DiagnosisSettings, Finding[]> = {
  checkSettings: checkMultiplierSettings,
  shortest: shortestForLags,
  check(data, settings) {
    checkMultiplierLength(data.values.length, settings);
    checkVaries(data);
  },
  cost: (length, { maxLag, resamples }) =>
    lightCost(
      (length * (400 + maxLag ** 2) + resamples * (40 + maxLag ** 2)) * 2e-6,
      8 * (length * (30 + 2 * maxLag) + resamples * maxLag),
      QUESTIONS.length,
    ),
  answerAll: (block, settings) => block.map((data) => diagnoseSeries(data, settings)),
};
