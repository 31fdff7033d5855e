// A calendar's seasons: which the dates could show, and the shape of each.
import { areEqual, gather, leastBy, range } from "../../../arrays.js";
import {
  SEASON_DAYS,
  type Clock,
  type Season,
  type SeasonName,
} from "../../../prepare/calendar.js";
import { phasesOf } from "../../../prepare/phases.js";
import { DAY } from "../../../prepare/time.js";
import { EXACT_FIT } from "../../../statistics/autoregression.js";
import {
  centred,
  centreInPlace,
  difference,
  dot,
  meanSquare,
} from "../../../statistics/least-squares.js";
import {
  bounded,
  medianOf,
  reachOf,
  sampled,
  sampledPlaces,
  untiedShare,
} from "../../../statistics/robust-line.js";
import { orderStatistics } from "../../../statistics/select.js";
import { fitNoise, innovationsOf, LAGS } from "../noise/autoregression.js";
import { harmonicCount } from "./harmonic-sums.js";
import type { Periodic } from "./periodic.js";
import { SeasonBasis } from "./season-basis.js";

/** A season that the dates could show. */
export interface SeasonCandidate extends Season {
  readonly basis: SeasonBasis;
  /** The same over the rows that have an innovation, which the first few lack. */
  readonly innovationBasis: SeasonBasis;
}

export interface FittedSeason extends Periodic {
  readonly season: SeasonName;
  readonly basis: SeasonBasis;
  readonly harmonics: number;
  /** By phase. */
  readonly heights: Float64Array;
}

/** Convention: two repeats are enough, and a last one may be a little short. */
export const FEWEST_SEASONS = 1.9;

function candidateOf(season: Season, dates: Float64Array, step: number): SeasonCandidate {
  const phases = phasesOf(season, dates, step);
  const [basis, innovationBasis] = [0, LAGS].map(
    (first) =>
      new SeasonBasis({ ...phases, ofRows: phases.ofRows.subarray(first) }, season.name !== "year"),
  );
  return { ...season, basis, innovationBasis };
}

/** Those last made. A batch's series mostly have the same dates, and harmonics are slow. */
let last:
  | {
      readonly dates: Float64Array;
      readonly calendar: string;
      readonly candidates: SeasonCandidate[];
    }
  | undefined;

/** Cap for speed: a longer series is seldom one of a batch, and its candidates take much memory. */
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
    .filter(({ innovationBasis }) => innovationBasis.used > 1);
  if (dates.length <= LONGEST_KEPT) last = { dates: dates.slice(), calendar: key, candidates };
  return candidates;
}

/** Convention: the numbers of harmonics that are tried. The last gives each phase a free height. */
export const HARMONIC_CHOICES = {
  tested: [1, 2, 4, 8, 16],
  fitted: [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, Infinity],
};

/** Those that differ, and that leave two rows for each parameter. */
export function choicesAmong(ladder: readonly number[], basis: SeasonBasis): number[] {
  return ladder.filter(
    (harmonics, i) =>
      (i === 0 || !basis.isFree(ladder[i - 1])) &&
      2 * basis.parametersOf(harmonics) <= basis.phases.ofRows.length,
  );
}

/** A first shape that no outlier can bend: in each phase, the middle value that is nearer to 0. */
function phaseMedians({ phases, counts }: SeasonBasis, values: Float64Array): Float64Array {
  const { ofRows } = phases;
  let total = 0;
  // Each phase's values go from its start on, which moves up to its end.
  const ends = Int32Array.from(counts, (count) => (total += count) - count);
  const byPhase = new Float64Array(values.length);
  for (let t = 0; t < values.length; t++) byPhase[ends[ofRows[t]]++] = values[t];
  return counts.map((count, phase) => {
    if (count < 2) return 0;
    const own = byPhase.subarray(ends[phase] - count, ends[phase]);
    const [low, high] = orderStatistics(own, [(count - 1) >> 1, count >> 1]);
    return Math.max(low, Math.min(high, 0));
  });
}

/** Calibrated (change-rates): Huber's fit. Outliers are judged from the season, so that a sharp peak is not one. */
const HUBER = { rounds: 4, share: 0.04 };

