import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { column, qcc, records, RETURNS, start, TICKERS, without } from "../support/cli.js";
import { IID } from "../support/data.js";

const PRICES = readFileSync(join(TICKERS, "CALM.csv"), "utf8");
const [X, Y] = [1, 2].map((seed) => IID.gaussian(150, seed));
const PANEL = `symbol,t,x\n${range(0, 149)
  .map((t) => `A,${t},${X[t]}\nB,${t},${t === 70 ? "" : Y[t]}\n`)
  .join("")}`;
const WIDE = `x,y\n${range(0, 149)
  .map((t) => `${X[t]},${Y[t]}\n`)
  .join("")}`;

test.each(
  [
    ["test --from 2020-03-01 --compare", PRICES],
    ["scan --residuals ar", PRICES],
    ["test", PANEL],
    ["scan", PANEL.replace("symbol", "unit")],
    ["cacf --missing keep --max-lag 2", PANEL],
    ["diagnose --all-columns", WIDE],
    ["qcc", WIDE],
    ["cross", WIDE],
  ].map(([command, input]) => ({ command, input })),
)("$command gives the same windows with --follow", ({ command, input }) => {
  const [whole, live] = [[], ["--follow"]].map((more) =>
    records(command, "--window 60 --step 35 --resamples 99", more, { input }).toSorted((a, b) =>
      a.series.localeCompare(b.series),
    ),
  );
  expect(whole.length).toBeGreaterThan(2);
  expect(live.map(without(["warnings"]))).toEqual(whole.map(without(["warnings"])));
  // By its last window, a stream has learnt all that the file warns of.
  expect(live.at(-1).warnings).toBe(whole.at(-1).warnings);
});

test.each(["ndjson", "table"])(
  "in %s, a window is printed when its last row arrives, with the pipe still open",
  async (format) => {
    const { child, ended } = start(`test --follow --window 12 --resamples 99 --format ${format}`);
    let seen = "";
    child.stdout.on("data", (data) => (seen += data));
    child.stdin.write("# a logger\nx\n");
    for (let t = 1; t <= 14; t++) {
      child.stdin.write(`${X[t]}\n`);
      const mark = new RegExp(format === "table" ? `^stdin +${t} ` : `"end":${t},`, "m");
      while (t >= 12 && !mark.test(seen)) await once(child.stdout, "data");
      await new Promise((done) => setTimeout(done, 10));
    }
    child.stdin.end();
    const { status, stdout } = await ended;
    expect(status).toBe(0);
    expect(stdout).toMatch(
      format === "table" ? /of 3 windows\.\nEach window is a test of its own/ : /^(.+\n){3}$/,
    );
  },
);

test("--fail-on-reject stops at the first rejection, though the pipe stays open", async () => {
  const flags = "test --window 250 --step 25 --resamples 199";
  const first = records(flags, [RETURNS]).findIndex(({ reject }) => reject);
  const { child, ended } = start(flags, "--follow --fail-on-reject --json");
  child.stdin.write(readFileSync(RETURNS));
  const { status, stdout } = await ended;
  expect(status).toBe(3);
  expect(JSON.parse(stdout).map(({ reject }) => reject)).toEqual([
    ...Array(first).fill(false),
    true,
  ]);
});

test("a bad row ends the run with its line, after the windows before it", () => {
  const input = `${column("x", X.slice(0, 40))}oops\n1\n`;
  const { status, stdout, stderr } = qcc("test --follow --window 20 --step 20 --json", { input });
  expect([status, JSON.parse(stdout).map(({ end }) => end)]).toEqual([1, [20, 40, null]]);
  expect(stderr).toMatch(/line 42, column x: "oops" is not a number/);
});

test("rows that come newest first, and codes for no data, are warned of", () => {
  const input = `t,x\n${range(0, 19)
    .map((t) => `${50 - t},${t === 15 ? -999 : X[t]}\n`)
    .join("")}`;
  expect(records("test --follow --window 20", { input })[0].warnings).toMatch(
    /times go back.*-999 looks like a code/,
  );
});

test.each([
  ["", /--follow needs --window/],
  ["--window 20 --adjust bh", /cannot take --adjust, which needs the whole input/],
  ["--window 20 --plot a.svg", /cannot take --plot/],
  ["--window 20 --format html", /needs the whole input/],
  ["--window 20 fixtures/tickers", /one pipe or file/],
])("--follow %s is refused", (flags, message) => {
  expect(qcc(`test --follow ${flags}`.trim(), { input: "" })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test.each(["test", "scan"])(
  "the live table of %s fits 80 columns, whatever the series is named",
  (command) => {
    const input = PANEL.replaceAll("\nA,", `\n${"A".repeat(60)},`);
    const { stdout } = qcc(command, "--follow --window 100 --step 50 --resamples 99", { input });
    expect(stdout).toMatch(/^A+… +99 /m);
    expect(stdout.split("\n").filter(({ length }) => length > 80)).toEqual([]);
  },
);

test("doubled rows get a caution beside the live verdict", () => {
  const input = column(
    "t,x",
    range(0, 59).map((row) => `${row >> 1},${X[row >> 1]}`),
  );
  expect(qcc("test --follow --window 60 --resamples 99", { input }).stdout).toMatch(
    /1 of 1 window\.[^]*Caution: 30 rows repeat a time and its value/,
  );
});
