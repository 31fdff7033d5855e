// The flags that errors and warnings name. Each must give the values, or the result, of a file that had no fault.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { simulate } from "../../src/index.js";
import { column, ROOT, scratch, shell } from "../support/cli.js";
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
} from "../support/mends.js";
import { mean, pearson } from "../support/naive.js";
import { close } from "../support/planted.js";
import { read } from "../support/reading.js";

const twice = (rowOf) => (value, t) => `${rowOf(value, t)}\n${rowOf(value, t)}`;

const PANEL = table("date,who,x", (value, t) => `${day(t)},7,${value}\n${day(t)},8,${OTHERS[t]}`);
const HIDDEN_DATES = table("at,x", (value, t) => `${day(t)},${value}`);
const WITH_A_GAP = dated(VALUES.toSpliced(60, 0, "NA"));

describe("the values", () => {
  const zipped = (files) =>
    zipSync(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
    );
  const total = (values) => values.map((_, t) => values.slice(0, t + 1).reduce((a, b) => a + b));
  const counts = VALUES.map((value) => 1 + Math.round(10 * Math.abs(value)));
  const weekdays = range(0, 167).filter((t) => t % 7 < 5);
  const filled = range(0, 167).map((t) => VALUES[weekdays.findLastIndex((own) => own <= t)]);
  const besideOthers = table("a,b", (value, t) => `${OTHERS[t]},${value}`);

  // prettier-ignore
  test.each([
    ["several columns", besideOthers, "", /--column/, "b"],
    ["several columns, all wanted", besideOthers, "", /--all-columns/, "", [...OTHERS, ...VALUES]],
    ["a bar's high", table("date,a,b,c,d", (value, t) => `${day(t)},${value},9,-9,${value}`), "", /--column/, "d"],
    ["tables side by side", table("date,a,,date,b", (value, t) => `${day(t)},${OTHERS[t]},,${day(2 * t)},${value}`), "--all-columns", /--time/, "none", [...OTHERS, ...VALUES]],
    ["a rare delimiter", table("a~b", (value) => `x~${value}`), "", /--delimiter/, "'~'"],
    ["series that no text names", PANEL, "--column x", /--by/, "who", [...VALUES, ...OTHERS]],
    ["two columns that could name them", table("date,a,b,x", (value, t) => `${day(t)},P,u,${value}\n${day(t)},Q,v,${OTHERS[t]}`).replace("P,u", "P,w"), "", /--by/, "a", [...VALUES, ...OTHERS]],
    ["a row without its time", table("date,x", (value, t) => `${t === 50 ? "" : day(t)},${value}`), "", /--time none/],
    ["an infinite value", dated(VALUES.toSpliced(9, 0, "inf")), "", /--na inf/],
    ["a gap under --missing error", WITH_A_GAP, "--missing error", /--missing drop/],
    ["a code that is a number", dated([...VALUES, -999]), "", /--keep-codes/, "", [...VALUES, -999]],
    ["a word among durations", column("lap", [...counts.map((count) => `0:01:${10 + count}`), "out"]), "--time none", /--na out/, "", counts.map((count) => 70 + count)],
    ["weekends that repeat Friday", dated(filled), "", /--drop weekends/],
    ["a running total", dated(total([0, ...counts])), "", /--transform diff/, "", counts],
    ["values filled forward", column("x", VALUES.flatMap((value) => [value, value, value])), "", /--every 3 --aggregate last/],
    ["a negative price", dated([...counts, -2], "Close"), "", /--transform/, "none", [...counts, -2]],
    ["weeks of an unknown kind", dated(VALUES.flatMap((value) => [0, 0, 0, 0, 0, 0, value])), "--every week", /--aggregate/, "sum"],
    ["weeks without dates", column("x", VALUES.flatMap((value) => [0, value])), "--aggregate sum --every week", /--every/, "2"],
    ["a day that breaks the given order", table("date,x", (value, t) => `${day(t).split("-").reverse().join("/")},${value}`), "--date-order mdy", /--date-order/, "dmy"],
    ["two-digit years that come first", table("date,x", (value, t) => `${day(30 * t).slice(2).replaceAll("-", "/")},${value}`), "", /--date-order ymd/],
    ["two-digit years of two centuries", table("date,x", (value, t) => `1/15/${String(1930 + t).slice(2)},${value}`), "", /--time none/],
    ["decimal commas that look like two columns", column("a,b", counts.map((count, t) => `${count},${t % 7}`)), "--skip 1", /--decimal ","/, "", counts.map((count, t) => Number(`${count}.${t % 7}`))],
    ["the wrong decimal mark", dated(VALUES), "--decimal ,", /--decimal/, "."],
    ["a column that is empty", table("date,Close,y", (value, t) => `${day(t)},,${value}`), "", /--column/, "y"],
    ["an encoding that is unknown", Buffer.from(dated(VALUES), "utf16le"), "--encoding ucs", /(?<=utf-8, )utf-16le/, "", VALUES, "--encoding"],
    ["text that looks binary", Buffer.from([...dated(VALUES)].flatMap((c) => [c.charCodeAt(0), 0, 0, 0])), "", /--encoding/, "utf-32le"],
    ["a cell that is not UTF-8", Buffer.from(dated(VALUES.map((value, t) => (t === 99 ? `\xa3${value}` : value))), "latin1"), "--encoding utf-8", /--encoding/, "windows-1252"],
    ["a period without the dates", HIDDEN_DATES, "--time none --to 2024-01-10", /--time/, "at", VALUES.slice(0, 10)],
    ["days without the dates", HIDDEN_DATES, "--time none --aggregate sum --every day", /--time/, "at"],
    ["weekends without the dates", HIDDEN_DATES, "--time none --drop weekends", /--time/, "at", VALUES.filter((_, t) => t % 7 < 5)],
    ["averaged prices", dated(total([500, ...counts]).flatMap((price) => [price, price + 1]), "Close"), "--every 2 --transform diff --aggregate mean", /--aggregate last/, "", counts],
    ["levels", column("x", total([500, ...counts.map((count, t) => (t < 80 ? count : -count))])), "", /--transform(?= log-returns or diff)/, "diff", counts.map((count, t) => (t < 80 ? count : -count))],
    ["notes that fill the sample", "a long note without any figure\n".repeat(30_000) + dated(VALUES), "", /--skip/, "30000"],
    ["a delimiter among other marks", table("id~x", (value) => `a;b~${value}`), "", /--delimiter/, "'~'"],
    ["a column that is mostly one word", dated(VALUES.flatMap((value) => [value, "off", "off"])), "", /--column/, "x --na off"],
    ["a ragged row under the wrong delimiter", table("a,b;x", (value, t) => `${t === 50 ? "1,2,3" : "1,2"};${value}`), "--delimiter ,", /--delimiter/, "';' --column x"],
    ["a 0 that may be pandas' header", table("0", (value) => value), "", /--no-header/, "", [0, ...VALUES]],
    ["a second table below", `${dated(OTHERS)}\n\nwhen,y\n`.concat(table("date,x", (value, t) => `${day(t)},${value}`).replace(/.*\n/, "")), "", /--skip \d+/],
    ["dates that cannot be read", table("when,x", (value, t) => `day ${t} of 2024,${value}`), "", /--time none/],
    ["two-digit years that seem out of order", table("date,x", (value, t) => `${13 + Math.floor(t / 12)}/${1 + (t % 12)}/${10 + (t % 3)},${value}`), "", /(?<=may have the year first; give )--date-order/, "ymd"],
    ["times that start over in each series", table("t,who,x", (value, t) => `${t % 60},${7 + Math.floor(t / 60)},${value}`), "--column x", /--by/, "who"],
    ["times that start over beside the true ones", table("t,run,x", (value, t) => `${(119 - t) % 60},${t},${value}`), "--column x", /--time/, "run"],
    ["a year, and a time column of counts", table("t,yr,x", (value, t) => `${t},${1900 + t},${value}`), "--column x --time t --to 1950", /--time/, "yr", VALUES.slice(0, 51)],
    ["a year, and no time column", table("yr,x", (value, t) => `${1900 + t},${value}`), "--column x --time none --to 1950", /--time/, "yr", VALUES.slice(0, 51)],
    ["a zip of several folders", zipped({ "p/a.csv": dated(VALUES), "q/b.csv": dated(OTHERS) }), "", /--recursive/, "", [...VALUES, ...OTHERS]],
  ])("%s", (_, FILE, flags, advice, then, values = VALUES, flag = "") => {
    expect(valuesIn(mended({ FILE }, `read FILE ${flags}`, advice, then, flag))).toEqual(values);
  });

  test("two columns of one name", () => {
    const cwd = scratch({ FILE: table("x,x", (value, t) => `${OTHERS[t]},${value}`) });
    const [, number] = /columns 1\D+(\d); give --column/.exec(
      shell("qcc read FILE --column x || true", { cwd }).stderr,
    );
    const { stdout } = shell(`qcc read FILE --column ${number} --json`, { cwd });
    expect(valuesIn(JSON.parse(stdout))).toEqual(VALUES);
  });

  test("one of two tables side by side", () => {
    const FILE = table(
      "date,a,,date,b",
      (value, t) => `${day(t)},${OTHERS[t]},,${day(2 * t)},${value}`,
    );
    const cwd = scratch({ FILE });
    const [, flag] = /choose one table's with (\S+),/.exec(
      shell("qcc read FILE --all-columns", { cwd }).stderr,
    );
    const found = JSON.parse(shell(`qcc read FILE ${flag} b --json`, { cwd }).stdout);
    expect(found).toMatchObject(VALUES.map((value, t) => ({ value, time: day(2 * t) })));
  });

  test("a directory whose files lie deeper", () => {
    expect(valuesIn(mended({ "top/in/a.csv": dated(VALUES) }, "read top", /--recursive/))).toEqual(
      VALUES,
    );
  });

  test("a workbook with several tables", () => {
    const command = `read ${ROOT}/test/binary/two-tables.xlsx --transform none`;
    const [doubled, prices] = ["Doubled", "Prices"].map((sheet) =>
      valuesIn(mended({}, command, /(?<=Doubled.*Prices.*)--sheet/, sheet)),
    );
    expect(doubled).toEqual(close(prices.map((price) => 2 * price)));
  });
});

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

