import { expect, test } from "vitest";
import { days } from "../../../../scripts/study/season-models.js";
import { range } from "../../../../src/arrays.js";
import { cycles } from "../../../../src/index.js";
import { unfiltered } from "../../../../src/inference/decomposition/noise/prewhiten.js";
import { Grid } from "../../../../src/inference/decomposition/periodic/grid.js";
import { close, near, planted, sine } from "../../../support/planted.js";

test("another cycle keeps its phase across a gap", () => {
  const kept = range(0, 899).filter((t) => t < 400 || t >= 455);
  const times = days(900);
  const [cycle] = cycles(
    planted(kept.length, (t, noise) => 2 * sine(kept[t], 37) + noise),
    { times: kept.map((t) => times[t]) },
  );
  expect(cycle).toMatchObject({ season: null, period: near(37, 0.1), swing: near(4, 0.3) });
});

test("rows lie in their slots, with gaps as NaN and shared slots as means", () => {
  const grid = new Grid(Float64Array.of(0, 1, 1.2, 4));
  expect([...grid.spread(Float64Array.of(1, 2, 4, 8))]).toEqual([1, 3, NaN, NaN, 8]);
  // The three filled slots stand for five.
  expect([...grid.acrossGaps(unfiltered)(Float64Array.of(1, 3, NaN, NaN, 8)).scores]).toEqual(
    close([-5, -5 / 3, 0, 0, 20 / 3]),
  );
  expect([15, 16].map((last) => new Grid(Float64Array.of(0, 1, 2, last)).length)).toEqual([16, 4]);
});
