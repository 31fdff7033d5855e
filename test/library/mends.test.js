// The advice in the library's errors and warnings is followed, and what comes out is checked.
import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { bootstrap, diagnose, power, report, simulate, testIid } from "../../src/index.js";
import { pearson } from "../support/naive.js";

const NOISE = [...simulate("normal", { n: 200 })];
const WHOLE = { p: 0, q: 1 };
const FIRST = pearson(NOISE.slice(0, -1), NOISE.slice(1));

/** What the error of `call` names. */
function adviceOf(call, pattern) {
  expect(call).toThrow(pattern);
  try {
    call();
  } catch ({ message }) {
    return pattern.exec(message)[1];
  }
}

test("testIid takes the null that bootstrap refuses", () => {
  const options = { ...WHOLE, null: "asymptotic" };
  expect(() => bootstrap(NOISE, options)).toThrow("use testIid");
  expect(testIid(NOISE, options).value).toBeCloseTo(FIRST, 9);
});

test("a classical test takes its lags in its name", () => {
  const statistic = adviceOf(
    () => testIid(NOISE, { statistic: "ljung-box", lag: 20 }),
    /as in "(.*)"/,
  );
  const average = NOISE.reduce((a, b) => a + b) / 200;
  const covariance = (lag) =>
    range(lag, 199).reduce((sum, t) => sum + (NOISE[t] - average) * (NOISE[t - lag] - average), 0);
  const terms = range(1, 20).map((lag) => (covariance(lag) / covariance(0)) ** 2 / (200 - lag));
  expect(testIid(NOISE, { statistic }).value).toBeCloseTo(
    200 * 202 * terms.reduce((a, b) => a + b),
    8,
  );
});

test("maxLag goes with the statistic that is named", () => {
  const options = { maxLag: 2, runs: 100, resamples: 99 };
  const statistic = adviceOf(() => power("ar1:phi=0.5", options), /the statistic "(\w+)"/);
  // The first autocorrelation lies 16 standard errors from 0.
  expect(power("ar1:phi=0.5", { ...options, statistic }).power).toBe(1);
});

test("a holdout without times is a share", () => {
  const share = adviceOf(() => diagnose(NOISE, { holdout: "2024-03-01" }), /such as ([\d.]+)/);
  const { direction } = diagnose(NOISE, { holdout: Number(share), maxLag: 1 });
  expect(direction.value).toBe(diagnose(NOISE.slice(0, 140), { maxLag: 1 }).direction.value);
});

const STEPPED = NOISE.map((value, t) => value + (t < 120 ? 0 : 20));
const DAYS = range(0, 199).map((t) => Date.UTC(2024, 0, 1 + t));
const iso = (time) => new Date(time).toISOString().slice(0, 10);

/** The warnings and the errors of a report, and the date of its step. */
function told(values, times) {
  try {
    const { warnings, events } = report(values, { times, resamples: 99, only: "level" });
    return { said: warnings.join(), at: events.find(({ event }) => event === "step").at };
  } catch ({ message }) {
    return { said: message };
  }
}

// prettier-ignore
test.each([
  ["give a Date", DAYS.map(String), DAYS.map((time) => new Date(time))],
  ["ISO text", DAYS.map(String), DAYS.map(iso)],
  ["epoch milliseconds", DAYS.map(String), DAYS],
  ["give one for each", DAYS.slice(1), DAYS],
  ["sort the values oldest first", DAYS.toReversed(), DAYS],
  ["multiply them by 1000", DAYS.map((time) => time / 1000), DAYS],
  ['give text, such as "2024"', range(1800, 1999), range(1800, 1999).map(String), "1920"],
])("times: %s", (advice, faulty, mended, step = iso(DAYS[120])) => {
  expect(told(STEPPED, faulty).said).toContain(advice);
  expect(told(STEPPED, mended)).toEqual({ said: "", at: expect.stringContaining(step) });
});
