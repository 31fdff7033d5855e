// The sentences that people act on, against counts taken from the records.
import { join } from "node:path";
import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { simulate } from "../../src/index.js";
import { pathChart } from "../../src/output/charts/data.js";
import { renderSvg } from "../../src/output/charts/render.js";
import { testVerdict } from "../../src/output/views/test.js";
import { ask, resultOf } from "../../src/results/list.js";
import { cacfMeasure } from "../../src/statistics/measure.js";
import { column, qcc, records, scratch, screen, TICKERS } from "../support/cli.js";
import { IID } from "../support/data.js";
import { rateTolerance } from "../support/naive.js";

test("a batch's headline counts the series that are rejected", () => {
  const args = [
    "test --resamples 999",
    ["AUTO", "CALM", "TAILS"].map((name) => join(TICKERS, `${name}.csv`)),
    "--p 0 --q 1",
  ];
  expect(records(...args).map(({ reject }) => reject)).toEqual([true, false, false]);
  expect(screen(...args)).toContain("rejects i.i.d. for 1 of 3 series");
});

test("power names the statistic that rejects most often", () => {
  // Only the ordinary autocorrelation fits a Gaussian MA(1).
  const text = screen("power ma1:theta=0.2 --compare --n 300 --runs 400");
  const best = Number(/acf does best: it rejects on ([\d.]+)%/.exec(text)[1]);
  expect(best).toBeGreaterThan(80);
});

test("a correlogram's verdict lists the lags that reject, and no others", () => {
  const innovations = IID.gaussian(2003, 1);
  const input = column(
    "value",
    innovations.slice(3).map((e, t) => e + innovations[t]),
  );
  expect(screen("cacf --p 0 --q 1 --max-lag 4 --simultaneous --alpha 0.001", { input })).toContain(
    "leaves its band at lag 3.",
  );
});

test.each([
  [0.8, "move together"],
  [-0.8, "move in opposite directions"],
])("columns with correlation %d are said to %s", (rho, words) => {
  const input = qcc(`simulate normal2:rho=${rho}`).stdout;
  expect(screen("corr --p 0.05 --q 0.95 --resamples 199", { input })).toContain(words);
});

test("several splits reject i.i.d. together no more often than the level", () => {
  const splits = ["0.01,0.3", "0.3,0.6", "0.6,0.99", "0.01,0.65", "0.35,0.99"].map((text) =>
    text.split(",").map(Number),
  );
  const settings = {
    measures: splits.map(([p, q]) => cacfMeasure({ p, q })),
    lags: { first: 1, last: 1 },
    null: { method: "asymptotic" },
    alpha: 0.05,
    seed: "1",
  };
  const RUNS = 600;
  const headlines = range(1, RUNS).map((seed) => {
    const series = { values: IID.gaussian(500, seed), warnings: [] };
    const question = { kind: "test", settings };
    return testVerdict(resultOf(question, series, ask(question, series)).records)[0].text;
  });
  const share = (start) => headlines.filter((text) => text.startsWith(start)).length / RUNS;
  expect(share("Not i.i.d.")).toBeLessThan(0.05 + rateTolerance(0.05, RUNS));
  expect(share("Inconclusive")).toBeGreaterThan(0.1);
});

test("binary data get no verdict from a split, and are sent to scan", () => {
  const input = column(
    "x",
    simulate("ar1:phi=0.9").map((v) => Number(v > 2)),
  );
  expect(screen("test --resamples 99", { input })).toMatch(
    /No verdict: this split cannot test these data.*qcc scan/,
  );
  expect(screen("scan --resamples 99", { input })).toContain("Not i.i.d.");
});

test("a caution does not part a command from the sentence that leads to it", () => {
  const input = column(
    "x",
    IID.gaussian(600, 1).map((value, t) => value + (t < 300 ? 0 : 2)),
  );
  expect(screen("scan --resamples 199", { input })).toMatch(
    /Caution: .* ignores the search: qcc test /,
  );
});

test("a split that holds only rounding error rejects nothing", () => {
  const steps = IID.gaussian(900, 1).map((v, t) => t / 100 + (v > 1.5 ? 7 : 0.3) - t / 100);
  const [record] = records("test --resamples 99", { input: column("x", steps) });
  expect(record).toMatchObject({
    reject: false,
    warnings: expect.stringContaining("equal but for rounding"),
  });
});

test.each([
  ["0.01,0.65", "weak against linear dependence"],
  ["0.05,0.95", "weak against volatility clustering"],
])("no rejection by the split %s says that it is %s", (split, words) => {
  expect(
    screen("test --resamples 99 --alpha 0.02 --split", split, [join(TICKERS, "CALM.csv")]),
  ).toContain(words);
});

test.each([
  [
    "fixtures/returns.csv --null garch:w1=0.6,w2=0.2",
    "i.i.d. draws from the distribution of garch",
  ],
  ["fixtures/returns.csv --lag 1 --lag 5", "only the last (5) counts"],
  ["fixtures/returns.csv --alpha 0.95", "give 0.05"],
  ["test/traps/filled-weekends.csv", "--drop weekends"],
])("`test %s` warns beside the verdict, on stderr and in the record", (args, words) => {
  const { stdout, stderr } = qcc("test --resamples 99", args);
  expect(stdout.replace(/\s+/g, " ").split("Caution: ")[1]).toContain(words);
  expect(stderr).toContain(words);
  expect(records("test --resamples 99", args)[0].warnings).toContain(words);
});

test("a name of wide characters is shown whole", () => {
  const cwd = scratch(
    Object.fromEntries(
      ["📈⌚상승", "ｶﾅ𠀀"].map((name) => [`${name}.csv`, column("x", IID.gaussian(99, 1))]),
    ),
  );
  expect(qcc("test . --null asymptotic", { cwd }).stdout).toMatch(/^📈⌚상승 +99/m);
});

test("a chart keeps a label that looks like its own coordinates", async () => {
  const label = 'a d="1.23456" b';
  const svg = await renderSvg([pathChart(label, "x", { values: IID.gaussian(9, 1) })]);
  expect(svg).toContain("1.23456");
});
