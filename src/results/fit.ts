// The fields that --residuals and --remove add.
import { range } from "../arrays.js";
import type { ResidualModel } from "../prepare/fits/model.js";
import { tracksOf, type Series } from "../prepare/series.js";
import type { FlatRecord } from "./records.js";

const PREFIXES = ["fit_", "fit2_"];

/** In a pair, the second column's fit has the prefix fit2_. */
export function fitFields(model: ResidualModel, isPair: boolean): string[] {
  const names = [
    "loglik",
    "mean",
    ...range(1, model.order).map((lag) => `phi${lag}`),
    "w0",
    "w1",
    "w2",
    "gamma",
    "df",
  ];
  return [
    "residuals",
    ...PREFIXES.slice(0, isPair ? 2 : 1).flatMap((prefix) => names.map((name) => prefix + name)),
  ];
}

export function fitValues(series: Series): FlatRecord {
  const entries = tracksOf(series).flatMap(({ fit }, i) =>
    Object.entries(fit?.parameters ?? {}).map(([name, value]) => [PREFIXES[i] + name, value]),
  );
  return { residuals: series.fit?.model, ...Object.fromEntries(entries) };
}

/** Null if nothing was taken out. In a pair, each side is named. */
export function removedText(series: Series): string | null {
  const parts = tracksOf(series).flatMap(({ removed, source, column }) =>
    removed ? [series.partner ? `${source ?? column}: ${removed}` : removed] : [],
  );
  return parts.length > 0 ? parts.join(" | ") : null;
}
