// The step from a series to what a fitted model leaves of it.
import { sum } from "../arrays.js";
import { inputError } from "../errors.js";
import type { ParameterValues } from "../models/catalogue.js";
import { locationOf, standardised } from "../statistics/moments.js";
import { inTypicalUnits, untiedShare } from "../statistics/robust-line.js";
import { tieBreakers, TIES_SPREAD } from "../statistics/ties.js";
import { fitArModel } from "./fits/ar-model.js";
import { fitGarch } from "./fits/garch.js";
import { residualsName, shortestForFit, specOf, type ResidualModel } from "./fits/model.js";
import { tracksOf, withCaveats, withRows, withTracks, type Fit } from "./series.js";
import type { Step } from "./step.js";

/** `unit` is (values − mean) / deviation. For a robust fit those two are robust, so that no outlier takes the others' digits. */
function inUnitsFor(
  values: Float64Array,
  isRobust: boolean,
): { unit: Float64Array; mean: number; deviation: number } {
  const location = locationOf(values);
  if (!(location.deviation > 0)) throw inputError("the series is constant: nothing to fit");
  if (!isRobust) return { ...location, unit: standardised(values) };
  const typical = inTypicalUnits(values, untiedShare(values));
  return { unit: typical.values, mean: typical.centre, deviation: typical.unit };
}

/** An AR's residuals are in the data's units, and those of the others in standard deviations. */
export function fitModel(
  values: Float64Array,
  model: ResidualModel,
): { values: Float64Array; fit: Fit; warnings: readonly string[]; hasTies: boolean } {
  const shortest = shortestForFit(model);
  if (values.length < shortest)
    throw inputError(`too few values: ${values.length}, and this fit needs ${shortest}`);
  const isAr = model.name === "ar";
  const { unit, mean, deviation } = inUnitsFor(values, isAr && model.isRobust === true);
  const { residuals, scales, loglik, constant, phi, volatility, warnings, errors } = isAr
    ? fitArModel(unit, model)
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
  const noise = tieBreakers(unit)?.subarray(phi.length);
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
      order: phi.length,
      isOrderChosen: model.choosesOrder,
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
      const lost = Math.max(...fits.map(({ fit }) => fit.order));
      const later = withRows(series, (all) => all.subarray(lost));
      const fitted = withTracks(later, (_, i) => ({
        values: fits[i].values.subarray(lost - fits[i].fit.order),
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
