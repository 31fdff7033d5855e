import type { PairBounds, Pairs } from "../statistics/qcc.js";
import { contains, splitRanks, type Split } from "../statistics/split.js";
import type { Estimate } from "../statistics/statistic.js";
import { counted } from "../words.js";

const FEW_PAIRS = 20;
/** How many times its nominal area a split may cover before ties are said to have swollen it. */
const SWOLLEN = 1.5;

export function sizeWarnings({ pairs, degenerate }: Estimate): string[] {
  if (degenerate) {
    const cause = pairs === 0 ? "is empty" : "holds a constant";
    return [`the set is degenerate (it ${cause}), so the value is 0: widen the split`];
  }
  return pairs < FEW_PAIRS ? [`only ${counted(pairs, "pair")} in the set: widen the split`] : [];
}

export function tieWarnings(
  pairs: Pairs,
  bounds: PairBounds,
  splits: readonly [Split, Split],
): string[] {
  const [swellX, swellY] = (["x", "y"] as const).map((margin, i) => {
    const values = pairs[margin];
    const { first, last } = splitRanks(values.length, splits[i]);
    let inside = 0;
    for (let t = 0; t < values.length; t++) inside += +contains(bounds[margin], values[t]);
    return inside / (last - first + 1);
  });
  const swell = swellX * swellY;
  return swell > SWOLLEN
    ? [`ties swell the set to ${swell.toFixed(1)} times its nominal share`]
    : [];
}
