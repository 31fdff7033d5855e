// Leads and variance ratios on real series with known answers, which cannot be part of the project.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { records, screen, SHARED } from "../support/cli.js";

const IN_DATA = { cwd: join(SHARED, "data") };
const known = JSON.parse(readFileSync(join(SHARED, "reference/known-answers.json"), "utf8"));

test.each(known.filter(({ command }) => command === "cross"))(
  "$file is as $source has it",
  ({ file, args, lead, no_lead = [] }) => {
    const all = records("cross --resamples 999", [file, ...args], IN_DATA);
    const sides = { x: all.filter(({ lag }) => lag > 0), y: all.filter(({ lag }) => lag < 0) };
    for (const side of no_lead) expect(sides[side].filter(({ reject }) => reject)).toEqual([]);
    if (!lead) return;
    const [strongest] = sides.x.toSorted((a, b) => Math.abs(b.z) - Math.abs(a.z));
    expect(strongest.reject).toBe(true);
    expect(strongest.lag).toSatisfy((lag) => lead[0] <= lag && lag <= lead[1]);
  },
);

test.each([
  ["AAPL", 2, 0.874452179, -2.218629923],
  ["AAPL", 5, 0.815912933, -1.533977525],
  ["CTLT", 2, 1.046501731, 0.959906854],
  ["CTLT", 5, 1.195855944, 1.897844295],
])("the variance ratio of %s over %i days", (ticker, lags, ratio, z) => {
  const flags = `test sp500/${ticker}.csv --null asymptotic --with variance-ratio:lags=${lags}`;
  expect(records(flags, IN_DATA).at(-1)).toMatchObject({
    ratio: expect.closeTo(ratio, 8),
    value: expect.closeTo(z, 8),
  });
});

test("the runs test of a series that is mostly ones", () => {
  const all = records("test answers/binary-mostly-ones.csv --null asymptotic --with runs", IN_DATA);
  expect(all.at(-1).value).toBeCloseTo(-7.573, 3);
});

test("one bad tick is warned of, and leaves no volatility after the robust fit", () => {
  const volatility = (model) =>
    records("diagnose answers/garch-bad-tick.csv --residuals", [model], IN_DATA)[1];
  expect(volatility("garch").warnings).toContain("robust=1");
  expect(volatility("garch:robust=1")).toMatchObject({ statistic: "volatility", reject: false });
});

test("GARCH on the DEM/GBP returns has the robust standard errors of Fiorentini, Calzolari and Panattoni", () => {
  const [fit] = records(
    "test dem2gbp.csv --null asymptotic --residuals garch:errors=normal",
    IN_DATA,
  );
  const published = { mean: 0.00918935, w0: 0.00649319, w1: 0.0535317, w2: 0.0724614 };
  for (const [name, error] of Object.entries(published))
    expect(fit[`fit_se_${name}`] / error).toBeCloseTo(1, 2);
});

test("the lynx, which are counted, have no level below 0", () => {
  const told = screen("report known/lynx.csv", IN_DATA);
  expect(told).toMatch(/peaked near 4,\d00 in 190\d/);
  expect(told).not.toMatch(/(as low as|for a time to) -/);
});
