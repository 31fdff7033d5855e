// Two series of one length, already aligned.
import { inputError } from "../errors.js";
import { blockFor, pairsOf, type CorrSettings } from "../inference/corr/corr.js";
import {
  chooseBounds,
  correlate,
  type BoundsOptions,
  type Correlation,
} from "../inference/corr/estimate.js";
import { CROSS_LAGS, CROSS_SPLIT } from "../inference/cross/cross.js";
import { checkAlpha } from "../inference/nulls/settings.js";
import { parseRemoval, removalStep } from "../inference/decomposition/removal.js";
import type { Data } from "../inference/procedure.js";
import { settingWarnings } from "../inference/warnings.js";
import { FEWEST_PAIRS } from "../limits.js";
import { tracksOf } from "../prepare/series.js";
import { prepared } from "../prepare/step.js";
import { corrWarnings } from "../results/corr.js";
import { lagFigures } from "../results/cross.js";
import { ask } from "../results/list.js";
import { componentName } from "../results/words/components.js";
import { checkSplit } from "../statistics/split.js";
import { checkOptions } from "./arguments.js";
import {
  checkBlockOption,
  dataFrom,
  SAMPLING_TYPES,
  samplingFrom,
  type ResamplingOptions,
} from "./options.js";
import {
  firstLaterOf,
  HOLDOUT_TYPES,
  PREPARATION_TYPES,
  type HoldoutOptions,
  type HoldoutResult,
  type PreparationOptions,
} from "./preparation.js";
import { seriesFrom } from "./records.js";
import { timesFrom, timeWarnings } from "./times.js";

export interface QccOptions extends BoundsOptions, ResamplingOptions {
  /** Whether the interval comes from blocks of rows. Default: if both series are serially dependent. */
  readonly interval?: boolean;
  /** The length of a block. Default: about the root of n. */
  readonly block?: number;
}

export interface IndependenceResult extends Correlation {
  readonly p_value: number;
  readonly reject: boolean;
  /** The length of the blocks, or null if the rows were shuffled. */
  readonly block: number | null;
}

export interface CrossOptions
  extends ResamplingOptions, HoldoutOptions, Pick<PreparationOptions, "times"> {
  /** The split. Defaults: 0.05 and 0.95. */
  readonly p?: number;
  readonly q?: number;
  /** Default: 5. */
  readonly maxLag?: number;
  readonly block?: number;
  /** What to take out of both first, as --remove names it. Default: "auto". */
  readonly remove?: string;
}

/** The correlation of x[t] and y[t + lag]. The lead test's four figures are null at lag 0. */
export interface CrossLag extends HoldoutResult {
  readonly lag: number;
  readonly pairs: number;
  readonly value: number;
  readonly ci_lower: number | null;
  readonly ci_upper: number | null;
  readonly z: number | null;
  readonly p_adjusted: number | null;
  readonly p_overall: number | null;
  readonly reject: boolean | null;
  readonly warnings: readonly string[];
}

const SPLIT_TYPES = { ...SAMPLING_TYPES, p: "number", q: "number", block: "number" } as const;
const QCC_TYPES = {
  ...SPLIT_TYPES,
  p2: "number",
  q2: "number",
  bounds: "a list of numbers",
  interval: "true or false",
} as const;

function pairFrom(x: ArrayLike<number>, y: ArrayLike<number>): Data {
  const own = dataFrom("x", x);
  const partner = dataFrom("y", y);
  if (x.length !== y.length) throw inputError(`x has ${x.length} values but y has ${y.length}`);
  return { ...own, partner };
}

function pairSettings(given: QccOptions | undefined): [CorrSettings, string[]] {
  const [options, unknown] = checkOptions(given, QCC_TYPES);
  const block = checkBlockOption(options.block);
  const settings = {
    ...samplingFrom(options),
    choice: chooseBounds(options),
    block,
    inBlocks: block ? true : options.interval,
  };
  checkAlpha(settings.alpha);
  return [settings, [...settingWarnings(settings), ...unknown]];
}

function testedPair(
  data: Data,
  settings: CorrSettings,
  warnings: readonly string[],
): IndependenceResult {
  const { confounders, ...result } = ask({ kind: "corr", settings }, data);
  return { ...result, warnings: [...corrWarnings({ ...result, confounders }), ...warnings] };
}

/**
 * The correlation of x and y inside a split of quantiles, or inside given bounds, with its interval.
 * @example qcc([1, 2, 3, 50], [2, 4, 9, 1], { bounds: [0, 10, 0, 10] }).pairs // 3
 */
export function qcc(x: ArrayLike<number>, y: ArrayLike<number>, options?: QccOptions): Correlation {
  const [settings, warnings] = pairSettings(options);
  const data = pairFrom(x, y);
  if (x.length >= FEWEST_PAIRS && blockFor(pairsOf(data), settings))
    return testedPair(data, settings, warnings);
  const result = correlate(pairsOf(data), settings.choice, settings.alpha);
  return { ...result, warnings: [...result.warnings, ...warnings] };
}

/**
 * The same, with a p-value for whether x and y are independent there.
 * @example testIndependence(simulate("normal"), simulate("normal")).reject // true
 */
export function testIndependence(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options?: QccOptions,
): IndependenceResult {
  return testedPair(pairFrom(x, y), ...pairSettings(options));
}

/**
 * How x and y correlate at each lag, and whether one leads. At a positive lag, x comes first.
 * @example cross(simulate("normal").slice(2), simulate("normal").slice(0, -2)).at(7).reject // true
 */
export function cross(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  given?: CrossOptions,
): CrossLag[] {
  const [options, unknown] = checkOptions(given, {
    ...SPLIT_TYPES,
    maxLag: "number",
    remove: "text",
    times: PREPARATION_TYPES.times,
    ...HOLDOUT_TYPES,
  });
  const { p = CROSS_SPLIT.p, q = CROSS_SPLIT.q, maxLag = CROSS_LAGS } = options;
  const removal = parseRemoval(options.remove ?? "auto");
  const settings = {
    ...samplingFrom(options),
    isRaw: removal.name === "none",
    split: checkSplit({ p, q }),
    maxLag,
    block: checkBlockOption(options.block),
  };
  const pair = pairFrom(x, y);
  const [own, partner] = [pair, pair.partner as Data].map(seriesFrom);
  const both = {
    ...own,
    partner,
    times: options.times && timesFrom(options.times, own.values.length),
  };
  const rest = prepared(both, [removalStep([removal])], firstLaterOf(both, options.holdout));
  const answer = ask({ kind: "cross", settings }, rest);
  const taken = tracksOf(rest).flatMap(({ removed = [] }, i) =>
    removed.length > 0
      ? [`taken out of ${"xy"[i]} first: ${removed.map(componentName).join("; ")}`]
      : [],
  );
  const ofTimes = options.times && both.times ? timeWarnings(options.times, both.times) : [];
  const warnings = [
    ...taken,
    ...ofTimes,
    ...answer.warnings,
    ...settingWarnings(settings),
    ...unknown,
  ];
  return lagFigures(answer, settings.alpha).map((figures) => ({ ...figures, warnings }));
}
