// Seasons at whose own lag there is memory left, so that their shapes change.
import { sum } from "../../arrays.js";
import type { SeasonName } from "../../prepare/calendar.js";
import { dot, product } from "../../statistics/least-squares.js";
import { robustResiduals } from "../../statistics/robust.js";
import { centredRanks } from "../../statistics/scores.js";
import type { Parts } from "../decomposition/parts.js";
import { isFound } from "../decomposition/periodic/cycle.js";
import { FEWEST_REPEATS } from "../decomposition/periodic/setting.js";
import { DIAGNOSIS_LAGS } from "../diagnose/diagnose.js";

export interface ChangingSeason {
  readonly season: SeasonName;
  /** The rank correlation of what is left, one season apart. */
  readonly value: number;
}

/** A rank correlation at a season's lag counts from so many standard errors. */
const AT_A_SEASON = 3.5;

/** Nearer lags are filtered out first, since their memory also reaches the season's. */
export function changingSeasonsIn({ cycles, rest }: Parts): ChangingSeason[] {
  return cycles.filter(isFound).flatMap(({ statistic, season, period }) => {
    const lag = Math.round(Number(period));
    if (!season || statistic !== "cycle" || rest.values.length < FEWEST_REPEATS.known * lag)
      return [];
    const ranks = centredRanks(robustResiduals(rest.values, Math.min(DIAGNOSIS_LAGS, lag - 1)));
    const products = product(ranks.subarray(lag), ranks);
    if (sum(products) <= AT_A_SEASON * Math.sqrt(dot(products, products))) return [];
    const all = centredRanks(rest.values);
    return [{ season, value: dot(all.subarray(lag), all) / dot(all, all) }];
  });
}
