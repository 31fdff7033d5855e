// What one member of a market adds to it. It may hold prices where the series holds returns, or the other way round.

import { extent } from "../../arrays.js";
import { TRANSFORMS, type Series } from "../../prepare/series.js";
import { CHANGES } from "../../prepare/transform.js";
import { meaningOf } from "../cells/names.js";
import type { MarketBasis } from "../options.js";
import { looksLikeLevels } from "../series/prices.js";

export const MARKET_BASES: readonly MarketBasis[] = [...TRANSFORMS, "as-returns"];

/** By the column's name, or else by whether the values wander above 0 or scatter around it. */
export function contentOf({ column, values }: Series): "returns" | "price" | undefined {
  const named = meaningOf(column);
  if (named) return named;
  const [lowest, highest] = extent(values);
  if (looksLikeLevels(values)) return lowest > 0 ? "price" : undefined;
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

export function changesFor(
  { values }: Series,
  content: ReturnType<typeof contentOf>,
  basis: MarketBasis,
): Changes {
  const transform = basis !== "as-returns" ? basis : content === "price" ? "returns" : "none";
  if (transform === "none") return { values, spanRows: false };
  const areReturns = transform.endsWith("returns");
  if (areReturns && content === "returns") return { values: asFractions(values), spanRows: false };
  const changes = values.map((value, t) =>
    // Only a price has returns.
    areReturns && !(value > 0 && values[t - 1] > 0)
      ? NaN
      : CHANGES[transform](value, values[t - 1]),
  );
  return { values: changes, spanRows: true };
}
