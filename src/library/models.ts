// Simulating a model, and fitting one.
import { checkWholeNumber } from "../errors.js";
import { LIMITS } from "../limits.js";
import { pathSampler } from "../models/sampling.js";
import { checkSeriesScenario, parseScenario } from "../models/spec.js";
import { parseResidualModel } from "../prepare/fits/model.js";
import { fitModel } from "../prepare/residuals.js";
import { TIES_SPREAD } from "../statistics/ties.js";
import { checkOptions, checkText, finiteValues } from "./arguments.js";
import { samplingFrom } from "./options.js";

export interface SimulateOptions {
  /** Default: 1,000. */
  readonly n?: number;
  readonly noise?: string;
  readonly seed?: string | number;
}

export interface Residuals {
  readonly values: Float64Array;
  /** The number of AR coefficients, and of values lost at the start. */
  readonly order: number;
  /** `loglik`, `mean`, and as the model has them `phi1`…, `w0`, `w1`, `w2`, `gamma` and `df`. */
  readonly fit: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
}

/**
 * A sample path of a model.
 * @example simulate("garch:w1=0.6,w2=0.2", { n: 500, seed: 7 }).length // 500
 */
export function simulate(model: string, given?: SimulateOptions): Float64Array {
  const [options] = checkOptions(given, { n: "number", noise: "text", seed: "text or a number" });
  const scenario = checkSeriesScenario(parseScenario(checkText("model", model), options.noise));
  const path = new Float64Array(checkWholeNumber("n", options.n ?? 1000, LIMITS.valuesPerSeries));
  pathSampler(scenario, samplingFrom(options).seed)(path, 0);
  return path;
}

/**
 * Fits "ar:order=1" (or order=auto), "garch" or "gjr" (which take ar=P and errors=t|normal), each with robust=1 if asked, and gives what is left.
 * @example residuals(simulate("ar1:phi=0.5"), "ar:order=2").values.length // 998
 */
export function residuals(series: ArrayLike<number>, model: string): Residuals {
  const { values, fit, warnings, hasTies } = fitModel(
    finiteValues("series", series),
    parseResidualModel(checkText("model", model)),
  );
  return {
    values,
    order: fit.order,
    fit: fit.parameters,
    warnings: hasTies ? [...warnings, TIES_SPREAD] : warnings,
  };
}
