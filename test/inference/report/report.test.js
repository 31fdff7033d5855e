import { expect, test } from "vitest";
import { sine } from "../../../scripts/study/cycle-models.js";
import { recursion } from "../../../scripts/study/paths.js";
import { cycles, diagnose, report, simulate } from "../../../src/index.js";
import { AWKWARD, IID } from "../../support/data.js";
import { mean } from "../../support/naive.js";

const FEW = { resamples: 599 };
const question = ({ questions }, name) => questions.find(({ statistic }) => statistic === name);

const over = (signal, n = 600) => IID.gaussian(n, 1).map((noise, t) => noise + signal(t));

test.each([
  [
    "memory at a season",
    recursion((e, _, past) => e + 0.25 * past.e(12))(1500, 1),
    /followed by a high one \(correlation 0\.\d+ after 12 steps/,
  ],
  [
    "a curve",
    recursion((e, x) => 0.75 * Math.sin(6 * x) + e)(3000, 1),
    /a scan of many statistics finds that the next value oscillates/,
  ],
])("the words for %s", (_, values, words) => {
  expect(report(values, FEW).answer).toMatch(words);
});

test("each p-value is seven times that of the command that asks the same question", () => {
  const values = simulate("garch:w1=0.1,w2=0.8");
  const answer = report(values);
  expect([...answer.residuals]).toEqual([...values]);
  for (const [name, { p_value }] of Object.entries(diagnose(values)))
    expect(question(answer, name).p_value).toBeCloseTo(Math.min(1, 7 * p_value), 12);
  expect(question(answer, "cycle").p_value).toBeCloseTo(
    Math.min(1, 7 * cycles(values)[0].p_value),
    12,
  );
  expect(question(answer, "other")).toMatchObject({ p_value: null, reject: false });
});

test("what is left of a step and a season is the noise that was added", () => {
  const noise = IID.gaussian(600, 1);
  const { residuals } = report(
    over((t) => (t < 200 ? 0 : 5) + 3 * sine(t, 12)),
    FEW,
  );
  expect(mean([...residuals].map((value, t) => (value - noise[t]) ** 2))).toBeLessThan(0.05);
});

test.each(Object.keys(AWKWARD))("%s data give words without NaN", (kind) => {
  const { answer, questions } = report(AWKWARD[kind](300, 1), FEW);
  expect(answer + questions.map(({ p_value }) => p_value).join()).not.toMatch(
    /NaN|undefined|Infinity/,
  );
});
