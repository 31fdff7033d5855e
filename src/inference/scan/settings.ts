// What a scan is asked, and which of the family that gives a series of some length.
import type { Statistic } from "../../statistics/measure.js";
import { statisticsFor } from "../iid/plan.js";
import type { Analysis } from "../iid/types.js";
import type { Sampling } from "../nulls/settings.js";
import { defaultScanLags, lastValueLag, SPLIT_MEASURES, VALUE_MEASURES } from "./family.js";

export interface ScanSettings extends Sampling {
  /** By default, it depends on the length. */
  readonly maxLag?: number;
  /** Report every member, and not only the strongest of each statistic. */
  readonly details?: boolean;
  /** Of the rank members, report only the strongest, and give no member warnings. */
  readonly isBrief?: boolean;
  /** Permute a long series itself, and no shorter stand-in. */
  readonly isExact?: boolean;
}

export const lagsOf = ({ maxLag }: ScanSettings, length: number): number =>
  maxLag ?? defaultScanLags(length);

/** The value members as an analysis of their own. */
export function valueAnalysis(settings: ScanSettings, length: number): Analysis {
  const { resamples, alpha, seed } = settings;
  const lags = { first: 1, last: lastValueLag(lagsOf(settings, length)) };
  return {
    measures: VALUE_MEASURES,
    lags,
    null: { method: "permutation" },
    joint: true,
    resamples,
    alpha,
    seed,
  };
}

/** A few outliers rule the null of acf and acf2, so it cannot be rescaled, and a stand-in goes without them. */
export function valueMembers(
  settings: ScanSettings,
  length: number,
  isRescaled: boolean,
): Statistic[] {
  const measures = isRescaled ? SPLIT_MEASURES : VALUE_MEASURES;
  return statisticsFor({ ...valueAnalysis(settings, length), measures }, length);
}
