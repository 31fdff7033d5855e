import { expect, test } from "vitest";
import { days } from "../../scripts/study/season-models.js";
import { report, simulate } from "../../src/index.js";
import { stampOf, timesFrom } from "../../src/library/times.js";

const HOUR = 3_600_000;

test.each([
  ["2024-03-01", Date.UTC(2024, 2, 1), undefined],
  ["2024-03", Date.UTC(2024, 2, 1), undefined],
  ["2024", Date.UTC(2024, 0, 1), undefined],
  ["0050-03-01", Date.parse("0050-03-01"), undefined],
  ["2024-03-01T09:30:15.00025", Date.UTC(2024, 2, 1, 9, 30, 15) + 0.25, undefined],
  ["2024-03-01 09:30", Date.UTC(2024, 2, 1, 9, 30), undefined],
  ["2024-03-01T09:30:15.25Z", Date.UTC(2024, 2, 1, 9, 30, 15, 250), 0],
  ["2024-03-01T09:30:00+05:30", Date.UTC(2024, 2, 1, 9, 30), 5.5 * HOUR],
  ["2024-03-01T09:30:00-0400", Date.UTC(2024, 2, 1, 9, 30), -4 * HOUR],
])("%s keeps the clock that it shows, and its offset from UTC", (text, time, offset) => {
  const stamp = stampOf(text, "time");
  expect([stamp.time, stamp.offset]).toEqual([time, offset]);
});

test("in the night when clocks go back, the offsets give the instants", () => {
  const night = ["02:00+02:00", "02:30+02:00", "02:00+01:00", "02:30+01:00"].map(
    (clock) => `2024-10-27T${clock}`,
  );
  expect([...timesFrom(night, 4).instants]).toEqual(night.map(Date.parse));
  expect(() => timesFrom([night[2], night[1]], 2)).toThrow(/times\[1\] is earlier/);
});

test("the clock that the times show gives the season, and not UTC's", () => {
  const local = days(60).map(
    (time) => `${new Date(time).toISOString().slice(0, 10)}T00:30:00+09:00`,
  );
  const spiked = simulate("normal", { n: 60 }).map((noise, t) => noise + 9 * (t % 7 === 0));
  expect(report(spiked, { times: local }).answer).toContain("highest on Mondays");
});

test.each(["2024-02-30", "01/04/2024", "4 January 2024", "2024-01-04T25:00", "", null, NaN])(
  "%j is no time",
  (time) => {
    expect(() => stampOf(time, "times[3]")).toThrow(/times\[3\] is .*; give a Date, ISO text/);
  },
);
