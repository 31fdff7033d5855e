// The options that prepare a series, through the steps that the commands run.
import { inputError, usageError } from "../errors.js";
import { parseRemoval, removalStep } from "../inference/decomposition/removal.js";
import type { Data } from "../inference/procedure.js";
import { MARKET_STEP } from "../prepare/market.js";
import { plainKindCautions } from "../prepare/plain-kinds.js";
import { TRANSFORMS, withCaveats, type Series } from "../prepare/series.js";
import { applyStep, firstOfShare, prepared, UnusableValue } from "../prepare/step.js";
import { TRANSFORM_STEP, withPrices } from "../prepare/transform.js";
import type { RowOf } from "../results/field.js";
import { PREPARATION } from "../results/fields.js";
import { counted, grouped, joined, quoted } from "../words.js";
import { dataFrom } from "./options.js";
import { seriesFrom } from "./records.js";
import { stampOf, timesFrom, timeWarnings } from "./times.js";

export interface TransformOptions {
  /** Nothing is guessed. Default: "none". */
  readonly transform?: "none" | "log-returns" | "returns" | "diff";
}

export interface PreparationOptions extends TransformOptions {
  /** The time of each value, oldest first: Dates, ISO text or epoch milliseconds. */
  readonly times?: ArrayLike<Date | string | number>;
  /** What to take out first: "trend", "season:period=12" or "auto", or a list of them. */
  readonly remove?: string | readonly string[];
  /** A market's values at the same times. It gets the same transform, and what the series shares with it is taken out. */
  readonly market?: ArrayLike<number>;
}

export interface HoldoutOptions {
  /** Tests what is found again on later values: their share, such as 0.3, or with `times` the first of their times. */
  readonly holdout?: number | Date | string;
}

export type HoldoutResult = Pick<
  RowOf<typeof PREPARATION>,
  "holdout_n" | "holdout_value" | "holdout_p" | "holdout_share"
>;

export const TRANSFORM_TYPES = { transform: "text" } as const;
export const PREPARATION_TYPES = {
  times: "a list",
  ...TRANSFORM_TYPES,
  market: "a list",
  remove: "text or a list of it",
} as const;
export const HOLDOUT_TYPES = { holdout: "a share or a time" } as const;

export function firstLaterOf(
  { values, times }: Series,
  holdout: HoldoutOptions["holdout"],
): number | undefined {
  if (holdout === undefined) return undefined;
  const isShare = typeof holdout === "number" && (!times || Math.abs(holdout) <= 1);
  if (isShare && !(holdout > 0 && holdout < 1))
    throw usageError(`holdout must be a share between 0 and 1, not ${holdout}`);
  if (isShare) return firstOfShare(values.length, holdout);
  if (!times) throw usageError("holdout needs times for a date; or give a share, such as 0.3");
  const { time, offset } = stampOf(holdout, "holdout");
  // Text with no offset is on the series' own clock.
  const axis =
    typeof holdout === "string" && offset === undefined
      ? times.values
      : (times.instants ?? times.values);
  const first = axis.findIndex((own) => own >= time - (offset ?? 0));
  if (first > 0) return first;
  throw inputError("holdout must lie inside the series' times");
}

function transformed(series: Series): Series {
  try {
    return applyStep(series, TRANSFORM_STEP);
  } catch (error) {
    if (!(error instanceof UnusableValue)) throw error;
    throw inputError(
      `${error.track === 0 ? "series" : "market"}[${error.index}]: ${error.message}`,
    );
  }
}

export function preparedSeries(
  values: ArrayLike<number>,
  options: PreparationOptions & HoldoutOptions,
): Series {
  const { times, transform = "none", market, holdout } = options;
  if (!TRANSFORMS.includes(transform))
    throw usageError(`transform must be ${joined(TRANSFORMS, " or ")}, not ${quoted(transform)}`);
  const data = dataFrom("series", values);
  const { length } = data.values;
  if (length === 0) throw inputError("too few values: the series is empty");
  if (market && market.length !== length)
    throw inputError(
      `the market has ${counted(market.length, "value")}, and the series ${grouped(length)}`,
    );
  const isReturns = transform.endsWith("returns");
  const stamps = times && timesFrom(times, length);
  const { partner, ...own } = transformed({
    ...seriesFrom({ ...data, times: stamps }),
    transform,
    isReturns,
    partner: market && { ...dataFrom("market", market), label: "market", transform },
  });
  const series = partner
    ? { ...own, market: { name: "market", values: partner.values } }
    : isReturns
      ? withPrices(own, data.values)
      : own;
  const cautions = [
    ...plainKindCautions({ values: data.values, transform }),
    ...(stamps ? timeWarnings(times, stamps) : []),
  ];
  const removals = [options.remove ?? []].flat().map(parseRemoval);
  const steps = [MARKET_STEP, ...(removals.length > 0 ? [removalStep(removals)] : [])];
  return prepared(withCaveats(series, cautions), steps, firstLaterOf(series, holdout));
}

/** For the functions that take no other preparation. */
export function transformedData(
  values: ArrayLike<number>,
  { transform = "none" }: TransformOptions,
): Data {
  return transform === "none" ? dataFrom("series", values) : preparedSeries(values, { transform });
}
