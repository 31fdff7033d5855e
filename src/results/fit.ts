// The fields that --residuals and --remove add.
import { range } from "../arrays.js";
import type { ResidualModel } from "../prepare/fits/model.js";
import { tracksOf, type Fit, type RestForm, type Series } from "../prepare/series.js";
import type { FlatRecord } from "./records.js";
import { removedNames } from "./words/components.js";

/** In a pair, the second column's fit has the second prefix. */
export const FIT_PREFIXES = ["fit_", "fit2_"];

export function fitFields(model: ResidualModel, isPair = false): string[] {
  const phis = range(1, model.order).map((lag) => `phi${lag}`);
  const parameters = ["mean", ...phis, "w0", "w1", "w2", "gamma", "df"];
  const prefixed = (names: readonly string[]): string[] =>
    FIT_PREFIXES.slice(0, isPair ? 2 : 1).flatMap((prefix) => names.map((name) => prefix + name));
  return [
    "residuals",
    ...prefixed(["loglik", ...parameters]),
    ...prefixed(["aic", ...parameters.map((name) => `se_${name}`)]),
    ...prefixed(model.choosesOrder ? ["order"] : []),
  ];
}

function figuresOfFit({ parameters, errors, aic, order }: Fit): [string, number][] {
  const named = Object.entries(errors).map(([name, error]): [string, number] => [
    `se_${name}`,
    error,
  ]);
  return [...Object.entries({ ...parameters, aic, order }), ...named];
}

export function fitValues(series: Series): FlatRecord {
  const entries = tracksOf(series).flatMap(({ fit }, i) =>
    (fit ? figuresOfFit(fit) : []).map(([name, value]) => [FIT_PREFIXES[i] + name, value] as const),
  );
  return { residuals: series.fit?.model, ...Object.fromEntries(entries) };
}

/** Null if nothing was taken out. */
export function removedText(series: Series): string | null {
  const sides = removedNames(series).map((names) => names.join("; "));
  return sides.length > 0 ? sides.join(" | ") : null;
}

const REST_NOUNS = {
  values: "the values",
  remainder: "distances from the fit",
  changes: "changes from one value to the next",
  "forecast-errors": "distances from an average of the last values",
};

/** What a fit leaves, and in which units. */
export function restText({ of, isOfLogs, evened }: RestForm): string {
  if (evened === "scored")
    return "normal scores among values with a like fitted mean, which have no units";
  const units = isOfLogs
    ? "in natural logarithms, so that 0.01 is about 1%"
    : "in the data's units";
  return `${REST_NOUNS[of]}, ${evened ? "rescaled to an even spread, " : ""}${units}`;
}
