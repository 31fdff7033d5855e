import { expect, test } from "vitest";
import {
  TrendCost,
  unitRootCriticalValue,
} from "../../../../src/inference/decomposition/trend/cost.js";
import { LINE } from "../../../../src/inference/decomposition/trend/piecewise-linear.js";
import { selectChangepoints } from "../../../../src/inference/decomposition/trend/selection.js";
import { IID } from "../../../support/data.js";
import { leastSquares, mean } from "../../../support/naive.js";
import {
  ALPHA,
  close,
  ones,
  path,
  piecesOf,
  planted,
  rows,
  step,
  within,
} from "../../../support/planted.js";

test("a line's p-value falls as its likelihood ratio passes its penalty", () => {
  const values = planted(300, (t, noise) => noise + t / 250);
  const misfitBeside = (columns) =>
    297 *
    mean(
      leastSquares(columns, values)
        .left.slice(3)
        .map((e) => e * e),
    );
  const ratio = 297 * Math.log(misfitBeside([ones(300)]) / misfitBeside([ones(300), rows(300)]));
  const penalty = 1.3 * (Math.log(300) + 1) * (1 + 10 / 300);
  const { terms, p_value } = selectChangepoints(
    new TrendCost(piecesOf(values), 1, 1600),
    ["step", "bend"],
    ALPHA,
  );
  expect(terms).toEqual([LINE]);
  // The flat level may take some of the trend for memory, which can only weaken the evidence.
  expect(Math.log(p_value / ALPHA)).toEqual(within((penalty - ratio) / 2 - 1e-6, 0));
});

test.each([
  ["a constant, at 2.5% (Fuller, 1976)", [], -3.12],
  ["a line, at 1% (Fuller, 1976)", [LINE], -3.96],
  ["one break, at 1% (Perron and Vogelsang, 1992)", [step(50)], -4.95],
  ["two breaks, at 1% (Clemente, Montañés and Reyes, 1998)", [step(50), step(90)], -5.96],
])("the unit-root test has the published critical value for %s", (_, terms, published) => {
  expect(unitRootCriticalValue(terms)).toBeCloseTo(published, 1);
});

test("a trend that loses has a p-value of 1, and one that ties has the alpha of one question", () => {
  const cost = new TrendCost(piecesOf(IID.gaussian(200, 1)), 1, 1600);
  const pValueAt = (excess) => cost.pValueOf({ criterion: cost.flat.criterion + excess });
  expect([50, 0, -4].map(pValueAt)).toEqual(close([1, ALPHA, ALPHA * Math.exp(-2)], 12));
});

test("persistent noise must have returned 25 times to be stationary", () => {
  const cost = new TrendCost(piecesOf(IID.gaussian(100, 1)), 1, 1600);
  const holdsAt = (phi) => cost.isStationary({ terms: [], noise: { phi: Float64Array.of(phi) } });
  expect([0.74, 0.76].map(holdsAt)).toEqual([true, false]);
});

test("a sketch pays 1.2% of what it explains for a changepoint, and at least twice the penalty unit in noise", () => {
  const cost = new TrendCost(piecesOf(path(1000, (t) => 2 * (t >= 500))), 1, 1600);
  // The step explains all 1,000 squares, and half the mean squared change is 2 / 999.
  expect(cost.sketchLossOf([step(500)])).toBeCloseTo(12, 6);
  expect(cost.sketchLossOf([LINE], 1000)).toBeCloseTo(
    1000 + ((Math.log(1000) + 1) * 1.01 * 2) / 999,
    9,
  );
});

test("a long series is judged by the means of blocks", () => {
  const cost = new TrendCost(piecesOf(rows(1000)), 1, 300);
  expect([
    cost.blockSize,
    cost.blocksOf([]).residuals.length,
    cost.blocksOf([]).residuals[0],
  ]).toEqual([4, 250, expect.closeTo(-498, 6)]);
});