describe("the warning goes, and the result is that of the right model", () => {
  const sums = (values) => values.reduce((all, value) => [...all, all.at(-1) + value], [0]);
  const long = [...simulate("normal", { n: 1000 })];
  const withHoles = (row) =>
    column(
      "date,x",
      long.flatMap((value, t) => (t % 20 === 7 ? row(t) : `${day(t)},${value}`)),
    );

  test("of a fit that outliers move", () => {
    const spikes = simulate("jump:prob=0.02,size=30", { n: 2000, seed: 2 });
    const FILE = column(
      "x",
      simulate("ar1:phi=0.8", { n: 2000 }).map((value, t) => value + spikes[t]),
    );
    const [{ fit_phi1, warnings }] = mended(
      { FILE },
      "test FILE --residuals ar",
      /--residuals \S+/,
    );
    expect(fit_phi1).toBeCloseTo(0.8, 1);
    expect(warnings).not.toContain("outliers");
  });

  test("of an order past the last that is tried", () => {
    const values = [...long];
    for (let t = 14; t < values.length; t++)
      values[t] += 0.4 * values[t - 12] + 0.4 * values[t - 14];
    const cwd = scratch({ FILE: column("x", values) });
    const [command] = /qcc cacf --partial/.exec(
      shell("qcc test FILE --residuals ar:order=auto", { cwd }).stderr,
    );
    const lags = JSON.parse(shell(`${command} FILE --json`, { cwd }).stdout);
    expect(lags.findLast(({ z }) => Math.abs(z) > 4).lag).toBe(14);
  });

  test("of a robust fit whose order is too high", () => {
    const FILE = column(
      "x",
      long.map((value, t) => (t % 5 === 0 ? 1000 * value : value)),
    );
    const cwd = scratch({ FILE });
    const fit = (order) =>
      shell(`qcc test FILE --residuals ar:order=${order},robust=1 --json`, { cwd });
    expect(fit(60).stderr).toContain("lower the order");
    expect(Math.abs(JSON.parse(fit(1).stdout)[0].fit_phi1)).toBeLessThan(0.1);
  });

  test("of angles", () => {
    const angles = sums(long.map((value) => 30 * value)).map(
      (angle) => ((angle % 360) + 360) % 360,
    );
    const cwd = scratch({ FILE: column("x", angles) });
    expect(shell("qcc memory FILE", { cwd }).stderr).toContain("test their sine and cosine");
    const turned = `mlr --csv put '$* = {"sine": sin($x * M_PI / 180), "cosine": cos($x * M_PI / 180)}' FILE`;
    const found = JSON.parse(
      shell(`${turned} | qcc test --all-columns --p 0 --q 1 --json`, { cwd }).stdout,
    );
    // Steps of s radians leave both a correlation of exp(−s² / 2).
    const expected = expect.closeTo(Math.exp(-((Math.PI / 6) ** 2) / 2), 1);
    expect(valuesIn(found)).toEqual([expected, expected]);
    expect(found[0].warnings).not.toContain("angles");
  });

  test("of a fit with a unit root", () => {
    const FILE = column("x", sums(long.map((value) => value + 1)));
    const advice = /(?<=unit root\); try )--transform diff/;
    const [{ fit_mean, warnings }] = mended({ FILE }, "test FILE --residuals ar", advice);
    expect([fit_mean, warnings]).toEqual([expect.closeTo(1 + mean(long), 1), ""]);
  });

  test("of a robust fit with too few values that vary", () => {
    const values = long.map((value, t) => (t % 50 < 2 ? value : 0));
    const cwd = scratch({ FILE: column("x", values) });
    expect(shell("qcc test FILE --residuals ar:robust=1", { cwd }).stderr).toContain(
      "leave out robust=1",
    );
    const [{ fit_phi1 }] = JSON.parse(
      shell("qcc test FILE --residuals ar --p 0 --q 1 --json", { cwd }).stdout,
    );
    expect(fit_phi1).toBeCloseTo(pearson(values.slice(0, -1), values.slice(1)), 1);
  });

  test("of two walks", () => {
    const [x, y] = [long.slice(0, 500), long.slice(500)];
    const pair = (xs, ys) =>
      column(
        "x,y",
        xs.map((value, t) => `${value},${ys[t]}`),
      );
    const FILE = pair(sums(x), sums(y));
    const [{ value, warnings }] = mended({ FILE }, "corr FILE", /--transform diff/);
    const [expected] = JSON.parse(shell("qcc corr --json", { input: pair(x, y) }).stdout);
    expect([value, warnings]).toEqual([expect.closeTo(expected.value, 9), ""]);
  });

  test("of absent rows", () => {
    const cwd = scratch({ absent: withHoles(() => []), added: withHoles((t) => `${day(t)},`) });
    const [flag] = /(?<=add them as empty rows, and give )--missing keep/.exec(
      shell("qcc test absent", { cwd }).stderr,
    );
    const [{ value }] = JSON.parse(
      shell(`qcc test added ${flag} --p 0 --q 1 --json`, { cwd }).stdout,
    );
    const starts = range(0, 998).filter((t) => t % 20 !== 7 && t % 20 !== 6);
    expect(value).toBeCloseTo(pearson(...[0, 1].map((lag) => starts.map((t) => long[t + lag]))), 9);
  });

  test("of nights", () => {
    const hour = (t) => `${day(Math.floor(t / 8))}T${10 + (t % 8)}:00`;
    const changes = long.map((value, t) => (t % 8 === 7 ? 20 * value : value));
    const FILE = column(
      "time,x",
      sums(changes).map((level, t) => `${hour(t)},${level}`),
    );
    const found = mended({ FILE }, "read FILE --transform diff", /--drop overnight/);
    expect(valuesIn(found)).toEqual(close(long.filter((_, t) => t % 8 !== 7)));
  });

  test("of too few resamples for an adjustment", () => {
    const command = "test a.csv b.csv --adjust holm --resamples 39";
    const found = mended({}, command, /--resamples \d+/);
    // The least two-sided p-value, 2 / (B + 1), must reach 0.05 / 2.
    expect(found[0].resamples).toBeGreaterThanOrEqual(79);
    expect(found[0].warnings).not.toContain("cannot reach");
  });
});

