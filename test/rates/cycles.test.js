// scripts/cycle-rates.js runs these models with more paths and lengths.
import { expect, test } from "vitest";
import { sine, WITH_CYCLES, WITHOUT_CYCLES } from "../../scripts/study/cycle-models.js";
import { range } from "../../src/arrays.js";
import { cycles } from "../../src/index.js";
import { IID } from "../support/data.js";
import { mean } from "../support/naive.js";

const found = (values, statistic = "cycle", options) =>
  cycles(values, options).filter((cycle) => cycle.statistic === statistic && cycle.reject);
const over = (signal, noise = IID.gaussian(2000, 1)) => noise.map((value, t) => value + signal(t));

test.each(Object.entries({ ...WITHOUT_CYCLES.tuned, ...WITHOUT_CYCLES.heldOut }))(
  "%s seldom has a cycle",
  (_, make) => {
    const all = range(1, 250).map((seed) => cycles(make(seed % 2 ? 150 : 600, seed)));
    for (const question of ["cycle", "size-cycle"])
      expect(
        mean(all.map((own) => Number(own.find(({ statistic }) => statistic === question).reject))),
      ).toBeLessThan(0.08);
  },
);

test.each(Object.entries({ ...WITH_CYCLES.tuned, ...WITH_CYCLES.heldOut }))(
  "%s is named first in most paths",
  (_, [question, period, length, make]) => {
    const periods = range(1, 20).map((seed) => found(make(length, seed), question)[0]?.period);
    expect(periods.filter((own) => Math.abs(own / period - 1) < 0.05).length).toBeGreaterThan(14);
  },
);

test("a given period pays for no search, keeps its level, and is not answered by its half", () => {
  const rate = (signal, isGiven) =>
    mean(
      range(1, 300).map((seed) => {
        const all = found(over(signal, IID.gaussian(240, seed)), "cycle", { periods: [12] });
        return Number(all.some(({ given }) => (given !== null) === isGiven));
      }),
    );
  const faint = (t) => 0.3 * sine(t, 12);
  expect(rate(faint, true)).toBeGreaterThan(rate(faint, false) + 0.3);
  expect(rate(() => 0, true)).toBeLessThan(0.08);
  expect(rate((t) => sine(t, 6), true)).toBeLessThan(0.08);
});
