import { linkSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { column, qcc, records, RETURNS, scratch, shell } from "../support/cli.js";
import { IID } from "../support/data.js";

const PAIRS = { input: qcc("simulate normal2:rho=0.5").stdout };
const SAVED = { input: qcc("test fixtures/tickers --compare --resamples 99 --json").stdout };
const EIGHT =
  "--compare --split 0.1,0.2 --split 0.2,0.5 --split 0.3,0.6 --split 0.01,0.65 --split 0.125,0.875 --split 0.5,1 --split 0,0.5";

// A command, its input, words of its table, and words of its chart.
const VIEWS = [
  ["test fixtures/returns.csv --compare", {}, "Not i.i.d.", "left out"],
  ["test fixtures/tickers/CALM.csv", {}, "No evidence against i.i.d.", "log returns of Close"],
  [`test fixtures/tickers ${EIGHT}`, {}, "Summary", "STORMY"],
  [
    "test fixtures/returns.csv --window 250 --step 100",
    {},
    "8 windows of 250",
    "end of the window",
  ],
  ["cacf fixtures/returns.csv --compare --max-lag 6", {}, "leaves its band at lag 1", "acf2"],
  ["cacf fixtures/tickers --max-lag 3 --simultaneous", {}, "lags rejected", "AUTO: lag 1"],
  ["bootstrap fixtures/returns.csv", {}, "▲", "observed"],
  [
    "scan fixtures/returns.csv",
    {},
    "Strongest sign: volatility comes in short spells",
    "large moves come in bursts",
  ],
  ["scan fixtures/tickers --adjust bh", {}, "strongest sign", "The strongest pattern"],
  ["scan fixtures/returns.csv --window 500 --step 250", {}, "3 windows", "p-value"],
  ["diagnose fixtures/returns.csv", {}, "The volatility depends", "next size (percentile)"],
  ["cross fixtures/tickers/CALM.csv fixtures/follower.csv", {}, "leads follower", "CALM first"],
  [
    "cacf fixtures/returns.csv --max-lag 3 --interval --alternative less",
    {},
    "confidence interval",
    "thin dark lines",
  ],
  ["map fixtures/returns.csv", {}, "██", "upper quantile q"],
  ["map fixtures/returns.csv --levels 0:1:0.025", {}, "# significant", "lower quantile p"],
  ["corr", PAIRS, "move together", "those in the box"],
  ["power ma1:theta=0.3 --compare --runs 50", {}, "does best", "power"],
  ["power ma1 --vary theta=0,0.5 --runs 50", {}, "theta", "theta"],
  [`power ma1 --vary theta=0,0.5 --vary n=50,99 --runs 50 ${EIGHT}`, {}, "acf2", "cacf(0.5, 1)"],
];
const QUICK = VIEWS.map(([command, ...rest]) => [`${command} --resamples 999`, ...rest]).concat([
  ["summary", SAVED, "unique", "share of series"],
  ["simulate t:df=1 --n 30 --paths 12 --format table", {}, "value_12", "observation"],
]);

test.each(QUICK)(
  "`%s` fits 80 columns without colour, and draws its chart",
  (command, options, words, label) => {
    const chart = join(scratch(), "chart.svg");
    const { status, stdout, stderr } = qcc(command, "--plot", [chart], { ...options });
    expect(status, stderr).toBe(0);
    expect(stdout.replace(/\s+/g, " ")).toContain(words);
    expect(stdout.split("\n").filter((line) => line.length > 80)).toEqual([]);
    expect(stdout + stderr).not.toMatch(/undefined|NaN|null|WARN/);
    expect(stdout).not.toContain("\x1b");
    const svg = readFileSync(chart, "utf8");
    expect(svg).toMatch(/^<svg/);
    expect(svg).toContain(label);
    expect(svg).not.toMatch(/NaN|undefined/);
  },
);

test("colour can be forced, and turned off by the flag or NO_COLOR", () => {
  const hasColour = (env, ...flags) =>
    qcc("cacf --max-lag 2", [RETURNS], ...flags, {
      env: { FORCE_COLOR: "1", ...env },
    }).stdout.includes("\x1b[");
  expect([hasColour({}), hasColour({}, "--no-color"), hasColour({ NO_COLOR: "1" })]).toEqual([
    true,
    false,
    false,
  ]);
});

test("a long series with a huge outlier makes a small chart that is not flattened", () => {
  const values = IID.gaussian(300_000, 1).fill(1e12, 777, 778);
  const chart = join(scratch(), "chart.svg");
  qcc("test --null asymptotic --plot", [chart], { input: column("value", values) });
  expect(statSync(chart).size).toBeLessThan(300_000);
  expect(readFileSync(chart, "utf8")).toMatch(/>−2<.*>2<.*Triangles mark 1 value beyond/s);
});

test("warnings go to stderr and into the record; --quiet keeps only the record's", () => {
  const input = column("value", [...IID.gaussian(200, 1), "NA"]);
  expect(qcc("test --json", { input }).stderr).toBe(
    "qcc: warning: stdin: 1 missing value dropped\n",
  );
  const { stdout, stderr } = qcc("test --json --quiet", { input });
  expect([JSON.parse(stdout)[0].warnings, stderr]).toEqual(["1 missing value dropped", ""]);
});

describe("text from the input stays text", () => {
  const NAMES = [
    "=cmd|' /C calc'!A0",
    "@SUM(A1)",
    "<script>alert(1)</script>",
    "\x1b[31mred\x1b]0;title\x07",
    "a\u009b2J\u202eb",
  ];
  const body = [...IID.gaussian(99, 1)].map((v) => NAMES.map((_, i) => v ** (i + 1)).join());
  const file = "+<img src=x onerror=y>\x1b[2J.csv";
  const cwd = scratch({
    [file]: column(NAMES.map((name) => `"${name}"`).join(), [...body, ",,,,1"]),
  });
  const output = (...flags) => qcc("test --resamples 99", [file], ...flags, { cwd });
  // eslint-disable-next-line no-control-regex
  const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u202e]/;

  test.each(["table", "json", "ndjson", "csv", "tsv", "html"])("in %s", (format) => {
    for (const columns of ["--all-columns", "--column 3", "--column 4"]) {
      const { status, stdout, stderr } = output(columns, "--format", format);
      expect(status).toBe(0);
      expect(stdout + stderr).not.toMatch(CONTROL);
      if (format === "html") expect(stdout).not.toMatch(/<img|<script>alert/);
    }
  });

  test("in an error", () => {
    const { status, stderr } = output();
    expect([status, CONTROL.test(stderr)]).toEqual([1, false]);
  });

  test("JSON keeps the names exactly, and no CSV cell is a formula", () => {
    expect(JSON.parse(output("--all-columns --json").stdout).map(({ series }) => series)).toEqual(
      NAMES,
    );
    const cells = parse(output("--all-columns --format csv").stdout).flat();
    expect(cells.filter((cell) => /^[=+@-]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  });

  test.each(["json", "csv", "tsv"])("summary reads such %s back", (format) => {
    const input = output("--all-columns --compare --format", format).stdout;
    expect(records("summary", { input })[0]).toMatchObject({
      series: 5,
      unique: expect.any(Number),
    });
  });
});

describe("-o", () => {
  const data = readFileSync(RETURNS, "utf8");

  test("takes the format from the ending, and prints nothing", () => {
    const cwd = scratch();
    expect(qcc("test -o out.ndjson", [RETURNS], { cwd })).toMatchObject({ status: 0, stdout: "" });
    expect(JSON.parse(readFileSync(join(cwd, "out.ndjson"), "utf8"))).toMatchObject({ n: 1000 });
  });

  test.each([
    "in.csv -o ./in.csv",
    "in.csv -o soft.csv",
    "in.csv -o hard.csv",
    ". -o in.csv",
    "-o in.csv < in.csv",
  ])("never overwrites an input: %s", (args) => {
    const cwd = scratch({ "in.csv": data });
    symlinkSync("in.csv", join(cwd, "soft.csv"));
    linkSync(join(cwd, "in.csv"), join(cwd, "hard.csv"));
    expect(shell(`qcc test ${args}`, { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/is an input/),
    });
    expect(readFileSync(join(cwd, "in.csv"), "utf8")).toBe(data);
  });

  test("is checked before the input is read", () => {
    expect(qcc("test nowhere.csv -o no/such/out.csv").stderr).toMatch(
      /cannot write no\/such\/out.csv/,
    );
  });

  test.each(["nowhere.csv", "nowhere.csv neither.csv"])(
    "keeps an earlier file when `test %s` fails",
    (paths) => {
      const cwd = scratch({ "out.csv": "earlier" });
      expect(qcc("test -o out.csv --plot chart.svg", paths, { cwd }).status).toBe(1);
      expect([readdirSync(cwd), readFileSync(join(cwd, "out.csv"), "utf8")]).toEqual([
        ["out.csv"],
        "earlier",
      ]);
    },
  );
});
