import { expect, test } from "vitest";
import { Summary } from "../../src/results/summary.js";

function summarised(verdicts) {
  const summary = new Summary();
  for (const verdict of verdicts) summary.add({ series: "a", lag: 1, alpha: 0.05, ...verdict });
  return summary.records();
}

test("tests at different levels are counted apart", () => {
  const rows = summarised([
    { statistic: "acf", alpha: 0.05, reject: true },
    { statistic: "acf", alpha: 0.01, reject: false },
  ]);
  expect(rows).toMatchObject([
    { alpha: 0.05, series: 1, rejects: 1 },
    { alpha: 0.01, series: 1, rejects: 0 },
  ]);
});

test.each([{ lag: 2 }, { alpha: 0.01 }, { series: "b" }, { start: "2020-01-01" }])(
  "U pairs a verdict with acf2 of the same run, and not of %j",
  (other) => {
    const [, , cacf] = summarised([
      { statistic: "acf2", reject: false, ...other },
      { statistic: "acf2", reject: true },
      { statistic: "acf", reject: true },
      { statistic: "cacf", p: 0, q: 0.5, reject: true },
    ]).slice(-3);
    expect(cacf).toMatchObject({ statistic: "cacf", rejects: 1, unique: 0 });
  },
);
