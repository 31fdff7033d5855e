// The seasons that a fit has found so far, with the working days of monthly totals.
import type { Clock, SeasonName } from "../../../prepare/calendar.js";
import { extraWorkingDays } from "../../../prepare/phases.js";
import { centred, difference, dot, meanSquare, plus } from "../../../statistics/least-squares.js";
import { pValueFrom } from "./wave-search.js";
import { normalTwoTail } from "../../nulls/normal.js";
import { innovationsOf, tRatio } from "../noise/autoregression.js";
import { baselineOf, clippedInnovations, seasonLogP, type Baseline } from "./season-test.js";
import { fittedSeason, matters, type SeasonCandidate, type FittedSeason } from "./season-fit.js";
import { winsorized } from "../noise/winsorize.js";

export interface Setting {
  readonly clock: Clock;
  readonly candidates: readonly SeasonCandidate[];
  /** The alpha of one question. */
  readonly alpha: number;
}

/** A season is too weak to matter below this share of the seasons' and the remainder's variance. */
const LEAST_STRENGTH = 0.01;

export const seasonalPath = (
  {
    seasons,
    workingDays,
  }: { readonly seasons: readonly FittedSeason[]; readonly workingDays?: Float64Array },
  length: number,
): Float64Array =>
  seasons.reduce((total, { path }) => plus(total, path), workingDays ?? new Float64Array(length));

/** The effect of working days on monthly totals, and the logarithm of its p-value. */
function workingDaysIn(
  values: Float64Array,
  dates: Float64Array,
): { path: Float64Array; logP: number } {
  const extra = extraWorkingDays(dates);
  const { noise } = baselineOf(winsorized(values));
  const shocks = clippedInnovations(noise, values);
  const days = centred(innovationsOf(noise, extra));
  const slope = dot(days, shocks) / dot(days, days) || 0;
  return {
    path: extra.map((count) => slope * count),
    logP: Math.log(normalTwoTail(tRatio(days, shocks))),
  };
}

/** Each is fitted to what the level and the others leave. */
export class FoundSeasons {
  readonly found = new Map<SeasonName, FittedSeason>();
  workingDays: Float64Array | undefined;
  /** The logarithm of the least p-value among those that were not found. */
  logP = Infinity;

  constructor(
    private readonly values: Float64Array,
    private readonly setting: Setting,
    private readonly known: ReadonlyMap<SeasonName, number>,
  ) {}

  /** The values without the seasons, or without all but one. */
  adjusted(kept?: SeasonName): Float64Array {
    const seasons = [...this.found.values()].filter(({ name }) => name !== kept);
    return difference(
      this.values,
      seasonalPath({ seasons, workingDays: this.workingDays }, this.values.length),
    );
  }

  /** The seasons share half of alpha, and the search for other cycles has the rest. */
  private allowed(logP: number): number {
    return logP + Math.log(2 * this.setting.candidates.length);
  }

  /** Each is tested beside `base`, and fitted beside `level`. `baseline` is that of the values with no season out. */
  refit(
    candidates: readonly SeasonCandidate[],
    base: Float64Array,
    level: Float64Array,
    baseline?: Baseline,
  ): void {
    const { alpha, clock } = this.setting;
    let shared = this.found.size === 0 ? baseline : undefined;
    this.logP = Infinity;
    for (const candidate of candidates) {
      const own = this.adjusted(candidate.name);
      if (this.found.delete(candidate.name) || !shared)
        shared = baselineOf(winsorized(difference(own, base)));
      const logP = Math.min(
        this.known.get(candidate.name) ?? Infinity,
        this.allowed(seasonLogP(candidate, shared)),
      );
      if (pValueFrom(logP) > alpha) this.logP = Math.min(this.logP, logP);
      else {
        const rest = difference(own, level);
        const season = fittedSeason(candidate, rest, logP);
        // Beside a mere line, a large step can still dwarf a season that matters.
        if (
          (base === level && baseline !== undefined) ||
          matters(season, rest, LEAST_STRENGTH, meanSquare(difference(this.values, own)))
        )
          this.found.set(candidate.name, season);
        shared = undefined;
      }
      if (candidate.name === "year" && clock.calendar.unit === "month")
        this.refitWorkingDays(candidate, base, level);
    }
  }

  private refitWorkingDays(year: SeasonCandidate, base: Float64Array, level: Float64Array): void {
    this.workingDays = undefined;
    const days = workingDaysIn(
      difference(this.adjusted(), base),
      this.setting.clock.dates as Float64Array,
    );
    const logP = this.allowed(days.logP + Math.LN2);
    if (pValueFrom(logP) > this.setting.alpha) return;
    this.workingDays = days.path;
    if (!this.found.has("year"))
      this.found.set("year", fittedSeason(year, difference(this.adjusted(), level), logP));
  }
}
