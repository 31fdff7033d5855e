// The cycles in the size of what a fit leaves.
import { difference, plus } from "../../statistics/least-squares.js";
import { reachOf, sampled } from "../../statistics/robust-line.js";
import { isOnlyRounding } from "../../statistics/ties.js";
import { knownSeason, type Fit, type FitSetting } from "./decompose.js";
import { boundedSizes, longArResiduals, prewhitened, unfiltered } from "./noise/prewhiten.js";
import { unweighted } from "./noise/winsorize.js";
import { FEWEST_REPEATS, type Cycle } from "./periodic/cycle.js";
import { cyclesIn, searchSignal } from "./periodic/cycles.js";
import { innerCycleOf } from "./periodic/inner-cycle.js";
import type { SpectrumOutline } from "./periodic/outline.js";
import { fittedSeason, matters, type FittedSeason } from "./periodic/season-fit.js";
import { baselineOf, seasonLogP, type Baseline } from "./periodic/season-test.js";
import { LEAST_SCALE, movesOf, repeatInMoves, sizeGauge, type Signal } from "./periodic/signal.js";
import { pValueFrom } from "./periodic/wave-search.js";

export interface Sizes {
  readonly cycles: readonly Cycle[];
  readonly sketch: SpectrumOutline;
  /** By row, the typical move in shares of the mean one. Nothing, if no cycle was found. */
  readonly scales?: Float64Array;
}

/** What the fit of an exact cycle can leave, as a share of the series' spread. */
const FIT_ERROR = 1e-3;

function shocksLeftBy({ values, level, season, untied, seasons, searched }: Fit): Float64Array {
  const isMoving = level.sure.length > 0;
  const { residuals } = prewhitened(
    difference(values, isMoving ? plus(season, level.surePath) : season),
    untied,
  );
  const hasFit = isMoving || seasons.length + searched.found.length > 0;
  const isExact =
    hasFit &&
    (isOnlyRounding(residuals, values) || reachOf(sampled(residuals), 0.1 * untied) < FIT_ERROR);
  return isExact ? residuals.fill(0) : residuals;
}

/** A few large moves on one weekday are a weak season, which is not worth a sentence below this strength. */
const LEAST_STRENGTH = 0.02;

/** Each season is tested on what the shorter ones leave. */
function seasonsInSize(
  sizes: Float64Array,
  { candidates, alpha }: FitSetting,
): { seasons: FittedSeason[]; left: Float64Array; logP?: number } {
  // A month or a year fits too seldom in most series to tell its pattern in size from a few rough spells.
  const tried = candidates.filter(
    ({ name, period }) =>
      name !== "month" &&
      sizes.length >= FEWEST_REPEATS[name === "year" ? "size-cycle" : "known"] * period,
  );
  const seasons: FittedSeason[] = [];
  let left = sizes;
  let baseline: Baseline | undefined;
  let least = Infinity;
  for (const candidate of tried) {
    baseline ??= baselineOf(unweighted(left));
    const logP = seasonLogP(candidate, baseline) + Math.log(2 * tried.length);
    if (pValueFrom(logP) > alpha) {
      least = Math.min(least, logP);
      continue;
    }
    const season = fittedSeason(candidate, left, logP);
    // A shorter cycle is left to the search.
    if (!matters(season, left, LEAST_STRENGTH) || innerCycleOf(season)) continue;
    seasons.push(season);
    left = difference(left, season.path);
    baseline = undefined;
  }
  return { seasons, left, logP: tried.length > 0 ? least : undefined };
}

export function sizesIn(fit: Fit, setting: FitSetting): Sizes {
  const {
    settings,
    slots,
    clock: { calendar },
  } = setting;
  const shocks = shocksLeftBy(fit);
  const sizes = boundedSizes(longArResiduals(shocks, fit.untied), fit.untied);
  const { seasons, left, logP } = seasonsInSize(sizes, setting);
  const signal: Signal = {
    statistic: "size-cycle",
    slots,
    values: slots.spread(left),
    shocksOf: slots.acrossGaps(unfiltered),
    seasons: seasons.map(knownSeason),
    seasonsLogP: logP,
  };
  const searched = searchSignal(signal, settings, calendar);
  const moves = movesOf(shocks, fit.untied);
  const cycles = cyclesIn({
    signal,
    searched,
    settings,
    calendar,
    gauge: sizeGauge(signal, sizes, moves),
  });
  let scales: Float64Array | undefined;
  for (const found of [
    ...signal.seasons,
    ...searched.found.flatMap(({ wave, isNamed }) => (isNamed ? wave : [])),
  ]) {
    const earlier = scales;
    const { path } = repeatInMoves(
      found,
      earlier ? moves.map((move, t) => move / earlier[t]) : moves,
      slots,
    );
    scales = path.map((height, t) => Math.max(LEAST_SCALE, (1 + height) * (earlier?.[t] ?? 1)));
  }
  return { cycles, sketch: searched.sketch, scales };
}
