import { readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { answerItems } from "../../src/execution/rounds.js";
import { Runner } from "../../src/execution/runner.js";
import { testIid } from "../../src/index.js";
import { adjustPValues } from "../../src/inference/nulls/adjust.js";
import {
  column,
  qcc,
  records,
  RETURNS,
  ROOT,
  scratch,
  screen,
  TICKERS,
  without,
} from "../support/cli.js";
import { AWKWARD, IID } from "../support/data.js";

const KINDS = ["gaussian", "a few ties", "cauchy", "tied", "a few ties"];
const SERIES = Array.from({ length: 71 }, (_, i) =>
  AWKWARD[KINDS[i % 5]](i % 9 === 0 ? 200 + i : 400, i),
);
const nameOf = (i) => `s${String(i).padStart(2, "0")}`;
const many = scratch(
  Object.fromEntries(SERIES.map((values, i) => [`${nameOf(i)}.csv`, column("value", values)])),
);
const numbersOf = without(["file", "series", "column"]);

describe("a series gets the same result", () => {
  test("in a batch with any --jobs as alone", () => {
    const [one, ...others] = [1, 2, 5].map((jobs) =>
      records("test --compare --resamples 2000 --jobs", [jobs, many]),
    );
    for (const other of others) expect(other).toEqual(one);
    SERIES.forEach((values, i) => {
      expect(one[3 * i]).toMatchObject({
        series: nameOf(i),
        ...without(["warnings"])(testIid(values, { resamples: 2000 })),
      });
    });
    expect(records("test --compare --resamples 2000", [join(many, "s11.csv")])).toEqual(
      one.slice(33, 36),
    );
  });

  test("when its replicates are spread over workers", () => {
    const values = IID.cauchy(60_000, 1);
    for (const jobs of [1, 3]) {
      const [record] = records(`test --resamples 1500 --jobs ${jobs}`, {
        input: column("value", values),
      });
      expect(record).toMatchObject(without(["warnings"])(testIid(values, { resamples: 1500 })));
    }
  });

  test("as a column, in a panel and in a file of its own", () => {
    const [a, b] = [SERIES[1], SERIES[2]];
    const apart = records("test", [join(many, "s01.csv"), join(many, "s02.csv")]).map(numbersOf);
    const wide = column(
      "A,B",
      [...a].map((v, t) => `${v},${b[t]}`),
    );
    const long = column(
      "k,value",
      [...a].flatMap((v, t) => [`A,${v}`, `B,${b[t]}`]),
    );
    for (const [flags, input] of [
      ["--all-columns", wide],
      ["--column a --column b", wide],
      ["--by k", long],
    ]) {
      const together = records("test", flags, { input });
      expect(together.map(({ series }) => series)).toEqual(["A", "B"]);
      expect(together.map(numbersOf)).toEqual(apart);
    }
  });

  test("as a rolling window and cut out by --from and --to", () => {
    const windows = records("scan --resamples 300 --window 300 --step 250", [RETURNS]);
    expect(windows).toHaveLength(3);
    for (const window of windows) {
      expect(
        records("scan --resamples 300", ["--from", window.start, "--to", window.end, RETURNS]),
      ).toEqual([window]);
    }
  });
});

test("a directory gives its data files in any letter case, by name; --recursive goes deeper", () => {
  const text = column("value", SERIES[0]);
  const directory = scratch({
    "b.CSV": text,
    "a.tsv.gz": gzipSync(text),
    "notes.md": "x",
    ".c.csv": "x",
    "d/e.txt": text,
  });
  const names = (...flags) =>
    records("test --null asymptotic", [directory], ...flags).map(({ series }) => series);
  expect(names()).toEqual(["a", "b"]);
  expect(names("--recursive")).toEqual(["a", "b", "e"]);
});

test("a bad file fails alone", () => {
  const good = column("value", SERIES[0]);
  const directory = scratch({
    "a.csv": good,
    "b.csv": "value\n1\n2\n",
    "c.csv": "",
    "e.csv": good,
  });
  symlinkSync("nowhere", join(directory, "d.csv"));
  const { status, stdout, stderr } = qcc("test --json", [directory]);
  const all = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(all.map(({ series, error }) => `${series} ${error !== null}`)).toEqual([
    "a false",
    "b true",
    "c true",
    "d true",
    "e false",
  ]);
  expect(stderr.trim().split("\n")).toEqual(
    all.flatMap(({ error }) => (error ? [`qcc: ${error}`] : [])),
  );
  expect(numbersOf(all[4])).toEqual(numbersOf(records("test", { input: good })[0]));
});

test.each([
  ["exits", "process.exit(7)"],
  ["throws", "setImmediate(() => { throw new Error('boom'); }); return new Promise(() => {})"],
])("a worker that %s fails its own series, and the batch goes on", async (_, crash) => {
  const worker = `const work = require(${JSON.stringify(join(ROOT, "dist/worker.cjs"))}).default;
      module.exports = (request) => { if (request.args[1][0].values.length === 209) { ${crash} } return work(request); };`;
  const runner = new Runner(2, join(scratch({ "worker.cjs": worker }), "worker.cjs"));
  runner.expect(Infinity);
  async function* items() {
    for (const i of [9, 1])
      yield {
        share: 0.5,
        series: { file: "f", name: nameOf(i), title: nameOf(i), values: SERIES[i], warnings: [] },
      };
  }
  const results = [];
  const analysis = { resamples: 99, alpha: 0.05, seed: "1", maxLag: 1 };
  for await (const block of answerItems(
    items(),
    { kind: "scan", settings: analysis },
    { runner, advance() {} },
  ))
    results.push(...block);
  await runner.close();
  expect(results).toMatchObject([
    { error: expect.stringMatching(/^s09: a worker crashed/) },
    { series: { name: "s01" } },
  ]);
});

describe("--adjust", () => {
  // By hand: ascending, the p-values are 0.005, 0.01, 0.03, 0.04, and 1 + 1/2 + 1/3 + 1/4 = 25/12.
  test.each([
    ["holm", [0.03, 0.06, 0.06, 0.02]],
    ["bh", [0.02, 0.04, 0.04, 0.02]],
    ["by", [0.02, 0.04, 0.04, 0.02].map((p) => (p * 25) / 12)],
  ])("%s", (method, expected) => {
    expect(adjustPValues([0.01, 0.04, 0.03, 0.005], method)).toEqual(
      expected.map((p) => expect.closeTo(p, 12)),
    );
  });

  describe("on more series than the resamples can serve", () => {
    const input = qcc("simulate ar1:phi=0.9 --n 60 --paths 260").stdout;
    const command = "test --all-columns --p 0 --q 1 --transform none --adjust holm";

    test("raises the default resamples", () => {
      const all = records(command, { input });
      expect(all[0].resamples).toBeGreaterThan((2 * 260) / 0.05);
      expect(all.filter(({ reject }) => reject).length).toBeGreaterThan(250);
    });

    test("keeps given ones, and says beside the verdict that they are too few", () => {
      expect(screen(command, "--resamples 999", { input })).toMatch(
        /0 of 260.*Caution: 999 resamples cannot reach.*--resamples 10399 /,
      );
    });
  });

  test("works per statistic, and reject follows it", () => {
    const all = records("test --compare --adjust holm --null asymptotic", [TICKERS]);
    for (const name of ["cacf", "acf", "acf2"]) {
      const own = all
        .filter(({ statistic }) => statistic === name)
        .sort((a, b) => a.p_value - b.p_value);
      expect(own[0].p_adjusted).toBe(6 * own[0].p_value);
    }
    for (const { reject, p_adjusted } of all) expect(reject).toBe(p_adjusted <= 0.05);
  });
});

describe("summary", () => {
  const verdicts = { a: [true, true], b: [true, false], c: [false, true], d: [true, false] };
  const saved = Object.entries(verdicts).flatMap(([series, [own, baseline]]) => [
    { series, statistic: "cacf", p: 0.1, q: 0.6, lag: 1, reject: own },
    { series, statistic: "acf2", p: null, q: null, lag: 1, reject: baseline },
  ]);

  test("gives Rejects and U, in any order of records, without the failed series", () => {
    const input = JSON.stringify([{ series: "e", error: "bad" }, ...saved.toReversed()], null, 2);
    expect(records("summary", { input })).toMatchObject([
      { statistic: "acf2", p: null, series: 4, rejects: 0.5, unique: 0 },
      { statistic: "cacf", p: 0.1, q: 0.6, lag: 1, series: 4, rejects: 0.75, unique: 0.5 },
    ]);
  });

  test.each(["json", "ndjson", "csv", "tsv"])(
    "merges shards in %s, as files or joined",
    (format) => {
      const run = (paths) => qcc("test --compare --resamples 199 --format", format, paths).stdout;
      const files = readdirSync(TICKERS).map((name) => join(TICKERS, name));
      const shards = { a: run(files.slice(0, 2)), b: run(files.slice(2)) };
      const whole = records("summary", { input: run([TICKERS]) });
      expect(whole.map(({ series }) => series)).toEqual([6, 6, 6]);
      expect(records("summary a b", { cwd: scratch(shards) })).toEqual(whole);
      expect(records("summary", { input: shards.a + shards.b })).toEqual(whole);
    },
  );

  const SINCE_0_2 = [
    ["direction", 2, 0, null],
    ["volatility", 2, 0.5, null],
    ["asymmetry", 2, 0.5, null],
    ["y-leads", 2, 0.5, null],
    ["x-leads", 2, 0.5, null],
    ["cacf", 2, 0, null],
    ["bds", 2, 0, null],
  ];

  // Of a step under a season, and of i.i.d. values: first by report, and then by cycles.
  const SINCE_0_3 = [
    ["level", 2, 0.5, null],
    ["cycle", 2, 0.5, null],
    ...["size-cycle", "direction", "volatility", "asymmetry", "other"].map((name) => [
      name,
      2,
      0,
      null,
    ]),
    ["cycle", 2, 0.5, null],
    ["cycle at 12", 2, 0.5, null],
    ["size-cycle", 2, 0, null],
    ["size-cycle at 12", 2, 0, null],
  ];

  // Of a series that has one and of i.i.d. values: a direction without the market, and a named week.
  const SINCE_0_4 = [
    ["direction", 2, 0.5, null],
    ["cycle at week=7d", 2, 0.5, null],
  ];

  // Of a series that has them and of i.i.d. values: too many pairs in a tail, and a partial correlation.
  const SINCE_0_5 = [
    ["cacf", 2, 0, 0],
    ["hits", 2, 0.5, 0],
    ["cpacf", 2, 0.5, null],
  ];

  // Users' saved records must open in every later release: add files here, and never change one.
  test.each(readdirSync(join(ROOT, "test/saved")))("reads the released format in %s", (name) => {
    const counts = records("summary", [join(ROOT, "test/saved", name)]).map((r) => [
      r.statistic,
      r.series,
      r.rejects,
      r.unique,
    ]);
    expect(counts).toEqual([
      ["cacf", 2, 0.5, 0.5],
      ["acf", 2, 0, 0],
      ["acf2", 2, 0, 0],
      ["scan", 2, 0.5, null],
      ...(name >= "0.2.0" ? SINCE_0_2 : []),
      ...(name >= "0.3.0" ? SINCE_0_3 : []),
      ...(name >= "0.4.0" ? SINCE_0_4 : []),
      ...(name >= "0.5.0" ? SINCE_0_5 : []),
    ]);
  });
});
