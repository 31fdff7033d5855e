// The model:
//
//     g(y[t]) = trend[t] + growth[t] × Σ periodic[t] + remainder[t]
//
// g is the identity or the logarithm. The trend is piecewise linear, and each periodic component is a calendar's
// season or a cycle from the spectrum. The remainder is an autoregression, which may have a unit root.
// docs/report.md states the method.

import { extent, gather, leastBy, sum } from "../../arrays.js";
import { difference, plus } from "../../statistics/least-squares.js";
import {
  bounded,
  inTypicalUnits,
  sampledPlaces,
  untiedShare,
} from "../../statistics/robust-line.js";
import { seasonallyAdjusted, seasonsBesideLine, seasonsBesideTrend } from "./level-seasons.js";
import { LAGS } from "./noise/autoregression.js";
import { criterionOf } from "./noise/criterion.js";
import { withGrowth } from "./periodic/growth.js";
import { totalPath, type Periodic } from "./periodic/periodic.js";
import { asTypical } from "./periodic/repeats.js";
import { seasonWith } from "./periodic/season-fit.js";
import { noSeasons, type KnownSeasons, type Seasons } from "./periodic/seasons.js";
import { FEW_REPEATS, settingAt, type Setting } from "./periodic/setting.js";
import {
  levelSignal,
  searchSpectrum,
  splitAtSeasons,
  type SpectralSearch,
} from "./periodic/spectral-search.js";
import { isChangepoint, keyOf } from "./trend/piecewise-linear.js";
import { changepointCount } from "./trend/search.js";
import { fitTrend, flatTrend, type Trend } from "./trend/trend.js";

/** What a backfit finds. */
interface Backfit {
  readonly trend: Trend;
  readonly seasons: Seasons;
}

/** The model's terms, in units near 1. */
export interface Decomposition extends Backfit {
  readonly isOfLogs: boolean;
  /** g(y) is `centre` + `unit` × `values`. */
  readonly values: Float64Array;
  readonly centre: number;
  readonly unit: number;
  /** The share of the values that differ from their median. */
  readonly untied: number;
  /** The search of the spectrum, with the cycles that it found. */
  readonly search: SpectralSearch;
  /** The sum of the periodic components, with their growth. */
  readonly periodic: Float64Array;
  /** The periodic components at the last value over those at the first, if they clearly grow or fade. */
  readonly growth?: number;
  readonly remainder: Float64Array;
}

/** Cap for speed: a further round seldom changes anything. */
const MOST_ROUNDS = 3;

function withTrend(values: Float64Array, seasons: Seasons, setting: Setting): Backfit {
  const { positions } = setting.clock;
  const trend = fitTrend(seasonallyAdjusted(values, seasons, positions), positions, setting.alpha);
  return { seasons, trend: setting.isBinary && !trend.isStationary ? flatTrend(values) : trend };
}

/** The seasons beside a line, and then the trend. A step looks like a season of few repeats, so the two compete. */
function firstFit(values: Float64Array, setting: Setting, known?: KnownSeasons): Backfit {
  const seasons = seasonsBesideLine(values, setting, known);
  const fit = withTrend(values, seasons, setting);
  const found = seasons.found.filter(({ period }) => setting.grid.length >= FEW_REPEATS * period);
  if (found.length === seasons.found.length || !fit.trend.terms.some(isChangepoint)) return fit;
  const rival = withTrend(values, { found, path: totalPath(found, values.length) }, setting);
  if (!rival.trend.isStationary) return fit;
  return leastBy([fit, rival], (own) => criterionOfFit(values, own, [], own.seasons.path));
}

/** Cap for speed: the first fit of a series of over `longest` values is made to `rows` of them. Later rounds take all. */
const THINNED = { longest: 100_000, rows: 30_000 };

function thinnedFirstFit(values: Float64Array, setting: Setting, known?: KnownSeasons): Backfit {
  const rows = sampledPlaces(0, values.length, THINNED.rows);
  const { seasons } = firstFit(gather(values, rows), settingAt(setting, rows), known);
  const found = setting.candidates.flatMap((candidate) =>
    seasons.found
      .filter(({ season }) => season === candidate.name)
      .map(({ harmonics, heights, logP }) => seasonWith(candidate, harmonics, heights, logP)),
  );
  return withTrend(values, { found, path: totalPath(found, values.length) }, setting);
}

/** Fits the seasons and the trend, each to what the other leaves. `known` has the log p of seasons that the spectrum showed. */
function backfit(values: Float64Array, setting: Setting, known?: KnownSeasons): Backfit {
  const isThinned = values.length > THINNED.longest && setting.candidates.length > 0;
  let fit = (isThinned ? thinnedFirstFit : firstFit)(values, setting, known);
  for (let round = 1; round < MOST_ROUNDS; round++) {
    const last = fit;
    if (last.seasons.found.length + last.trend.sure.length === 0 && !isThinned) break;
    const seasons = seasonsBesideTrend(values, last.trend, last.seasons, setting, known);
    if (seasons.found.length + last.seasons.found.length === 0) return { ...last, seasons };
    fit = withTrend(values, seasons, setting);
    if (hasConverged(last.trend, fit.trend)) break;
  }
  return fit;
}

const hasConverged = (last: Trend, next: Trend): boolean =>
  next.terms.length <= 1 && keyOf(next.terms) === keyOf(last.terms);

