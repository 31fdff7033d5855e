import { expect, test } from "vitest";
import {
  LINE,
  PiecewiseLinear,
} from "../../../../src/inference/decomposition/trend/piecewise-linear.js";
import { jumpsOf, withClimbs } from "../../../../src/inference/decomposition/trend/sketch.js";
import { IID } from "../../../support/data.js";
import { bend, close, ones, path, piecesOf, step, within } from "../../../support/planted.js";

const exact = (at, length = 200) =>
  new PiecewiseLinear(
    path(length, (t) => t),
    path(length, at),
    ones(length),
  );

test("a jump is what the values beside a step show, and a climb becomes two bends", () => {
  const zigzag = (t) => 0.25 * (-1) ** t;
  const [jump] = jumpsOf(
    exact((t) => zigzag(t) - 4 * (t >= 100)),
    [step(100)],
    0,
  );
  // A typical change is 0.5, and the medians of three values lie 0.25 towards each other.
  expect([jump.fitted, jump.shown]).toEqual(close([8, 7]));
  const climb = exact((t) => Math.max(0, Math.min(12, t - 94)));
  const terms = [step(100)];
  expect(withClimbs(climb, terms, terms)).toEqual([bend(94), bend(106)]);
});

test("a jump counts in the errors of its own stretch, and may take its slack", () => {
  // The changes are 0.5 where the weight is 4, and 1 where it is 1.
  const values = path(
    200,
    (t) => (t < 150 ? 0.25 : 0.5) * (-1) ** t + (t === 100 ? 2 : 6 * (t > 100)),
  );
  const pieces = piecesOf(
    values,
    path(200, (t) => (t < 150 ? 4 : 1)),
  );
  expect(jumpsOf(pieces, [LINE, step(100)], 2)).toMatchObject([
    { shown: expect.closeTo(13, 8), fitted: within(11, 12.5) },
  ]);
});

test("a jump is seen in three values on each side, against the standard deviation of a change", () => {
  const noise = IID.gaussian(4000, 1).fill(0, 990, 1010).fill(0, 3990);
  const values = noise.map((value, t) => value + 10 * (t >= 1000 && t < 1004) + 20 * (t >= 3996));
  const jumps = jumpsOf(piecesOf(values), [step(1000), step(1004), step(3996)], 0);
  expect(jumps.map(({ shown }) => shown * Math.SQRT2)).toEqual([
    within(9.5, 10.5),
    within(9.5, 10.5),
    within(19, 21),
  ]);
  expect(jumpsOf(piecesOf(values), [step(3996)], 5)[0].shown * Math.SQRT2).toEqual(within(19, 21));
});
