// The seasons of the level, beside a line at first and then beside the fitted trend.

import type { Season } from "../../prepare/calendar.js";
import {
  centred,
  changesOf,
  difference,
  meanSquare,
  plus,
} from "../../statistics/least-squares.js";
import { withoutLine } from "../../statistics/robust-line.js";
import { winsorized, type Winsorized } from "./noise/winsorize.js";
import type { Periodic } from "./periodic/periodic.js";
import { asTypical } from "./periodic/repeats.js";
import { strengthOf } from "./periodic/season-fit.js";
import { besideLine } from "./periodic/season-test.js";
import {
  findSeasons,
  noSeasons,
  withWorkingDays,
  type KnownSeasons,
  type Seasons,
  type SeasonSearch,
} from "./periodic/seasons.js";
import { FEW_REPEATS, type Setting } from "./periodic/setting.js";
import { LINE, PiecewiseLinear } from "./trend/piecewise-linear.js";
import type { Trend } from "./trend/trend.js";

/** Convention: a season needs a share of the variance of the seasons and the remainder, or else a larger one of the changes'. */
const LEAST_STRENGTH = { ofValues: 0.01, ofChanges: 0.05 };

/** Convention: values wander if their changes have under this share of their variance. */
const WANDERING = 0.5;

/** Beside a wander, such as that of a price index, a season is slight in the values and plain in their changes. */
function matters(season: Periodic, rest: Float64Array, others: number): boolean {
  if (strengthOf(season, rest, others) > LEAST_STRENGTH.ofValues) return true;
  const changes = changesOf(rest);
  if (meanSquare(changes) > WANDERING * meanSquare(centred(rest))) return false;
  const path = changesOf(season.path);
  const ofChanges = { ...season, path, variance: meanSquare(path) };
  return strengthOf(ofChanges, changes, 0) > LEAST_STRENGTH.ofChanges;
}

/** Each season is tested on the values less `tested`, and fitted to the values less `fitted`. */
function seasonsBeside(
  values: Float64Array,
  trends: Record<"tested" | "fitted", Float64Array>,
  last: Seasons,
  { candidates, alpha, clock }: Setting,
  known: KnownSeasons | undefined,
): Seasons {
  const search: SeasonSearch = {
    candidates,
    alpha,
    known,
    testedOn: (adjusted) => winsorized(difference(adjusted, trends.tested)),
    fittedTo: (adjusted) => difference(adjusted, trends.fitted),
    kept: (season, rest, others) =>
      matters(season, rest, others) ? asTypical(season, rest) : undefined,
  };
  return withWorkingDays(values, findSeasons(values, last, search), search, clock);
}

const repeatsOf = ({ period }: Season | Periodic, positions: Float64Array): number =>
  (positions[positions.length - 1] + 1) / period;

export function seasonsBesideLine(
  values: Float64Array,
  setting: Setting,
  known?: KnownSeasons,
): Seasons {
  const none = noSeasons(values.length);
  if (setting.candidates.length === 0) return none;
  const { positions } = setting.clock;
  const { values: kept, weights } = winsorized(values);
  const line = new PiecewiseLinear(positions, kept, weights).pathOf([LINE]);
  const seasons = seasonsBeside(values, { tested: line, fitted: line }, none, setting, known);

  // A season with few repeats tilts the line, so the two are fitted together.
  const slow = seasons.found.findLast((season) => repeatsOf(season, positions) < FEW_REPEATS);
  if (!slow) return seasons;
  const withSlow = centred(winsorized(plus(difference(values, seasons.path), slow.path)).values);
  const joint = besideLine(slow.basis, withSlow, positions, slow.harmonics).line;
  return seasonsBeside(values, { tested: joint, fitted: joint }, seasons, setting, known);
}

export function seasonsBesideTrend(
  values: Float64Array,
  { path, surePath, isStationary }: Trend,
  last: Seasons,
  setting: Setting,
  known?: KnownSeasons,
): Seasons {
  if (setting.candidates.length === 0) return last;
  if (isStationary)
    return seasonsBeside(values, { tested: path, fitted: path }, last, setting, known);
  // What a sketch leaves has slow swings that would pass for a season, so the test has a line in its place.
  const adjusted = difference(values, last.path);
  const unexplained = withoutLine(difference(adjusted, surePath), 1, setting.clock.positions);
  const tested = difference(adjusted, unexplained);
  return seasonsBeside(values, { tested, fitted: path }, last, setting, known);
}

/** A season with r repeats takes 1 / r of the slow noise with it, which would flatter every changepoint. */
export function seasonallyAdjusted(
  values: Float64Array,
  { found, path }: Seasons,
  positions: Float64Array,
): Winsorized {
  const adjusted = winsorized(difference(values, path));
  const repeats = Math.min(...found.map((season) => repeatsOf(season, positions)));
  return { ...adjusted, fullness: adjusted.fullness * (1 - 1 / repeats) };
}
