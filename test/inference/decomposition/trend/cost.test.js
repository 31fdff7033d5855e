import { expect, test } from "vitest";
import {
  TrendCost,
  unitRootCriticalValue,
} from "../../../../src/inference/decomposition/trend/cost.js";
import { LINE } from "../../../../src/inference/decomposition/trend/piecewise-linear.js";
import { selectChangepoints } from "../../../../src/inference/decomposition/trend/selection.js";
import { leastSquares, mean } from "../../../support/naive.js";
import { ALPHA, ones, piecesOf, planted, rows, step, within } from "../../../support/planted.js";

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
