// What a statistic is. list.ts names them all.
import type { ParameterValues } from "../models/catalogue.js";
import type { Measure, Statistic } from "./measure.js";
import type { PairBounds } from "./qcc.js";
import type { Sample } from "./sample.js";
import type { RankScore, Score } from "./scores.js";
import type { Split } from "./split.js";

/** The side of the null distribution that rejects. */
export type Tail = "both" | "upper" | "lower";

export interface Estimate {
  readonly value: number;
  /** How many terms the value rests on. */
  readonly pairs: number;
  /** Under the null, value × √this is about standard normal. Default: `pairs`. */
  readonly effectiveSize?: number;
  /** Nothing could be measured, and the value is 0. */
  readonly degenerate?: boolean;
  /** The values of the definition's `figures`. */
  readonly figures?: ParameterValues;
  /** Where the split cuts, for a statistic that has one. */
  readonly bounds?: PairBounds;
}

/** A correlation that the kernel can compute: inside a split, of lying inside it, or of two scores over all pairs. */
export type KernelForm =
  | { readonly split: Split; readonly isOfHits?: boolean }
  | { readonly scores: readonly [Score, Score] };

/** The correlation of one rank score with a later one. */
export interface RankTerm {
  readonly earlier: RankScore;
  readonly later: RankScore;
  readonly lag: number;
  readonly weight: number;
  /** The earlier score is multiplied by its own next value. */
  readonly isTriple?: boolean;
}

/** A sum of terms whose squared weights add to 1, or the sum of the terms' squares. */
export interface RankForm {
  readonly terms: readonly RankTerm[];
  readonly isSquared?: boolean;
}

/** What makes a classical test: its own lag, and a null from the textbook in place of replicates. */
export interface Textbook {
  /** The keys of NAME:key=value, with their defaults. */
  readonly defaults: ParameterValues;
  /** The lag and any other `parameters` that a spec stands for. Throws if one is out of range. */
  fromSpec(parameters: ParameterValues): ParameterValues & { readonly lag: number };
  /** The degrees of freedom, if the null is χ² and not normal. `fitted` counts AR coefficients. */
  degrees?(lag: number, fitted: number): number;
  readonly longest?: number;
  /** With fewer values than this, the textbook null is known to be off. */
  readonly roughBelow?: number;
  /** A rough time per value. */
  nanoseconds(length: number, lag: number): number;
}

/** results/words/patterns.ts has the words. */
export type PatternCode =
  | `${"values" | "split"}-${"persist" | "reverse"}`
  | `sizes-${"persist" | "reverse" | "drift"}`
  | `${"size" | "pair"}-then-${"high" | "low"}`
  | `${"high" | "low"}-then-${"size" | "spell"}`
  | "level-drifts"
  | "level-returns"
  | "curve"
  | "wave";

export interface StatisticDefinition {
  /** Completes "NAME is …". */
  readonly meaning: string;
  /** For a member of the scan: what a value above its i.i.d. range shows, and what one below it shows. */
  readonly patterns?: readonly [above: PatternCode, below?: PatternCode];
  readonly tail: Tail;
  /** It takes few values, so no other lag's or length's null can be rescaled to its own. */
  readonly isDiscrete?: boolean;
  /** The kind of dependence that its patterns speak of, if they name one that `diagnose` asks about. */
  readonly speaksOf?: "direction" | "volatility" | "asymmetry";
  /** The names of its parameters besides the lag. Labels, records and `summary` keep them. */
  readonly parameters?: readonly string[];
  /** The names of any further figures that it works out, each a field of its records. */
  readonly figures?: readonly string[];
  /** The plain estimator. Every faster path is tested against it. */
  compute(sample: Sample, statistic: Statistic): Estimate;
  /** Without this, the engine calls `compute` on each replicate. */
  kernel?(measure: Measure): KernelForm;
  /** With this, a scan computes its null once for all series of one length. */
  rankForm?(lag: number): RankForm;
  readonly textbook?: Textbook;
}
