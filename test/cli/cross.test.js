import { expect, test } from "vitest";
import { column, qcc, records, scratch, screen } from "../support/cli.js";
import { IID } from "../support/data.js";
import { naiveQcc } from "../support/naive.js";
import { logReturns } from "../support/reading.js";

const FEW = "cross --resamples 99";
const day = (t) => new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10);
const prices = (seed) => [...IID.gaussian(200, seed)].map((v) => Number((100 + v).toFixed(4)));
const [A, B] = [prices(1), prices(2)];
const file = (values, days = [...values.keys()]) =>
  column(
    "Date,Close",
    days.map((t) => `${day(t)},${values[t]}`),
  );
const figures = (all) =>
  all.map(({ lag, n, value, ci_lower, p_adjusted }) => [lag, n, value, ci_lower, p_adjusted]);

test("in a batch, each pair gets what it gets alone, also where the join changes x", () => {
  const rising = A.map((price, t) => price + t);
  const days = [[...B.keys()], [...B.keys()], [...B.keys()].filter((t) => t % 9 !== 3)];
  const names = ["b.csv", "c.csv", "d.csv"];
  const others = names.map((name, i) => [name, file(prices(i + 2), days[i])]);
  const cwd = scratch({ "a.csv": file(rising), ...Object.fromEntries(others) });
  const crossed = (files) => records(FEW, `a.csv ${files} --transform none`, { cwd });
  const batch = crossed(names.join(" "));
  expect(batch[0].removed).toContain("trend");
  expect(batch).toEqual(names.flatMap(crossed));
});

test("two markets with different holidays, one newest first, are joined before the returns", () => {
  const [openA, openB] = [7, 11].map((every) => [...A.keys()].filter((t) => t % every !== 3));
  const zoned = file(B, openB.toReversed()).replace(/(-\d\d),/g, "$1 00:00:00+09:00,");
  const all = records(FEW, "a.csv b.csv", {
    cwd: scratch({ "a.csv": file(A, openA), "b.csv": zoned }),
  });
  const shared = openA.filter((t) => openB.includes(t));
  const [x, y] = [A, B].map((values) => logReturns(shared.map((t) => values[t])));
  expect(all.find(({ lag }) => lag === 2)).toMatchObject({
    x: "a",
    y: "b",
    n: shared.length - 1,
    value: expect.closeTo(naiveQcc(x.slice(0, -2), y.slice(2), 5, 95).value, 9),
    warnings: `the join on time dropped ${openA.length - shared.length} rows of a and ${openB.length - shared.length} rows of b`,
  });
  expect(all.find(({ lag }) => lag === 0)).toMatchObject({
    z: null,
    p_adjusted: null,
    p_overall: null,
    reject: null,
  });
});

test("two files, two columns, two groups and files without times give one result", () => {
  const cwd = scratch({
    "a.csv": file(A),
    "b.csv": file(B),
    "c.csv": column("Close", A),
    "d.csv": column("Close", B),
  });
  const expected = figures(records(FEW, "a.csv b.csv", { cwd }));
  const wide = column(
    "Date,P,Q,R",
    A.map((v, t) => `${day(t)},${B[t]},1.5,${v}`),
  );
  const panel = column(
    "Date,ticker,Close",
    A.flatMap((v, t) => [`${day(t)},Q,${B[t]}`, `${day(t)},P,${v}`]),
  );
  expect(figures(records(FEW, "c.csv d.csv", { cwd }))).toEqual(expected);
  expect(figures(records(FEW, "--x R --y P --transform log-returns", { input: wide }))).toEqual(
    expected,
  );
  for (const names of ["--x P --y Q", "--y Q"])
    expect(figures(records(FEW, names, { input: panel }))).toEqual(expected);
});

test.each([
  ["repeats the time 2024-01-06", file(B, [...B.keys()].toSpliced(5, 0, 5))],
  ["do not overlap", file(B).replaceAll("2024-", "2020-")],
  [
    "every 7 days",
    file(
      B,
      [...B.keys()].filter((t) => t % 7 === 0),
    ),
  ],
  ["lengths must agree", column("Close", B.slice(1))],
])("a pair that cannot be joined is refused with %j", (words, content) => {
  const { status, stderr } = qcc(FEW, "a.csv b.csv", {
    cwd: scratch({ "a.csv": file(A), "b.csv": content }),
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining(words)]);
});

test("one file against a directory is adjusted and summarised by direction, and is not set against itself", () => {
  const all = records(
    "cross fixtures/tickers/CALM.csv fixtures/tickers fixtures/follower.csv --adjust holm --resamples 999",
  );
  expect(
    all.filter(({ reject }) => reject).map(({ y, lag, p_overall }) => [y, lag, p_overall]),
  ).toEqual([["follower", 2, 0.006]]);
  expect(all.map(({ y }) => y)).not.toContain("CALM");
  expect(qcc("cross fixtures/follower.csv fixtures/follower.csv").stderr).toContain(
    "cannot lead itself",
  );
  expect(
    records("summary", { input: JSON.stringify(all) }).map(({ statistic, series, rejects }) => [
      statistic,
      series,
      rejects,
    ]),
  ).toEqual([
    ["y-leads", 6, 0],
    ["x-leads", 6, 1 / 6],
  ]);
});

test("the verdict names the leader, whichever is x", () => {
  for (const order of [
    "fixtures/tickers/CALM.csv fixtures/follower.csv",
    "fixtures/follower.csv fixtures/tickers/CALM.csv",
  ])
    expect(screen(FEW, order)).toMatch(
      /CALM leads follower by 2 steps, in the same direction.*not a cause/,
    );
});

test("a follower that moves against its leader is said to", () => {
  const x = IID.gaussian(300, 1);
  const y = IID.gaussian(300, 2).map((noise, t) => noise - (x[t - 3] ?? 0));
  const input = column(
    "a,b",
    [...x].map((value, t) => `${value},${y[t]}`),
  );
  expect(screen(FEW, { input })).toMatch(/a leads b by 3 steps, in the opposite direction/);
});

test("intraday series in two zones are joined by the instant, and not by the clock", () => {
  const zoned = (hours) =>
    column(
      "time,x",
      A.map((value, t) => {
        const clock = new Date(Date.UTC(2024, 0, 1, t + hours)).toISOString().slice(0, 19);
        return `${clock}+0${hours}:00,${value}`;
      }),
    );
  const all = records(FEW, "a.csv b.csv", {
    cwd: scratch({ "a.csv": zoned(0), "b.csv": zoned(2) }),
  });
  expect(all.find(({ lag }) => lag === 0)).toMatchObject({ n: 200, value: expect.closeTo(1, 12) });
});

test("without times, files with gaps are not paired by row, though their lengths agree", () => {
  const cwd = scratch({
    "a.csv": column("Close", A.with(20, "NA")),
    "b.csv": column("Close", B.with(150, "NA")),
  });
  expect(qcc(FEW, "a.csv b.csv", { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("rows with missing values cannot be matched"),
  });
});

test("a batch gives the correlation at the lag of the lead", () => {
  const pair = "fixtures/tickers/CALM.csv fixtures/follower.csv";
  const { value } = records(FEW, pair).find(({ lag }) => lag === 2);
  expect(screen(FEW, pair, "fixtures/tickers/AUTO.csv")).toContain(`* 2 ${value.toFixed(3)}`);
});
