// Where a claim would go too far, the words say so; and they keep quiet on data without the fault.
import { describe, expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { hasLongMemory } from "../../src/inference/iid/interval.js";
import { simulate, testIid } from "../../src/index.js";
import { column, qcc, records, scratch, screen, TICKERS } from "../support/cli.js";
import { IID } from "../support/data.js";
import { mean } from "../support/naive.js";

const QUICK = "test --null asymptotic";
const DAY = 86_400_000;
const iso = (time) => new Date(time).toISOString();

/** A file of normal values at these times. */
function dated(times, seed = 1) {
  const values = IID.gaussian(times.length, seed);
  return `time,x\n${times.map((time, t) => `${time},${values[t]}\n`).join("")}`;
}

const days = (count) => range(0, count - 1).map((day) => Date.UTC(2020, 0, 1) + day * DAY);
const dates = (times) => times.map((time) => iso(time).slice(0, 10));

/** Fractional noise: the weights of (1 − B)^−d, cut at 2,000 lags. */
function fractional(d, n, seed) {
  const weights = [1];
  for (let k = 1; k < 2000; k++) weights.push((weights[k - 1] * (k - 1 + d)) / k);
  const shocks = IID.gaussian(n + 2000, seed);
  return Float64Array.from({ length: n }, (_, t) =>
    weights.reduce((total, weight, k) => total + weight * shocks[t + 2000 - k], 0),
  );
}

test("an interval warns of long memory, and seldom of short", () => {
  const share = (make) => mean(range(1, 40).map((seed) => Number(hasLongMemory(make(seed)))));
  expect(share((seed) => fractional(0.4, 2000, seed))).toBeGreaterThan(0.5);
  expect(share((seed) => simulate("ar1:phi=0.7", { n: 2000, seed }))).toBeLessThanOrEqual(0.05);
  const input = column("x", fractional(0.45, 5000, 1));
  expect(screen("test --interval --resamples 199", { input })).toContain("interval is too narrow");
});

test("BDS warns on a short series alone", () => {
  const warningsAt = (n) => testIid(IID.gaussian(n, 1), { statistic: "bds" }).warnings.join();
  expect(warningsAt(50)).toMatch(/too often/);
  expect(warningsAt(500)).toBe("");
});

test("averaging prices is said to make momentum", () => {
  const input = column(
    "Close",
    simulate("normal", { n: 3000 }).map(
      (
        (sum) => (v) =>
          (sum += v)
      )(1000),
    ),
  );
  expect(screen(QUICK, "--every 10 --aggregate mean", { input })).toContain("the averaging made");
  expect(screen(QUICK, "--every 10 --aggregate last", { input })).not.toContain("averaging");
});

describe("absent rows", () => {
  const warningsOf = (times) => records(QUICK, { input: dated(times) })[0].warnings;
  const minutes = range(0, 9).flatMap((day) =>
    range(0, 99).map((minute) => Date.UTC(2020, 0, 6 + day, 9, minute)),
  );

  test("are counted by the places where they lack", () => {
    const kept = days(500).filter((_, t) => t % 50 !== 20 && t % 50 !== 21);
    expect(warningsOf(dates(kept))).toContain("absent from the regular times in 10 places");
    expect(warningsOf(minutes.filter((_, t) => t % 41 !== 20).map(iso))).toContain("absent");
  });

  test.each([[[0, 6]], [[5, 6]], [[0]]])(
    "are not weekends of the days %j, nor holidays",
    (weekend) => {
      const isOpen = (time, t) => !weekend.includes(new Date(time).getUTCDay()) && t % 31 !== 7;
      expect(warningsOf(dates(days(500).filter(isOpen)))).not.toContain("absent");
    },
  );

  test("are not nights or lunch breaks", () => {
    const open = minutes.filter((_, t) => t % 100 < 40 || t % 100 > 50);
    expect(warningsOf(open.map(iso))).not.toContain("absent");
  });
});

test("the runs test counts the values at the median as high, if none lies above it", () => {
  const values = range(0, 199).map((t) => (t % 20 < 4 ? 0 : 1));
  // 20 runs of 40 zeros and 160 ones: Wald and Wolfowitz's mean is 65, and the variance 64 × 63 / 199.
  expect(testIid(values, { statistic: "runs" }).value).toBeCloseTo(-45 / Math.sqrt(4032 / 199), 10);
});

test("the variance ratio is that of its definition", () => {
  const values = [...simulate("ar1:phi=0.3", { n: 400 })];
  const centre = mean(values);
  const sums = range(0, 396).map((t) => mean(values.slice(t, t + 4)) * 4 - 4 * centre);
  const ofSums = (mean(sums.map((sum) => sum ** 2)) / 4) * (400 / 396);
  const ofOne = mean(values.map((value) => (value - centre) ** 2)) * (400 / 399);
  const input = column("x", values);
  const flags = `${QUICK} --with variance-ratio:lags=4`;
  expect(records(flags, { input }).at(-1).ratio).toBeCloseTo(ofSums / ofOne, 10);
  // At a long lag, the divisor (1 − q / n) is far from 1.
  const ofLong = range(0, 300).map((t) => (mean(values.slice(t, t + 100)) - centre) ** 2);
  expect(testIid(values, { statistic: "variance-ratio:lags=100" }).ratio).toBeCloseTo(
    (100 * mean(ofLong)) / (1 - 100 / 400) / ofOne,
    10,
  );
  expect(screen(flags, { input })).toContain(`the ratio itself is ${(ofSums / ofOne).toFixed(3)}`);
});

test("diagnose says that its direction is one of ranks", () => {
  const input = column("x", simulate("ar1:phi=0.3", { n: 500 }));
  expect(screen("diagnose --resamples 199", { input })).toMatch(/ranks.*--with variance-ratio/);
});

test("a constant window is called a window", () => {
  const input = column("x", IID.gaussian(300, 1).fill(0.2, 100, 200));
  expect(qcc(QUICK, "--window 100 --step 100", { input }).stderr).toContain(
    "the window from 101 to 200 is constant",
  );
});

test("a batch counts every test that was asked for", () => {
  const flags = `${QUICK} --with mcleod-li --compare`;
  const rejects = records(flags, [TICKERS]).filter((r) => r.statistic === "mcleod-li" && r.reject);
  const words = screen(flags, [TICKERS]);
  expect(words).toContain(`mcleod-li at lag 10 rejects i.i.d. for ${rejects.length} of 6`);
  expect(words).toContain("acf at lag 1 rejects i.i.d. for");
});

test("power over a grid gives its range, and no mean that holds the null", () => {
  const flags = "power ma1:theta=0 --vary theta=0,0.8 --n 200 --runs 100 --resamples 99";
  const [none, strong] = records(flags).map(({ power }) => (100 * power).toFixed(1));
  expect(screen(flags)).toContain(
    `rejects on ${none}% of the paths at theta = 0, and up to ${strong}% at theta = 0.8`,
  );
});

describe("corr", () => {
  test("warns when both columns trend, and not once the trends are out", () => {
    const [x, y] = [1, 2].map((seed) => IID.gaussian(300, seed).map((v, t) => v + t / 100));
    const input = `a,b\n${[...x].map((value, t) => `${value},${y[t]}\n`).join("")}`;
    expect(records("corr --resamples 199", { input })[0].warnings).toContain("give --remove auto");
    expect(records("corr --resamples 199 --remove auto", { input })[0].warnings).not.toContain(
      "give --remove",
    );
  });

  test("of two files names the columns in each, and the command for one file against the other", () => {
    const rows = (seed) =>
      `a,b\n${range(0, 99)
        .map((t) => `${Math.sin(t * t + seed)},${Math.cos(t ** 3)}\n`)
        .join("")}`;
    const cwd = scratch({ "x.csv": rows(1), "y.csv": rows(2) });
    const { stdout, stderr } = qcc("corr x.csv y.csv --resamples 199", { cwd });
    expect(stdout).toContain("values of a against values of b");
    expect(stderr).toContain("qcc cross x.csv y.csv");
  });
});

describe("cross joins", () => {
  const sameStep = (files, flags = []) =>
    records("cross x.csv y.csv --resamples 39 --max-lag 1", flags, { cwd: scratch(files) })[0];

  test("one instant written in two zones", () => {
    const utc = days(200).map((time) => iso(time - 3_600_000));
    const local = dates(days(200)).map((date) => `${date}T00:00:00+01:00`);
    const cwd = scratch({ "x.csv": dated(utc), "y.csv": dated(local) });
    const lags = records("cross x.csv y.csv --resamples 39", { cwd });
    expect(lags.find(({ lag }) => lag === 0).value).toBeCloseTo(1, 10);
  });

  const firsts = dates(range(0, 119).map((month) => Date.UTC(2010, month, 1)));

  test("months dated on their first and their last day", () => {
    const lasts = dates(range(1, 120).map((month) => Date.UTC(2010, month, 0)));
    expect(sameStep({ "x.csv": dated(firsts), "y.csv": dated(lasts, 2) }).n).toBe(120);
  });

  test("days and months, with --every", () => {
    const daily = dates(range(1, 3652).map((day) => Date.UTC(2010, 0, day)));
    const files = { "x.csv": dated(firsts), "y.csv": dated(daily, 2) };
    expect(sameStep(files, ["--every", "month", "--aggregate", "mean"]).n).toBe(120);
  });
});
