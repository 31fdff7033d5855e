// An option means what the flag of its name does.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  bootstrap,
  correlogram,
  diagnose,
  report,
  scan,
  splitMap,
  testIid,
} from "../../src/index.js";
import { column, records } from "../support/cli.js";
import { planted, sine } from "../support/planted.js";
import { logReturns } from "../support/reading.js";

const PRICES = readFileSync("fixtures/tickers/AUTO.csv", "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => Number(line.split(",")[1]));
const QUICK = { resamples: 599 };

test.each([
  ["testIid", testIid],
  ["bootstrap", bootstrap],
  ["scan", scan],
  ["correlogram", (...args) => correlogram(...args).lags[0]],
  ["splitMap", (...args) => splitMap(...args).splits[0]],
])("%s takes a transform", (_, run) => {
  const { value, warnings } = run(logReturns(PRICES), QUICK);
  expect(run(PRICES, { ...QUICK, transform: "log-returns" })).toMatchObject({
    value: expect.closeTo(value, 10),
    warnings,
  });
});

test("report takes only", () => {
  const options = { ...QUICK, transform: "log-returns" };
  const { questions, answer, warnings } = report(PRICES, { ...options, only: "direction" });
  expect([questions, warnings]).toEqual([[report(PRICES, options).questions[3]], []]);
  expect(answer).toMatch(/^The correlation is 0\.\d\d/);
  expect(report(PRICES, { ...options, only: "volatility" }).answer).toBe(
    "No evidence that large moves cluster.",
  );
  expect(() => report(PRICES, { only: "trend" })).toThrow(
    /only must be level, .* or other, not "trend"/,
  );
});

test("report and diagnose take remove", () => {
  const values = planted(240, (t, noise) => noise + t / 10 + 5 * sine(t, 12));
  const remove = ["trend", "season:period=12"];
  const { questions } = report(values, { ...QUICK, remove });
  expect(
    questions.filter(({ statistic, reject }) => reject && /level|^cycle/.test(statistic)),
  ).toEqual([]);
  const [{ value }] = records("diagnose --remove trend --remove season:period=12 --resamples 599", {
    input: column("x", values),
  });
  expect(diagnose(values, { ...QUICK, remove }).direction.value).toBe(value);
});
