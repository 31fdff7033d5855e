import { expect, test } from "vitest";
import { correlogram, cycles, scan, simulate } from "../../../src/index.js";
import { mainCycle } from "../../../src/inference/decomposition/main-cycle.js";
import { close, over, planted, sine } from "../../support/planted.js";

test("a slow knock is named before the faint tone with which it rings, and holes are no cycle", () => {
  const periodOf = (values) => mainCycle({ values }, { alpha: 0.05 }).cycle?.period;
  const knocking = (tone) =>
    planted(3000, (t, noise) => noise * (1 + 0.8 * sine(t, 50)) + 0.25 * sine(t, tone));
  expect([7, 31].map((tone) => periodOf(knocking(tone)))).toEqual(close([50, 31], 0));
  expect(periodOf(planted(3000, (t, noise) => (t % 10 < 3 ? NaN : 100 + noise)))).toBeUndefined();
});

test("the correlogram and the scan name this test's cycle, whatever their lags", () => {
  const values = over((t) => sine(t, 74.25), simulate("t:df=2", { n: 2000 }));
  const [{ period }] = cycles(values);
  for (const maxLag of [3, 40, 41])
    expect(correlogram(values, { maxLag, null: "asymptotic" }).cycle).toBe(period);
  expect(scan(values, { resamples: 99, maxLag: 2 }).finding).toMatch(/^a cycle of 74.\d+ steps$/);
});
