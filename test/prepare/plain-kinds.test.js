import { expect, test } from "vitest";
import { hours } from "../../scripts/study/season-models.js";
import { SMOOTHED } from "../../scripts/study/smoothers.js";
import { areAngles, counterOf } from "../../src/prepare/plain-kinds.js";
import { column, qcc, records, screen } from "../support/cli.js";
import { IID } from "../support/data.js";
import { planted, reported, rows, walked } from "../support/planted.js";

function counter(resetsAt = []) {
  let total = 0;
  return planted(
    700,
    (t, noise) => (total = (resetsAt.includes(t) ? 0 : total) + Math.round(50 + 7 * noise)),
  );
}

test("a counter is named, and is asked about no cycle and no asymmetry", () => {
  const { warnings, questions } = reported(counter([170, 510]), hours(700));
  expect(warnings).toEqual([
    expect.stringMatching(/never fall but for 2 resets, as in a running total.*--transform diff/),
  ]);
  expect(
    questions.filter(({ finding }) => finding === "not asked of a running total"),
  ).toMatchObject(
    ["cycle", "size-cycle", "asymmetry"].map((statistic) => ({ statistic, p_value: null })),
  );
  expect([counter(), rows(100), walked(300, 1)].map(counterOf)).toEqual([
    { resets: 0 },
    undefined,
    undefined,
  ]);
});

test("angles wrap, and other values between 0 and 360 do not", () => {
  const wind = planted(500, (_, noise) => (710 + 40 * noise) % 360);
  const even = IID.cauchy(500, 1).map((value) => 180 + (360 * Math.atan(value)) / Math.PI);
  expect(
    [wind, wind.map((angle) => angle - 180), even, wind.map((angle) => 2 * angle)].map(areAngles),
  ).toEqual([true, true, false, false]);
});

test("every command names a rolling mean beside its verdict, and the mend leaves no memory", () => {
  const input = column("y", SMOOTHED.tuned["Means of 7"](1400, 1));
  const text = screen("test --resamples 99", { input });
  expect(text).toContain(
    "Caution: these look like rolling means or sums of 7 values, which alone makes memory for 6 steps",
  );
  expect(records("memory", /--every 7 --aggregate last/.exec(text)[0], { input })).toMatchObject([
    { n: 200, half_life: null, warnings: "" },
  ]);
});

test("one negative price turns a guess of returns into changes", () => {
  const input = column(
    "Close",
    walked(100)
      .map((value) => 60 + value)
      .with(40, -37.6),
  );
  expect(records("report --only level --resamples 99", { input })).toMatchObject([
    {
      transform: "diff",
      n: 99,
      warnings: expect.stringContaining("the price -37.6 has no return"),
    },
  ]);
  expect(qcc("test", { input }).status).toBe(1);
});
