// The one criterion that chooses among models: −2 log L of the noise's innovations, plus the model's penalty.

import { sum } from "../../../arrays.js";
import { EXACT_FIT } from "../../../statistics/autoregression.js";
import { centred } from "../../../statistics/least-squares.js";
import { fitNoise, innovationsOf, persistenceOf, type Noise } from "./autoregression.js";
import { winsorized } from "./winsorize.js";

/** What a model has besides its noise. */
export interface Complexity {
  /** Lines, periodic components, growth and the logarithm. */
  readonly components: number;
  readonly changepoints: number;
  /** Of the periodic components' shapes. */
  readonly shapeParameters?: number;
}

/** Calibrated (change-rates), in penalty units. A changepoint costs more, for the search among dates. */
export const PENALTY = { component: 1.3, changepoint: 2.7 };

/** Calibrated (change-rates): as in the corrected AIC, penalties rise by this many values over the length. */
const SMALL_SAMPLE = 10;

/**
 * Calibrated (change-rates): each fitted changepoint takes some persistence out of the noise, which flatters the
 * next. So a later one costs 1 + this × the persistence times as much.
 */
const PERSISTENCE_SURCHARGE = 0.6;

/** Published (Akaike, 1974). */
const SHAPE_PARAMETER_PENALTY = 2;

/** (log n + 1)(1 + 10 / n). */
export const penaltyUnit = (count: number): number =>
  (Math.log(count) + 1) * (1 + SMALL_SAMPLE / count);

export function penaltyOf(
  { components, changepoints, shapeParameters = 0 }: Complexity,
  noise: Noise,
  count: number,
): number {
  const persistence = Math.max(0, Math.min(1, persistenceOf(noise)));
  const surcharge = Math.max(0, changepoints - 1) * PERSISTENCE_SURCHARGE * persistence;
  const units = PENALTY.component * components + PENALTY.changepoint * (changepoints + surcharge);
  return penaltyUnit(count) * units + SHAPE_PARAMETER_PENALTY * shapeParameters;
}

/**
 * The criterion of a whole fit that leaves these residuals. Winsorizing would drop other values on each scale, so
 * here every innovation counts, under Laplace's likelihood: −2 log L = 2 n log(mean |innovation|).
 */
export function criterionOf(residuals: Float64Array, complexity: Complexity): number {
  const deviations = centred(residuals);
  const noise = fitNoise(centred(winsorized(deviations).values));
  const sizes = innovationsOf(noise, deviations).map(Math.abs);
  const meanSize = Math.max(Math.sqrt(EXACT_FIT), sum(sizes) / sizes.length);
  return 2 * sizes.length * Math.log(meanSize) + penaltyOf(complexity, noise, residuals.length);
}
