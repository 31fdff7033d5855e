// The step from a series to what a fitted model leaves of it.
import { sum } from "../arrays.js";
import { checkWholeNumber, inputError, usageError } from "../errors.js";
import { numbersIn, parseSpec } from "../models/spec.js";
import { locationOf, standardised } from "../statistics/moments.js";
import { quoted } from "../words.js";
import { fitAutoregression } from "./fits/autoregression.js";
import { fitGarch } from "./fits/garch.js";
import { tracksOf, withCaveats, withRows, withTracks, type Fit } from "./series.js";
import type { Step } from "./step.js";

export interface ResidualModel {
  readonly name: "ar" | "garch" | "gjr";
  /** Of the autoregression in the mean. */
  readonly order: number;
  readonly errors: "t" | "normal";
}

export const RESIDUAL_KEYS = { ar: ["order"], garch: ["ar", "errors"], gjr: ["ar", "errors"] };
const MOST_ORDER = 100;

export function parseResidualModel(spec: string): ResidualModel {
  const { name, given } = parseSpec("model to fit", spec, RESIDUAL_KEYS);
  const { errors = name === "ar" ? "normal" : "t", ...counts } = given;
  if (errors !== "t" && errors !== "normal")
    throw usageError(`${name}: errors must be t or normal, not ${quoted(errors)}`);
  const { order = 1, ar = 0 } = numbersIn(name, counts);
  return name === "ar"
    ? { name, errors, order: checkWholeNumber("order", order, MOST_ORDER) }
    : {
        name: name as ResidualModel["name"],
        errors,
        order: checkWholeNumber("ar", ar, MOST_ORDER, 0),
      };
}

function specOf({ name, order, errors }: ResidualModel): string {
  return name === "ar"
    ? `ar:order=${order}`
    : `${name}:${order > 0 ? `ar=${order},` : ""}errors=${errors}`;
}

export function shortestForFit({ name, order }: ResidualModel): number {
  return (name === "ar" ? 10 : 50) + 3 * order;
}

/** An AR's residuals are in the data's units, and those of the others in standard deviations. */
export function fitModel(
  values: Float64Array,
  model: ResidualModel,
): { values: Float64Array; fit: Fit; warnings: readonly string[] } {
  const shortest = shortestForFit(model);
  if (values.length < shortest)
    throw inputError(`too few values: ${values.length}, and this fit needs ${shortest}`);
  const { mean, deviation } = locationOf(values);
  if (!(deviation > 0)) throw inputError("the series is constant: nothing to fit");
  const isAr = model.name === "ar";
  const unit = standardised(values);
  const { residuals, loglik, constant, phi, volatility, warnings } = isAr
    ? fitAutoregression(unit, model.order)
    : fitGarch(unit, model);
  const parameters = {
    loglik: loglik - residuals.length * Math.log(deviation),
    mean: mean + (deviation * constant) / (1 - sum(phi)),
    ...Object.fromEntries(phi.map((value, i) => [`phi${i + 1}`, value])),
    ...volatility,
    ...(!isAr && { w0: volatility.w0 * deviation ** 2 }),
  };
  const unitRoot =
    sum(phi) > 0.995 ? ["the fit ends on a boundary (a unit root); try --transform diff"] : [];
  return {
    values: isAr ? residuals.map((value) => value * deviation) : residuals,
    fit: { model: specOf(model), order: model.order, parameters },
    warnings: [...warnings, ...unitRoot],
  };
}

export function residualStep(model: ResidualModel): Step {
  const name = model.name === "ar" ? `AR(${model.order})` : model.name.toUpperCase();
  return {
    label: ({ label }) => `${name} residuals of ${label}`,
    apply(series) {
      const fits = tracksOf(series).map(({ values }) => fitModel(values, model));
      const later = withRows(series, (all) => all.subarray(model.order));
      const fitted = withTracks(later, (_, i) => ({
        values: fits[i].values,
        fit: fits[i].fit,
        resolution: undefined,
      }));
      return withCaveats(fitted, [...new Set(fits.flatMap(({ warnings }) => warnings))]);
    },
  };
}
