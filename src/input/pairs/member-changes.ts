// What one member of a market adds to it. It may hold prices where the series holds returns, or the other way round.

import { extent } from "../../arrays.js";
import { TRANSFORMS, type Series, type Transform } from "../../prepare/series.js";
import { CHANGES } from "../../prepare/transform.js";
import { meaningOf } from "../cells/names.js";
import type { MarketBasis } from "../options.js";
import { looksLikeLevels } from "../series/prices.js";

export const MARKET_BASES: readonly MarketBasis[] = [...TRANSFORMS, "as-returns"];

/** "levels" wander as a price does, but reach 0, and so have no returns. */
type Content = "returns" | "price" | "levels" | undefined;

/** A price may have this share of stray values at 0 or below. */
const STRAY_SHARE = 0.01;

/** By the column's name, or else by whether the values wander or scatter around 0. */
export function contentOf({ column, values }: Series): Content {
  const named = meaningOf(column);
  if (named === "returns") return named;
  const isPositive = values.filter((value) => value <= 0).length <= STRAY_SHARE * values.length;
  if (looksLikeLevels(values)) return isPositive ? "price" : "levels";
  if (named && isPositive) return named;
  const [lowest, highest] = extent(values);
  return lowest < 0 && highest > 0 ? "returns" : undefined;
}

export interface Changes {
  /** For each row. NaN where there is none. */
  readonly values: Float64Array;
  /** Each is from the row before. */
  readonly spanRows: boolean;
}

/** Returns past 1 are in percent. */
function asFractions(returns: Float64Array): Float64Array {
  return returns.some((value) => Math.abs(value) > 1)
    ? returns.map((value) => value / 100)
    : returns;
}

/** What makes values comparable with a series that holds returns. */
function transformToChanges(content: Content): Transform {
  if (content === "price") return "returns";
  return content === "levels" ? "diff" : "none";
}

export function changesFor({ values }: Series, content: Content, basis: MarketBasis): Changes {
  const transform = basis === "as-returns" ? transformToChanges(content) : basis;
  if (transform === "none") return { values, spanRows: false };
  const areReturns = transform.endsWith("returns");
  if (areReturns && content === "returns") return { values: asFractions(values), spanRows: false };
  const changes = values.map((value, t) =>
    // Only a price has returns.
    areReturns && (content === "levels" || !(value > 0 && values[t - 1] > 0))
      ? NaN
      : CHANGES[transform](value, values[t - 1]),
  );
  return { values: changes, spanRows: true };
}
