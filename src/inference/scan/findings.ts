// What a scan found. results/words/patterns.ts says it.
import { stretchesOf } from "../../arrays.js";
import { binaryOf, type Binary } from "../../statistics/binary.js";
import { definitionOf } from "../../statistics/list.js";
import type { Statistic } from "../../statistics/measure.js";
import type { PatternCode } from "../../statistics/statistic.js";
import { mainCycle, type MainCycle } from "../decomposition/main-cycle.js";
import { clusteringOf, type Clustering } from "../diagnose/clustering.js";
import { diagnoseSeries, DIAGNOSIS_LAGS, shortestForLags } from "../diagnose/diagnose.js";
import type { Outcome } from "../iid/types.js";
import { strengthOf } from "../nulls/joint.js";
import { groupSeed } from "../nulls/seed-groups.js";
import type { Sampling } from "../nulls/settings.js";
import type { Region, Verdict } from "../nulls/verdict.js";
import type { Data } from "../procedure.js";
import type { MemoryQuestion } from "../questions.js";

export interface Pattern extends Pick<Statistic, "lag" | "p" | "q"> {
  readonly code: PatternCode;
}

/** The strongest sign of dependence. It is "fakeable" if another kind could explain every pattern. */
export type Sign =
  | Pattern
  | { readonly code: "none" }
  | { readonly code: "fakeable" }
  | { readonly code: "events-cluster" }
  | { readonly code: "events-apart" }
  | { readonly code: "events-echo" }
  | ({ readonly code: "cycle" } & Required<MainCycle>);

/** What a member shows if it is beyond chance, by the side that it leans to. */
export function patternOf(outcome: Statistic & Region & { readonly value: number }): Pattern {
  const { p, q, lag } = outcome;
  const [above, below = above] = definitionOf(outcome).patterns as [PatternCode, PatternCode?];
  return { code: strengthOf(outcome) > 0 ? above : below, lag, p, q };
}

/** A cycle takes the place of the strongest pattern only if its p-value is under this share of alpha. */
const CLEAR_CYCLE = 0.02;

/** Enough for the level at which a kind counts as shown. */
const CHECK = { resamples: 499, alpha: 0.05 };
const MOST_CHECKED = 100_000;

/**
 * The statistics whose words another kind of dependence could fake. Volatility makes correlations
 * wander further than a shuffle does, and memory in the direction makes large moves cluster. So a
 * kind that `diagnose` does not find is in doubt when it finds another.
 */
function doubtfulAmong(outcomes: readonly Outcome[], values: Float64Array, seed: string): string[] {
  if (values.length < shortestForLags({ maxLag: DIAGNOSIS_LAGS })) return [];
  const findings = diagnoseSeries(
    { values: stretchesOf(values, MOST_CHECKED) },
    { ...CHECK, seed, maxLag: DIAGNOSIS_LAGS },
  );
  const found = findings
    .filter(({ reject, laterLag }) => reject || laterLag)
    .map(({ statistic }) => statistic);
  const isFakeable = (kind: MemoryQuestion): boolean => !found.includes(kind) && found.length > 0;
  return outcomes.flatMap((outcome) => {
    const { speaksOf } = definitionOf(outcome);
    return speaksOf && isFakeable(speaksOf) ? [outcome.statistic] : [];
  });
}

export interface ScanFinding {
  readonly sign: Sign;
  /** The statistics that may reject for another reason than their words give. */
  readonly doubtful: readonly string[];
  /** For a binary series. Its p-value and verdict are the scan's own, and allow for both tests. */
  readonly clustering?: Clustering;
  readonly overall?: Pick<Verdict, "p_value" | "reject">;
}

/** A binary series is asked whether its events cluster. The family keeps the rest of alpha, for a rhythm or a rule. */
const CLUSTERING_SHARE = 0.9;

function binaryFinding(best: Outcome, binary: Binary, data: Data, sampling: Sampling): ScanFinding {
  const { alpha } = sampling;
  const seed = groupSeed(data.values, sampling.seed);
  const clustering = clusteringOf(binary, { ...sampling, seed, alpha: CLUSTERING_SHARE * alpha });
  const ofFamily = Number(best.p_adjusted) / (1 - CLUSTERING_SHARE);
  const p_value = Math.min(1, clustering.p_value / CLUSTERING_SHARE, ofFamily);
  const overall = { p_value, reject: clustering.reject || ofFamily <= alpha };
  const found = (sign: Sign): ScanFinding => ({ sign, doubtful: [], clustering, overall });
  if (!overall.reject) return found({ code: "none" });
  const { cycle, calendar } = mainCycle(data, { alpha: CLEAR_CYCLE * alpha });
  if (cycle) return found({ code: "cycle", cycle, calendar });
  return found({ code: clustering.code === "no-clustering" ? "events-echo" : clustering.code });
}

/** `outcomes` come strongest first. */
export function findingOf(
  outcomes: readonly Outcome[],
  data: Data,
  sampling: Sampling,
): ScanFinding {
  const { alpha, seed } = sampling;
  const [best] = outcomes;
  const binary = binaryOf(data.values);
  if (binary) return binaryFinding(best, binary, data, sampling);
  if (!best.reject) return { sign: { code: "none" }, doubtful: [] };
  // The strongest sign is doubted only for its direction: volatility that diagnose misses is seldom faked.
  const doubtful = doubtfulAmong(outcomes, data.values, seed).filter(
    (name) => name !== best.statistic || definitionOf(best).speaksOf === "direction",
  );
  const { cycle, calendar } = mainCycle(data, { alpha: CLEAR_CYCLE * alpha });
  if (cycle) return { sign: { code: "cycle", cycle, calendar }, doubtful };
  const trusted = outcomes.find(({ statistic, reject }) => reject && !doubtful.includes(statistic));
  return { sign: trusted ? patternOf(trusted) : { code: "fakeable" }, doubtful };
}
