// One fit of level, seasons and other cycles, to the values or to their logarithms: whichever leaves less.
import { extent, leastBy, sum } from "../../arrays.js";
import { SEASON_DAYS, type SeasonName } from "../../prepare/calendar.js";
import { DAY } from "../../prepare/time.js";
import { centred, difference, meanSquare, plus } from "../../statistics/least-squares.js";
import { bounded, inTypicalUnits, untiedShare } from "../../statistics/robust-line.js";
import { backfit, costOfBackfit, FEW_REPEATS, type Backfit } from "./backfit.js";
import { innovationsOf, LAGS } from "./noise/autoregression.js";
import { prewhitened } from "./noise/prewhiten.js";
import { winsorized } from "./noise/winsorize.js";
import type { CyclesSettings } from "./periodic/cycle.js";
import { searchSignal } from "./periodic/cycles.js";
import type { Grid } from "./periodic/grid.js";
import { withGrowth } from "./periodic/growth.js";
import { innerCycleOf } from "./periodic/inner-cycle.js";
import type { FittedSeason } from "./periodic/season-fit.js";
import { baselineOf } from "./periodic/season-test.js";
import { seasonalPath, type Setting } from "./periodic/seasons.js";
import type { KnownSeason, Repeat, Signal } from "./periodic/signal.js";
import type { Found } from "./periodic/wave-search.js";
import { varianceOf } from "./periodic/wave.js";
import { isChangepoint } from "./trend/piecewise-linear.js";
import type { Trend } from "./trend/trend.js";

export interface Fit {
  readonly isOfLogs: boolean;
  /** What was fitted, in units near 1, and its three parts. */
  readonly values: Float64Array;
  readonly level: Trend;
  readonly season: Float64Array;
  readonly remainder: Float64Array;
  /** A value in those units is `centre` + `unit` × itself, or the exponential of that. */
  readonly centre: number;
  readonly unit: number;
  /** The share of the values that differ from their median. */
  readonly untied: number;
  readonly seasons: readonly FittedSeason[];
  /** The cycles at the last value over those at the first, if they clearly grow or fade. */
  readonly growth?: number;
  readonly signal: Signal;
  readonly searched: ReturnType<typeof searchSignal>;
}

export interface FitSetting extends Setting {
  readonly settings: CyclesSettings;
  readonly slots: Grid;
}

export const inDataUnits = ({ isOfLogs, centre, unit }: Fit, value: number): number =>
  isOfLogs ? Math.exp(centre + unit * value) : centre + unit * value;

export function knownSeason(season: FittedSeason): KnownSeason {
  const { shapes, harmonics, name } = season;
  const { ofRows, count, offset } = shapes.phases;
  const phaseAt = (phase: number): number => phase / count + offset / (SEASON_DAYS[name] * DAY);
  const refit = (values: Float64Array): Repeat => {
    const heights = shapes.heightsFor(shapes.totalsOf(values), harmonics);
    const used = [...heights.keys()].filter((phase) => shapes.counts[phase] > 0);
    return {
      path: shapes.pathOf(heights),
      curve: used.map((phase) => ({ phase: phaseAt(phase), height: heights[phase] })),
      phaseOf: (row) => phaseAt(ofRows[row]),
    };
  };
  return { ...season, refit };
}

/** A cycle is too weak to name below these shares of the variance of the level, or of the seasons and the remainder. */
const LEAST_NAMED = { ofLevel: 0.002, besideSeasons: 0.01 };

function leastNamed(turns: Backfit, remainder: Float64Array, untied: number): number {
  const seasonal = meanSquare(seasonalPath(turns, remainder.length));
  const beside = seasonal && seasonal + meanSquare(bounded(remainder, untied));
  return Math.max(
    LEAST_NAMED.ofLevel * meanSquare(centred(turns.level.path)),
    LEAST_NAMED.besideSeasons * beside,
  );
}

/** The search gets back each shorter cycle that a season took, and may then name that season's harmonics. */
function withInnerCycles(signal: Signal, seasons: readonly FittedSeason[]): Signal {
  const inner = seasons.map(innerCycleOf);
  return {
    ...signal,
    values: inner.reduce<Float64Array>(
      (values, path) => (path ? plus(values, signal.slots.spread(path)) : values),
      signal.values,
    ),
    seasons: signal.seasons.filter((_, i) => !inner[i]),
  };
}

