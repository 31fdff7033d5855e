// What an analysis is asked, and what it gives.
import type { Measure, Statistic } from "../../statistics/measure.js";
import type { MemberVerdict } from "../nulls/joint.js";
import type { NullModel, Sampling } from "../nulls/settings.js";
import type { Alternative, Verdict } from "../nulls/verdict.js";
import type { Interval, IntervalSettings } from "./interval.js";

/** Without `last`, a correlogram's default number of lags, which shrinks to fit a short series. */
export interface Lags {
  readonly first: number;
  readonly last?: number;
}

export interface Analysis extends Sampling {
  readonly measures: readonly Measure[];
  readonly lags: Lags;
  readonly null: NullModel;
  /** Judge all statistics as one family. */
  readonly joint: boolean;
  readonly alternative?: Alternative;
  /** If given, each correlation gets a confidence interval. */
  readonly interval?: IntervalSettings;
  readonly keepsReplicates?: boolean;
  /** Values per second, to give lags as times. It changes no result. */
  readonly rate?: number;
  /** The series may have holes, as NaN. Only complete pairs count. */
  readonly keepsHoles?: boolean;
  /** Tests with their own lags and textbook nulls, which follow the others. */
  readonly classical?: readonly Statistic[];
  /** The values are residuals of a fit elsewhere, with so many ARMA coefficients. */
  readonly fitted?: number;
}

export type Outcome = Statistic &
  Verdict &
  Partial<MemberVerdict & Interval> & {
    readonly pairs: number;
    readonly value: number;
    /** The statistic cannot see these data, so its verdict says nothing. */
    readonly degenerate: boolean;
    /** The value's distance from the centre of its null; null if that does not vary. */
    readonly z?: number | null;
    /** Given if the null is not the one that the analysis names. */
    readonly method?: string;
    readonly warnings: readonly string[];
    /** Those of the warnings that undermine the result. */
    readonly caveats?: readonly string[];
  };

export interface TestAnswer {
  readonly outcomes: readonly Outcome[];
  /** For each statistic, if they were asked for. */
  readonly replicates?: readonly Float64Array[];
}
