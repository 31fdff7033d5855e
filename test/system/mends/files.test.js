// Advice to edit, convert or pipe a file must give back its values.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { scratch, shell } from "../../support/cli.js";
import { CLEAN, dated, day, OTHERS, table, VALUES, valuesIn } from "../../support/mends.js";
import { read } from "../../support/reading.js";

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
