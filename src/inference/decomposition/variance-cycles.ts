// The periodic components of the variance: seasons and cycles in the size of the innovations.

import { sum } from "../../arrays.js";
import type { SeasonName } from "../../prepare/calendar.js";
import { centred, difference, meanSquare, plus } from "../../statistics/least-squares.js";
import { bounded, reachOf, sampled } from "../../statistics/robust-line.js";
import { isOnlyRounding } from "../../statistics/ties.js";
import type { Decomposition } from "./decompose.js";
import { boundedSizes, longArResiduals, prewhitened, unfiltered } from "./noise/prewhiten.js";
import { unweighted } from "./noise/winsorize.js";
import type { MeasuredSearch } from "./periodic/cycle.js";
import { innerCycleOf } from "./periodic/inner-cycle.js";
import type { Periodic } from "./periodic/periodic.js";
import { extremesOf, meansOf } from "./periodic/profile.js";
import { strengthOf } from "./periodic/season-fit.js";
import { findSeasons, noSeasons, type Seasons } from "./periodic/seasons.js";
import { FEWEST_REPEATS, type Setting } from "./periodic/setting.js";
import { searchSpectrum, type Signal } from "./periodic/spectral-search.js";

export interface VarianceCycles extends MeasuredSearch {
  /** By row, the typical size in shares of the mean one. Nothing, if no component was found. */
  readonly scales?: Float64Array;
}

/** Numerical: what the fit of an exact cycle can leave, as a share of the series' spread. */
const FIT_ERROR = 1e-3;

/** Convention: no scale is taken as under `least` of the mean, and that mean is of sizes with `clipped` of them clipped. */
export const SCALES = { least: 0.15, clipped: 0.01 };

/** Convention: a few large moves on one weekday are a weak season, which is not named below this strength. */
const LEAST_STRENGTH = 0.02;

function innovationsLeftBy({ values, trend, periodic, untied }: Decomposition): Float64Array {
  const isMoving = trend.sure.length > 0;
  const fitted = isMoving ? plus(periodic, trend.surePath) : periodic;
  const { residuals } = prewhitened(difference(values, fitted), untied);
  const isExact =
    (isMoving || periodic.some(Boolean)) &&
    (isOnlyRounding(residuals, values) || reachOf(sampled(residuals), 0.1 * untied) < FIT_ERROR);
  return isExact ? residuals.fill(0) : residuals;
}

function seasonsInSize(sizes: Float64Array, { candidates, alpha }: Setting): Seasons {
  // A pattern in size over a month, or over a few years, cannot be told from a few volatile spells.
  const repeatsFor = (name: SeasonName): number =>
    FEWEST_REPEATS[name === "year" ? "size-cycle" : "known"];
  return findSeasons(sizes, noSeasons(sizes.length), {
    candidates: candidates.filter(
      ({ name, period }) => name !== "month" && sizes.length >= repeatsFor(name) * period,
    ),
    alpha,
    testedOn: unweighted,
    fittedTo: (adjusted) => adjusted,
    // A shorter cycle is left to the spectrum.
    kept: (season, rest) =>
      strengthOf(season, rest, 0) > LEAST_STRENGTH && !innerCycleOf(season) ? season : undefined,
  });
}

/** The size of each innovation, in shares of the mean size. */
function relativeSizes(innovations: Float64Array, untied: number): Float64Array {
  const sizes = bounded(innovations, untied, SCALES.clipped);
  for (let t = 0; t < sizes.length; t++) sizes[t] = Math.abs(sizes[t]);
  const mean = sum(sizes) / sizes.length || 1;
  for (let t = 0; t < sizes.length; t++) sizes[t] /= mean;
  return sizes;
}

/** The product of the components, each fitted to the sizes that the earlier ones leave. */
function scalesOf(components: readonly Periodic[], sizes: Float64Array): Float64Array {
  let scales = new Float64Array(sizes.length).fill(1);
  for (const component of components) {
    const earlier = scales;
    const { path } = component.fittedTo(sizes.map((size, t) => size / earlier[t]));
    scales = earlier.map((scale, t) => Math.max(SCALES.least, scale * (1 + path[t])));
  }
  return scales;
}

/** Components are found in bounded sizes, and measured in the sizes themselves. */
export function varianceCycles(fit: Decomposition, setting: Setting): VarianceCycles {
  // Filling and interpolating give each row between two true values a fixed size.
  const innovations =
    setting.isFilled || setting.isBinary
      ? new Float64Array(fit.values.length)
      : innovationsLeftBy(fit);
  const searched = boundedSizes(longArResiduals(innovations, fit.untied), fit.untied);
  const seasons = seasonsInSize(searched, setting);
  const signal: Signal = {
    statistic: "size-cycle",
    adjusted: difference(searched, seasons.path),
    whiten: setting.grid.acrossGaps(unfiltered),
    seasons,
  };
  const search = searchSpectrum(signal, setting);
  let known: Float64Array | undefined;
  const sizesOf = (): Float64Array => (known ??= relativeSizes(innovations, fit.untied));
  const named = [...seasons.found, ...search.cycles.filter(({ isNamed }) => isNamed)];
  return {
    ...search,
    scales: named.length > 0 ? scalesOf(named, sizesOf()) : undefined,
    varianceWith: () => meanSquare(centred(searched)),
    measure(component) {
      const sizes = sizesOf();
      const fitted = component.fittedTo(sizes).curve();
      const means = meansOf(sizes, (row) => component.phaseOf(row), fitted.length);
      // Harmonics overshoot, so no trough is deeper than the sizes themselves show.
      const least = Math.max(SCALES.least, extremesOf(means)[0].height);
      const curve = fitted.map(({ phase, height }) => ({
        phase,
        height: Math.max(least, 1 + height),
      }));
      const [low, high] = extremesOf(curve);
      return { profile: { curve, means }, swing: high.height / low.height };
    },
  };
}