/** Huber's pseudo-values: fills `kept` with the season's heights plus the residuals, less their median and with `share` of them clipped. */
function fillPseudoValues(
  values: Float64Array,
  heights: Float64Array,
  phases: Int32Array,
  share: number,
  kept: Float64Array,
): void {
  const rows = sampledPlaces(0, values.length);
  const sample = difference(
    gather(values, rows),
    gather(
      heights,
      rows.map((t) => phases[t]),
    ),
  );
  const median = medianOf(sample);
  const limit = reachOf(centred(sample, median), share) || Infinity;
  for (let t = 0; t < values.length; t++) {
    const height = heights[phases[t]];
    const residual = values[t] - height - median;
    kept[t] = height + (Math.abs(residual) > limit ? Math.sign(residual) * limit : residual);
  }
}

/** Calibrated (change-rates): a parameter must gain this many of the noise's variances: a little over Akaike's 2, as so many are tried. */
const PARAMETER_PENALTY = 2.5;

/** `raw` is the series without its trend and its other seasons. */
export function fittedSeason(
  candidate: SeasonCandidate,
  raw: Float64Array,
  logP: number,
): FittedSeason {
  const { basis } = candidate;
  const values = centred(raw, medianOf(sampled(raw)));
  const choices = choicesAmong(HARMONIC_CHOICES.fitted, basis);
  let harmonics = Math.max(...choices);
  let heights = phaseMedians(basis, values);
  const untied = untiedShare(values);
  const kept = new Float64Array(values.length);
  for (let round = 0; round < HUBER.rounds; round++) {
    fillPseudoValues(values, heights, basis.phases.ofRows, HUBER.share * untied, kept);
    if (round === 1) harmonics = harmonicsFor(candidate, kept, choices);
    heights = basis.heightsFor(basis.totalsOf(kept), harmonics);
  }
  return seasonWith(candidate, harmonics, heights, logP);
}

export function seasonWith(
  candidate: SeasonCandidate,
  harmonics: number,
  heights: Float64Array,
  logP: number,
): FittedSeason {
  const { basis, name, period } = candidate;
  const { ofRows, count, offset } = basis.phases;
  const phaseAt = (place: number): number => place / count + offset / (SEASON_DAYS[name] * DAY);
  const path = basis.pathOf(heights);
  return {
    ...{ season: name, period, logP, basis, harmonics, heights, path },
    multiples: range(1, Math.min(harmonics, harmonicCount(1 / period))),
    parameters: basis.parametersOf(harmonics),
    isNamed: true,
    variance: meanSquare(path),
    curve: () =>
      [...heights.keys()]
        .filter((place) => basis.counts[place] > 0)
        .map((place) => ({ phase: phaseAt(place), height: heights[place] })),
    phaseOf: (row) => phaseAt(ofRows[row]),
    fittedTo: (values) =>
      seasonWith(candidate, harmonics, basis.heightsFor(basis.totalsOf(values), harmonics), logP),
  };
}

/** As many as the shape needs, with the noise's memory filtered out. */
function harmonicsFor(
  { basis, innovationBasis }: SeasonCandidate,
  values: Float64Array,
  choices: readonly number[],
): number {
  const most = Math.max(...choices);
  const smooth = Math.max(
    ...choices.filter((harmonics) => harmonics <= Math.max(...HARMONIC_CHOICES.tested)),
  );
  const left = centreInPlace(difference(values, basis.fitTo(values, smooth)));
  const innovations = centreInPlace(innovationsOf(fitNoise(left), centred(values)));
  const totals = innovationBasis.totalsOf(innovations);
  const variance =
    (dot(innovations, innovations) - innovationBasis.gainOf(totals, most)) /
    Math.max(1, innovations.length - basis.parametersOf(most));
  return leastBy(
    choices,
    (harmonics) =>
      PARAMETER_PENALTY * Math.max(EXACT_FIT, variance) * basis.parametersOf(harmonics) -
      innovationBasis.gainOf(totals, harmonics),
  );
}

/** A season's share of the variance of the values and of the other seasons, less what chance alone would fit. */
export function strengthOf(
  { path, parameters, variance }: Periodic,
  values: Float64Array,
  others: number,
): number {
  const residuals = bounded(centreInPlace(difference(values, path)), untiedShare(values));
  const noise = meanSquare(centreInPlace(residuals));
  const explained = variance - (parameters * noise) / path.length;
  return explained / (explained + noise + others);
}
