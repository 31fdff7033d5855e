import { CATALOGUE } from "../models/catalogue.js";
import { splitOf, type Statistic } from "../statistics/measure.js";
import { laggedPairs, type PairBounds, type Pairs } from "../statistics/qcc.js";
import { countInside, splitRanks, type Split } from "../statistics/split.js";
import type { Estimate } from "../statistics/statistic.js";
import { counted } from "../words.js";
import type { NullModel } from "./nulls/settings.js";
import { areAlike, type Data } from "./procedure.js";

const FEW_PAIRS = 20;

/** How many times its nominal area a split may cover before ties are said to have swollen it. */
const SWOLLEN = 1.5;

export function sizeWarnings({ pairs, degenerate }: Estimate): string[] {
  if (degenerate) {
    const cause = pairs === 0 ? "is empty" : "holds a constant";
    return [`the split is degenerate (it ${cause}), so the value is 0: widen it`];
  }
  return pairs < FEW_PAIRS ? [`only ${counted(pairs, "pair")} inside the split: widen it`] : [];
}

/** Whether a split holds values that differ, but only by rounding. */
export function holdsOnlyRounding({ x, y }: PairBounds, data: Data): boolean {
  return [x, y].some(({ lower, upper }) => lower < upper && areAlike(lower, upper, data));
}

export const ROUNDING_WARNING = "the values inside the split are equal but for rounding: widen it";

export function tieWarnings(
  pairs: Pairs,
  bounds: PairBounds,
  splits: readonly [Split, Split],
): string[] {
  const [swellX, swellY] = (["x", "y"] as const).map((margin, i) => {
    const values = pairs[margin];
    const { first, last } = splitRanks(values.length, splits[i]);
    return countInside(values, bounds[margin]) / (last - first + 1);
  });
  const swell = swellX * swellY;
  return swell > SWOLLEN
    ? [`ties swell the split to ${swell.toFixed(1)} times its nominal share`]
    : [];
}

/** Settings that are allowed, but seldom what was meant. */
export function settingWarnings({
  alpha,
  null: model,
}: {
  alpha: number;
  null?: NullModel;
}): string[] {
  const warnings: string[] = [];
  if (alpha >= 0.5) {
    const meant = Number((1 - alpha).toPrecision(10));
    warnings.push(
      `alpha ${alpha} rejects most i.i.d. series; for a confidence of ${alpha}, give ${meant}`,
    );
  }
  if (model?.method === "monte-carlo" && CATALOGUE[model.scenario.model.name].kind === "process") {
    const { name } = model.scenario.model;
    warnings.push(
      `the null is i.i.d. draws from the distribution of ${name}, not that process, whose own paths it rejects`,
    );
  }
  return warnings;
}

export function estimateWarnings(
  series: Float64Array,
  statistic: Statistic,
  estimated: Estimate,
): string[] {
  const { bounds } = estimated;
  const split = splitOf(statistic);
  const ties = bounds
    ? tieWarnings(laggedPairs(series, statistic.lag), bounds, [split, split])
    : [];
  return [...sizeWarnings(estimated), ...ties];
}
