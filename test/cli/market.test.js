import { describe, expect, test } from "vitest";
import { stockAndMarket } from "../../scripts/study/direction-models.js";
import { days } from "../../scripts/study/season-models.js";
import { range } from "../../src/arrays.js";
import { diagnose, simulate } from "../../src/index.js";
import { column, qcc, records, scratch, screen, shell } from "../support/cli.js";
import { mean } from "../support/naive.js";

const N = 1000;
const DATES = days(N + 1).map((time) => new Date(time).toISOString().slice(0, 10));

function pricesOf(returns) {
  let price = 100;
  return [price, ...[...returns].map((own) => (price *= Math.exp(own / 100)))];
}

const file = (prices, isKept = () => true, name = "Close") =>
  column(
    `Date,${name}`,
    prices.map((price, t) => `${DATES[t]},${price}`).filter((_, t) => isKept(t)),
  );

const { stock, market } = stockAndMarket(N, 1);
const own = simulate("ar1:phi=0.3", { n: N }).map((value, t) => value + 0.5 * market[t]);
const [STOCK, OWN, MARKET] = [stock, own, market].map(pricesOf);
const cwd = scratch({
  "all/stock.csv": file(STOCK),
  "all/own.csv": file(OWN),
  "index.csv": file(MARKET, undefined, "Points"),
  "gapped.csv": file(MARKET, (t) => t !== 500),
  "late.csv": file(MARKET, (t) => t > 900),
  "copy.csv": file(STOCK),
});
const directions = (...args) => records("diagnose --only direction", ...args, { cwd });

test("a market's reversal goes, a stock's own direction stays, and the records say what was taken", () => {
  expect(directions("all/stock.csv")).toMatchObject([{ reject: true }]);
  expect(directions("all --market index.csv")).toMatchObject([
    {
      series: "own",
      reject: true,
      value: expect.closeTo(0.3, 0.8),
      beta: expect.closeTo(0.5, 0.8),
    },
    {
      series: "stock",
      reject: false,
      beta: expect.closeTo(1.2, 0.8),
      removed: expect.stringMatching(/^the market \(index, beta 1\.[12]\d\)$/),
    },
  ]);
  expect(screen("all --market index.csv", { cwd })).toContain(
    "Taken out first: the market, with beta 0.",
  );
});

const logReturns = (prices) => prices.slice(1).map((price, t) => Math.log(price / prices[t]));

/** What `read` prints must be the series' returns less beta times the market's. */
function expectLeft(args, prices, ofMarket) {
  const [{ beta }] = directions(args);
  const left = logReturns(prices).map((value, t) => expect.closeTo(value - beta * ofMarket[t], 10));
  expect(records("read", args, { cwd }).map(({ value }) => value)).toEqual(left);
}

test("across a day that the market lacks, both returns span the same two days", () => {
  expectLeft(
    "all/stock.csv --market gapped.csv",
    STOCK.toSpliced(500, 1),
    logReturns(MARKET.toSpliced(500, 1)),
  );
  expect(directions("all/stock.csv --market gapped.csv")[0].warnings).toContain(
    "1 row dropped, at times that the market lacks",
  );
});

test("a directory is the mean of its series' returns, without the series itself", () => {
  expectLeft("all/stock.csv --market all", STOCK, logReturns(OWN));
  const means = range(0, N - 1).map((t) => mean([stock[t], own[t]]) / 100);
  expectLeft("index.csv --transform log-returns --market all", MARKET, means);
});

test("simple returns of the market stay simple", () => {
  const simple = (prices) => prices.slice(1).map((price, t) => price / prices[t] - 1);
  const args = "all/stock.csv --transform returns --market index.csv";
  const [{ beta }] = directions(args);
  const ofMarket = simple(MARKET);
  expect(records("read", args, { cwd }).map(({ value }) => value)).toEqual(
    simple(STOCK).map((value, t) => expect.closeTo(value - beta * ofMarket[t], 10)),
  );
});

test("a crash in one of them hardly moves the slope", () => {
  const { direction } = diagnose(stock.with(300, -200), { market: market.with(600, 80) });
  expect(direction.beta).toBeCloseTo(1.2, 0.8);
});

