import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { scan, simulate, testIid } from "../../src/index.js";
import {
  column,
  qcc,
  records,
  RETURNS,
  scratch,
  screen,
  shell,
  TICKERS,
  without,
} from "../support/cli.js";
import { estimatorCases, IID } from "../support/data.js";
import { pearson } from "../support/naive.js";

describe("the exact reference values, through the command line", () => {
  function expectCase(actual, { pairs, value }) {
    expect(actual.pairs).toBe(pairs);
    expect(Math.abs(actual.value - value)).toBeLessThan(estimatorCases.tolerance);
  }

  test.each(estimatorCases.cacf)("cacf: $name", ({ series, expected }) => {
    const splits = expected.flatMap(({ p, q }) => ["--split", `${p},${q}`]);
    const maxLag = Math.max(...expected.map(({ lag }) => lag));
    const all = records("cacf --resamples 39 --max-lag", [maxLag], splits, {
      input: column("value", series),
    });
    for (const wanted of expected) {
      expectCase(
        all.find(({ p, q, lag }) => p === wanted.p && q === wanted.q && lag === wanted.lag),
        wanted,
      );
    }
  });

  test.each(estimatorCases.qcc)("qcc: $name", ({ x, y, expected }) => {
    const input = column(
      "a,b",
      x.map((value, i) => `${value},${y[i]}`),
    );
    for (const wanted of expected) {
      const set = Object.entries(without(["pairs", "value"])(wanted)).flatMap(([k, v]) => [
        `--${k}`,
        v,
      ]);
      expectCase(records("qcc --x a --y b --resamples 39", set, { input })[0], wanted);
    }
  });
});

describe("test", () => {
  test("on the fixture the CACF rejects and both baselines do not", () => {
    const all = records("test --compare", [RETURNS]);
    expect(all.map(({ statistic, reject }) => [statistic, reject])).toEqual([
      ["cacf", true],
      ["acf", false],
      ["acf2", false],
    ]);
    expect(all[0]).toMatchObject({
      file: RETURNS,
      series: "returns",
      column: "Return",
      transform: "none",
      n: 1000,
      start: "2020-01-01",
    });
    expect(all[1]).toMatchObject({
      p: null,
      q: null,
      lag: 1,
      method: "bootstrap",
      resamples: 10_000,
      seed: "1",
      warnings: "",
      error: null,
    });
    expect(Object.keys(all[0]).join(" ")).toBe(
      "file series column transform start end n statistic p q lag pairs value lower upper p_value alpha reject method resamples seed warnings error z",
    );
  });

  test.each(["bootstrap", "permutation", "asymptotic", "t:df=4"])(
    "agrees with the library under %s",
    (model) => {
      const series = IID.cauchy(200, 3);
      const options = { p: 0.1, q: 0.8, lag: 2, null: model, resamples: 500, seed: "any text" };
      const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, value]);
      const [record] = records("test", flags, { input: column("value", series) });
      expect(record).toMatchObject(without(["warnings"])(testIid(series, options)));
    },
  );

  test("every machine format holds the same records", () => {
    const args = ["test --compare --resamples 99", [TICKERS]];
    const all = records(...args);
    const text = (format) => qcc(...args, "--format", format).stdout;
    expect(text("ndjson").trim().split("\n").map(JSON.parse)).toEqual(all);
    const asText = all.map((r) =>
      Object.fromEntries(Object.entries(r).map(([k, v]) => [k, String(v ?? "")])),
    );
    expect(parse(text("csv"), { columns: true })).toEqual(asText);
    expect(parse(text("tsv"), { columns: true, delimiter: "\t" })).toEqual(asText);
  });

  test("no result depends on the locale or time zone", () => {
    const input = column(
      "Date;Kurs",
      [...IID.skewed(28, 1)].map((v, i) => `${i + 1} März 2024 02:30;${v}`.replace(".", ",")),
    );
    const under = (env) => qcc("test --from 2024-03-10 --resamples 99", { input, env }).stdout;
    expect(under({ TZ: "America/New_York", LC_ALL: "de_DE.UTF-8" })).toBe(
      under({ TZ: "UTC", LC_ALL: "C" }),
    );
    expect(under({})).toContain("2024-03-10T02:30:00 to 2024-03-28T02:30:00");
  });
});

