// The memory of the size of the moves. Linear memory makes sizes cluster too, so an autoregression is taken out first.

import { stretchesOf, sum } from "../../arrays.js";
import { centred } from "../../statistics/least-squares.js";
import { clipped, inQuartileUnits } from "../../statistics/robust.js";
import { fitNoise, innovationsOf, LAGS } from "../decomposition/noise/autoregression.js";
import { durationOf, type Duration } from "./duration.js";

/** The autoregression is fitted to at most so many values, which are clipped at so many interquartile ranges. */
const FIT = { mostValues: 50_000, limit: 10 };

/** A spike lies beyond both of its neighbours by so many mean changes. */
const SPIKE = 2.5;

/** A filter would echo each spike, and the echoes would pass for a spell. So it sees the nearer neighbour instead. */
function withoutSpikes(values: Float64Array): Float64Array {
  let travelled = 0;
  for (let t = 1; t < values.length; t++) travelled += Math.abs(values[t] - values[t - 1]);
  const far = (SPIKE * travelled) / values.length;
  const cleaned = values.slice();
  for (let t = 1; t < values.length - 1; t++) {
    const high = Math.max(values[t - 1], values[t + 1]);
    const low = Math.min(values[t - 1], values[t + 1]);
    if (values[t] > high + far) cleaned[t] = high;
    else if (values[t] < low - far) cleaned[t] = low;
  }
  return cleaned;
}

/** A GARCH's sizes are far from normal, and often look long by a small margin. So long memory needs this weight. */
const LEAST_LONG = 0.999;

export interface Sizes {
  /** Bounded and centred. */
  readonly sizes: Float64Array;
  /** Nothing, if they show no memory. */
  readonly duration?: Duration;
}

/** The fit finds nothing unless the sizes correlate by `errors` standard errors with one of these averages of their past. */
const SCREEN = { decays: [0, 0.8, 0.97, 0.997], errors: 2 };

/** The sizes' correlation with an exponential average of their past, in standard errors. */
function persistenceZ(sizes: Float64Array, decay: number): number {
  let mean = 0;
  let products = 0;
  let ofMeans = 0;
  let ofSizes = 0;
  for (let t = 0; t < sizes.length; t++) {
    const size = sizes[t];
    products += size * mean;
    ofMeans += mean * mean;
    ofSizes += size * size;
    mean = decay * mean + (1 - decay) * size;
  }
  return products / Math.sqrt((ofMeans * ofSizes) / sizes.length);
}

const mayPersist = (sizes: Float64Array): boolean =>
  SCREEN.decays.some((decay) => persistenceZ(sizes, decay) > SCREEN.errors);

export function sizesOf(values: Float64Array, alpha: number): Sizes {
  const kept = centred(clipped(inQuartileUnits(values), FIT.limit));
  const cleaned = withoutSpikes(kept);
  const innovations = innovationsOf(fitNoise(stretchesOf(cleaned, FIT.mostValues)), cleaned);
  for (let t = LAGS; t < kept.length; t++)
    innovations[t - LAGS] = Math.abs(innovations[t - LAGS] + kept[t] - cleaned[t]);
  const typical = sum(innovations) / innovations.length || 1;
  for (let t = 0; t < innovations.length; t++) innovations[t] /= innovations[t] + typical;
  // The first values have no innovation. Typical sizes take their place, so that the series keeps its length.
  const sizes = new Float64Array(values.length);
  sizes.set(centred(innovations), LAGS);

  if (!mayPersist(sizes)) return { sizes };
  const duration = durationOf(sizes, alpha, LEAST_LONG);
  return duration.kind === "none" ? { sizes } : { sizes, duration };
}