/** The criterion of a fit to values in units near 1. A wander is part of the noise. */
function criterionOfFit(
  values: Float64Array,
  { trend, seasons }: Backfit,
  cycles: readonly Periodic[],
  periodic: Float64Array,
  furtherComponents = 0,
): number {
  const periodics = [...seasons.found, ...cycles];
  const changepoints = changepointCount(trend.sure);
  return criterionOf(difference(values, plus(trend.surePath, periodic)), {
    components: trend.sure.length - changepoints + periodics.length + furtherComponents,
    changepoints,
    shapeParameters: sum(periodics.map(({ parameters }) => parameters)),
  });
}

/** Backfits, searches the spectrum of what the seasons leave, and backfits again without the cycles found there. */
function fitAll(
  values: Float64Array,
  untied: number,
  setting: Setting,
): Backfit & { search: SpectralSearch } {
  const { length } = values;
  const first = setting.candidates.length > 0 ? backfit(values, setting) : undefined;
  const signal = levelSignal(values, untied, first?.seasons ?? noSeasons(length), setting);
  const search = searchSpectrum(signal, setting);
  const { known, others } = splitAtSeasons(search.cycles, setting);

  const fitBeside = (cycles: readonly Periodic[]): Backfit & { cycles: readonly Periodic[] } => {
    if (first && cycles.length + known.size === 0) return { ...first, cycles };
    return { ...backfit(difference(values, totalPath(cycles, length)), setting, known), cycles };
  };
  let best = fitBeside(others);
  // A few steps at even distances look like a slow cycle, so the two compete.
  const fast = others.filter(({ period }) => setting.grid.length >= FEW_REPEATS * period);
  if (fast.length < others.length && best.trend.terms.some(isChangepoint))
    best = leastBy([best, fitBeside(fast)], (fit) =>
      criterionOfFit(
        values,
        fit,
        fit.cycles,
        plus(fit.seasons.path, totalPath(fit.cycles, length)),
      ),
    );

  const { trend, seasons } = best;
  const rest = difference(
    values,
    plus(trend.path, plus(seasons.path, totalPath(best.cycles, length))),
  );
  const cycles = best.cycles.flatMap((cycle) => asTypical(cycle, plus(rest, cycle.path)) ?? []);
  return {
    trend,
    seasons,
    search: { ...search, cycles, signal: levelSignal(values, untied, seasons, setting) },
  };
}

function decomposeAs(raw: Float64Array, isOfLogs: boolean, setting: Setting): Decomposition {
  const untied = untiedShare(raw);
  const { values, centre, unit } = inTypicalUnits(isOfLogs ? raw.map(Math.log) : raw, untied);
  const { trend, seasons, search } = fitAll(values, untied, setting);
  const detrended = difference(values, trend.path);
  const steady = plus(seasons.path, totalPath(search.cycles, values.length));
  const { periodic, growth } = withGrowth(steady, detrended, setting.clock.positions);
  const remainder = difference(detrended, periodic);
  return {
    ...{ isOfLogs, values, centre, unit, untied },
    ...{ trend, seasons, search, periodic, growth, remainder },
  };
}

export const inDataUnits = ({ isOfLogs, centre, unit }: Decomposition, value: number): number =>
  isOfLogs ? Math.exp(centre + unit * value) : centre + unit * value;

/** The criterion in the data's units: the Jacobian of value t is unit, times y[t] for logarithms. */
function criterionInDataUnits(fit: Decomposition, raw: Float64Array): number {
  const { values, search, periodic, isOfLogs, growth, unit } = fit;
  const counted = raw.subarray(LAGS);
  const logJacobian = counted.length * Math.log(unit) + (isOfLogs ? sum(counted.map(Math.log)) : 0);
  const further = Number(isOfLogs) + Number(growth !== undefined);
  return criterionOfFit(values, fit, search.cycles, periodic, further) + 2 * logJacobian;
}

/** Calibrated (report-rates): logarithms are tried if the trend moves by this factor. Below it, they hardly differ. */
const LEAST_FACTOR_FOR_LOGS = 1.5;

/**
 * Calibrated (change-rates). From the lowest third of the trend to the highest, the spread must grow like the level to
 * the power `least`. That is asked if the level grows by the factor `fromFactor`.
 */
const ELASTICITY = { least: 0.35, fromFactor: 1.25 };

/** Logarithms would also win by making skewed noise symmetric, and then bend a straight trend. */
function hasEvenSpread(plain: Decomposition): boolean {
  const { trend, remainder } = plain;
  const rows = [...sampledPlaces(1, remainder.length)].sort(
    (a, b) => trend.path[a] - trend.path[b],
  );
  const third = Math.ceil(rows.length / 3);
  const [low, high] = [rows.slice(0, third), rows.slice(-third)].map((some) => ({
    level: inDataUnits(plain, sum(gather(trend.path, some)) / third),
    spread: sum(
      bounded(
        Float64Array.from(some, (t) => Math.abs(remainder[t] - remainder[t - 1])),
        1,
      ),
    ),
  }));
  const factor = high.level / low.level;
  return factor > ELASTICITY.fromFactor && high.spread / low.spread < factor ** ELASTICITY.least;
}

export function decompose(raw: Float64Array, setting: Setting): Decomposition {
  const plain = decomposeAs(raw, false, setting);
  const [lowest, highest] = extent(plain.trend.path).map((height) => inDataUnits(plain, height));
  if (extent(raw)[0] <= 0 || highest < LEAST_FACTOR_FOR_LOGS * lowest) return plain;
  if (plain.trend.isStationary && hasEvenSpread(plain)) return plain;
  return leastBy([plain, decomposeAs(raw, true, setting)], (fit) => criterionInDataUnits(fit, raw));
}
