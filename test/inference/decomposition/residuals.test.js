import { expect, test } from "vitest";
import { counts } from "../../../scripts/study/change-models.js";
import { days } from "../../../scripts/study/season-models.js";
import { range } from "../../../src/arrays.js";
import { autoParts } from "../../../src/inference/decomposition/confounders.js";
import { IID } from "../../support/data.js";
import { mean, pearson } from "../../support/naive.js";
import { calendar, deviation, found, planted, reported, within } from "../../support/planted.js";

test("sparse counts with a weekly peak gain no memory from the fit", () => {
  const answers = range(1, 8).map((seed) =>
    found(reported(counts((_, t) => (t % 7 === 5 ? 2 : 0.2))(700, seed), days(700))),
  );
  expect(answers.every(([first]) => first === "week")).toBe(true);
  expect(answers.filter((own) => own.some((name) => name !== "week")).length).toBeLessThanOrEqual(
    1,
  );
});

const HALF_HOURS = range(0, 48 * 6 - 1).map((t) => Date.UTC(2024, 0, 1) + (t + 0.5) * 1_800_000);

test("what a season of many parameters leaves has the noise's variance, and no reversal a day later", () => {
  const shape = IID.gaussian(48, 9);
  const rests = range(1, 12).map((seed) => {
    const values = planted(288, (t, noise) => 7 * (noise + 5 * shape[t % 48]), seed);
    return autoParts({ values, times: calendar(HALF_HOURS) }).rest.values;
  });
  // The plain remainder would have √(5 / 6) of the spread, and a correlation of −1 / 5.
  expect(mean(rests.map(deviation)) / 7).toEqual(within(0.93, 1.07));
  expect(mean(rests.map((rest) => pearson([...rest.slice(48)], [...rest.slice(0, -48)])))).toEqual(
    within(-0.07, 0.07),
  );
});

test("a step in the spread is evened out to the mean spread", () => {
  const values = planted(3000, (t, noise) => noise * (t < 1500 ? 1 : 3));
  const { rest } = autoParts({ values });
  expect([rest.values.subarray(0, 1400), rest.values.subarray(1600)].map(deviation)).toEqual([
    within(1.85, 2.15),
    within(1.85, 2.15),
  ]);
});

test("a step in the spread of a walk is dated at its first large change", () => {
  const signs = IID.gaussian(600, 1).map(Math.sign);
  let level = 0;
  const values = signs.map((sign, t) => (level += sign * (t < 350 ? 1 : 9) * (1 + (t % 7) / 50)));
  const { rest, events: all } = autoParts({ values });
  expect(rest.of).toBe("changes");
  expect(all.filter(({ event }) => event === "spread")).toMatchObject([{ row: 350 }]);
});

test.each([
  ["noise under a steep trend is no rounding", (t, noise) => t + noise / 10, false],
  ["a rounded line leaves only rounding", (t) => Math.round(2.7 * t) / 10, true],
])("%s", (_, at, isExact) => {
  const direction = reported(planted(200, at)).questions.find(
    ({ statistic }) => statistic === "direction",
  );
  expect(direction.p_value === null).toBe(isExact);
});