test("cacf goes to lag 10 log10 N, or N/4 if that is less", () => {
  expect(records("cacf --resamples 39", [RETURNS])).toHaveLength(30);
  expect(
    records("cacf --resamples 39", { input: column("value", IID.gaussian(40, 1)) }),
  ).toHaveLength(10);
});

test("cacf --simultaneous has wider bands and one overall p-value", () => {
  const [own, joint] = ["--null permutation", "--simultaneous"].map((flag) =>
    records("cacf --max-lag 8", flag, [RETURNS]),
  );
  joint.forEach((record, i) => {
    expect(record.p_value).toBe(own[i].p_value);
    expect(record.upper).toBeGreaterThan(own[i].upper);
    expect(record.p_overall).toBe(Math.min(...joint.map(({ p_adjusted }) => p_adjusted)));
  });
});

test("bootstrap's draws give its region", () => {
  const args = ["bootstrap --resamples 199", [RETURNS]];
  const draws = records(...args, "--draws");
  const sorted = draws.map(({ value }) => value).sort((a, b) => a - b);
  expect(draws.at(-1)).toEqual({ replicate: 199, value: expect.any(Number) });
  expect(records(...args)).toMatchObject([{ lower: sorted[4], upper: sorted[194] }]);
});

describe("qcc", () => {
  const pairs = (rho, seed) => qcc(`simulate normal2:rho=${rho} --n 400 --seed ${seed}`).stdout;

  test("finds a correlation, with an interval around it", () => {
    const input = pairs(0.7, 1);
    const [record] = records("corr --p 0.05 --q 0.75", { input });
    const rows = parse(input, { columns: true, cast: true });
    expect(record.pearson).toBeCloseTo(
      pearson(
        rows.map(({ x }) => x),
        rows.map(({ y }) => y),
      ),
      12,
    );
    expect(record).toMatchObject({ n: 400, reject: true, p2: 0.05 });
    expect((record.ci_upper - record.ci_lower) / record.std_error).toBeCloseTo(2 * 1.96, 1);
  });

  test("has batches, windows and adjustment, and a window gets the result of its rows", () => {
    const [head, ...rows] = pairs(0.5, 1).trim().split("\n");
    const flags = "corr --resamples 199";
    const windows = records(flags, "--window 200 --step 200 --adjust holm", {
      input: pairs(0.5, 1),
    });
    const [alone] = records(flags, { input: column(head, rows.slice(200)) });
    expect(windows[1]).toMatchObject({ value: alone.value, p_value: alone.p_value, start: 201 });
    expect(Math.min(...windows.map((w) => w.p_adjusted))).toBe(
      2 * Math.min(...windows.map((w) => w.p_value)),
    );
    const directory = scratch({ "a.csv": pairs(0.9, 1), "b.csv": pairs(0.9, 2) });
    expect(screen(flags, [directory])).toContain("dependent in 2 of 2");
  });

  test("its permutation p-value is near the normal one for independent columns", () => {
    const [{ value, pairs: count, p_value }] = records("corr --p 0 --q 1", { input: pairs(0, 1) });
    const z = Math.abs(value) * Math.sqrt(count);
    const normal = 1 - Math.sqrt(1 - Math.exp((-2 * z * z) / Math.PI)); // Pólya, good to 0.007
    expect(Math.abs(p_value - normal)).toBeLessThan(0.007 + 4 * 0.01);
  });
});

test("simulate prints the library's path exactly, and independent paths beside it", () => {
  const rows = parse(qcc("simulate ar1:phi=0.5 --n 2000 --paths 2 --seed x").stdout, {
    columns: true,
    cast: true,
  });
  const [first, second] = ["value_1", "value_2"].map((name) => rows.map((row) => row[name]));
  expect(first).toEqual([...simulate("ar1:phi=0.5", { n: 2000, seed: "x" })]);
  expect(Math.abs(pearson(first, second))).toBeLessThan(0.12);
});

