import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import { innerCycleOf } from "../../../../src/inference/decomposition/periodic/inner-cycle.js";
import { fittedSeason } from "../../../../src/inference/decomposition/periodic/season-fit.js";
import {
  candidates,
  close,
  near,
  path,
  planted,
  reported,
  sine,
} from "../../../support/planted.js";

const FIVE_MINUTES = range(0, 2015).map((t) => Date.UTC(2024, 0, 1) + t * 300_000);

test.each([
  ["an hourly job", (t) => 3 * (t % 12 === 4), [[null, 12]]],
  ["a job every 15 minutes", (t) => 2 * (t % 3 === 0), [[null, 3]]],
  [
    "an hourly job and a day",
    (t) => 4 * (t % 12 === 4) + sine(t, 288),
    [
      [null, 12],
      ["day", 288],
    ],
  ],
  ["a daily job of an hour", (t) => 9 * (t % 288 < 12), [["day", 288]]],
  ["three shifts", (t) => sine(t, 96), [["day", 288]]],
])("%s has its own period, and leaves no memory", (_, shape, wanted) => {
  const { questions } = reported(
    planted(2016, (t, noise) => noise + shape(t)),
    FIVE_MINUTES,
  );
  expect(
    questions.filter(({ reject }) => reject).map(({ season, period }) => [season, period]),
  ).toEqual(wanted.map(([season, period]) => [season, near(period, 0.01)]));
});

const HALF_HOURS = range(0, 48 * 6 - 1).map((t) => Date.UTC(2024, 0, 1) + (t + 0.5) * 1_800_000);
const [DAY] = candidates(HALF_HOURS);
const seasonOf = (shape, noiseSize = 0) =>
  fittedSeason(
    DAY,
    planted(288, (t, noise) => shape(t) + noiseSize * noise),
    -9,
  );

test("what repeats six times a day is a cycle of its own, if it is much of the shape", () => {
  const inner = (daily, repeats) =>
    innerCycleOf(seasonOf((t) => daily * sine(t, 48) + sine(repeats * t, 48), 1e-3));
  expect([...inner(0.9, 6)]).toEqual(
    close(
      path(288, (t) => sine(t, 8)),
      2,
    ),
  );
  expect([inner(1.3, 6), inner(0, 4)]).toEqual([undefined, undefined]);
});
