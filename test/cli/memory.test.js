import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { memory, simulate } from "../../src/index.js";
import { column, qcc, records, screen, TICKERS } from "../support/cli.js";
import { near, planted, sine, walked, within } from "../support/planted.js";

const FROM = /--from \S+/;
const csv = (values) => ({ input: column("y", values) });

test("the command and the library give the same figures", () => {
  const values = simulate("ar1:phi=0.8");
  const { warnings, ...figures } = memory(values, { alpha: 0.1 });
  expect([warnings, records("memory --alpha 0.1", csv(values))]).toMatchObject([
    [],
    [{ ...figures, n: 1000, kind: "memory" }],
  ]);
});

test("the flag that a warm-up's caution names leaves out just those values", () => {
  const [whole] = records("memory fixtures/timings.csv");
  const [rest] = records("memory fixtures/timings.csv", FROM.exec(whole.warnings)[0]);
  expect(whole.warmup).toEqual(within(25, 70));
  expect(rest).toMatchObject({
    n: 2000 - whole.warmup,
    warmup: 0,
    warnings: "",
    mean_lower: within(11.9, 12.01),
    mean_upper: within(12.01, 12.1),
  });
});

test("after a transform it still does", () => {
  let total = 0;
  const sums = csv(planted(500, (t, noise) => (total += noise + 30 * 0.7 ** t)));
  const [whole] = records("memory --transform diff", sums);
  const [rest] = records("memory --transform diff", FROM.exec(whole.warnings)[0], sums);
  expect([whole.warmup > 3, rest.n]).toEqual([true, 499 - whole.warmup]);
});

test("each caution's mend gives figures with no caution", () => {
  const stepped = csv(planted(600, (t, noise) => noise + 5 * (t >= 400)));
  expect(screen("memory", stepped)).toMatch(
    /has a step, so it has no one mean.* --from 401 gives the mean since the last change/,
  );
  expect(records("memory --from 401", stepped)).toMatchObject([
    { mean: near(5, 0.2), warnings: "" },
  ]);
  for (const [values, mend] of [
    [walked(600), "--transform diff"],
    [planted(600, (t, noise) => noise + t / 50), "--remove auto"],
    [planted(600, (t, noise) => noise + 3 * sine(t, 12)), "--remove auto"],
  ]) {
    expect(records("memory", csv(values))[0].warnings).toContain(mend);
    expect(records("memory", mend, csv(values))).toMatchObject([{ warnings: "", half_life: null }]);
  }
});

test("without times, --from and --to count values, and a year gets a warning", () => {
  const values = csv(range(1, 2100));
  expect(records("read --from 11 --to 13", values).map(({ value }) => value)).toEqual([11, 12, 13]);
  expect(qcc("read --from 2023", values).stderr).toMatch(
    /warning.*count values; for a year, see --time/,
  );
});

test("a batch is ranked by its memory, and has no verdict to count or adjust", () => {
  const text = screen("memory", [TICKERS]);
  expect(text).toMatch(
    /Sharpe ± worth.* AUTO 500 .* MOVING 500 .*Memory widens the mean's error bar in [12] of 6 series/,
  );
  expect(text).not.toMatch(/reject|significan/);
  expect(qcc("summary", { input: JSON.stringify(records("memory", [TICKERS])) }).stderr).toContain(
    "have no verdict",
  );
  expect(qcc("memory --adjust bh", [TICKERS]).status).toBe(2);
});

test.each([
  "--format latex",
  "--format markdown",
  "--format html",
  "--follow --window 500 --step 500",
  "--window 500 --step 500 --format html",
])("%s shows the mean, and no p-value", (flags) => {
  const text = screen("memory fixtures/timings.csv", flags);
  expect([/12\.0\d/.test(text), /p-value|NaN/.test(text)]).toEqual([true, false]);
});
