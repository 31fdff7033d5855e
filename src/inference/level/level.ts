// What a series' level does: flat, a trend, one step, a slower drift, or a wander. docs/report.md has the method.
import { sum } from "../../arrays.js";
import {
  centred,
  difference,
  dot,
  product,
  Regression,
  type Matrix,
} from "../../statistics/least-squares.js";
import { estimate } from "../../statistics/list.js";
import { unsplitMeasure } from "../../statistics/measure.js";
import { chiSquareTail } from "../nulls/chi-square.js";
import { normalTwoTail } from "../nulls/normal.js";
import { evidenceFor, noiseOf, type Noise } from "./noise.js";
import { bestStep, lineTerm, slowTerms, stepTerm, tamed } from "./terms.js";

export type Shape = "flat" | "trend" | "step" | "drifts" | "wanders";

export interface Level {
  readonly shape: Shape;
  /** Against a level that stays put. */
  readonly p_value: number;
  /** The fitted level. A flat or a wandering one has none. */
  readonly path?: Float64Array;
  /** The first value after a step. */
  readonly start?: number;
  /** Of a step; or of a trend, or a wander's steady part, from the first value to the last. */
  readonly change?: number;
  /** The other of a trend and a step fits nearly as well. */
  readonly hasRival?: boolean;
}

interface Model {
  readonly shape: Shape;
  readonly terms: Matrix;
  readonly starts: readonly number[];
  readonly residuals: Float64Array;
  readonly slopes: Float64Array;
  readonly noise: Noise;
  readonly bic: number;
  /** The noise clearly returns to this level. */
  readonly settles: boolean;
}

/**
 * A random walk's pull passes these in 2.5% of paths with a flat level, and 1% with a line (Dickey
 * and Fuller) or a step (Perron and Vogelsang). Each further term lets it fit its own wandering better.
 */
const PULL = { flat: -3.12, trend: -3.96, step: -4.95, perStep: -1, perCosine: -0.5 };

function modelOf(
  values: Float64Array,
  shape: Shape,
  terms: Matrix,
  pull: number,
  starts: readonly number[] = [],
): Model {
  const { slopes, residuals } = new Regression(terms).fit(values);
  const noise = noiseOf(residuals);
  // A step's date is one more parameter.
  const bic = noise.bic + (terms.length + starts.length) * Math.log(values.length);
  return { shape, terms, starts, residuals, slopes, noise, bic, settles: noise.pull < pull };
}

function stepsModel(values: Float64Array, starts: readonly number[]): Model {
  const terms = starts.map((start) => stepTerm(values.length, start));
  const pull = PULL.step + PULL.perStep * (starts.length - 1);
  return modelOf(values, starts.length > 1 ? "drifts" : "step", terms, pull, starts);
}

/** A step is tested only this far from the ends, as a share of the length. */
const MARGIN = 0.02;

const marginOf = (length: number): number => Math.max(6, Math.round(MARGIN * length));

/** The chance that the best of all dates gives so large a z (Miller and Siegmund, 1982). */
function stepPValue(z: number): number {
  const size = Math.abs(z);
  if (size < 1.5) return 1;
  const density = Math.exp(-(size * size) / 2) / Math.sqrt(2 * Math.PI);
  return Math.min(1, density * ((size - 1 / size) * 2 * Math.log(1 / MARGIN - 1) + 4 / size));
}

/** What a fitted term leaves has less memory than the true noise, and what it was fitted to has more. */
function noiseBetween(withTerm: Float64Array, without: Float64Array): Noise {
  const middle = new Float64Array(withTerm.length);
  for (let t = 0; t < middle.length; t++) middle[t] = (withTerm[t] + without[t]) / 2;
  return noiseOf(middle);
}

const SLOW_TERMS = 6;

/** The p-value of any slow curve beyond a model. */
function curvePValue(values: Float64Array, model: Model): number {
  const count = Math.min(SLOW_TERMS, Math.floor(values.length / 12));
  const terms = slowTerms(values.length, count);
  const all = new Regression([...model.terms, ...terms]).fit(values).residuals;
  const noise = noiseBetween(all, model.residuals);
  const scores = evidenceFor(terms, values, noise, model.terms);
  return chiSquareTail(sum(scores.map((z) => z * z)), count);
}

function furtherStepPValue(values: Float64Array, model: Model): number {
  const start = bestStep(model.residuals, model.starts, marginOf(values.length));
  if (start === undefined) return 1;
  const term = stepTerm(values.length, start);
  const noise = noiseOf(new Regression([...model.terms, term]).fit(values).residuals);
  return stepPValue(evidenceFor([term], values, noise, model.terms)[0]);
}

const MOST_STEPS = 5;

