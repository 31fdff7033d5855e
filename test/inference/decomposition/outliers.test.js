import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { outlierEvents, standingOut } from "../../../src/inference/decomposition/outliers.js";
import { IID } from "../../support/data.js";
import { near, ones, path, planted, reported, walked } from "../../support/planted.js";

test("a run of outliers is one episode, which lasts while it stays half as far", () => {
  const run = [1, 4, 9, 5, 2];
  const left = planted(400, (t, noise) => run[t - 200] ?? noise);
  expect(
    outlierEvents(
      left,
      left,
      left.map(() => 7),
      1,
      0,
    ),
  ).toMatchObject([{ event: "episode", row: 201, lastRow: 203, size: 9, before: 7 }]);
});

test("an outlier lies six standard deviations out, and only twenty are listed", () => {
  const listed = (values) => outlierEvents(values, values, ones(4000), 1, 0).map(({ row }) => row);
  const noise = IID.gaussian(4000, 1).fill(0, 96, 105).fill(0, 196, 205);
  expect(listed(noise.with(100, 5.3).with(200, -6.6))).toEqual([200]);
  expect(listed(noise.map((value, t) => (t % 100 === 50 ? 10 + t : value)))).toEqual(
    range(0, 19).map((i) => 3950 - 100 * i),
  );
});

test("on a constant level, an outage is found with its true length", () => {
  const { events, questions } = reported(path(200, (t) => (t === 30 || t === 31 ? 0 : 100)));
  expect([questions[0].shape, events.filter(({ event }) => event !== "constant")]).toMatchObject([
    "flat",
    [{ event: "episode", row: 31, last_row: 32, size: near(-100, 1e-6) }],
  ]);
});

test("a walk's lone spike is an outlier by its neighbours, on either side", () => {
  const values = walked(400).map((value, t) => value + 12 * (t === 100) - 12 * (t === 300));
  const listed = outlierEvents(values, values, ones(400), 1, 1e3);
  const level = [...values].sort((a, b) => a - b)[200];
  // Only one that also lies on that side of the level counts.
  expect(listed.map(({ row }) => row).sort()).toEqual(
    [100, 300].filter((row, i) => (values[row] - level) * (1 - 2 * i) > 0),
  );
  expect(listed.length).toBeGreaterThan(0);
});

test("beside a sketch, a value on a slope is no outlier, and a spike and a run are", () => {
  const values = planted(200, (t, noise) => noise + 10 * Math.max(0, Math.min(8, t - 100)));
  const events = [
    { event: "outlier", row: 50 },
    { event: "outlier", row: 104 },
    { event: "episode", row: 103, lastRow: 105 },
  ];
  expect(standingOut(events, values.with(50, 9), 1)).toEqual([events[0], events[2]]);
});
