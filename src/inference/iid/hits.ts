// When the number of pairs inside a split needs a word.

import { leastBy } from "../../arrays.js";
import { hitCounts, deviance, expectedPairs, FEWEST_HITS } from "../../statistics/hits.js";
import type { Statistic } from "../../statistics/measure.js";
import { laggedPairs } from "../../statistics/qcc.js";
import { Sample } from "../../statistics/sample.js";
import type { Estimate } from "../../statistics/statistic.js";
import type { Analysis, Outcome } from "./types.js";

export function hitRemarks(
  { degenerate, pairs, figures }: Estimate,
  analysis: Analysis,
): Pick<Outcome, "warnings" | "caveats"> {
  if (degenerate) return { warnings: ["the split holds all of the values or none, so hits is 0"] };
  const isRough =
    analysis.null.method === "asymptotic" && Number(figures?.pairs_expected) < FEWEST_HITS;
  const caveats = isRough
    ? [
        `chance puts under ${FEWEST_HITS} pairs inside, so the asymptotic null of hits rejects too often; leave out --null`,
      ]
    : [];
  const lacksInterval = analysis.interval && pairs < FEWEST_HITS;
  const others = lacksInterval
    ? [`hits has no interval with under ${FEWEST_HITS} pairs inside`]
    : [];
  return { warnings: [...caveats, ...others], ...(isRough && { caveats }) };
}

/** The deviance that chance passes once in 10,000 times. */
const FAR_FROM_CHANCE = 15.1;

export interface OddCount {
  readonly statistic: Statistic;
  readonly pairs: number;
  readonly expected: number;
}

/** Of these splits and lags, the one whose number of pairs is furthest from chance, if that is far. */
export function oddestCount(
  values: Float64Array,
  statistics: readonly Statistic[],
): OddCount | undefined {
  const sample = new Sample(values, statistics);
  const counted = statistics.map((statistic) => ({
    statistic,
    counts: hitCounts(laggedPairs(values, statistic.lag), sample.boundsOf(statistic)),
  }));
  const far = counted.filter(({ counts }) => deviance(counts) > FAR_FROM_CHANCE);
  if (far.length === 0) return undefined;
  const { statistic, counts } = leastBy(far, (each) => -deviance(each.counts));
  return { statistic, pairs: counts.both, expected: expectedPairs(counts) };
}
