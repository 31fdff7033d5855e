import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import { SeasonBasis } from "../../../../src/inference/decomposition/periodic/season-basis.js";
import { IID } from "../../../support/data.js";
import { leastSquares, mean } from "../../../support/naive.js";
import { close, ones } from "../../../support/planted.js";

const N = 120;
const NOISE = IID.gaussian(N, 1);
const MONTHS = Int32Array.from(
  range(0, 40).filter((t) => t !== 7),
  (t) => t % 12,
);
const basis = new SeasonBasis({ ofRows: MONTHS, count: 12, offset: 0 }, false);
const waves = [1, 2].flatMap((k) =>
  [Math.cos, Math.sin].map((wave) => [...MONTHS].map((month) => wave((Math.PI * k * month) / 6))),
);

test("a season's harmonics are the least squares over the phases that its rows have", () => {
  const values = NOISE.slice(0, 40);
  const centre = mean([...values]);
  const { fitted } = leastSquares([ones(40), ...waves], values);
  expect([...basis.fitTo(values, 2)]).toEqual(close(fitted.map((value) => value - centre)));
  expect(basis.gainOf(basis.totalsOf(values), 2)).toBeCloseTo(
    40 * mean(fitted.map((value) => (value - centre) ** 2)),
    8,
  );
  expect([1, 5, 6].map((harmonics) => basis.parametersOf(harmonics))).toEqual([2, 10, 11]);
  expect(basis.alternatingTotalsOf(ones(40))).toEqual(
    Float64Array.of(0, 0, 0, 0, 0, 1, 1, 0, 1, 1, 1, 1),
  );
});
