// Cycles that grow or fade over a series: cycles × (1 + slope × line), where the line runs from −1/2 to 1/2.
import { centred, difference, dot } from "../../../statistics/least-squares.js";
import { bounded } from "../../../statistics/robust-line.js";
import { innovationsOf, tRatio } from "../noise/autoregression.js";
import { CLIPPED_LIGHTLY, winsorized } from "../noise/winsorize.js";
import { clippedInnovations, nullModelOf } from "./season-test.js";

/** Calibrated (report-rates): the least t-ratio and slope. No end is taken as lower than `faintestEnd` of the mean height. */
const GROWTH = { t: 4.5, slope: 0.4, faintestEnd: 0.01 };

/** A growth that is still in looks like memory and would hide itself, so the noise is fitted without it. */
function slopeIn(remainder: Float64Array, grown: Float64Array): number | undefined {
  const first = dot(grown, bounded(remainder, 1, CLIPPED_LIGHTLY)) / dot(grown, grown) || 0;
  const left = remainder.map((value, t) => value - first * grown[t]);
  const { noise } = nullModelOf(winsorized(left));
  const term = centred(innovationsOf(noise, grown));
  const innovations = clippedInnovations(noise, left).map((value, t) => value + first * term[t]);
  const slope = dot(term, innovations) / dot(term, term);
  const isClear = Math.abs(tRatio(term, innovations)) > GROWTH.t && Math.abs(slope) > GROWTH.slope;
  return isClear ? slope : undefined;
}

/** `growth` is the cycles at the last value over those at the first, if that is clear. `rest` is without the trend. */
export function withGrowth(
  steady: Float64Array,
  rest: Float64Array,
  positions: Float64Array,
): { periodic: Float64Array; growth?: number } {
  if (!steady.some(Boolean)) return { periodic: steady };
  const grown = steady.map(
    (height, t) => height * (positions[t] / positions[positions.length - 1] - 0.5),
  );
  const slope = slopeIn(difference(rest, steady), grown);
  if (slope === undefined) return { periodic: steady };
  return {
    periodic: steady.map((height, t) => height + slope * grown[t]),
    growth:
      Math.max(GROWTH.faintestEnd, 1 + slope / 2) / Math.max(GROWTH.faintestEnd, 1 - slope / 2),
  };
}
