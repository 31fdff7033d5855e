import { expect, test } from "vitest";
import { confoundersIn } from "../../../src/inference/decomposition/confounders.js";
import { parseRemoval, removalStep } from "../../../src/inference/decomposition/removal.js";
import { componentName } from "../../../src/results/words/components.js";
import { IID } from "../../support/data.js";
import { deviation, planted, rootMeanSquare, sine } from "../../support/planted.js";

test("--remove takes out a named season and a line, and names the parts of a long series", () => {
  const values = planted(480, (t, noise) => noise + t / 10 + 4 * sine(t, 12));
  const { values: left, removed } = removalStep([
    { name: "trend" },
    { name: "season", period: 12 },
  ]).apply({ values });
  const noise = planted(480, (_, own) => own);
  expect([rootMeanSquare(left, (t) => noise[t]) < 0.2, removed.map(componentName)]).toEqual([
    true,
    ["a trend", "a season of 12 steps"],
  ]);
  const namesOf = (signal) =>
    confoundersIn({ values: planted(60_000, (t, own) => own + signal(t)) }).map(componentName);
  expect(namesOf((t) => t > 58_000)).toEqual(["a level that moves"]);
  expect(namesOf((t) => (t > 43_000) * sine(t, 6))).toEqual(["a cycle of 6 steps"]);
});

test.each([
  [23, 4, false],
  [24, 4, true],
  [59, 30, false],
  [60, 30, true],
])("%d values can lose a season of %d steps: %s", (length, period, can) => {
  const remove = () =>
    removalStep([parseRemoval(`season:period=${period}`)]).apply({
      values: IID.gaussian(length, 1),
    });
  if (can) expect(remove().values).toHaveLength(length);
  else expect(remove).toThrow(/too few values/);
});

test("--remove keeps the data's units, and a season needs two steps", () => {
  const noise = IID.gaussian(600, 1).map((value) => 50 * value);
  const values = noise.map((value, t) => value + 1000 + 3 * t + 200 * sine(t, 2.5));
  const left = removalStep(["trend", "season:period=2.5"].map(parseRemoval)).apply({
    values,
  }).values;
  expect(deviation(left.map((value, t) => value - noise[t]))).toBeLessThan(10);
  expect(() => parseRemoval("season:period=1.9")).toThrow(/at least 2/);
});