describe("scan and map", () => {
  test("the overall p-value is the least adjusted one, and the library's", () => {
    const series = simulate("ar1:phi=0.15", { n: 300 });
    const options = { input: column("value", series) };
    const [overall] = records("scan --resamples 999", options);
    const details = records("scan --resamples 999 --details", options);
    expect(details).toHaveLength(147);
    expect(overall.p_value).toBe(Math.min(...details.map(({ p_adjusted }) => p_adjusted)));
    expect(overall).toMatchObject(without(["warnings"])(scan(series, { resamples: 999 })));
  });

  test("the command that scan suggests gives the value of its strongest split", () => {
    const cwd = scratch({ "it's here.csv": qcc("simulate garch:w1=0.6,w2=0.2 --paths 2").stdout });
    const args = [
      "scan --resamples 999 --max-lag 2 --transform diff --column 2",
      ["it's here.csv"],
    ];
    const command = /^ {2}qcc test .*/ms.exec(qcc(...args, { cwd }).stdout)[0].trim();
    const [again] = JSON.parse(shell(`${command} --json`, { cwd }).stdout);
    const splits = records(...args, "--details", { cwd }).filter(({ p }) => p !== null);
    const suggested = splits.find(
      ({ p, q, lag }) => p === again.p && q === again.q && lag === again.lag,
    );
    expect(again).toMatchObject({ column: "value_2", value: suggested.value, reject: true });
    expect(suggested.p_adjusted).toBe(Math.min(...splits.map(({ p_adjusted }) => p_adjusted)));
  });

  test.each([
    [
      "a wide file",
      "--all-columns",
      (a, b) =>
        column(
          "A,B",
          a.map((v, t) => `${v},${b[t]}`),
        ),
    ],
    [
      "a panel",
      "--by k",
      (a, b) =>
        column(
          "k,x",
          a.flatMap((v, t) => [`A,${v}`, `B,${b[t]}`]),
        ),
    ],
  ])("the commands that scan suggests for %s each test one series", (_, flags, write) => {
    const paths = [1, 2].map((seed) => [...simulate("ar1:phi=0.6", { seed })]);
    const cwd = scratch({ "in.csv": write(...paths) });
    const commands = qcc("scan in.csv --details --resamples 999", flags, { cwd }).stdout.match(
      /^ {2}qcc test (.*\\\n)*.*/gm,
    );
    const names = commands.map((command) =>
      JSON.parse(shell(`${command} --json`, { cwd }).stdout).map(({ series }) => series),
    );
    expect(names).toEqual([["A"], ["B"]]);
  });

  test("the strongest split of clustered volatility is one-sided", () => {
    const input = column("value", simulate("garch:w1=0.3,w2=0.3", { n: 5000 }));
    const [{ split_p, split_q, split_lag }] = records("scan --resamples 999", { input });
    expect([split_p === 0.35 || split_q === 0.65, split_lag]).toEqual([true, 1]);
  });

  test("the members have the weights that docs/scan.md gives", () => {
    const members = records("scan --details --max-lag 1 --resamples 39", [RETURNS]);
    expect(Object.fromEntries(members.map(({ statistic, weight }) => [statistic, weight]))).toEqual(
      {
        cacf: 1,
        acf: 1,
        acf2: 1,
        rank: 24,
        size: 8,
        "inner-rank": 3,
        "inner-size": 4,
        extreme: 6,
        "size-rank": 4,
        "rank-size": 2,
        curve: 2,
        wave: 1,
      },
    );
  });

  test("a map has every split of its levels", () => {
    const all = records("map --levels 0.1:0.7:0.3 --resamples 99", [RETURNS]);
    expect(all.map(({ p, q }) => `${p},${q}`)).toEqual(["0.1,0.4", "0.1,0.7", "0.4,0.7"]);
  });
});

