// The step from a series to what a fitted model leaves of it.
import { sum } from "../arrays.js";
import { inputError } from "../errors.js";
import type { ParameterValues } from "../models/catalogue.js";
import { locationOf, standardised } from "../statistics/moments.js";
import { tieBreakers, TIES_SPREAD } from "../statistics/ties.js";
import { fitAutoregression } from "./fits/autoregression.js";
import { fitGarch } from "./fits/garch.js";
import { residualsName, shortestForFit, specOf, type ResidualModel } from "./fits/model.js";
import { tracksOf, withCaveats, withRows, withTracks, type Fit } from "./series.js";
import type { Step } from "./step.js";

/** An AR's residuals are in the data's units, and those of the others in standard deviations. */
export function fitModel(
  values: Float64Array,
  model: ResidualModel,
): { values: Float64Array; fit: Fit; warnings: readonly string[]; hasTies: boolean } {
  const shortest = shortestForFit(model);
  if (values.length < shortest)
    throw inputError(`too few values: ${values.length}, and this fit needs ${shortest}`);
  const { mean, deviation } = locationOf(values);
  if (!(deviation > 0)) throw inputError("the series is constant: nothing to fit");
  const isAr = model.name === "ar";
  const unit = standardised(values);
  const { residuals, scales, loglik, constant, phi, volatility, warnings, errors } = isAr
    ? fitAutoregression(unit, model.order)
    : fitGarch(unit, model);
  const parameters = {
    loglik: loglik - residuals.length * Math.log(deviation),
    mean: mean + (deviation * constant) / (1 - sum(phi)),
    ...Object.fromEntries(phi.map((value, i) => [`phi${i + 1}`, value])),
    ...volatility,
    ...(!isAr && { w0: volatility.w0 * deviation ** 2 }),
  };
  const names = Object.keys(parameters).filter((name) => name !== "loglik");
  const units: ParameterValues = { mean: deviation, w0: deviation ** 2 };
  const inUnits = Object.entries(errors()).map(
    ([name, error]) => [name, error * (units[name] ?? 1)] as const,
  );
  const known = inUnits.filter(([name, error]) => names.includes(name) && Number.isFinite(error));
  // An AR's variance is a parameter too.
  const aic = 2 * (names.length + Number(isAr) - parameters.loglik);
  const noise = tieBreakers(unit)?.subarray(model.order);
  const untied = noise
    ? residuals.map((value, t) => value + noise[t] / (scales?.[t] ?? 1))
    : residuals;
  const unitRoot =
    sum(phi) > 0.995 ? ["the fit ends on a boundary (a unit root); try --transform diff"] : [];
  return {
    values: isAr ? untied.map((value) => value * deviation) : untied,
    hasTies: noise !== undefined,
    fit: {
      model: specOf(model),
      order: model.order,
      parameters,
      errors: Object.fromEntries(known),
      aic,
    },
    warnings: [...warnings, ...unitRoot],
  };
}

export function residualStep(model: ResidualModel): Step {
  return {
    label: ({ label, subject = label }) => `${residualsName(model)} of ${subject}`,
    apply(series) {
      const fits = tracksOf(series).map(({ values }) => fitModel(values, model));
      const later = withRows(series, (all) => all.subarray(model.order));
      const fitted = withTracks(later, (_, i) => ({
        values: fits[i].values,
        fit: fits[i].fit,
        resolution: undefined,
      }));
      const warnings = fits.some(({ hasTies }) => hasTies)
        ? [...series.warnings, TIES_SPREAD]
        : series.warnings;
      return withCaveats({ ...fitted, warnings }, [
        ...new Set(fits.flatMap(({ warnings }) => warnings)),
      ]);
    },
  };
}
