import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import { winsorized } from "../../../../src/inference/decomposition/noise/winsorize.js";
import {
  LINE,
  PiecewiseLinear,
} from "../../../../src/inference/decomposition/trend/piecewise-linear.js";
import { IID } from "../../../support/data.js";
import { leastSquares, mean } from "../../../support/naive.js";
import { bend, close, ones, path, piecesOf, step } from "../../../support/planted.js";

const N = 120;
const NOISE = IID.gaussian(N, 1);
const TIMES = path(N, (t) => t + (t > 70 ? 9 : 0));
const WEIGHTS = path(N, (t) => 1 + (t % 3));
const VALUES = NOISE.map(
  (noise, t) => noise + 6 * (t >= 40) - 0.3 * Math.max(0, TIMES[t] - TIMES[85]),
);

function naiveFit(terms) {
  const columns = terms.map(({ kind, row }) =>
    path(N, (t) => (t < row ? 0 : kind === "step" ? 1 : TIMES[t] - TIMES[row])),
  );
  return leastSquares([ones(N), ...columns], VALUES, WEIGHTS);
}

const pieces = new PiecewiseLinear(TIMES, VALUES, WEIGHTS);

test("straight pieces are the weighted least squares, in real time", () => {
  const terms = [bend(85), LINE, step(40)];
  const { fitted, misfit, slopes, left } = naiveFit(terms);
  expect([...pieces.pathOf(terms)]).toEqual(close(fitted));
  expect([...pieces.pathOf(terms, 38, 44)]).toEqual(close(fitted.slice(38, 44)));
  expect(pieces.rssOf(terms)).toBeCloseTo(misfit, 6);
  expect([...pieces.sizesOf(terms)]).toEqual(close([slopes[1] * 128, slopes[2] * 128, slopes[3]]));
  const blocks = range(0, 17).map((i) => range(7 * i, Math.min(N, 7 * i + 7) - 1));
  const means = blocks.map(
    (rows) => mean(rows.map((t) => WEIGHTS[t] * left[t])) / mean(rows.map((t) => WEIGHTS[t])),
  );
  expect([...pieces.residualsOf(terms, 7)]).toEqual(close(means));
});

test.each([
  [[], step],
  [[step(40)], bend],
  [[LINE, bend(85)], step],
])("beside %j, the best term is the one that trying every date gives", (terms, make) => {
  const misfits = range(4, N - 4).map((row) => naiveFit([...terms, make(row)]).misfit || Infinity);
  const best = make(4 + misfits.indexOf(Math.min(...misfits)));
  expect(pieces.bestBeside(terms, [best.kind])).toEqual(best);
  expect(pieces.bestBeside(terms, [best.kind], 10, 20).row).toSatisfy(
    (row) => row >= 10 && row <= 20,
  );
});

const exact = (at, length = 200) =>
  new PiecewiseLinear(
    path(length, (t) => t),
    path(length, at),
    ones(length),
  );

test("a date keeps four values from each end, and the weights do not depend on the units", () => {
  expect(exact((t) => 9 * (t >= 198)).bestBeside([], ["step"])).toEqual(step(196));
  const weightsOf = (values) => mean([...winsorized(values).weights]);
  expect([weightsOf(NOISE), weightsOf(NOISE.map((value) => 1e3 * value))]).toEqual(
    close([1, 1], 1),
  );
});

test("a date that is the best already is kept, and a worse one is not", () => {
  for (const [make, shape] of [
    [step, (t) => Number(t >= 70)],
    [bend, (t) => Math.max(0, t - 70)],
  ]) {
    const [pieces, best] = [piecesOf(path(200, shape)), make(70)];
    expect(pieces.bestBeside([], ["step", "bend"], 0, Infinity, best)).toBe(best);
    expect(pieces.bestBeside([], ["step", "bend"], 0, Infinity, make(75))).toEqual(best);
  }
});

test("a line's size is its whole rise, wherever the times begin", () => {
  const late = new PiecewiseLinear(
    path(50, (t) => 1000 + t),
    path(50, (t) => 2 * t),
    ones(50),
  );
  expect(late.sizesOf([LINE])[0]).toBeCloseTo(98, 8);
});
