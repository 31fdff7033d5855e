// A series' trend: flat, sure terms, or a wander.

import { leastBy, stretchesOf, sum } from "../../../arrays.js";
import {
  centred,
  changesOf,
  difference,
  dot,
  meanSquare,
} from "../../../statistics/least-squares.js";
import { estimate } from "../../../statistics/list.js";
import { unsplitMeasure } from "../../../statistics/measure.js";
import { bounded, medianOf } from "../../../statistics/robust-line.js";
import { normalTwoTail } from "../../nulls/normal.js";
import { exponentialAverage } from "../noise/autoregression.js";
import { CLIPPED_LIGHTLY, type Winsorized } from "../noise/winsorize.js";
import { TrendCost } from "./cost.js";
import { PiecewiseLinear, type Term } from "./piecewise-linear.js";
import { selectChangepoints } from "./selection.js";
import { sketchOf } from "./sketch.js";

export interface Trend {
  readonly terms: readonly Term[];
  /** The noise returns to the terms. If not, they are only the sketch of a wander. */
  readonly isStationary: boolean;
  /** The terms that nothing else can explain: all, if the noise is stationary. */
  readonly sure: readonly Term[];
  /** Against a flat trend with stationary noise. */
  readonly p_value: number;
  readonly path: Float64Array;
  /** The part of the path that the sure terms make. */
  readonly surePath: Float64Array;
  /** For a wander under noise, the decay of the exponential average that predicts it best. Else 0. */
  readonly decay: number;
}

/** Cap for speed: the noise of a longer series is fitted to the means of so many blocks. */
const MOST_BLOCKS = 1600;

/**
 * Calibrated (report-rates): changes with a lag-1 correlation below `noisy` are mostly noise, since a walk has 0 and
 * noise alone −0.5. The decays are those of averages over about 1.5 to 25 values, tried on at most `mostValues`.
 */
const SMOOTHING = {
  noisy: -0.25,
  decays: [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.87, 0.92, 0.96],
  mostValues: 50_000,
};

/** A random walk under noise is best predicted by an exponential average (Muth, 1960). */
function decayOf(values: Float64Array): number {
  const changes = bounded(centred(changesOf(values)), 1, CLIPPED_LIGHTLY);
  if (!(dot(changes.subarray(1), changes) < SMOOTHING.noisy * dot(changes, changes))) return 0;
  const sample = stretchesOf(values, SMOOTHING.mostValues);
  return leastBy(SMOOTHING.decays, (decay) => {
    const errors = difference(sample, exponentialAverage(sample, decay));
    return sum(centred(errors, medianOf(errors)).map(Math.abs));
  });
}

/** Calibrated (change-rates): beside a wander, a step is sure at so many root mean squares of the clipped residuals. */
const SURE_STEP = { deviations: 6, clipped: 0.05 };

/** A random walk's large step is only a heavy tail. But where the values are mostly noise, a lasting jump is no part of it. */
function wanderOf(raw: Float64Array, cost: TrendCost, p_value: number): Trend {
  const { pieces } = cost;
  const terms = sketchOf(cost);
  const path = pieces.pathOf(terms);
  const sizes = pieces.sizesOf(terms);
  const decay = decayOf(pieces.values);
  const deviation = Math.sqrt(meanSquare(bounded(difference(raw, path), 1, SURE_STEP.clipped)));
  const sure = terms.filter(
    ({ kind }, i) =>
      decay > 0 && kind === "step" && Math.abs(sizes[i]) > SURE_STEP.deviations * deviation,
  );
  const surePath = new Float64Array(path.length);
  for (const term of sure) {
    const size = sizes[terms.indexOf(term)];
    for (let t = term.row; t < path.length; t++) surePath[t] += size;
  }
  return {
    ...{ terms, sure, path, surePath, p_value },
    isStationary: false,
    decay: sure.length > 0 ? decayOf(difference(pieces.values, surePath)) : decay,
  };
}

/** The p-value of a positive rank autocorrelation at lag 1, which any wander has. */
function persistencePValue(values: Float64Array): number {
  const [{ value, pairs }] = estimate(values, [{ ...unsplitMeasure("rank"), lag: 1 }]);
  return value > 0 ? normalTwoTail(value * Math.sqrt(pairs)) : 1;
}

export function flatTrend(values: Float64Array): Trend {
  const path = new Float64Array(values.length).fill(sum(values) / values.length);
  return { terms: [], sure: [], path, surePath: path, p_value: 1, isStationary: true, decay: 0 };
}

/** The values are in units near 1. */
export function fitTrend(series: Winsorized, positions: Float64Array, alpha: number): Trend {
  const pieces = new PiecewiseLinear(positions, series.values, series.weights);
  const cost = new TrendCost(pieces, series.fullness, MOST_BLOCKS);
  const selected = selectChangepoints(cost, ["step", "bend"], alpha);
  const ofWander = cost.isStationary(cost.flat)
    ? 1
    : persistencePValue(cost.blocksOf([]).residuals);
  const p_value = Math.max(Number.MIN_VALUE, Math.min(selected.p_value, ofWander));
  const isSelected = selected.p_value <= alpha;
  if (p_value <= alpha && !isSelected) return wanderOf(series.raw, cost, p_value);
  const terms = isSelected ? selected.terms : [];
  const path = pieces.pathOf(terms);
  return { terms, sure: terms, path, surePath: path, p_value, isStationary: true, decay: 0 };
}
