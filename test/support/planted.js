// Series whose truth is planted over simulated noise, and what the tests of the decomposition share.
import { expect } from "vitest";
import { range } from "../../src/arrays.js";
import { cycles, report } from "../../src/index.js";
import { candidatesOf } from "../../src/inference/decomposition/periodic/season-fit.js";
import { PiecewiseLinear } from "../../src/inference/decomposition/trend/piecewise-linear.js";
import { clockOf } from "../../src/prepare/calendar.js";
import { IID } from "./data.js";
import { mean } from "./naive.js";

export const sine = (t, period, phase = 0) => Math.sin((2 * Math.PI * t) / period + phase);
export const path = (length, at) => Float64Array.from(range(0, length - 1), at);
export const rows = (length) => path(length, (t) => t);
export const ones = (length) => path(length, () => 1);

/** `at` makes a value from its row and a standard normal draw. */
export const planted = (length, at, seed = 1) =>
  IID.gaussian(length, seed).map((noise, t) => at(t, noise));

export const over = (signal, noise = IID.gaussian(2000, 1)) =>
  noise.map((value, t) => value + signal(t));

export function walked(length, drift = 0, seed = 1) {
  let level = 0;
  return planted(length, (_, noise) => (level += noise + drift), seed);
}

export const reported = (values, times) => report(values, { resamples: 599, times });
export const found = ({ questions }) =>
  questions
    .filter(({ reject }) => reject)
    .map(({ statistic, season, shape }) => shape ?? season ?? statistic);
export const cyclesFound = (values, statistic = "cycle", options) =>
  cycles(values, options).filter((cycle) => cycle.statistic === statistic && cycle.reject);

/** The alpha of one of the report's seven questions. */
export const ALPHA = 0.05 / 7;

export const step = (row) => ({ kind: "step", row });
export const bend = (row) => ({ kind: "bend", row });
export const piecesOf = (values, weights = ones(values.length)) =>
  new PiecewiseLinear(rows(values.length), values, weights);

export const calendar = (times) => ({ scale: "calendar", values: Float64Array.from(times) });
export const candidates = (times) => candidatesOf(clockOf(calendar(times), times.length));

export const shareOf = (runs, holds) => mean(range(1, runs).map((seed) => Number(holds(seed))));
export const rootMeanSquare = (values, truth) =>
  Math.sqrt(mean([...values].map((value, t) => (value - truth(t)) ** 2)));
export const deviation = (values) => rootMeanSquare(values, () => 0);

export const close = (values, digits = 8) =>
  [...values].map((value) => expect.closeTo(value, digits));
export const within = (least, most) =>
  expect.toSatisfy((value) => value >= least && value <= most, `${least} to ${most}`);
export const near = (wanted, slack) => within(wanted - slack, wanted + slack);
