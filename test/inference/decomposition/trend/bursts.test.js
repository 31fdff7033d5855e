import { expect, test } from "vitest";
import { withoutBursts } from "../../../../src/inference/decomposition/trend/bursts.js";
import {
  LINE,
  PiecewiseLinear,
} from "../../../../src/inference/decomposition/trend/piecewise-linear.js";
import { IID } from "../../../support/data.js";
import { ones, path, piecesOf, step } from "../../../support/planted.js";

const N = 120;
const NOISE = IID.gaussian(N, 1);
const exact = (at, length = 200) =>
  new PiecewiseLinear(
    path(length, (t) => t),
    path(length, at),
    ones(length),
  );

test("a few large values are a burst, unless they agree closely", () => {
  const terms = [step(60), step(65)];
  const over = (run) => exact((t) => NOISE[t] + (run[t - 60] ?? 0), N);
  expect(withoutBursts(over([9, 30, 6, 45, 14]), terms, 0.007)).toEqual([]);
  expect(withoutBursts(over([5, 5, 5, 5, 5]), terms, 0.007)).toEqual([]);
  expect(withoutBursts(over([9, 30, 6, 45, 14]), [LINE, step(20), ...terms], 0.007)).toContain(
    LINE,
  );
  expect(withoutBursts(over([15, 15, 15, 15, 15]), terms, 0.007)).toEqual(terms);
});

test("a burst is judged by Student's test, times the places where it could have been", () => {
  const values = path(100, (t) => (t >= 40 && t < 50 ? 3 + 2 * (-1) ** t : 0));
  const terms = [step(40), step(50)];
  // The gain is 81 and the scatter 40 / 9, so t = 4.27 on 9 degrees of freedom: p = 0.0021, in each of 10 places.
  expect([0.018, 0.026].map((alpha) => withoutBursts(piecesOf(values), terms, alpha))).toEqual([
    [],
    terms,
  ]);
});
