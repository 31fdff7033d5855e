import { expect, test } from "vitest";
import { Summary } from "../../src/results/summary.js";
import { qcc, records, RETURNS, screen } from "../support/cli.js";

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

const saved = (flags) => qcc("test fixtures/tickers --resamples 999", flags).stdout;

test("a shard that is given twice is warned of", () => {
  const input = saved("--format csv") + saved("--json");
  expect(qcc("summary", { input }).stderr).toMatch(/6 records repeat an earlier one/);
  expect(qcc("summary", { input: saved("--json") }).stderr).toBe("");
});

test("formats may follow one another, and nulls and adjustments are counted apart", () => {
  const runs = [
    "--format csv",
    "--null asymptotic --format ndjson",
    "--adjust holm --format tsv",
    "--adjust bh --json",
  ];
  const input = runs.map(saved).join("");
  expect(
    records("summary", { input }).map(({ series, method, adjustment }) => [
      series,
      method,
      adjustment,
    ]),
  ).toEqual([
    [6, "bootstrap", null],
    [6, "asymptotic", null],
    [6, "bootstrap", "holm"],
    [6, "bootstrap", "bh"],
  ]);
  expect(screen("summary", { input })).toContain("bootstrap, holm");
});

test("scans of different lags are counted apart", () => {
  const input = [1, 2]
    .map((lag) => qcc(`scan ${RETURNS} --resamples 99 --json --max-lag ${lag}`).stdout)
    .join("");
  expect(records("summary", { input }).map(({ max_lag }) => max_lag)).toEqual([1, 2]);
});

test("a record that names its kind is not taken for a scan or a diagnosis by its fields", () => {
  const verdict = { kind: "other", statistic: "rises", reject: true };
  expect(
    summarised([
      { ...verdict, max_lag: 5 },
      { ...verdict, lags: 5 },
    ]),
  ).toMatchObject([
    { statistic: "rises", lag: 1, max_lag: 5 },
    { statistic: "rises", lag: 1, max_lag: null },
  ]);
});