test.each([
  ["test --p 0.7", /0 ≤ p < q ≤ 1/],
  ["test --p abc", /--p.*a number/],
  ["test --split 0.1", /--split.*P,Q/],
  ["test --split 0.1,0.5 --p 0.2", /cannot be used with/],
  ["test --lag 0", /--lag.*whole number/],
  ["test --resamples 20", /raise --resamples to at least 39/],
  ["test --resamples 1e9", /10,000,000/],
  ["test --noise normal", /--noise needs a model/],
  ["test --null normal2:rho=0", /makes pairs/],
  ["test --from 01/02/2024", /write it as 2024-01-31/],
  ["test --from 2024 --to 2023", /nothing lies between/],
  ["test --step 5", /--step needs --window/],
  ["test --encoding klingon", /unknown --encoding/],
  ["test --bogus", /unknown option/],
  ["test -o out.xlsx", /give --format/],
  ["test --plot out.gif", /ends in .svg/],
  ["cacf --max-lag 90000 --null permutation", /past the limit/],
  ["cacf --simultaneous --null bootstrap", /by permutation/],
  ["bootstrap --null asymptotic", /no replicates/],
  ["map --levels 0.5", /--levels needs/],
  ["corr --bounds 1,2,3", /four numbers/],
  ["simulate garch:w1=0.6,w2=0.5", /w1 \+ w2 must be below 1/],
  ["simulate", /missing required argument/],
  ["power ar1 --vary phi=0.5,1", /phi must be above -1 and below 1/],
  ["power ma1:theta=1 --vary noise.size=1", /needs --noise/],
  ["power ma1 --vary phi=1", /it takes theta/],
  ["power normal --n 5", /--n must be at least 11/],
  ["test --window 12 --lag 3", /--window must be at least 13/],
  ["nonsense", /unknown command/],
])("`qcc %s` is wrong usage, told in one line", (args, message) => {
  const { status, stdout, stderr } = qcc(args, { input: "", cwd: scratch() });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^qcc: .*\n$/);
  expect(stderr).toMatch(message);
});

test.each(
  [
    ["test nowhere.csv", "", /nowhere.csv: no such file/],
    ["test", "", /stdin: the file is empty/],
    ["test --lag 25", column("value", IID.gaussian(30, 1)), /stdin: too few values.*--lag.*is 20/],
    ["test", column("value", Array(30).fill(0.3)), /constant/],
    ["corr", column("a,b,c", ["1,2.5,3", "4,5.5,1"]), /--x and --y/],
    ["summary", "Date,Close\n2024-01-01,5\n", /not saved records/],
    ["summary", '[{"statistic":"acf","reject":true},', /cut off/],
  ].map(([args, input, message]) => [args, message, input]),
)("`qcc %s` on bad input exits with 1 and says %s", (args, message, input) => {
  const { status, stdout, stderr } = qcc(args, { input });
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/^qcc: .*\n$/);
  expect(stderr).toMatch(message);
});

test("--fail-on-reject turns a rejection, and only that, into exit code 3", () => {
  const code = (...args) => qcc("test --resamples 200", ...args).status;
  expect(code([RETURNS])).toBe(0);
  expect(code([RETURNS], "--fail-on-reject")).toBe(3);
  expect(code([`${TICKERS}/CALM.csv`], "--fail-on-reject")).toBe(0);
  expect(code([RETURNS], "nowhere.csv --fail-on-reject")).toBe(1);
});

test("pipes work, and a closed one ends the run quietly", () => {
  const piped = shell(
    "qcc simulate garch:w1=0.6,w2=0.2 --noise jump:prob=0.01,size=8 | qcc test --json",
  );
  expect(JSON.parse(piped.stdout)).toMatchObject([{ series: "stdin", n: 1000, reject: true }]);
  expect(shell("qcc simulate normal --n 2000000 | head -1")).toMatchObject({
    status: 0,
    stdout: "value\n",
    stderr: "",
  });
  const windows = shell("qcc test fixtures/returns.csv --window 300 --format csv | head -1");
  expect(windows).toMatchObject({ status: 0, stderr: "" });
});
