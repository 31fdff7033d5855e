import { expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { column, qcc, records, scratch, screen } from "../support/cli.js";

const FEW = "fixtures/tickers --resamples 99";

test.each(["test", "scan", "scan --adjust holm --alpha 0.2"])(
  "%s --top gives the strongest series, by p-value and then by z",
  (command) => {
    const p = ({ p_value, p_adjusted }) => p_adjusted ?? p_value;
    const all = records(command, FEW).toSorted(
      (a, b) => p(a) - p(b) || Math.abs(b.z) - Math.abs(a.z),
    );
    expect(p(all[0])).toBe(p(all[1]));
    expect(records(command, FEW, "--top 3")).toEqual(all.slice(0, 3));
  },
);

test("--top keeps all of a series' records, counts every series, and keeps the failures", () => {
  const { status, stdout } = qcc(
    "diagnose nowhere.csv fixtures/tickers/CALM.csv fixtures/tickers/STORMY.csv --top 1 --json",
  );
  const names = JSON.parse(stdout).map(({ series }) => series);
  expect([status, names]).toEqual([1, ["STORMY", "STORMY", "STORMY", "nowhere"]]);
  expect(screen("test", FEW, "--top 2")).toMatch(
    /The strongest 2 of 6 series.* of 6 series at 5% significance/,
  );
});

test("--top ranks a series by its strongest record, whatever its others are", () => {
  // The first has one large correlation, at lag 1. The second has a smaller one at every lag.
  const paths = { sharp: "ma1:theta=1", broad: "ar1:phi=0.95" };
  const noises = { broad: "stable:alpha=2,scale=4" };
  const files = Object.entries(paths).map(([name, model]) => [
    `${name}.csv`,
    column("x", simulate(model, { n: 2000, noise: noises[name] })),
  ]);
  const all = records("cacf --p 0 --q 1 --max-lag 3 --null asymptotic --top 1", [
    scratch(Object.fromEntries(files)),
  ]);
  expect(all.map(({ series }) => series)).toEqual(["sharp", "sharp", "sharp"]);
});
