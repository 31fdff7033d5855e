// A statistic that qcc does not have, added by one entry in the list and nothing else.
import { afterAll, expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { MACHINE_FORMATS } from "../../src/output/formats.js";
import { renderTerminal } from "../../src/output/terminal/render.js";
import { statisticName } from "../../src/output/text.js";
import { viewOf } from "../../src/output/views/list.js";
import { fieldNames } from "../../src/results/field.js";
import { ask, resultOf } from "../../src/results/list.js";
import { TEST_KIND } from "../../src/results/statistics.js";
import { summarise } from "../../src/results/summary.js";
import { STATISTICS } from "../../src/statistics/list.js";
import { unsplitMeasure } from "../../src/statistics/measure.js";
import { rateTolerance } from "../support/naive.js";

STATISTICS.rises = {
  meaning: "the number of values above the one before",
  tail: "upper",
  compute({ values }, { lag }) {
    const rises = values.filter((value, t) => value > values[t - lag]);
    return { value: rises.length, pairs: values.length - lag };
  },
};
afterAll(() => delete STATISTICS.rises);

test("every parameter of a statistic is in its label, and keeps its records apart in a summary", () => {
  STATISTICS.rises.parameters = ["least", "most"];
  const test = { statistic: "rises", p: null, q: null, lag: 1, least: 0.5, reject: true };
  const rows = summarise([2, 3, 3].map((most) => ({ ...test, most })));
  expect(rows.map((row) => [statisticName(row), row.series])).toEqual([
    ["rises(0.5, 2)", 1],
    ["rises(0.5, 3)", 2],
  ]);
  delete STATISTICS.rises.parameters;
});

const RESAMPLES = 20_000;

/** The shares of the orders of n distinct values with 0, 1, … rises: Euler's triangle. */
function eulerian(n) {
  if (n === 1) return [1];
  const last = eulerian(n - 1);
  return range(0, n - 1).map((k) => ((k + 1) * (last[k] ?? 0) + (n - k) * (last[k - 1] ?? 0)) / n);
}

function tested(values, joint = false) {
  const series = {
    file: "f",
    name: "f",
    column: "x",
    values: Float64Array.from(values),
    warnings: [],
  };
  const settings = {
    measures: [unsplitMeasure("rises")],
    lags: { first: 1, last: 1 },
    null: { method: "permutation" },
    joint,
    resamples: RESAMPLES,
    alpha: 0.05,
    seed: "1",
  };
  const question = { kind: "test", settings };
  return resultOf(question, series, ask(question, series));
}

const RISING = [1, 2, 3, 9, 4, 5, 6, 10, 7, 8, 11, 12];

test.each([false, true])("its p-value is the upper tail of its exact null (joint: %s)", (joint) => {
  const [record] = tested(RISING, joint).records;
  const exact = eulerian(12)
    .slice(9)
    .reduce((sum, share) => sum + share);
  expect(record).toMatchObject({ statistic: "rises", value: 9, pairs: 11, upper: 7, reject: true });
  expect(Math.abs(record.p_value - exact)).toBeLessThan(
    rateTolerance(exact, RESAMPLES) + 1 / RESAMPLES,
  );
});

test("a value far out on the other side is not rejected", () => {
  expect(tested(RISING.toReversed()).records).toMatchObject([{ value: 2, reject: false }]);
});

test("its record has an open lower end, and its table explains it", () => {
  const result = tested(RISING);
  const line = MACHINE_FORMATS.ndjson(fieldNames(TEST_KIND.fields, result)).add(result.records)[0];
  expect(JSON.parse(line)).toMatchObject({ lower: null, upper: 7 });
  const text = [...renderTerminal(viewOf("test").document(result), false)]
    .join("")
    .replace(/\s+/g, " ");
  expect(text).toMatch(/rises 1 11 9.000 up to 7.000 0.00\d\d rejected/);
  expect(text).toContain("rises is the number of values above the one before.");
});
