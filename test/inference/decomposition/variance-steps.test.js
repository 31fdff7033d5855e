import { expect, test } from "vitest";
import { spreadEvents } from "../../../src/inference/decomposition/events.js";
import { spreadOf } from "../../../src/inference/decomposition/variance-steps.js";
import { ALPHA, found, near, planted, reported, rows, within } from "../../support/planted.js";

test("a lasting step in the spread is dated, and a rough spell is volatility", () => {
  const stepped = reported(planted(600, (t, noise) => noise * (t < 350 ? 2 : 6)));
  expect([found(stepped), stepped.events]).toMatchObject([
    [],
    [{ event: "spread", row: near(351, 8), before: near(2, 0.3), after: near(6, 0.7), sure: true }],
  ]);
  const spell = reported(planted(1000, (t, noise) => noise * (t > 400 && t < 500 ? 4 : 1)));
  expect(found(spell)).toContain("volatility");
  expect(spell.events.filter(({ sure }) => sure)).toEqual([]);
});

test("a step in the spread has the standard deviation on each side", () => {
  const spread = spreadOf(
    planted(4000, (t, noise) => noise * (t < 1500 ? 2 : 5)),
    rows(4000),
    ALPHA,
  );
  expect(spreadEvents(spread, () => 10)).toEqual([
    {
      event: "spread",
      row: within(1490, 1510),
      before: within(18.5, 21.5),
      after: within(46, 54),
      sure: true,
    },
  ]);
});

test.each([
  [150, 5, 0],
  [300, 5, 2],
  [150, 0.2, 2],
])("%d values in 1,000 with %d times the spread make %d steps", (length, factor, count) => {
  const values = planted(1000, (t, noise) => noise * (t >= 400 && t < 400 + length ? factor : 1));
  expect(spreadOf(values, rows(1000), ALPHA)?.terms.length ?? 0).toBe(count);
});

test("a calm stretch is never taken as under 15% of the mean spread", () => {
  const { path: sizes } = spreadOf(
    planted(2000, (t, noise) => noise * (t < 1000 ? 1e-3 : 1)),
    rows(2000),
    ALPHA,
  );
  expect(sizes[0] / (sizes[1999] / 2)).toBeCloseTo(0.15, 2);
});
