import { expect, test } from "vitest";
import { CLUSTERED_EVENTS, INDEPENDENT_EVENTS } from "../../../scripts/study/event-models.js";
import { days } from "../../../scripts/study/season-models.js";
import { range } from "../../../src/arrays.js";
import { cycles, diagnose, report, scan } from "../../../src/index.js";
import { clusteringOf } from "../../../src/inference/diagnose/clustering.js";
import { binaryOf, hasRecurringEvents, rateAfter } from "../../../src/statistics/binary.js";
import { mean } from "../../support/naive.js";
import { found, near, path, planted, shareOf } from "../../support/planted.js";

const at = (rows, length) => path(length, (t) => Number(rows.includes(t)));
const SAMPLING = { seed: "1", resamples: 1999, alpha: 0.05 };
const clustering = (values, more) => clusteringOf(binaryOf(values), { ...SAMPLING, ...more });
const QUICK = { resamples: 599 };

test("the event is the rarer of exactly two values, or else the higher", () => {
  const eventOf = (...values) => binaryOf(Float64Array.from(values))?.event;
  expect([
    eventOf(1, 1, 0),
    eventOf(5, 2, 2),
    eventOf(3, 7),
    eventOf(7, 3),
    eventOf(0, 1, 2),
    eventOf(4, 4),
  ]).toEqual([0, 5, 7, 7, undefined, undefined]);
  expect(
    [
      [3, 4, 9],
      [3, 5, 9],
    ].map((rows) => hasRecurringEvents(at(rows, 20))),
  ).toEqual([false, true]);
});

test("the rate after an event counts each row once", () => {
  // Rows 3 to 7, 11 and 12 come within 2 of an event, and 3 and 5 are events.
  expect(rateAfter(binaryOf(at([2, 3, 5, 10], 13)), 2)).toBe(2 / 7);
  expect(rateAfter(binaryOf(at([2, 3, 11], 13)), 2)).toBe(1 / 4);
  expect(rateAfter(binaryOf(at([12], 13)), 2)).toBeNull();
});

test("three events in a row have the chance of that", () => {
  // 28 of the 4,060 choices of 3 rows in 30 are consecutive.
  expect(clustering(at([10, 11, 12], 30), { resamples: 40_000 })).toMatchObject({
    code: "events-cluster",
    p_value: near(28 / 4060, 0.0015),
    count: 3,
    rate: 0.1,
  });
});

test("its z is the weighted count of pairs beside a shuffle's, and its value a correlation", () => {
  const rows = [5, 8, 30, 90, 91, 150];
  const values = at(rows, 200);
  const found = clustering(values, { alpha: 0.001 });
  const weighed = (some) =>
    some.flatMap((a) => some.map((b) => (b > a ? 0.8 ** (b - a - 1) : 0))).reduce((a, b) => a + b);
  const chance = (weighed(range(0, 199)) * 6 * 5) / (200 * 199);
  expect(found).toMatchObject({ code: "no-clustering", lag: 5, lower: -Infinity });
  expect(found.z).toBeCloseTo((weighed(rows) - chance) / (0.03 * 0.97 * Math.sqrt(200 / 0.36)), 10);
  const now = [...values].map((value) => value - 0.03);
  const before = now.map((_, t) =>
    now.slice(0, t).reduce((total, value) => 0.8 * total + value, 0),
  );
  const product = (a, b) => mean(a.map((value, t) => value * b[t]));
  expect(found.value).toBeCloseTo(
    product(now, before) / Math.sqrt(product(now, now) * product(before, before)),
    12,
  );
  expect(found.value).toBeLessThan(found.upper);
});

test.each([
  [1, (t) => t % 50 < 2 && t % 150 < 100, 1],
  [20, (t) => t % 1000 < 300 && t % 17 === 0, 20],
])("events that come within %d steps are told at that reach", (_, isEvent, lag) => {
  const found = clustering(path(6000, (t) => Number(isEvent(t))));
  expect(found).toMatchObject({ code: "events-cluster", lag });
  expect(found.value).toBeGreaterThan(found.upper);
});

test("events that alternate keep apart", () => {
  const found = clustering(planted(300, (t, noise) => Number(t % 2 === 0 && noise > -1)));
  expect(found).toMatchObject({ code: "events-apart", lag: 1, upper: Infinity, rateAfter: 0 });
  expect(found.value).toBeLessThan(found.lower);
});

test.each([
  ["Independent, 1%", 1000, 300],
  ["Independent, 50%", 100, 300],
  ["Independent, 5%", 40_000, 40],
])("%s, in %d values: it keeps its level", (name, length, runs) => {
  const rejects = (seed) =>
    clustering(INDEPENDENT_EVENTS[name](length, seed).with(0, 1), {
      resamples: 199,
      seed: `${seed}`,
    }).reject;
  expect(shareOf(runs, rejects)).toBeLessThan(0.05 + 2.5 * Math.sqrt(0.05 / runs));
});

const BREACHES = CLUSTERED_EVENTS["GARCH(0.1, 0.88) breaks a 5% limit"](3000, 1);

test("diagnose, report and scan find clustered breaches alike", () => {
  const finding = "the events cluster";
  const { direction, volatility } = diagnose(BREACHES, QUICK);
  expect(direction).toMatchObject({ reject: true, finding });
  expect(volatility.reject).toBe(false);
  const { lag, value } = direction;
  expect(scan(BREACHES, QUICK)).toMatchObject({
    statistic: "clustering",
    reject: true,
    finding,
    lag,
    value,
    p_value: direction.p_value / 0.9,
  });
  const answer = report(BREACHES, QUICK);
  expect(found(answer)).toEqual(["direction"]);
  expect(answer.questions[3]).toMatchObject({
    finding,
    value,
    p_value: expect.closeTo(1.4 * direction.p_value, 12),
  });
  expect(answer.questions.map(({ p_value }) => p_value === null)).toEqual([
    false,
    false,
    true,
    false,
    true,
    true,
    true,
  ]);
});

test("the clustering is tested again in the later values", () => {
  const half = BREACHES.subarray(0, 1500);
  const laterP = (later) =>
    diagnose([...half, ...later], { ...QUICK, holdout: 0.5 }).direction.holdout_p;
  expect(laterP(half)).toBeLessThan(0.01);
  expect(laterP(path(1500, (t) => Number(t % 30 === 0)))).toBeGreaterThan(0.9);
  expect(laterP(new Float64Array(1500))).toBe(1);
});

test("rare events gain no cycle, but keep a true season and a true step", () => {
  const hasCycle = (seed) =>
    cycles(INDEPENDENT_EVENTS["Independent, 1%"](1000, seed)).some(({ reject }) => reject);
  expect(shareOf(40, hasCycle)).toBeLessThan(0.08);
  const weekly = planted(700, (t, noise) => Number(noise > (t % 7 === 0 ? -1 : 2)));
  expect(found(report(weekly, { ...QUICK, times: days(700) }))).toContain("week");
  expect(scan(weekly, QUICK).finding).toMatch(/cycle of 7/);
  const stepped = planted(700, (t, noise) => Number(noise > (t < 400 ? 1 : -1)));
  expect(found(report(stepped, QUICK))).toEqual(["step", "direction"]);
});

test("a scan still finds a rule that makes no clusters", () => {
  const values = planted(2000, (_, noise) => Number(noise > 0));
  // Every two values are independent, but three are not.
  for (let t = 2; t < 2000; t += 3) values[t] = values[t - 1] ^ values[t - 2];
  expect(scan(values, QUICK)).toMatchObject({
    reject: true,
    finding: "the events follow a pattern other than clusters",
  });
});
