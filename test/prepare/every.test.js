import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { lines, logReturns, read } from "../support/reading.js";

// Weekdays from Wednesday 2020-12-23 to Wednesday 2021-01-13. The new year falls inside an ISO week.
const DAYS = range(0, 21)
  .map((i) => new Date(Date.UTC(2020, 11, 23 + i)))
  .filter((day) => day.getUTCDay() % 6 > 0)
  .map((day) => day.toISOString().slice(0, 10));
const table = (name, valueAt, days = DAYS) =>
  lines(
    `Date,${name}`,
    days.map((day, i) => `${day},${valueAt(i)}`),
  );
const price = (i) => 100 + ((i * i) % 11);
const near = (values) => values.map((value) => expect.closeTo(value, 12));

test.each([
  ["week", [2, 7, 12, 15]],
  ["month", [6, 15]],

  [6, [5, 11, 15]],
])("prices take the last of each %s before the transform", async (every, lastRows) => {
  expect((await read(table("Close", price), { every })).values).toEqual(
    logReturns(lastRows.map(price)),
  );
});

test.each([
  ["log_return", 0.01, undefined, (days) => 0.01 * days],
  ["Return", 0.01, undefined, (days) => 1.01 ** days - 1],
  ["Return", 2, "compound-percent", (days) => 100 * (1.02 ** days - 1)],
  ["rain", 2, "mean", () => 2],
])(
  "%s of %d, with --aggregate %s, is joined as its kind requires",
  async (name, value, aggregate, wanted) => {
    const { values } = await read(
      table(name, () => value),
      { every: "week", aggregate },
    );
    expect(values).toEqual(near([3, 5, 5, 3].map(wanted)));
  },
);

test.each([
  [table("rain", price), { every: "week" }, /column rain: --every cannot tell.*--aggregate last/],
  [table("Return", (i) => (i % 5) - 2), { every: 5 }, /--aggregate sum .* compound-percent/],
  [lines("Close", range(1, 30).map(price)), { every: "week" }, /needs a column of dates/],
  [
    table(
      "Close",
      price,
      range(1, 9).map((month) => `2020-0${month}-01`),
    ),
    { every: "week" },
    /more than a week apart/,
  ],
  [
    table("Close", (i) => (i === 4 ? "oops" : price(i))),
    { every: "week" },
    /line 6, column Close: "oops"/,
  ],
])("an unclear or impossible period is refused: %#", async (content, options, message) => {
  expect((await read(content, options)).error).toMatch(message);
});

test("incomplete periods at the ends are named, if they are tested", async () => {
  const warningsOf = async (name, more, days) =>
    (
      await read(
        table(name, (i) => price(i) / 1e4, days),
        { every: "week", ...more },
      )
    ).warnings;
  const last = "the last week is incomplete: it ends at 2021-01-13";
  expect(await warningsOf("Close")).toEqual([last]);
  expect(await warningsOf("Return")).toEqual([
    "the first week is incomplete: it starts at 2020-12-23",
    last,
  ]);
  expect(await warningsOf("Close", { to: "2021-01-10" })).toEqual([]);
  expect(await warningsOf("Close", {}, DAYS.slice(0, 13))).toEqual([]);
  expect(await warningsOf("Close", { every: 5 })).toEqual([
    "the last period of 5 rows is incomplete: it ends at 2021-01-13",
  ]);
});

test.each([
  ["month", range(1, 26)],
  ["quarter", [3, 6, 9, 12, 15, 18, 21, 24, 26]],
  ["year", [12, 24, 26]],
])("of 26 months from January, each %s ends at its own last month", async (every, lastMonths) => {
  const dates = range(0, 25).map((month) =>
    new Date(Date.UTC(2020, month, 15)).toISOString().slice(0, 10),
  );
  const { values } = await read(
    table("x", (i) => i + 1, dates),
    { every, aggregate: "last" },
  );
  expect(values).toEqual(lastMonths);
});
