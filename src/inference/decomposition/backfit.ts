// Fits the seasons and the level, each to what the others leave.
import { leastBy, sum } from "../../arrays.js";
import type { SeasonName } from "../../prepare/calendar.js";
import { centred, difference, plus } from "../../statistics/least-squares.js";
import { withoutLine } from "../../statistics/robust-line.js";
import type { Wave } from "./periodic/wave.js";
import { FoundSeasons, seasonalPath, type Setting } from "./periodic/seasons.js";
import { fitTrend, type Trend } from "./trend/trend.js";
import { keyOf, LINE, PiecewiseLinear } from "./trend/piecewise-linear.js";
import { changepointCount } from "./trend/search.js";
import { baselineOf, besideLine } from "./periodic/season-test.js";
import type { SeasonCandidate, FittedSeason } from "./periodic/season-fit.js";
import { winsorized, unweighted, type Winsorized } from "./noise/winsorize.js";

export interface Backfit {
  readonly level: Trend;
  readonly seasons: readonly FittedSeason[];
  /** What a month's count of working days adds, if it matters. It is part of the year's season. */
  readonly workingDays?: Float64Array;
  /** The logarithm of the least p-value among the seasons that were not found. */
  readonly logP: number;
}

/** The first turn has only a line for the level. The third seldom changes anything. */
const TURNS = 3;

/** A cycle with fewer repeats than this can stand in for a step or a turn, and the other way round. */
export const FEW_REPEATS = 5;

/** BIC of the whole fit, with Akaike's price for the seasons' many parameters. `values` are without the waves. */
export function costOfBackfit(
  values: Float64Array,
  turns: Backfit,
  waves: readonly Wave[] = [],
): number {
  const { level, seasons } = turns;
  const left = difference(values, plus(level.surePath, seasonalPath(turns, values.length)));
  const { noise } = baselineOf(unweighted(winsorized(left).values));
  const parameters =
    sum(seasons.map(({ shapes, harmonics }) => shapes.parametersOf(harmonics))) +
    2 * sum(waves.map(({ harmonics }) => harmonics.length));
  return (
    noise.cost +
    2 * parameters +
    Math.log(values.length) *
      (level.sure.length + changepointCount(level.sure) + seasons.length + 2 * waves.length)
  );
}

/** `known` has the evidence for the seasons that the spectrum has shown. */
export function backfit(
  values: Float64Array,
  setting: Setting,
  known: ReadonlyMap<SeasonName, number> = new Map(),
): Backfit {
  const {
    clock: { positions },
    candidates,
    alpha,
  } = setting;
  const whole = winsorized(values);
  if (candidates.length === 0)
    return { level: fitTrend(whole, positions, alpha), seasons: [], logP: Infinity };
  const line = new PiecewiseLinear(positions, whole.values, whole.weights).pathOf([LINE]);
  const baseline = baselineOf({
    ...whole,
    raw: difference(values, line),
    values: difference(whole.values, line),
  });

  const repeatsOf = ({ period }: SeasonCandidate): number =>
    (positions[positions.length - 1] + 1) / period;
  const isSlow = (candidate: SeasonCandidate): boolean => repeatsOf(candidate) < FEW_REPEATS;
  // A season with r repeats takes 1 / r of the slow noise with it, which would flatter every change.
  const beside = (seasons: FoundSeasons): Winsorized => {
    const own = winsorized(seasons.adjusted());
    const repeats = Math.min(...[...seasons.found.values()].map(repeatsOf));
    return { ...own, fullness: own.fullness * (1 - 1 / repeats) };
  };

  const turnsFrom = (first: readonly SeasonCandidate[]): Backfit => {
    const seasons = new FoundSeasons(values, setting, known);
    const levelNow = (): Trend =>
      fitTrend(seasons.found.size > 0 ? beside(seasons) : whole, positions, alpha);
    seasons.refit(first, line, line, baseline);
    const slow = [...seasons.found.values()].findLast(isSlow);
    if (slow) {
      const own = centred(winsorized(seasons.adjusted(slow.name)).values);
      const untilted = besideLine(slow.shapes, own, positions, slow.harmonics).line;
      seasons.refit(first, untilted, untilted);
    }
    let level = levelNow();
    for (let turn = 1; turn < TURNS && (seasons.found.size > 0 || level.sure.length > 0); turn++) {
      const hadNone = seasons.found.size === 0;
      const before = level.terms;
      // A sketch follows a wander's slow swings, which would then pass for a season.
      seasons.refit(
        candidates,
        level.settles
          ? level.path
          : plus(
              level.surePath,
              lineThrough(difference(seasons.adjusted(), level.surePath), positions),
            ),
        level.path,
      );
      if (hadNone && seasons.found.size === 0) break;
      level = levelNow();
      if (keyOf(level.terms) === keyOf(before) && level.terms.length <= 1) break;
    }
    const { found, workingDays, logP } = seasons;
    return {
      level,
      seasons: candidates.flatMap(({ name }) => found.get(name) ?? []),
      workingDays,
      logP,
    };
  };

  const seasonsFirst = turnsFrom(candidates);
  if (!seasonsFirst.seasons.some(isSlow) || seasonsFirst.level.terms.length === 0)
    return seasonsFirst;
  const levelFirst = turnsFrom(candidates.filter((candidate) => !isSlow(candidate)));
  return leastBy([seasonsFirst, levelFirst], (turns) => costOfBackfit(values, turns));
}

function lineThrough(values: Float64Array, positions: Float64Array): Float64Array {
  return difference(values, withoutLine(values, 1, positions));
}
