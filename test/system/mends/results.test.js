// The flags that a command's error or warning names must give the result of a file that had no fault.
import { describe, expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import { column, scratch, shell } from "../../support/cli.js";
import {
  CLEAN,
  dated,
  day,
  expectSame,
  figuresOf,
  mended,
  OTHERS,
  table,
  VALUES,
  valuesIn,
} from "../../support/mends.js";
import { mean, pearson } from "../../support/naive.js";

const twice = (rowOf) => (value, t) => `${rowOf(value, t)}\n${rowOf(value, t)}`;
const PANEL = table("date,who,x", (value, t) => `${day(t)},7,${value}\n${day(t)},8,${OTHERS[t]}`);
const WITH_A_GAP = dated(VALUES.toSpliced(60, 0, "NA"));

describe("the result", () => {
  const ASYMPTOTIC = "--null asymptotic";
  const undated = { "u.csv": column("x", VALUES), "v.csv": column("x", OTHERS) };
  const weekly = column(
    "date,x",
    VALUES.map((value, t) => `${day(7 * t + 6)},${value}`),
  );
  const daily = dated(OTHERS.flatMap((value) => [0, 0, 0, 0, 0, 0, value]));
  const doubled = table(
    "date,x",
    twice((_, t) => `${day(t)},${OTHERS[t]}`),
  );
  const sums = (values, start) =>
    values.reduce((all, value) => [...all, all.at(-1) + value / 100], [start]);
  const MIDDLE = sums(OTHERS, 0).toSorted((a, b) => a - b)[60];
  const returns = (values) =>
    dated(
      values.map((value) => value / 100),
      "return",
    );

  // prettier-ignore
  test.each([
    ["holes in a command that takes none", { FILE: WITH_A_GAP }, "diagnose FILE --missing keep", /--missing drop/, "", "diagnose a.csv"],
    ["holes in a fit", { FILE: WITH_A_GAP }, "test FILE --residuals ar --missing keep", /--missing drop/, "", "test a.csv --residuals ar"],
    ["holes in a partial correlogram", { FILE: WITH_A_GAP }, "cacf FILE --partial --missing keep", /--missing drop/, "", "cacf a.csv --partial"],
    ["holes that leave no pairs", { FILE: dated(VALUES.flatMap((value) => [value, "NA"])) }, "test FILE --missing keep", /--missing drop/, "", "test a.csv"],
    ["a pair that repeats its times", { FILE: doubled }, "cross a.csv FILE", /--drop duplicates/, "", "cross a.csv b.csv"],
    ["a pair with two kinds of time", { FILE: column("t,x", OTHERS.map((value, t) => `${t},${value}`)) }, "cross a.csv FILE --column x", /--time/, "none", "cross u.csv v.csv"],
    ["a pair of two frequencies", { FILE: weekly, DAYS: daily }, "cross FILE DAYS", /--every/, "week --aggregate sum", "cross a.csv b.csv"],
    ["three columns for a pair", { FILE: table("a,b,c", (value, t) => `${value},${t % 7},${OTHERS[t]}`) }, "corr FILE", /--x/, "a --y c", "corr AC"],
    ["a date for the later values, without dates", {}, "diagnose u.csv --max-lag 1 --holdout 2024-03-01", /(?<=a share such as )0\.\d/, "", "diagnose a.csv --max-lag 1 --holdout 0.3", "--holdout"],
    ["too few resamples", {}, "test a.csv --resamples 9", /(?<=--resamples to at least )\d+/, "", "test a.csv --resamples 39", "--resamples"],
    ["too long a lag", {}, `test a.csv ${ASYMPTOTIC} --lag 500`, /(?<=this series is )\d+/, "", `test a.csv ${ASYMPTOTIC} --lag 110`, "--lag"],
    ["a market that crosses 0", { FILE: dated(sums(VALUES, 99), "Close"), M: dated(sums(OTHERS, -MIDDLE), "gap"), X: returns(VALUES), Y: returns(OTHERS) }, "test FILE --market M", /--transform diff/, "", "test X --market Y"],
    ["a market that repeats its times", { FILE: doubled }, "test a.csv --market FILE", /--drop duplicates/, "", "test a.csv --market b.csv"],
    ["too many lags for a partial correlogram", {}, "cacf a.csv --partial --max-lag 60", /(?<=can afford )\d+/, "", "cacf a.csv --partial --max-lag 30", "--max-lag"],
    ["too many resamples to hold", {}, "cacf a.csv --max-lag 20 --resamples 9000000", /--resamples/, "999", "cacf a.csv --max-lag 20 --resamples 999"],
    ["a pair without its times", { FILE: WITH_A_GAP, G: dated(OTHERS.toSpliced(60, 0, 5)) }, "cross FILE G --time none", /--time/, "date", "cross u.csv v.csv"],
    ["a pair of two lengths without its times", { FILE: dated([...OTHERS, 5]) }, "cross a.csv FILE --time none", /--time/, "date", "cross a.csv b.csv"],
    ["a series that would lead itself", {}, "cross AC AC --x a --column a", /--y/, "c", "cross u.csv v.csv"],
    ["a market that covers only some days", { FILE: returns(VALUES), M: returns(OTHERS.slice(0, 40)), SHORT: returns(VALUES.slice(0, 40)) }, "test FILE --market M", /--to/, day(39), "test SHORT --market M"],
  ])("%s", (_, own, command, advice, then, clean, flag) => {
    const files = { ...undated, AC: table("a,c", (value, t) => `${value},${OTHERS[t]}`), ...own };
    const cwd = scratch({ ...CLEAN, ...files });
    const expected = JSON.parse(shell(`qcc ${clean} --json`, { cwd }).stdout);
    const [named] = advice.exec(shell(`qcc ${command} || true`, { cwd }).stderr);
    const { stdout, stderr } = shell(`qcc ${command} ${flag ?? ""} ${named} ${then} --json`, { cwd });
    const nearly = (record) => ({ ...record, value: record.value && expect.closeTo(record.value, 9) });
    expect(figuresOf(JSON.parse(stdout || "[]")), stderr).toEqual(figuresOf(expected).map(nearly));
  });

  test("a series that is too long for a statistic", () => {
    const FILE = column(
      "x",
      range(0, 50_000).map((t) => VALUES[t % 120]),
    );
    const [windowed] = mended(
      { FILE },
      "test FILE --with bds",
      /--window/,
      "120 --step 50000",
    ).slice(-1);
    const whole = shell("qcc test a.csv --with bds --json", { cwd: scratch(CLEAN) });
    expect(figuresOf([windowed])).toEqual(figuresOf(JSON.parse(whole.stdout).slice(-1)));
  });

  describe("advice names the flag that chooses a column of a pair", () => {
    const BOTH = table("date,u,v", (value, t) => `${day(t)},${value},${OTHERS[t]}`);
    const EMPTY = table("date,u,v,w", (value, t) => `${day(t)},${value},,${OTHERS[t]}`);
    const BARS = VALUES.map((value, t) => `${day(t)},0,${9 + t},${-9 - t},${value}\n`).join("");
    const APART = table(
      "date,u,v,,date,w",
      (value, t) => `${day(t)},${value},${OTHERS[t]},,${day(2 * t)},${t % 7}`,
    );

    // prettier-ignore
    test.each([
      ["several columns of x", "cross BOTH b.csv", /(?<=choose with )--x/, "u"],
      ["several columns of y", "cross a.csv BOTH", /(?<=choose with )--y/, "v"],
      ["several columns of both", "cross BOTH BOTH --y v", /--column(?= in both files\n)/, "u"],
      ["a name that x lacks", "cross BOTH b.csv --x z", /--x(?= "z" is not a column)/, "u"],
      ["a name that y lacks", "cross a.csv BOTH --y z", /--y(?= "z" is not a column)/, "v"],
      ["an empty column of another file", "cross a.csv EMPTY --y v", /(?<=missing; see )--y/, "w"],
      ["an empty y in one file", "cross EMPTY --x u --y v", /(?<=missing; see )--y/, "w"],
      ["an empty x in one file", "cross EMPTY --x v --y w", /(?<=missing; see )--x/, "u"],
      ["a bar's high", "cross BARS b.csv --x 3", /(?<=the close is )--x 5/, ""],
      ["tables side by side", "cross APART --x u --y w", /(?<=one table's with --x and )--y/, "v"],
    ])("%s", (_, command, advice, then) => {
      const found = mended({ BOTH, EMPTY, BARS, APART }, `${command} --remove none --p 0 --q 1`, advice, then);
      expect(found.find(({ lag }) => lag === 1).value).toBeCloseTo(pearson(VALUES.slice(0, -1), OTHERS.slice(1)), 9);
    });

    test("or --column, where that gave the name", () => {
      const { stderr } = shell("qcc cross a.csv b.csv --column z", { cwd: scratch(CLEAN) });
      expect(stderr).toContain('--column "z" is not a column');
    });
  });

  test("a market with several columns, which the series lacks", () => {
    const [stock, index] = [VALUES, OTHERS].map((values) => sums(values, 99));
    const cwd = scratch({
      STOCK: dated(stock, "Close"),
      INDEX: dated(index, "Close"),
      M: column(
        "date,u,v",
        index.map((level, t) => `${day(t)},${t % 7},${level}`),
      ),
    });
    const [advice] = /qcc read .*/.exec(shell("qcc test STOCK --market M", { cwd }).stderr);
    shell(advice.replace("FILE", "M").replace("NAME", "v"), { cwd });
    const [found, expected] = ["market.csv", "INDEX"].map((market) =>
      figuresOf(JSON.parse(shell(`qcc test STOCK --market ${market} --json`, { cwd }).stdout)),
    );
    expect(found).toEqual(expected);
  });

  test("a leader's file that holds several series", () => {
    const FILE = table("date,ticker,x", (value, t) => `${day(t)},P,${t % 7}\n${day(t)},Q,${value}`);
    expectSame({ FILE }, "cross FILE b.csv", /--x/, "Q", "cross a.csv b.csv");
  });

  test("a pair whose second file holds two series", () => {
    const found = mended({ FILE: PANEL }, "cross b.csv FILE --column x", /--by/, "who");
    const expected = shell("qcc cross b.csv a.csv --json", { cwd: scratch(CLEAN) });
    expect(figuresOf(found.filter(({ series }) => series === "7"))).toEqual(
      figuresOf(JSON.parse(expected.stdout)),
    );
  });

  test("a pair whose first file holds two series", () => {
    expectSame(
      { FILE: PANEL },
      "cross FILE b.csv --column x",
      /--by/,
      "who --x 7",
      "cross a.csv b.csv",
    );
  });

  test("and a --by that neither file has is still an error", () => {
    const { stderr } = shell("qcc cross a.csv b.csv --by who", { cwd: scratch(CLEAN) });
    expect(stderr).toContain('--by "who" is not a column');
  });

  test.each([
    ["first", "FILE a.csv"],
    ["second", "b.csv FILE"],
    ["second of two panels", "PANEL FILE --x 7"],
  ])("and a fault in the %s file is told, and not taken for the lack of --by", (_, paths) => {
    const cwd = scratch({ ...CLEAN, PANEL, FILE: PANEL.replace(`${day(50)},7,`, "$&1,2,") });
    expect(shell(`qcc cross ${paths} --by who`, { cwd }).stderr).toMatch(
      /^qcc: FILE, line 102: the row is ragged/,
    );
  });

  test("too many values for so many lags", () => {
    const long = [...simulate("normal", { n: 110_000 })];
    const files = { FILE: column("x", long), START: column("x", long.slice(0, 2600)) };
    const command = "diagnose --only direction --resamples 99 --max-lag 250";
    const advice = /--max-lag/;
    expectSame(files, `${command} FILE`, advice, "2", `${command} FILE --max-lag 2`);
    expectSame(files, `${command} FILE`, /--window/, "2600 --step 110000", `${command} START`);
  });

  test("outliers that remain inside the split of a partial correlogram", () => {
    const clean = simulate("ar1:phi=0.8", { n: 2000 });
    const spikes = simulate("jump:prob=0.16,size=30", { n: 2000, seed: 2 });
    const FILE = column(
      "x",
      clean.map((value, t) => value + spikes[t]),
    );
    const found = mended({ FILE }, "cacf FILE --partial --max-lag 4", /--split [\d.]+,[\d.]+/);
    // An AR(1) has partial correlations of 0 beyond lag 1. Four lags at 1% in all reach a z of 3.
    expect(found.map(({ z }) => Math.abs(z) > 3)).toEqual([true, false, false, false]);
    expect(found[0].warnings).toBe("");
  });

  test("a directory of saved records", () => {
    const cwd = scratch(CLEAN);
    const save = "mkdir saved; qcc test a.csv b.csv --format ndjson -o saved/run.ndjson";
    const [files] = /saved\/\*\S+/.exec(shell(`${save}; qcc summary saved`, { cwd }).stderr);
    const expected = shell("qcc summary saved/run.ndjson --json", { cwd }).stdout;
    expect(shell(`qcc summary ${files} --json`, { cwd }).stdout).toBe(expected);
    expect(JSON.parse(expected)).toMatchObject([{ series: 2 }]);
  });

  test("periods that are shorter than the rows", () => {
    expectSame(
      { FILE: weekly },
      "test FILE --aggregate sum --every day",
      /--every/,
      "week",
      "test a.csv",
    );
  });

  test("a stream of several series", () => {
    const flags = `--window 120 ${ASYMPTOTIC}`;
    const FILE =
      table("date,who,x", (value, t) => `${day(t)},7,${value}`) +
      OTHERS.map((value, t) => `${day(t)},8,${value}\n`).join("");
    expectSame(
      { FILE },
      `test FILE --column x --follow ${flags}`,
      /--by/,
      "who",
      `test a.csv b.csv ${flags}`,
    );
  });

  test("a frequency without a rate", () => {
    const FILE = column(
      "x",
      VALUES.map((value, t) => value + 5 * Math.sin((Math.PI * t) / 4)),
    );
    const [found] = mended({ FILE }, "cycles FILE --period 10Hz --no-search", /--rate/, "80");
    expect(found).toMatchObject({ period: expect.closeTo(8, 1), reject: true });
  });

  test("a gap that shifts the lags", () => {
    const [{ value, pairs }] = mended(
      { FILE: WITH_A_GAP },
      "test FILE --p 0 --q 1",
      /--missing keep/,
    );
    const starts = range(0, 118).filter((t) => t !== 59);
    const sides = [0, 1].map((lag) => starts.map((t) => VALUES[t + lag]));
    expect([value, pairs]).toEqual([expect.closeTo(pearson(...sides), 9), 118]);
  });

  test("a negative price that is meant", () => {
    const [found] = mended(
      {
        FILE: dated(
          VALUES.map((value) => value + 1.5),
          "Close",
        ),
      },
      "memory FILE",
      /--transform none/,
    );
    expect(found).toMatchObject({ n: 120, mean: expect.closeTo(1.5 + mean(VALUES), 9) });
  });

  test("a number like a code in a stream", () => {
    const values = VALUES.with(60, -999);
    const command = "test FILE --follow --window 120 --p 0 --q 1";
    const [{ value }] = mended({ FILE: column("x", values) }, command, /--keep-codes/);
    expect(value).toBeCloseTo(pearson(values.slice(0, -1), values.slice(1)), 9);
  });

  test("a code for no data in a stream", () => {
    const command = `test FILE --follow --window 120 ${ASYMPTOTIC}`;
    const FILE = column("x", VALUES.toSpliced(60, 0, -999));
    const whole = shell(`qcc test a.csv ${ASYMPTOTIC} --json`, { cwd: scratch(CLEAN) });
    expect(valuesIn(mended({ FILE }, command, /--na[ =]-999/))).toEqual(
      valuesIn(JSON.parse(whole.stdout)),
    );
  });
});
