// A calendar's seasons: which the dates could show, and the shape of each.
import { areEqual, gather, groupBy, leastBy } from "../../../arrays.js";
import { SEASON_DAYS, type Clock, type Season } from "../../../prepare/calendar.js";
import { phasesOf } from "../../../prepare/phases.js";
import { DAY } from "../../../prepare/time.js";
import { EXACT_FIT } from "../../../statistics/autoregression.js";
import { centred, difference, dot, meanSquare, plus } from "../../../statistics/least-squares.js";
import { bounded, medianOf, sampled, untiedShare } from "../../../statistics/robust-line.js";
import { orderStatistics } from "../../../statistics/select.js";
import { LAGS, fitNoise, innovationsOf } from "../noise/autoregression.js";
import { SeasonBasis } from "./season-basis.js";

/** A season that the dates could show. */
export interface SeasonCandidate extends Season {
  readonly shapes: SeasonBasis;
  /** The same over the rows that have a shock, which the first few lack. */
  readonly ofShocks: SeasonBasis;
}

export interface FittedSeason extends SeasonCandidate {
  readonly harmonics: number;
  /** By phase, and by row. */
  readonly heights: Float64Array;
  readonly path: Float64Array;
  /** The logarithm of its p-value, which allows for the shapes and the seasons that were tried. */
  readonly logP: number;
}

/** Two repeats are enough, and a last one may be a little short. */
export const FEWEST_SEASONS = 1.9;

function candidateOf(season: Season, dates: Float64Array, step: number): SeasonCandidate {
  const phases = phasesOf(season, dates, step);
  const [shapes, ofShocks] = [0, LAGS].map(
    (first) =>
      new SeasonBasis({ ...phases, ofRows: phases.ofRows.subarray(first) }, season.name !== "year"),
  );
  return { ...season, shapes, ofShocks };
}

/** Those last made. A batch's series mostly have the same dates, and harmonics are slow. */
let last:
  | {
      readonly dates: Float64Array;
      readonly calendar: string;
      readonly candidates: SeasonCandidate[];
    }
  | undefined;
const LONGEST_KEPT = 20_000;

export function candidatesOf({ calendar, dates }: Clock): SeasonCandidate[] {
  const { seasons, step = 0 } = calendar;
  if (!dates) return [];
  const key = JSON.stringify(calendar);
  if (last?.calendar === key && areEqual(last.dates, dates)) return last.candidates;
  const days = (dates[dates.length - 1] - dates[0] + step) / DAY;
  const candidates = seasons
    .filter(({ name }) => days >= FEWEST_SEASONS * SEASON_DAYS[name])
    .map((season) => candidateOf(season, dates, step))
    .filter(({ ofShocks }) => ofShocks.used > 1);
  if (dates.length <= LONGEST_KEPT) last = { dates: dates.slice(), calendar: key, candidates };
  return candidates;
}

/** The numbers of harmonics that are tried in the test, and in the fit. The last gives each phase its own height. */
export const TESTED = [1, 2, 4, 8, 16];
const FITTED = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, Infinity];

/** Those that differ, and that leave two rows for each parameter. */
export function choicesAmong(ladder: readonly number[], shapes: SeasonBasis): number[] {
  return ladder.filter(
    (harmonics, i) =>
      (i === 0 || !shapes.isFree(ladder[i - 1])) &&
      2 * shapes.parametersOf(harmonics) <= shapes.phases.ofRows.length,
  );
}

/** A first shape that no outlier can bend: in each phase, the middle value that is nearer to 0. */
function phaseMedians({ phases, counts }: SeasonBasis, values: Float64Array): Float64Array {
  const rows = groupBy(values.keys(), (t) => phases.ofRows[t]);
  return counts.map((count, phase) => {
    if (count < 2) return 0;
    const [low, high] = orderStatistics(gather(values, rows.get(phase) as number[]), [
      (count - 1) >> 1,
      count >> 1,
    ]);
    return Math.max(low, Math.min(high, 0));
  });
}

/** Huber's fit. Outliers are judged from the season, so that a sharp peak is not one. */
const HUBER = { rounds: 4, share: 0.04 };

/** A parameter must gain this many of the noise's variances: a little over Akaike's 2, as so many are tried. */
const PARAMETER_PENALTY = 2.5;

/** `raw` is the series without its level and its other seasons. */
export function fittedSeason(
  candidate: SeasonCandidate,
  raw: Float64Array,
  logP: number,
): FittedSeason {
  const { shapes } = candidate;
  const values = centred(raw, medianOf(sampled(raw)));
  const choices = choicesAmong(FITTED, shapes);
  let harmonics = Math.max(...choices);
  let heights = phaseMedians(shapes, values);
  for (let round = 0; round < HUBER.rounds; round++) {
    const path = shapes.pathOf(heights);
    const left = difference(values, path);
    const kept = plus(
      path,
      bounded(centred(left, medianOf(sampled(left))), untiedShare(values), HUBER.share),
    );
    if (round === 1) harmonics = harmonicsFor(candidate, kept, choices);
    heights = shapes.heightsFor(shapes.totalsOf(kept), harmonics);
  }
  return { ...candidate, harmonics, heights, path: shapes.pathOf(heights), logP };
}

/** As many as the shape needs, with the noise's memory filtered out. */
function harmonicsFor(
  { shapes, ofShocks }: SeasonCandidate,
  values: Float64Array,
  choices: readonly number[],
): number {
  const most = Math.max(...choices);
  const smooth = Math.max(...choices.filter((harmonics) => harmonics <= TESTED[TESTED.length - 1]));
  const left = centred(difference(values, shapes.fitTo(values, smooth)));
  const shocks = centred(
    innovationsOf(fitNoise(left, new Float64Array(left.length).fill(1)), centred(values)),
  );
  const totals = ofShocks.totalsOf(shocks);
  const variance =
    (dot(shocks, shocks) - ofShocks.gainOf(totals, most)) /
    Math.max(1, shocks.length - shapes.parametersOf(most));
  return leastBy(
    choices,
    (harmonics) =>
      PARAMETER_PENALTY * Math.max(EXACT_FIT, variance) * shapes.parametersOf(harmonics) -
      ofShocks.gainOf(totals, harmonics),
  );
}

/** Whether a season explains more than `least` of the values' variance and `beside`, beyond what chance would fit. */
export function matters(
  { path, shapes, harmonics }: FittedSeason,
  values: Float64Array,
  least: number,
  beside = 0,
): boolean {
  const left = meanSquare(centred(bounded(centred(difference(values, path)), untiedShare(values))));
  const own = meanSquare(path) - (shapes.parametersOf(harmonics) * left) / path.length;
  return own > least * (own + left + beside);
}
