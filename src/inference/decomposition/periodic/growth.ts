// Cycles that grow or fade over a series: cycles × (1 + slope × line), where the line runs from −1/2 to 1/2.
import { centred, difference, dot } from "../../../statistics/least-squares.js";
import { bounded } from "../../../statistics/robust-line.js";
import { innovationsOf, tRatio } from "../noise/autoregression.js";
import { baselineOf, clippedInnovations } from "./season-test.js";
import { CLIPPED_LIGHTLY, winsorized } from "../noise/winsorize.js";

/** A cycle grows if the t-ratio is this clear, and its height changes by this share over the series. */
const GROWTH = { z: 4.5, share: 0.4 };

/** No end of a cycle is taken to be lower than this share of its mean height. */
const FAINTEST_END = 0.01;

/** A growth that is still in looks like memory and would hide itself, so the noise is fitted without it. */
function slopeIn(remainder: Float64Array, grown: Float64Array): number | undefined {
  const rough = dot(grown, bounded(remainder, 1, CLIPPED_LIGHTLY)) / dot(grown, grown) || 0;
  const left = remainder.map((value, t) => value - rough * grown[t]);
  const { noise } = baselineOf(winsorized(left));
  const term = centred(innovationsOf(noise, grown));
  const shocks = clippedInnovations(noise, left).map((shock, t) => shock + rough * term[t]);
  const slope = dot(term, shocks) / dot(term, term);
  return Math.abs(tRatio(term, shocks)) > GROWTH.z && Math.abs(slope) > GROWTH.share
    ? slope
    : undefined;
}

/** `growth` is the cycles at the last value over those at the first, if that is clear. `rest` is without the level. */
export function withGrowth(
  steady: Float64Array,
  rest: Float64Array,
  positions: Float64Array,
): { season: Float64Array; growth?: number } {
  if (!steady.some(Boolean)) return { season: steady };
  const grown = steady.map(
    (height, t) => height * (positions[t] / positions[positions.length - 1] - 0.5),
  );
  const slope = slopeIn(difference(rest, steady), grown);
  if (slope === undefined) return { season: steady };
  return {
    season: steady.map((height, t) => height + slope * grown[t]),
    growth: Math.max(FAINTEST_END, 1 + slope / 2) / Math.max(FAINTEST_END, 1 - slope / 2),
  };
}
