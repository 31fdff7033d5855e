// The flags that a reading error or warning names must give the values of a file that had no fault.
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { column, ROOT, scratch, shell } from "../../support/cli.js";
import { dated, day, mended, OTHERS, table, VALUES, valuesIn } from "../../support/mends.js";
import { close } from "../../support/planted.js";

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
    ["a bar's high", VALUES.map((value, t) => `${day(t)},0,${9 + t},${-9 - t},${value}\n`).join(""), "--column 3", /(?<=each bar's high; the close is )--column \d/, "", [...VALUES.map((_, t) => 9 + t), ...VALUES]],
    ["a word past the many that are kept", dated([...OTHERS, ...Array(2000).fill(["off", 1]).flat(), ...VALUES, "off"]), `--from ${day(4120)}`, /(?<=a cell is not a number.*)--na/, "off"],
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
    const listed = mended({}, `${command} --sheet None`, /(?<=there are.*)Prices/, "", "--sheet");
    expect(valuesIn(listed)).toEqual(prices);
    expect(doubled).toEqual(close(prices.map((price) => 2 * price)));
  });
});