describe("the file", () => {
  const whole = {
    json: JSON.stringify(VALUES.map((x) => ({ x }))),
    gzip: gzipSync(CLEAN["a.csv"]),
    zip: zipSync({ "a.csv": Buffer.from(CLEAN["a.csv"]) }),
    parquet: Buffer.from(parquetWriteBuffer({ columnData: [{ name: "x", data: VALUES }] })),
  };
  const withCommas = (cell) =>
    table("date,x", (value, t) => `${day(t)},${cell(value.toFixed(4).replace(".", ","))}`);
  const noted = (note) =>
    table("date,x,note", (value, t) => `${day(t)},${value},${t === 90 ? note : "ok"}`);
  const changed = (row, text) => CLEAN["a.csv"].replace(new RegExp(`${day(row)}.*`), text);
  const inUnits = (odd) =>
    table("date,x", (value, t) => `${day(t)},${t === 90 ? odd : `${value} kg`}`);
  const in1930 = (digits) =>
    table("date,x", (value, t) => `1/15/${String(1930 + t).slice(-digits)},${value}`);

  // prettier-ignore
  test.each([
    ...Object.entries(whole).map(([kind, file]) => [`${kind} that is cut off`, file.slice(0, -30), /fetch (it|the file) again/, file]),
    ["text among the rows", changed(90, "see the notes\n$&"), /line 92.*remove the line/, CLEAN["a.csv"]],
    ["bare decimal commas", withCommas((cell) => cell), /quote/, withCommas((cell) => `"${cell}"`)],
    ["a bare delimiter in a cell", noted("a, b"), /quote/, noted('"a, b"')],
    ["a row without its time", changed(90, `,${VALUES[90]}`), /line 92.*fill it in/, CLEAN["a.csv"]],
    ["a date that cannot be", changed(90, `2024-03-32,${VALUES[90]}`), /line 92.*correct it/, CLEAN["a.csv"]],
    ["units of two kinds", inUnits("2 km"), /line 92.*write all its cells in one/, inUnits(`${VALUES[90]} kg`)],
    ["years of two centuries", in1930(2), /write four digits/, in1930(4)],
    ["a column without a name", table("date,x,", (value, t) => `${day(t)},${value},${t === 90 ? 5 : ""}`), /line 92.*name the column in the header/, table("date,value,n", (value, t) => `${day(t)},${value},${t === 90 ? 5 : ""}`)],
    ["an infinite value", changed(90, `${day(90)},inf`), /line 92.*correct it/, CLEAN["a.csv"]],
    ["records nested too deep", `[${'{"a":'.repeat(500)}1${"}".repeat(500)}]`, /a list of flat records/, whole.json],
    ["a PDF document", "%PDF-1.7", /export its table as CSV/, CLEAN["a.csv"]],
    ["a binary file", Buffer.from(Float64Array.from(VALUES.with(0, 1)).buffer), /save it as CSV/, CLEAN["a.csv"]],
    ["a web page", `<html><body>${CLEAN["a.csv"]}`.replaceAll("\n", "<br>"), /not CSV/, CLEAN["a.csv"]],
  ])("%s", async (_, faulty, advice, edited) => {
    expect((await read(faulty)).error).toMatch(advice);
    expect((await read(edited)).values).toEqual(VALUES);
  });
});