test("windows, a holdout and a fit each work on what the market leaves", () => {
  const windows = directions("all/own.csv --market index.csv --window 500 --step 500");
  expect(windows.map(({ beta }) => beta)).toEqual(
    [0, 500].map((start) =>
      expect.closeTo(
        diagnose(own.slice(start, start + 500), { market: market.slice(start, start + 500) })
          .direction.beta,
        6,
      ),
    ),
  );
  expect(directions("all/own.csv --market index.csv --holdout 0.3")).toMatchObject([
    { holdout_value: expect.closeTo(0.3, 0.6), holdout_start: DATES[701] },
  ]);
  expect(
    directions("all/own.csv --market index.csv --residuals ar:order=1 --remove auto"),
  ).toMatchObject([
    {
      reject: false,
      fit_phi1: expect.closeTo(0.3, 0.8),
      removed: expect.stringContaining("the market"),
    },
  ]);
});

test.each([
  ["diagnose all/stock.csv --market all/stock.csv", 1, /cannot be its own market/],
  ["diagnose all/stock.csv --market copy.csv", 1, /moves exactly with the market/],
  [
    "diagnose all/stock.csv --market late.csv",
    1,
    /the market has only 100 of its 1,001 times; give --from and --to/,
  ],
  ["diagnose all/stock.csv --market nowhere.csv", 1, /--market: .*no such file/],
  ["diagnose all/stock.csv --market index.csv -o index.csv", 2, /is an input/],
  ["cross all/stock.csv all/own.csv --market index.csv", 2, /not on a pair/],
  [
    "test all/stock.csv --market index.csv --window 99 --follow",
    2,
    /--follow cannot take --market/,
  ],
])("%s is refused", (command, status, message) => {
  expect(qcc(command, { cwd })).toMatchObject({ status, stderr: expect.stringMatching(message) });
});

test("a series that barely overlaps fails alone", () => {
  const partly = qcc(
    "diagnose --only direction all/stock.csv --market late.csv --from",
    DATES[905],
    { cwd },
  );
  expect(partly.status).toBe(0);
  const both = scratch({ "a.csv": file(STOCK), "b.csv": file(OWN, (t) => t > 880) });
  const mixed = qcc("diagnose --only direction --market late.csv --json", [both], { cwd });
  expect([mixed.status, JSON.parse(mixed.stdout).map(({ error }) => error === null)]).toEqual([
    1,
    [false, true],
  ]);
});

test("a batch's table has the lag, the value, the p-value and what happened later, with its date", () => {
  expect(screen("all --market index.csv --only direction --holdout 0.3", { cwd })).toMatch(
    /Set aside: the later values, from 2022-12-06.* value lag p-value later finding ─+ own 700 0\.[23]\d\d\* 1 0\.000\d 0\.[23]\d\d\* returns tend to keep/,
  );
});

const returnsFile = (returns, name = "Return") =>
  column(
    `Date,${name}`,
    [...returns].map((own, t) => `${DATES[t + 1]},${own}`),
  );
const simple = (returns) => returns.map((own) => Math.expm1(own / 100));
const tracker = market.map((value, t) => value + 0.1 * own[t] - 0.05 * value);
/** It moves by the market's returns, and lies below 0 a tenth of the time. */
const LOGS = MARKET.map(Math.log);
const SPREAD = LOGS.map((log) => log - LOGS.toSorted((a, b) => a - b)[N / 10]);
const mixed = scratch({
  "prices.csv": file(pricesOf(tracker)),
  "returns.csv": returnsFile(simple(tracker)),
  "index.csv": file(MARKET),
  "points.csv": file(MARKET, undefined, "Points"),
  "index-returns.csv": returnsFile(simple(market)),
  "percent.csv": returnsFile(market, "Mkt-RF"),
  "spread.csv": file(SPREAD),
  "nameless.csv": file(SPREAD, undefined, "gap"),
  "members/a.csv": file(MARKET),
  "members/b.csv": file(MARKET),
  "members/halted.csv": file(
    MARKET.map((price, t) => (t < 400 ? price : 3 * price)),
    (t) => t < 400 || t > 550,
  ),
});

test.each([
  ["returns.csv", "index.csv"],
  ["returns.csv", "points.csv"],
  ["returns.csv", "index-returns.csv"],
  ["returns.csv", "spread.csv"],
  ["returns.csv", "nameless.csv"],
  ["prices.csv", "index-returns.csv"],
  ["prices.csv", "percent.csv"],
])("%s has a beta of 1 on %s", (series, index) => {
  const [{ beta, n }] = records(`test ${series} --market ${index} --null asymptotic`, {
    cwd: mixed,
  });
  expect(beta).toBeCloseTo(1, 1);
  expect(n).toBeGreaterThanOrEqual(N - 1);
});

