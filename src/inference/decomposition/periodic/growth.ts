// Cycles that grow or fade over a series: cycles × (1 + slope × line), where the line runs from −1/2 to 1/2.
import { centreInPlace, difference, dot, plusMultiple } from "../../../statistics/least-squares.js";
import { bounded } from "../../../statistics/robust-line.js";
import { fitNoise, innovationsOf, tRatio } from "../noise/autoregression.js";
import { CLIPPED_LIGHTLY, winsorized } from "../noise/winsorize.js";
import { clippedInnovations } from "./season-test.js";

/** Calibrated (report-rates): the least t-ratio and slope. No end is taken as lower than `faintestEnd` of the mean height. */
const GROWTH = { t: 4.5, slope: 0.4, faintestEnd: 0.01 };

/** A growth that is still in looks like memory and would hide itself, so the noise is fitted without it. */
function slopeIn(remainder: Float64Array, grown: Float64Array): number | undefined {
  const first = dot(grown, bounded(remainder, 1, CLIPPED_LIGHTLY)) / dot(grown, grown) || 0;
  const left = plusMultiple(remainder, -first, grown);
  const { values, weights } = winsorized(left);
  const noise = fitNoise(centreInPlace(values), weights);
  const term = centreInPlace(innovationsOf(noise, grown));
  const innovations = plusMultiple(clippedInnovations(noise, left), first, term);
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
  const grown = new Float64Array(steady);
  const span = positions[positions.length - 1];
  for (let t = 0; t < grown.length; t++) grown[t] *= positions[t] / span - 0.5;
  const slope = slopeIn(difference(rest, steady), grown);
  if (slope === undefined) return { periodic: steady };
  return {
    periodic: plusMultiple(steady, slope, grown),
    growth:
      Math.max(GROWTH.faintestEnd, 1 + slope / 2) / Math.max(GROWTH.faintestEnd, 1 - slope / 2),
  };
}
