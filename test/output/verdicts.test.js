// The sentences that people act on, against counts taken from the records.
import { join } from "node:path";
import { expect, test } from "vitest";
import { column, qcc, records, screen, TICKERS } from "../support/cli.js";
import { IID } from "../support/data.js";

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
