import { expect, test } from "vitest";
import { LINE } from "../../../../src/inference/decomposition/trend/piecewise-linear.js";
import { hasDrift, throughValues } from "../../../../src/inference/decomposition/trend/wander.js";
import { IID } from "../../../support/data.js";
import { bend, close, path, rows, step } from "../../../support/planted.js";

test("a wander's course runs through the values at its ends and at its true turn", () => {
  const values = path(101, (t) => 50 - Math.abs(t - 56));
  const sketch = { path: path(101, (t) => -Math.abs(t - 50)), terms: [LINE, bend(50)] };
  const times = path(101, (t) => t);
  const course = throughValues(values.with(40, 500), sketch, times, 1);
  expect([course.terms, [...course.path]]).toEqual([[bend(56)], close(values)]);
  // The mean of the first three values.
  expect(throughValues(values, sketch, times, 5).path[0]).toBe(-5);
  const stepped = path(101, (t) => (t < 40 ? 0 : 9));
  expect(throughValues(stepped, { path: stepped, terms: [step(40)] }, times, 5).path).toEqual(
    stepped,
  );
  // A sketch that misses a corner gets a bend there.
  const corner = path(101, (t) => Math.min(t, 45));
  expect(throughValues(corner, { path: corner, terms: [LINE] }, times, 1).terms).toEqual([
    bend(45),
  ]);
});

test("a drift is clear only beyond what a walk's own steps add up to", () => {
  const walk = (drift) => {
    let level = 0;
    return IID.gaussian(2500, 1).map((noise) => (level += noise + drift));
  };
  // By chance, 2,500 steps add up to about 50.
  expect([0, 0.16, -0.16].map((drift) => hasDrift(walk(drift)))).toEqual([false, true, true]);
});

test("a wander's course does not depend on where its zero is", () => {
  const corner = path(101, (t) => 1000 + Math.min(t, 45));
  const course = throughValues(corner, { path: corner, terms: [LINE] }, rows(101), 1);
  expect([course.terms, [...course.path]]).toEqual([[bend(45)], close(corner)]);
  const faint = path(101, (t) => t + 5 * Math.sin((Math.PI * t) / 100));
  expect(throughValues(faint, { path: faint, terms: [LINE] }, rows(101), 1).terms).toEqual([]);
});

test.each([
  [10, 26],
  [26, 26],
  [74, 74],
  [90, 74],
])("a turn at %d moves less than halfway to its neighbours: %d", (peak, row) => {
  const sketch = { path: path(101, (t) => -Math.abs(t - 50)), terms: [bend(50)] };
  expect(
    throughValues(
      path(101, (t) => -Math.abs(t - peak)),
      sketch,
      rows(101),
      1,
    ).terms,
  ).toContainEqual(bend(row));
});

test("a drift is clear at four standard errors", () => {
  // Sums over 11 steps are ±2, so 120 steps add up to 2 √11 = 6.63 by chance.
  const drifting = (total) => path(121, (t) => (-1) ** t + (total * t) / 120);
  expect([26, 27].map((total) => hasDrift(drifting(total)))).toEqual([false, true]);
});

test("at most three bends are added, and none beside one that is there", () => {
  const zigzag = path(400, (t) => Math.abs((t % 80) - 40) + t / 2);
  expect(throughValues(zigzag, { path: zigzag, terms: [LINE] }, rows(400), 1).terms).toHaveLength(
    3,
  );
  // The one stray stretch has its middle at row 45, where a step lies already.
  const blip = path(101, (t) => t + 60 * (t >= 42 && t < 49 && t !== 44 && t !== 45));
  expect(throughValues(blip, { path: rows(101), terms: [step(45)] }, rows(101), 1).terms).toEqual([
    step(45),
  ]);
});

test("a late turn moves less than halfway to the end", () => {
  const sketch = { path: path(101, (t) => -Math.abs(t - 80)), terms: [bend(80)] };
  expect(
    throughValues(
      path(101, (t) => -Math.abs(t - 60)),
      sketch,
      rows(101),
      1,
    ).terms,
  ).toContainEqual(bend(71));
});
