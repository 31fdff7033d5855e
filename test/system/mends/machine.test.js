// The mends for a machine that lacks something. The lack is made here, and the mended run must give a sound machine's result.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import { column, ROOT, scratch, shell } from "../../support/cli.js";
import { CLEAN, VALUES, valuesIn } from "../../support/mends.js";
import { pearson } from "../../support/naive.js";

const firstCorrelation = (values) => pearson(values.slice(0, -1), values.slice(1));

describe("with memory for one worker", () => {
  /** Node loads this into each thread. A worker that starts beside another then does `fail`. */
  const shortage = (fail) => `
    const threads = require("node:worker_threads");
    const refuse = () => { throw new RangeError("out of memory"); };
    let alive = 0;
    threads.Worker = class extends threads.Worker {
      constructor(file, options) {
        super(file, { ...options, env: { ...process.env, IS_SHORT: alive++ > 0 ? "yes" : "" } });
        this.on("exit", () => alive--);
      }
    };
    require("node:module").syncBuiltinESMExports();
    if (process.env.IS_SHORT) { ${fail} }`;

  const SERIES = range(1, 4).map((seed) => [...simulate("normal", { n: 50_000, seed })]);
  const FILES = Object.fromEntries(SERIES.map((values, i) => [`in/${i}.csv`, column("x", values)]));

  test.each([
    ["a worker crashed", "WebAssembly.Instance = function () { process.exit(1); };"],
    ["cannot start WebAssembly", "WebAssembly.Instance = function () { refuse(); };"],
    [
      "out of memory for resampling",
      `WebAssembly.Memory.prototype.grow = refuse;
       Object.defineProperty(WebAssembly.Memory.prototype, "buffer", { get: () => new ArrayBuffer(0) });`,
    ],
  ])("%s, and fewer jobs mend it", (cause, fail) => {
    const cwd = scratch({ ...FILES, "shortage.cjs": shortage(fail) });
    const env = { NODE_OPTIONS: `--require ${join(cwd, "shortage.cjs")}` };
    const withJobs = (jobs) =>
      shell(`qcc test in --p 0 --q 1 --resamples 999 --json --jobs ${jobs}`, { cwd, env });
    expect(withJobs(2).stderr).toMatch(new RegExp(`${cause}.*lower.* --jobs`));
    expect(valuesIn(JSON.parse(withJobs(1).stdout))).toEqual(
      SERIES.map((values) => expect.closeTo(firstCorrelation(values), 9)),
    );
  });
});

test("windows fit into a memory that cannot hold the series", () => {
  const cwd = scratch({
    FILE: `x\n${`${VALUES.join("\n")}\n`.repeat(15_000)}`,
    "shortage.cjs":
      'WebAssembly.Memory.prototype.grow = () => { throw new RangeError("out of memory"); };',
  });
  const env = { NODE_OPTIONS: `--require ${join(cwd, "shortage.cjs")}` };
  const command = "qcc test FILE --p 0 --q 1 --null normal --resamples 39 --json";
  const [, flag] = /out of memory for resampling.*give (\S+)/.exec(
    shell(command, { cwd, env }).stderr,
  );
  const { stdout } = shell(`${command} ${flag} 120 --step 900000`, { cwd, env });
  expect(valuesIn(JSON.parse(stdout))).toEqual(
    Array(2).fill(expect.closeTo(firstCorrelation(VALUES), 9)),
  );
});

describe("a copy of the source", () => {
  const cwd = scratch(CLEAN);
  const inCopy = (script) => shell(script, { cwd, env: { ROOT } });

  test("is built by the command that is named, and draws SVG without the library for PNG", () => {
    inCopy(`git -C "$ROOT" ls-files -z | tar -C "$ROOT" --null -T - -c | tar -x
      mkdir node_modules; ln -s "$ROOT"/node_modules/{*,.bin} node_modules; rm node_modules/@resvg`);
    const command = "node bin/qcc.js test a.csv --p 0 --q 1 --json";
    const [build] = /npm run \w+/.exec(inCopy(command).stderr);
    const [{ value }] = JSON.parse(inCopy(`${build} >&2; ${command}`).stdout);
    expect(value).toBeCloseTo(firstCorrelation(VALUES), 9);

    const [, ending] = /PNG needs .*; use (\.\w+)/.exec(inCopy(`${command} --plot out.png`).stderr);
    inCopy(`${command} --plot out${ending}`);
    expect(readFileSync(join(cwd, `out${ending}`), "utf8")).toContain(
      `= ${firstCorrelation(VALUES).toFixed(3)} at lag 1`,
    );
  });
});