test.each(["spread.csv", "nameless.csv"])("%s crosses 0, and so has no returns", (index) => {
  expect(qcc(`test prices.csv --market ${index}`, { cwd: mixed })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(
      "the market has no log returns, since its values are not all positive; give --transform diff",
    ),
  });
});

test("a member's change across a halt is no part of any day's mean", () => {
  const left = (index) =>
    records(`read prices.csv --market ${index}`, { cwd: mixed }).map(({ value }) => value);
  expect(left("members")).toEqual(left("index.csv").map((value) => expect.closeTo(value, 10)));
});

describe("a market's file with a fault", () => {
  const valuesOf = (command, files) => {
    const { stdout, stderr } = shell(`qcc read ${command} --json`, { cwd: scratch(files) });
    return { values: JSON.parse(stdout || "[]").map(({ value }) => value), stderr };
  };
  const SERIES = {
    "prices.csv": file(pricesOf(tracker)),
    "returns.csv": returnsFile(simple(tracker)),
  };
  const CLEAN = { ...SERIES, M: file(MARKET, (t) => t !== 500) };
  const withWord = (name) => file(MARKET.with(500, "closed"), undefined, name);

  test.each([
    ["prices.csv", "Close"],
    ["prices.csv --transform returns", "Close"],
    ["returns.csv", "Close"],
    ["returns.csv", "Points"],
  ])("%s loses only the day on which %s is a word, and says why", (series, name) => {
    const command = `${series} --market M`;
    const { values, stderr } = valuesOf(command, { ...SERIES, M: withWord(name) });
    expect(values).toHaveLength(N - 1);
    expect(values).toEqual(valuesOf(command, CLEAN).values);
    expect(stderr).toContain(
      `the market's bad cells were left out, starting at M, line 502, column ${name}: "closed" is not a number`,
    );
  });

  const dayFirst = (text) => text.replace(/(\d{4})-(\d\d)-(\d\d)/g, "$3/$2/$1");
  const isEarlyInMonth = (t) => Number(DATES[t].slice(8)) <= 12;
  const early = {
    "prices.csv": file(pricesOf(tracker), isEarlyInMonth),
    M: file(MARKET, isEarlyInMonth),
  };
  const points = (isKept) => file(MARKET, isKept, "Points");

  // prettier-ignore
  test.each([
    ["a word", { M: withWord("Points") }, /--na closed/, CLEAN],
    ["rows that come twice", { M: points((t) => t !== 500).replace(/\n\d.*/g, "$&$&") }, /--drop duplicates/, CLEAN],
    ["days that could be months", { ...early, M: dayFirst(points(isEarlyInMonth)) }, /--date-order dmy/, early],
  ])("the advice for %s holds, though it lacks the series' column", (_, faulty, advice, clean) => {
    const command = "prices.csv --column Close --market M";
    const [flag] = advice.exec(valuesOf(command, { ...SERIES, ...faulty }).stderr);
    const mended = valuesOf(`${command} ${flag}`, { ...SERIES, ...faulty });
    expect(mended.values.length, mended.stderr).toBeGreaterThan(300);
    expect(mended.values).toEqual(valuesOf(command, clean).values);
    expect(mended.stderr).not.toContain(flag);
  });

  test("its own fault is told, and not that of reading it without the flags", () => {
    const M = file(MARKET.map((price) => `${price},1`).with(500, "1,2,3"), undefined, "a,b");
    const files = { M, S: file(STOCK, undefined, "a") };
    expect(valuesOf("S --column a --market M", files).stderr).toMatch(
      /M, line 502: the row is ragged/,
    );
  });

  test.each([
    [
      "a decimal comma",
      (text) => text.replaceAll(",", ";").replaceAll(".", ","),
      "--decimal , --market M",
    ],
    ["lines to skip", (text) => `${"9,9\n".repeat(2000)}${text}`, "--skip 2000 --market M"],
    [
      "a column by another name",
      (text) => text,
      "--column Close --market <(sed s/Close/Points/ M)",
    ],
  ])("it need not share %s with the series", (_, written, flags) => {
    const { values, stderr } = valuesOf(`S ${flags}`, {
      ...CLEAN,
      S: written(SERIES["prices.csv"]),
    });
    expect(values, stderr).toHaveLength(N - 1);
    expect(values).toEqual(valuesOf("prices.csv --market M", CLEAN).values);
  });

  test("a fault in the series itself names its file once", () => {
    const files = { ...CLEAN, S: file(STOCK.with(7, 0)) };
    expect(valuesOf("S --market M", files).stderr).toMatch(
      /^qcc: S, line 9, column Close: the price 0/,
    );
  });
});
