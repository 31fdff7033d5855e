// GARCH and GJR by maximum likelihood.
import { extent } from "../../arrays.js";
import { inputError } from "../../errors.js";
import type { ParameterValues } from "../../models/catalogue.js";
import { dot } from "../../statistics/least-squares.js";
import { fitAllRows, type UnitFit } from "./autoregression.js";
import { meanErrors, sandwich, type ErrorOf } from "./errors.js";
import {
  CONSTANT,
  DEGREES,
  FALL,
  GarchLikelihood,
  TAIL,
  typicalVariance,
  W0,
  W1,
  W2,
} from "./garch-likelihood.js";
import { minimise, type Objective } from "./minimise.js";
import { specOf, type ResidualModel } from "./model.js";

/** [w1, w2]. The likelihood can peak both at a long memory and at a short one. */
const STARTS = [
  [0.05, 0.92],
  [0.2, 0.5],
];

/** In log-likelihood. A robust fit can peak on a kink, where the slope never reaches 0. */
const SLACK = { plain: 0.01, robust: 0.25 };

/** No series tells a weight this small from 0. */
const NEAR_ZERO = 1e-3;

/** One residual past the first size, or one in 250 past the second, is more than Student's t explains. */
const OUTLIERS = { lone: 12, many: 6, share: 0.004 };

function outlierWarnings(residuals: Float64Array, model: ResidualModel): string[] {
  const sizes = residuals.map(Math.abs);
  const largest = extent(sizes)[1];
  const count = sizes.filter((size) => size > OUTLIERS.many).length;
  const areMany = count >= Math.max(4, OUTLIERS.share * sizes.length);
  // A robust recursion alone does not do: under normal errors, the outlier's own term rules the likelihood.
  const spec = specOf({ ...model, errors: "t", isRobust: true });
  if (spec === specOf(model) || !(largest > OUTLIERS.lone || areMany)) return [];
  return [
    `an outlier of ${Math.round(largest)} standard deviations can ruin the fit, and leave false volatility; give --residuals ${spec}`,
  ];
}

function boundaryWarnings(
  point: Float64Array,
  { lower, upper }: Objective,
  model: ResidualModel,
): string[] {
  const fall = model.name === "gjr" ? point[FALL] : point[W1];
  const reached = Object.entries({
    "w0 = 0": point[W0] <= 1e3 * lower[W0],
    "w1 = 0": point[W1] < NEAR_ZERO,
    "w1 + gamma = 0": model.name === "gjr" && fall < NEAR_ZERO,
    "w2 = 0": point[W2] < NEAR_ZERO,
    "a persistence of 1 or more": (point[W1] + fall) / 2 + point[W2] >= upper[W2],
    [`df = ${DEGREES.most}`]: point[TAIL] <= lower[TAIL],
    [`df = ${DEGREES.least}`]: point[TAIL] >= upper[TAIL],
  }).flatMap(([name, isReached]) => (isReached ? [name] : []));
  return reached.length > 0
    ? [`the fit ends on a boundary (${reached.join(", ")}), so the model may not suit these data`]
    : [];
}

/** In standard errors. A robust fit's likelihood has kinks, which a longer step smooths. */
const STEP = { plain: 0.05, robust: 1 };

/** The Hessian is from differences of the gradient. A parameter on a bound, or one that the model lacks, counts as known. */
function likelihoodErrors(likelihood: Objective, point: Float64Array, step: number): ErrorOf {
  const { lower, upper } = likelihood;
  const zeros = (): Float64Array => new Float64Array(point.length);
  const outer = Array.from(point, zeros);
  likelihood.at(point, zeros(), outer);
  const steps = point.map((_, i) => step / Math.sqrt(outer[i][i]));
  const free = [...point.keys()].filter(
    (i) => point[i] - steps[i] > lower[i] && point[i] + steps[i] < upper[i],
  );
  const hessian = Array.from(point, zeros);
  for (const i of free) {
    const behind = zeros();
    likelihood.at(point.with(i, point[i] + steps[i]), hessian[i]);
    likelihood.at(point.with(i, point[i] - steps[i]), behind);
    hessian[i] = hessian[i].map((slope, j) => (slope - behind[j]) / (2 * steps[i]));
  }
  return sandwich(hessian, outer, free);
}

function errorsOf(
  likelihood: Objective,
  point: Float64Array,
  { isRobust }: ResidualModel,
): ParameterValues {
  const errorOf = likelihoodErrors(likelihood, point, isRobust ? STEP.robust : STEP.plain);
  return {
    ...meanErrors(errorOf, CONSTANT, point[CONSTANT], [...point.subarray(CONSTANT + 1)]),
    w0: errorOf({ [W0]: 1 }),
    w1: errorOf({ [W1]: 1 }),
    w2: errorOf({ [W2]: 1 }),
    gamma: errorOf({ [FALL]: 1, [W1]: -1 }),
    // df = 1 / TAIL.
    df: errorOf({ [TAIL]: 1 / point[TAIL] ** 2 }),
  };
}

function convergedFit(values: Float64Array, model: ResidualModel): UnitFit | undefined {
  const mean = fitAllRows(values, model.order);
  const variance = model.isRobust
    ? typicalVariance(mean.residuals)
    : dot(mean.residuals, mean.residuals) / mean.residuals.length;
  const likelihood = new GarchLikelihood(values, model);
  const minima = STARTS.map(([w1, w2]) =>
    minimise(
      likelihood,
      [variance * (1 - w1 - w2), w1, w1, w2, 1 / 8, mean.constant, ...mean.phi],
      model.isRobust ? SLACK.robust : SLACK.plain,
    ),
  );
  const [best] = minima.filter(({ converged }) => converged).sort((a, b) => a.value - b.value);
  if (!best) return undefined;
  const { point, value } = best;
  likelihood.at(point, new Float64Array(point.length));
  const scales = likelihood.variances.map(Math.sqrt);
  const residuals = likelihood.shocks.map((y, t) => y / scales[t]);
  return {
    residuals,
    scales,
    loglik: -value,
    constant: point[CONSTANT],
    phi: [...point.subarray(CONSTANT + 1)],
    volatility: {
      w0: point[W0],
      w1: point[W1],
      w2: point[W2],
      ...(model.name === "gjr" && { gamma: point[FALL] - point[W1] }),
      ...(model.errors === "t" && { df: 1 / point[TAIL] }),
    },
    warnings: [...outlierWarnings(residuals, model), ...boundaryWarnings(point, likelihood, model)],
    errors: () => errorsOf(likelihood, point, model),
  };
}

export function fitGarch(values: Float64Array, model: ResidualModel): UnitFit {
  const fit = convergedFit(values, model);
  if (fit) return fit;
  // A run of one value sends the variance to 0, and a vast value flattens the likelihood.
  const leaveOut = "leave out any long run of one value (--from, --to) or vast outlier (--na)";
  const other: ResidualModel = { ...model, errors: model.errors === "t" ? "normal" : "t" };
  const isSound = convergedFit(values, other)?.residuals.every((z) => Math.abs(z) <= OUTLIERS.lone);
  const orOther = isSound ? `, or give --residuals ${specOf(other)}` : "";
  throw inputError(`the ${model.name} fit did not converge; ${leaveOut}${orOther}`);
}
