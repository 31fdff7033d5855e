import { expect, test } from "vitest";
import { months } from "../../../../scripts/study/season-models.js";
import { range } from "../../../../src/arrays.js";
import { unweighted } from "../../../../src/inference/decomposition/noise/winsorize.js";
import { SeasonBasis } from "../../../../src/inference/decomposition/periodic/season-basis.js";
import { candidatesOf } from "../../../../src/inference/decomposition/periodic/season-fit.js";
import {
  besideLine,
  nullModelOf,
  seasonLogP,
} from "../../../../src/inference/decomposition/periodic/season-test.js";
import { chiSquareTail } from "../../../../src/inference/nulls/chi-square.js";
import { clockOf } from "../../../../src/prepare/calendar.js";
import { centred } from "../../../../src/statistics/least-squares.js";
import { IID } from "../../../support/data.js";
import { leastSquares, mean } from "../../../support/naive.js";
import { candidates, close, ones, path, planted, sine } from "../../../support/planted.js";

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

test("a line and a season are fitted together", () => {
  const raw = NOISE.slice(0, 40).map((noise, t) => noise + t / 4);
  const values = raw.map((value) => value - mean([...raw]));
  const times = path(40, (t) => t);
  const naive = leastSquares([times, ones(40), ...waves], values);
  const { line, season, left } = besideLine(basis, values, times, 2);
  expect([...left, line[1] - line[0]]).toEqual(close([...naive.left, naive.slopes[0]]));
  expect([...season.map((height, t) => height + line[t])]).toEqual(close(naive.fitted));
});

test("a season's p-value in plain noise is the likelihood ratio's, times the shapes that were tried", () => {
  const [year] = candidatesOf(
    clockOf({ scale: "calendar", values: Float64Array.from(months(123)) }, 123),
  );
  // Two values of equal size have no outlier to clip.
  const values = path(123, (t) =>
    Math.sin((Math.PI * t) / 6 + 0.1) + 1.5 * NOISE[t % N] > 0 ? 1 : -1,
  );
  const nullModel = {
    ...nullModelOf(unweighted(values)),
    noise: { phi: new Float64Array(0) },
  };
  const innovations = values.slice(3).map((value, _, all) => value - mean([...all]));
  const all = range(1, 6).flatMap((k) =>
    [Math.cos, Math.sin].map((wave) => path(120, (t) => wave((Math.PI * k * t) / 6))),
  );
  const pValues = [2, 4, 8, 11].map((count) => {
    const ratio =
      leastSquares([ones(120)], innovations).misfit /
      leastSquares(all.slice(0, count), innovations).misfit;
    // With Bartlett's correction.
    return chiSquareTail((118 - count / 2) * Math.log(ratio), count);
  });
  expect(seasonLogP(year, { ...nullModel, innovations })).toBeCloseTo(
    Math.log(4 * Math.min(...pValues)),
    6,
  );
});

test("each parameter of the noise takes one value from Bartlett's count", () => {
  const [year] = candidates(months(123));
  const nullModel = nullModelOf(unweighted(planted(123, (t, noise) => noise + 2 * sine(t, 12))));
  const logPWith = (count) =>
    seasonLogP(year, {
      ...nullModel,
      innovations: centred(nullModel.values.slice(3)),
      noise: { phi: new Float64Array(count) },
    });
  // With two degrees of freedom, log p is −count × log(ratio) / 2, and the count is 117 less the noise's parameters.
  expect((logPWith(3) - Math.log(4)) / (logPWith(0) - Math.log(4))).toBeCloseTo(114 / 117, 6);
});
