import { expect, test } from "vitest";
import { months } from "../../../../scripts/study/season-models.js";
import { report } from "../../../../src/index.js";
import { withGrowth } from "../../../../src/inference/decomposition/periodic/growth.js";
import { IID } from "../../../support/data.js";
import {
  close,
  found,
  over,
  path,
  planted,
  reported,
  rootMeanSquare,
  rows,
  sine,
  within,
} from "../../../support/planted.js";

test("a season that doubles over a flat level is followed", () => {
  const season = (t) => (4 + t / 90) * sine(t, 12);
  const answer = reported(
    planted(360, (t, noise) => season(t) + noise),
    months(360),
  );
  expect(rootMeanSquare(answer.parts.season, season)).toBeLessThan(0.3);
  expect(found(answer)).toEqual(["year"]);
});

test.each([
  [1, 3],
  [-2 / 3, 0.5],
  [0.25, undefined],
])("a cycle whose height changes by %d of its mean grows %d-fold", (slope, growth) => {
  const steady = path(2000, (t) => 9 * sine(t, 13));
  const truth = steady.map((height, t) => height * (1 + slope * (t / 1999 - 0.5)));
  const fit = withGrowth(
    steady,
    planted(2000, (t, noise) => truth[t] + noise),
    rows(2000),
  );
  expect(fit.growth).toEqual(growth && within(0.95 * growth, 1.05 * growth));
  expect([...fit.periodic]).toEqual(close(growth ? truth : steady, 0));
});

test.each([
  ["grows", (t) => t / 100],
  ["fades", (t) => 6 - t / 100],
])("a cycle that %s is said to", (word, height) => {
  const values = over((t) => height(t) * sine(t, 12), IID.gaussian(600, 1));
  expect(report(values, { resamples: 599 }).answer).toMatch(new RegExp(`${word} over the series`));
});