describe("the pipe", () => {
  const piped = (FILE, command, advice, script) => {
    const cwd = scratch({ FILE, "a.csv": CLEAN["a.csv"] });
    const [line] = advice.exec(shell(`qcc ${command} || true`, { cwd }).stderr);
    return JSON.parse(shell(script(line), { cwd }).stdout);
  };

  test("for JSON that is followed", () => {
    const FILE = VALUES.map((x, t) => `${JSON.stringify({ date: day(t), x })}\n`).join("");
    const flags = "--window 120 --null asymptotic --json";
    const [followed] = piped(
      FILE,
      `test FILE --follow ${flags}`,
      /jq .*/,
      (line) => `${line} FILE | qcc test --follow ${flags}`,
    );
    const [whole] = JSON.parse(shell(`qcc test a.csv ${flags}`, { cwd: scratch(CLEAN) }).stdout);
    expect(followed).toMatchObject({ value: whole.value, start: day(0), n: 120 });
  });

  test("for lists of different lengths", () => {
    const record = { name: "a", times: VALUES, "peak's size": OTHERS.slice(0, 30) };
    const FILE = JSON.stringify([record, { ...record, name: "b", times: OTHERS }]);
    const found = piped(FILE, "read FILE", /jq .*/, (line) => `${line} | qcc read --json`);
    expect(valuesIn(found)).toEqual([...VALUES, ...OTHERS]);
  });

  test("for a file packed with xz", () => {
    const cwd = scratch(CLEAN);
    expect(shell("xz a.csv; qcc read a.csv.xz || true", { cwd }).stderr).toContain(
      "unpack it into a pipe",
    );
    expect(valuesIn(JSON.parse(shell("xzcat a.csv.xz | qcc read --json", { cwd }).stdout))).toEqual(
      VALUES,
    );
  });
});