/** Several steps, a step on a trend, and curves of growing freedom. They are made one by one, since each is as long as the series. */
function* driftModels(values: Float64Array, first: number): Generator<Model> {
  const { length } = values;
  let starts = [first];
  while (starts.length < MOST_STEPS) {
    const next = bestStep(values, starts, Math.min(5, marginOf(length)));
    if (next === undefined) break;
    starts = [...starts, next];
    // The first date was chosen with the other steps unexplained.
    starts[0] = bestStep(values, starts.slice(1), 3) ?? first;
    yield stepsModel(values, starts);
  }
  const line = lineTerm(length);
  const jump =
    bestStep(new Regression([line]).fit(values).residuals, [], marginOf(length)) ?? first;
  yield modelOf(values, "drifts", [line, stepTerm(length, jump)], PULL.step + PULL.perStep, [jump]);
  yield modelOf(values, "drifts", [line, product(line, line)], PULL.trend + 2 * PULL.perCosine);
  for (const count of [3, 6, 12].filter((each) => each <= length / 12))
    yield modelOf(
      values,
      "drifts",
      [line, ...slowTerms(length, count)],
      PULL.trend + PULL.perCosine * (count + 1),
    );
}

function bestOf(models: Iterable<Model>, mustSettle: boolean): Model | undefined {
  let best: Model | undefined;
  for (const model of models)
    if ((model.settles || !mustSettle) && model.bic < (best?.bic ?? Infinity)) best = model;
  return best;
}

/** The steady part of a wander, if its mean change is clear. The variance is that of sums over √n changes. */
function steadyChange(values: Float64Array): number | undefined {
  const { length } = values;
  const span = Math.ceil(Math.sqrt(length));
  const sums = centred(difference(values.subarray(span), values.subarray(0, -span)));
  const error = Math.sqrt(((dot(sums, sums) / sums.length) * length) / span);
  const change = values[length - 1] - values[0];
  return Math.abs(change) > 4 * error ? change : undefined;
}

function persistencePValue(values: Float64Array): number {
  const [{ value, pairs }] = estimate(values, [{ ...unsplitMeasure("rank"), lag: 1 }]);
  return value > 0 ? Math.max(Number.MIN_VALUE, normalTwoTail(value * Math.sqrt(pairs))) : 1;
}

/** One line or step is given up if more structure shows at this level. */
const MISFIT_LEVEL = 0.004;

const SURE_STEP = 1e-6;

/** A BIC within this of the best is a real rival. */
const CLOSE_BIC = 4;

/** Whether a drift adds too little to a simple model to matter, beside both that model and the noise. */
function isNearlyAll(simple: Model, drift: Model | undefined, flat: Model): boolean {
  if (!drift) return false;
  const [ofSimple, ofDrift, whole] = [simple, drift, flat].map(({ residuals }) =>
    dot(residuals, residuals),
  );
  return ofSimple - ofDrift < Math.min(0.05 * (whole - ofSimple), 0.25 * ofDrift);
}

export function findLevel(raw: Float64Array, alpha: number): Level {
  const values = tamed(raw);
  const { length } = values;
  const tested = bestStep(values, [], marginOf(length)) as number;
  const flat = modelOf(values, "flat", [], PULL.flat);
  const line = lineTerm(length);
  const levelOf = (
    { shape, residuals, starts, slopes }: Model,
    p_value: number,
    hasRival = false,
  ): Level => ({
    shape,
    p_value,
    path: difference(values, residuals),
    ...(shape !== "drifts" && { start: starts.at(0), change: slopes[0], hasRival }),
  });

  // The trend, the step and the curve share the level 2 : 2 : 1.
  const zOf = (term: Float64Array): number => {
    const { residuals } = new Regression([term]).fit(values);
    return evidenceFor([term], values, noiseBetween(residuals, flat.residuals))[0];
  };
  const p_value = flat.settles
    ? Math.min(
        1,
        2.5 * normalTwoTail(zOf(line)),
        2.5 * stepPValue(zOf(stepTerm(length, tested))),
        5 * curvePValue(values, flat),
      )
    : persistencePValue(values);
  if (p_value > alpha) return { shape: "flat", p_value };
  const found = Math.max(Number.MIN_VALUE, p_value);

  const trend = modelOf(values, "trend", [line], PULL.trend);
  // A step's date may lie nearer to an end than the test looked.
  const dated = stepsModel(values, [bestStep(values, [], 3) as number]);
  const simple = bestOf([trend, dated], !flat.settles);
  const fits = (model: Model): boolean =>
    Math.min(curvePValue(values, model), furtherStepPValue(values, model)) > MISFIT_LEVEL;
  // A step that alone makes the noise settle may be one long swing of that noise.
  const isSwing =
    simple === dated &&
    !flat.settles &&
    stepPValue(evidenceFor(dated.terms, values, dated.noise)[0]) > SURE_STEP;
  const drift = bestOf(driftModels(values, tested), !flat.settles && !simple);
  const isBeaten =
    simple !== undefined && drift !== undefined && drift.bic < simple.bic - 2 * CLOSE_BIC;
  const suffices =
    simple && !isSwing && (isNearlyAll(simple, drift, flat) || (!isBeaten && fits(simple)));
  if (suffices) return levelOf(simple, found, Math.abs(trend.bic - dated.bic) < CLOSE_BIC);
  return drift
    ? levelOf(drift, found)
    : { shape: "wanders", p_value: found, change: steadyChange(values) };
}