function fitTo(raw: Float64Array, isOfLogs: boolean, setting: FitSetting): Fit {
  const { candidates, clock, settings, slots } = setting;
  const untied = untiedShare(raw);
  const { values, centre, unit } = inTypicalUnits(isOfLogs ? raw.map(Math.log) : raw, untied);
  const { length } = values;
  const signalAfter = (turns: Backfit | undefined): Signal => ({
    statistic: "cycle",
    slots,
    values: slots.spread(turns ? difference(values, seasonalPath(turns, length)) : values),
    shocksOf: slots.acrossGaps((rest) => prewhitened(rest, untied)),
    seasons: turns?.seasons.map(knownSeason) ?? [],
    seasonsLogP: candidates.length > 0 ? turns?.logP : undefined,
  });
  const first = candidates.length > 0 ? backfit(values, setting) : undefined;
  const all = searchSignal(
    withInnerCycles(signalAfter(first), first?.seasons ?? []),
    settings,
    clock.calendar,
  );
  // A peak at a season's frequency is that season.
  const seasonAt = ({ wave }: Found): SeasonName | undefined =>
    candidates.find(({ period }) => Math.abs(wave.frequency - 1 / period) * slots.length < 0.5)
      ?.name;
  const known = new Map(
    all.found.flatMap((found) =>
      seasonAt(found) ? [[seasonAt(found) as SeasonName, found.logP] as const] : [],
    ),
  );
  const others = all.found.filter((found) => !seasonAt(found));
  const fitWith = (
    cycles: readonly Found[],
  ): { cycles: readonly Found[]; waves: Float64Array; turns: Backfit } => {
    const waves = slots.pathOf(cycles.map(({ wave }) => wave));
    const isFitted = cycles.length + known.size === 0;
    return {
      cycles,
      waves,
      turns: (isFitted && first) || backfit(difference(values, waves), setting, known),
    };
  };
  let best = fitWith(others);
  // A few steps at even distances look like a slow cycle.
  const fast = others.filter(({ wave }) => wave.frequency * slots.length >= FEW_REPEATS);
  if (fast.length < others.length && best.turns.level.terms.some(isChangepoint))
    best = leastBy([best, fitWith(fast)], ({ cycles, waves, turns }) =>
      costOfBackfit(
        difference(values, waves),
        turns,
        cycles.map(({ wave }) => wave),
      ),
    );
  const { turns } = best;
  const signal = signalAfter(first && turns);
  const searched = { ...all, found: best.cycles };

  const { level, seasons } = turns;
  const { season, growth } = withGrowth(
    plus(best.waves, seasonalPath(turns, length)),
    difference(values, level.path),
    clock.positions,
  );
  const remainder = difference(values, plus(level.path, season));
  const least = leastNamed(turns, remainder, untied);
  const found = searched.found.map((own) =>
    varianceOf(own.wave) < least ? { ...own, isNamed: false } : own,
  );
  return {
    isOfLogs,
    values,
    centre,
    unit,
    untied,
    level,
    season,
    remainder,
    seasons,
    growth,
    signal,
    searched: { ...searched, found },
  };
}

/** Each term, cycle or growth counts as two parameters, and so does the choice of logarithms. */
const PARAMETERS_EACH = 2;

/** BIC with Laplace errors, in the data's units. The Jacobian is that of the logarithm. */
function costOf(
  { isOfLogs, level, remainder, unit, seasons, searched, growth }: Fit,
  raw: Float64Array,
): number {
  const { length } = raw;
  const deviations = centred(remainder);
  const shocks = innovationsOf(baselineOf(winsorized(deviations)).noise, deviations);
  const error = unit * Math.max(1e-9, sum(shocks.map(Math.abs)) / shocks.length);
  const jacobian = isOfLogs ? sum(raw.subarray(LAGS).map(Math.log)) : 0;
  const parts =
    level.terms.length +
    seasons.length +
    searched.found.length +
    Number(isOfLogs) +
    Number(growth !== undefined);
  return (
    2 * (shocks.length * Math.log(error) + jacobian) + PARAMETERS_EACH * Math.log(length) * parts
  );
}

/** Logarithms are tried if the level moves by this factor. Below it, they hardly differ from the values. */
const LEAST_FACTOR = 1.5;

export function bestFit(raw: Float64Array, setting: FitSetting): Fit {
  const plain = fitTo(raw, false, setting);
  const [lowest, highest] = extent(plain.level.path).map((height) => inDataUnits(plain, height));
  if (extent(raw)[0] <= 0 || highest < LEAST_FACTOR * lowest) return plain;
  return leastBy([plain, fitTo(raw, true, setting)], (fit) => costOf(fit, raw));
}
