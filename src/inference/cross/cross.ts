// How two series correlate across lags, and whether one leads. docs/cross.md has the method.
import { range } from "../../arrays.js";
import { boundsIn, orderedPairs, stretchOf, type OrderedPairs } from "../../statistics/order.js";
import { conditionalMoments, type Pairs } from "../../statistics/qcc.js";
import type { Split } from "../../statistics/split.js";
import { checkPair, pairsOf } from "../corr/corr.js";
import {
  checkHoldout,
  checkMultiplierLength,
  checkMultiplierSettings,
  DIAGNOSE,
  shortestForLags,
} from "../diagnose/diagnose.js";
import {
  BLOCK_BYTES_PER_PAIR,
  BLOCK_MS_PER_PAIR,
  blockInterval,
  blockLength,
  checkBlock,
  intervalResamples,
  NO_INTERVAL,
  type Interval,
  type IntervalSettings,
} from "../iid/interval.js";
import { retest, type Holdout, type PairingVerdict } from "../nulls/multipliers.js";
import { lightCost, type Data, type Procedure } from "../procedure.js";
import { sizeWarnings } from "../warnings.js";
import { judgeLead, leadPairings, type LeadSettings } from "./lead.js";

export interface CrossSettings extends LeadSettings, IntervalSettings {
  readonly split: Split;
}

export const CROSS_SPLIT: Split = { p: 0.05, q: 0.95 };
export const CROSS_LAGS = 5;

/** The conditional correlation of x[t] and y[t + lag]. */
export interface CrossCorrelation extends Interval {
  readonly lag: number;
  readonly pairs: number;
  readonly value: number;
}

export interface CrossAnswer {
  /** From −maxLag to maxLag. */
  readonly correlations: readonly CrossCorrelation[];
  /** For x leading y, and then y leading x: the test at each distance from 1. */
  readonly leads: readonly (readonly (PairingVerdict & Partial<Holdout>)[])[];
  readonly warnings: readonly string[];
}

function shifted({ x, y }: OrderedPairs, lag: number): OrderedPairs {
  const { length } = x.values;
  const ahead = Math.max(0, lag);
  const behind = Math.max(0, -lag);
  return { x: stretchOf(x, behind, length - ahead), y: stretchOf(y, ahead, length - behind) };
}

/** Each lag again, with the sign that it had, on the later pairs. */
function retested(
  leads: CrossAnswer["leads"],
  { x, y }: Pairs,
  settings: LeadSettings,
): CrossAnswer["leads"] {
  return [leadPairings(x, y, settings), leadPairings(y, x, settings)].map((pairings, side) =>
    leads[side].map((verdict, i) => ({ ...verdict, ...retest(pairings[i], verdict.z, x.length) })),
  );
}

function crossSeries(data: Data, settings: CrossSettings): CrossAnswer {
  const { split, maxLag } = settings;
  const whole = pairsOf(data);
  const inOrder = orderedPairs(whole);
  const block = blockLength(inOrder, settings);
  const warnings = new Set<string>();
  const correlations = range(-maxLag, maxLag).map((lag) => {
    const pairs = shifted(inOrder, lag);
    const estimated = conditionalMoments(
      { x: pairs.x.values, y: pairs.y.values },
      { x: boundsIn(pairs.x, split), y: boundsIn(pairs.y, split) },
    );
    if (warnings.size === 0) for (const warning of sizeWarnings(estimated)) warnings.add(warning);
    const { value, degenerate } = estimated;
    const interval = degenerate
      ? NO_INTERVAL
      : blockInterval(pairs, split, value, { ...settings, block });
    return { lag, pairs: estimated.pairs, value, ...interval };
  });
  const leads = [judgeLead(whole.x, whole.y, settings), judgeLead(whole.y, whole.x, settings)];
  if (leads.flat().every(({ degenerate }) => degenerate))
    warnings.add("the two series rise and fall as one, so neither can lead");
  return {
    correlations,
    leads: data.holdout ? retested(leads, pairsOf(data.holdout), settings) : leads,
    warnings: [...warnings],
  };
}

export const CROSS: Procedure<CrossSettings, CrossAnswer> = {
  checkSettings: checkMultiplierSettings,
  shortest: shortestForLags,
  check(data, settings) {
    checkMultiplierLength(data.values.length, settings);
    checkPair(data);
    checkHoldout(data, shortestForLags(settings));
    checkBlock(settings, data.values.length - settings.maxLag);
  },
  cost(length, settings) {
    const intervalsMs =
      (2 * settings.maxLag + 1) * length * intervalResamples(settings) * BLOCK_MS_PER_PAIR;
    const { totalMs, bytes } = DIAGNOSE.cost(length, settings);
    return lightCost(
      intervalsMs + totalMs,
      bytes + BLOCK_BYTES_PER_PAIR * length,
      2 * settings.maxLag + 1,
    );
  },
  answerAll: (block, settings) => block.map((data) => crossSeries(data, settings)),
};
