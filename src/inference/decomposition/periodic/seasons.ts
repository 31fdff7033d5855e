// The calendar's detector: one loop that tests and fits each season on what the others leave.

import type { Clock, SeasonName } from "../../../prepare/calendar.js";
import { extraWorkingDays } from "../../../prepare/phases.js";
import { centred, difference, dot, meanSquare, plus } from "../../../statistics/least-squares.js";
import { normalTwoTail } from "../../nulls/normal.js";
import { innovationsOf, tRatio } from "../noise/autoregression.js";
import type { Winsorized } from "../noise/winsorize.js";
import { pValueFrom, totalPath } from "./periodic.js";
import { fittedSeason, type FittedSeason, type SeasonCandidate } from "./season-fit.js";
import { nullModelOf, seasonLogP, type NullModel } from "./season-test.js";

export interface Seasons {
  /** In the order of the candidates. */
  readonly found: readonly FittedSeason[];
  /** What a month's count of working days adds, if it matters. It is part of the year's season. */
  readonly workingDays?: Float64Array;
  /** The sum of all that. */
  readonly path: Float64Array;
  /** The least log p among the candidates that were not found. Nothing, if there were none to test. */
  readonly missedLogP?: number;
}

/** The log p of each season that the spectrum has shown. */
export type KnownSeasons = ReadonlyMap<SeasonName, number>;

export const noSeasons = (length: number): Seasons => ({
  found: [],
  path: new Float64Array(length),
});

export interface SeasonSearch {
  readonly candidates: readonly SeasonCandidate[];
  readonly alpha: number;
  readonly known?: KnownSeasons;
  /** Each takes the values without the other seasons: one to what a season is tested on, the other to what it is fitted to. */
  testedOn(adjusted: Float64Array): Winsorized;
  fittedTo(adjusted: Float64Array): Float64Array;
  /** A season that passed its test, as it is kept; or nothing, if it is not worth having. `others` is the variance of the other seasons. */
  kept(season: FittedSeason, fittedTo: Float64Array, others: number): FittedSeason | undefined;
}

/** Bonferroni's correction. The seasons share half of alpha, and the search of the spectrum has the rest. */
const corrected = (logP: number, candidateCount: number): number =>
  logP + Math.log(2 * candidateCount);

export function findSeasons(values: Float64Array, last: Seasons, search: SeasonSearch): Seasons {
  const { candidates, alpha, known } = search;
  if (candidates.length === 0) return last;
  const found = new Map(last.found.map((season) => [season.season, season]));
  const pathOfFound = (): Float64Array => {
    const seasons = totalPath([...found.values()], values.length);
    return last.workingDays ? plus(last.workingDays, seasons) : seasons;
  };
  let missedLogP = Infinity;
  // Candidates that fail in a row share what the others leave, and its null model.
  let shared: { others: Float64Array; adjusted: Float64Array; nullModel: NullModel } | undefined;
  for (const candidate of candidates) {
    if (found.delete(candidate.name) || !shared) {
      const others = pathOfFound();
      const adjusted = difference(values, others);
      shared = { others, adjusted, nullModel: nullModelOf(search.testedOn(adjusted)) };
    }
    const { others, adjusted, nullModel } = shared;
    const tested = corrected(seasonLogP(candidate, nullModel), candidates.length);
    const logP = Math.min(tested, known?.get(candidate.name) ?? Infinity);
    if (pValueFrom(logP) > alpha) {
      missedLogP = Math.min(missedLogP, logP);
      continue;
    }
    const rest = search.fittedTo(adjusted);
    const season = search.kept(fittedSeason(candidate, rest, logP), rest, meanSquare(others));
    if (!season) continue;
    found.set(candidate.name, season);
    shared = undefined;
  }
  return {
    found: candidates.flatMap(({ name }) => found.get(name) ?? []),
    workingDays: last.workingDays,
    path: shared?.others ?? pathOfFound(),
    missedLogP,
  };
}

/** Monthly totals also follow the month's count of working days. That alone is a yearly season. */
export function withWorkingDays(
  values: Float64Array,
  seasons: Seasons,
  search: SeasonSearch,
  { calendar, dates }: Clock,
): Seasons {
  const year = search.candidates.find(({ name }) => name === "year");
  if (!year || !dates || calendar.unit !== "month") return seasons;
  const path = totalPath(seasons.found, values.length);
  const rest = search.testedOn(difference(values, path));
  const { noise } = nullModelOf(rest);
  const extra = extraWorkingDays(dates);
  const [days, innovations] = [extra, rest.raw].map((all) => centred(innovationsOf(noise, all)));
  // The year is tested twice: by its shape, and by its working days.
  const p = 2 * normalTwoTail(tRatio(days, innovations));
  const logP = corrected(Math.log(p), search.candidates.length);
  if (pValueFrom(logP) > search.alpha) return { ...seasons, workingDays: undefined, path };

  const slope = dot(days, innovations) / dot(days, days);
  const workingDays = extra.map((count) => slope * count);
  const found =
    seasons.found.length > 0
      ? seasons.found
      : [fittedSeason(year, search.fittedTo(difference(values, workingDays)), logP)];
  return {
    ...seasons,
    found,
    workingDays,
    path: plus(totalPath(found, values.length), workingDays),
  };
}