describe("another program", () => {
  const valuesAfter = (files, advice, script) => {
    const cwd = scratch(files);
    expect(shell("qcc read FILE*", { cwd }).stderr).toMatch(advice);
    const { stdout, stderr } = shell(`${script} --json`, { cwd, env: { HOME: cwd } });
    expect(stderr).not.toMatch(advice);
    return valuesIn(JSON.parse(stdout));
  };

  test("cuts off a table below the one that is meant", () => {
    const FILE = `${table("id,note,x", (value, t) => `k${t},ok,${value}`)}\n${dated([...OTHERS, ...OTHERS])}`;
    const advice =
      /above line 123 were left out; to read them instead, cut the file above that line/;
    expect(valuesAfter({ FILE }, advice, "head -n 122 FILE | qcc read")).toEqual(VALUES);
  });

  test("unzips a zip within a zip", () => {
    const inner = zipSync({ "a.csv": Buffer.from(CLEAN["a.csv"]) });
    const files = { FILE: zipSync({ "inner.zip": inner }) };
    expect(valuesAfter(files, /unzip it first/, "unzip -q FILE; qcc read inner.zip")).toEqual(
      VALUES,
    );
  });

  test("corrects a wild time", () => {
    const FILE = CLEAN["a.csv"].replace(day(50), day(50).replace("2024", "2924"));
    const cwd = scratch({ FILE });
    const [, wild] = /the time (\S+) lies far.*correct that/.exec(
      shell("qcc memory FILE", { cwd }).stderr,
    );
    const { stdout } = shell(`sed s/${wild}/${day(50)}/ FILE | qcc read --json`, { cwd });
    expect(valuesIn(JSON.parse(stdout))).toEqual(VALUES);
  });

  // Debian has no pyarrow, so .ci/run names a Python from conda-forge.
  const python = (code) =>
    `${process.env.QCC_ARROW_PYTHON} -c "import pandas, pyarrow as a, pyarrow.parquet as p; ${code}"`;

  test.runIf(process.env.QCC_ARROW_PYTHON).each([
    [
      "records",
      `[{'x': x} for x in [${VALUES}]]`,
      "p.write_table(p.read_table('FILE').flatten(), 'out')",
    ],
    [
      "a list",
      `[[${VALUES}]]`,
      "pandas.read_parquet('FILE').explode('r', ignore_index=True).to_parquet('out')",
    ],
  ])("flattens %s in Parquet", (_, cells, flatten) => {
    const cwd = scratch();
    shell(python(`p.write_table(a.table({'r': ${cells}}), 'FILE')`), { cwd });
    const files = { FILE: readFileSync(join(cwd, "FILE")) };
    expect(valuesAfter(files, /flatten them first/, `${python(flatten)}; qcc read out`)).toEqual(
      VALUES,
    );
  });
});
