// The flags that errors and warnings name. Each must give the values, or the result, of a file that had no fault.
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { simulate } from "../../src/index.js";
import { column, ROOT, scratch, shell } from "../support/cli.js";
import { close } from "../support/planted.js";

const VALUES = [...simulate("normal", { n: 120 })].map((value) => Number(value.toFixed(4)));
const OTHERS = VALUES.toReversed();
const day = (t) => new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10);
const table = (header, rowOf) => column(header, VALUES.map(rowOf));
const dated = (values, name = "x") =>
  column(
    `date,${name}`,
    values.map((value, t) => `${day(t)},${value}`),
  );
const twice = (rowOf) => (value, t) => `${rowOf(value, t)}\n${rowOf(value, t)}`;

const CLEAN = { "a.csv": dated(VALUES), "b.csv": dated(OTHERS) };
const PANEL = table("date,who,x", (value, t) => `${day(t)},7,${value}\n${day(t)},8,${OTHERS[t]}`);
const WITH_A_GAP = dated(VALUES.toSpliced(60, 0, "NA"));

/** Runs a command, and again with the advice that it prints. `then` completes an advice that needs the user's choice. */
function mended(files, command, advice, then = "") {
  const cwd = scratch({ ...CLEAN, ...files });
  const { stderr } = shell(`qcc ${command} --json || true`, { cwd });
  expect(stderr).toMatch(advice);
  const [flag] = advice.exec(stderr);
  const printed = shell(`qcc ${command} ${flag} ${then} --json`, { cwd });
  expect(printed.status, printed.stderr).toBe(0);
  return JSON.parse(printed.stdout);
}

const valuesIn = (records) => records.map(({ value }) => value);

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
    ["a zip of several folders", zipped({ "p/a.csv": dated(VALUES), "q/b.csv": dated(OTHERS) }), "", /--recursive/, "", [...VALUES, ...OTHERS]],
  ])("%s", (_, FILE, flags, advice, then, values = VALUES) => {
    expect(valuesIn(mended({ FILE }, `read FILE ${flags}`, advice, then))).toEqual(values);
  });

  test("two columns of one name", () => {
    const cwd = scratch({ FILE: table("x,x", (value, t) => `${OTHERS[t]},${value}`) });
    const [, number] = /columns 1\D+(\d); give --column/.exec(
      shell("qcc read FILE --column x || true", { cwd }).stderr,
    );
    const { stdout } = shell(`qcc read FILE --column ${number} --json`, { cwd });
    expect(valuesIn(JSON.parse(stdout))).toEqual(VALUES);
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
  const figuresOf = (records) =>
    records.map(({ n, lag, pairs, value, p_value }) => ({ n, lag, pairs, value, p_value }));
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
    ["a market that covers only some days", { FILE: returns(VALUES), M: returns(OTHERS.slice(0, 40)), SHORT: returns(VALUES.slice(0, 40)) }, "test FILE --market M", /--to/, day(39), "test SHORT --market M"],
  ])("%s", (_, own, command, advice, then, clean, flag) => {
    const files = { ...undated, AC: table("a,c", (value, t) => `${value},${OTHERS[t]}`), ...own };
    const cwd = scratch({ ...CLEAN, ...files });
    const expected = JSON.parse(shell(`qcc ${clean} --json`, { cwd }).stdout);
    const [named] = advice.exec(shell(`qcc ${command} || true`, { cwd }).stderr);
    const { stdout, stderr } = shell(`qcc ${command} ${flag ?? ""} ${named} ${then} --json`, { cwd });
    expect(figuresOf(JSON.parse(stdout || "[]")), stderr).toEqual(figuresOf(expected));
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

  /** The figures of a command with its advice, and those of another that needs none. */
  function expectSame(files, command, advice, then, clean) {
    const expected = shell(`qcc ${clean} --json`, { cwd: scratch({ ...CLEAN, ...files }) });
    expect(figuresOf(mended(files, command, advice, then))).toEqual(
      figuresOf(JSON.parse(expected.stdout)),
    );
  }

  test("a leader's file that holds several series", () => {
    const FILE = table("date,ticker,x", (value, t) => `${day(t)},P,${t % 7}\n${day(t)},Q,${value}`);
    expectSame({ FILE }, "cross FILE b.csv", /--x/, "Q", "cross a.csv b.csv");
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

  test("a code for no data in a stream", () => {
    const command = `test FILE --follow --window 120 ${ASYMPTOTIC}`;
    const FILE = column("x", VALUES.toSpliced(60, 0, -999));
    const whole = shell(`qcc test a.csv ${ASYMPTOTIC} --json`, { cwd: scratch(CLEAN) });
    expect(valuesIn(mended({ FILE }, command, /--na[ =]-999/))).toEqual(
      valuesIn(JSON.parse(whole.stdout)),
    );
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
