// Advice that names another command, flag or value. Each is followed, and what comes out is checked.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { simulate } from "../../../src/index.js";
import { column, scratch, shell } from "../../support/cli.js";
import { CLEAN, day, OTHERS, table, VALUES, valuesIn } from "../../support/mends.js";
import { pearson } from "../../support/naive.js";

const WHOLE = "--p 0 --q 1";
const JUMPS = "jump:prob=0.01,size=1";
const correlationAt = (lag, values = VALUES) =>
  expect.closeTo(pearson(values.slice(0, -lag), values.slice(lag)), 9);
const LAG_1 = { n: 120, lag: 1, value: correlationAt(1) };
const ACROSS = { lag: 0, value: expect.closeTo(pearson(VALUES, OTHERS), 9) };

const FILES = {
  ...CLEAN,
  "dir/b.csv": CLEAN["b.csv"],
  "tickers.csv": table("Price,Open,Open,Close,Close\nTicker,P,Q,P,Q\nDate,,,,", (value, t) =>
    [day(t), value, t % 7, t % 5, OTHERS[t]].join(),
  ),
};

/** Runs a command, and then the script that `follow` makes of its advice. Gives what the script prints. */
function followed(command, advice, follow, files = FILES) {
  const cwd = scratch(files);
  const { stderr } = shell(`qcc ${command} >/dev/null`, { cwd });
  expect(stderr).toMatch(advice);
  const after = shell(follow(...advice.exec(stderr).slice(1)), { cwd });
  expect(after.status, after.stderr).toBe(0);
  expect(after.stderr).not.toMatch(advice);
  return { ...after, cwd };
}

const recordsAfter = (command, advice, follow, files) =>
  JSON.parse(followed(command, advice, (...named) => `${follow(...named)} --json`, files).stdout);

// prettier-ignore
test.each([
  ["bootstrap a.csv --null asymptotic", /use (qcc test)/, (test) => `${test} a.csv --null asymptotic ${WHOLE}`, { ...LAG_1, method: "asymptotic" }],
  ["corr a.csv b.csv", /see lag 0 of (.*)/, (cross) => `${cross} ${WHOLE}`, ACROSS],
  ["cross dir a.csv", /name one file first/, () => `qcc cross a.csv dir ${WHOLE}`, ACROSS],
  ["corr tickers.csv --x Open --y Close", /--x matches several tickers; name one, or a number/, () => `qcc corr tickers.csv --x 2 --y Q --transform none ${WHOLE}`, { value: ACROSS.value }],
  [`${WHOLE} a.csv`, /as in: (.*)/, (line) => line, LAG_1],
  ["tset a.csv", /Did you mean (\w+)/, (name) => `qcc ${name} a.csv ${WHOLE}`, LAG_1],
  ["a.csv --q 1", /--q belongs to (\w+)/, (name) => `qcc ${name} a.csv ${WHOLE}`, LAG_1],
  ["test a.csv -p 0", /write (--p)/, (flag) => `qcc test a.csv ${flag} 0 --q 1`, LAG_1],
  ["cacf a.csv --lag 3", /cacf takes (\S+),/, (flag) => `qcc cacf a.csv ${flag} 3 ${WHOLE}`, { lag: 3, value: correlationAt(3) }],
  ["test a.csv --p 0 --q 100", /give ([\d.]+)/, (q) => `qcc test a.csv --p 0 --q ${q}`, LAG_1],
  ["test a.csv --alpha 5", /give ([\d.]+)/, (alpha) => `qcc test a.csv --alpha ${alpha} ${WHOLE}`, { ...LAG_1, alpha: 0.05 }],
  ["test a.csv --alpha 0.99", /give ([\d.]+)/, (alpha) => `qcc test a.csv --alpha ${alpha} ${WHOLE}`, { ...LAG_1, alpha: 0.01 }],
  ["test a.csv --null nrml", /a model such as (\S+)/, (model) => `qcc test a.csv --null ${model} ${WHOLE}`, { ...LAG_1, method: "monte-carlo" }],
  [`test a.csv --noise ${JUMPS}`, /for --null, such as (\w+)/, (model) => `qcc test a.csv --noise ${JUMPS} --null ${model} ${WHOLE}`, { ...LAG_1, method: "monte-carlo" }],
  ["cacf a.csv --simultaneous --null bootstrap", /or with (.*)/, (flag) => `qcc cacf a.csv --simultaneous ${flag} ${WHOLE}`, LAG_1],
  ["cacf a.csv --partial --hits", /run the two apart/, () => `qcc cacf a.csv --partial ${WHOLE}`, { lag: 1, value: expect.closeTo(pearson(VALUES.slice(0, -1), VALUES.slice(1)), 1) }],
  ["cacf a.csv --partial --null bootstrap", /only the (asymptotic) null/, (name) => `qcc cacf a.csv --partial --null ${name}`, { n: 120, lag: 1, method: "asymptotic" }],
  ["cacf a.csv --max-lag 99 --simultaneous --resamples 510000", /ask for fewer lags/, () => `qcc cacf a.csv --max-lag 1 --simultaneous --resamples 510000 ${WHOLE}`, { ...LAG_1, resamples: 510_000 }],
  ["test a.csv --p 0.4 --q 0.6", /pairs? inside the split: widen it/, () => `qcc test a.csv ${WHOLE}`, LAG_1],
  ["test a.csv --p 0.5 --q 0.501", /degenerate.*widen it/, () => `qcc test a.csv ${WHOLE}`, LAG_1],
  ["test a.csv --window 3", /(--window) must be at least (\d+)/, (flag, least) => `qcc test a.csv ${flag} ${least} --step 200 ${WHOLE}`, { n: 11, value: correlationAt(1, VALUES.slice(0, 11)) }],
  ["diagnose a.csv --max-lag 1 --holdout late", /a share, as (\S+)/, (share) => `qcc diagnose a.csv --max-lag 1 --holdout ${share}`, { n: 84, holdout_start: day(84) }],
  ["test a.csv --column y", /there are date, (\w+)/, (name) => `qcc test a.csv --column ${name} ${WHOLE}`, LAG_1],
  ["test tickers.csv --column Open --series R", /which has (\w+)/, (name) => `qcc test tickers.csv --column Open --series ${name} ${WHOLE}`, LAG_1],
  ["test a.csv --from 2030", /runs from (\S+) to (\S+)/, (from, to) => `qcc test a.csv --from ${from} --to ${to} ${WHOLE}`, LAG_1],
  ["test a.csv --null normal2:rho=0.5", /choose from .*(normal),/, (model) => `qcc test a.csv --null ${model} ${WHOLE}`, { ...LAG_1, method: "monte-carlo" }],
  ["test a.csv --step 20", /--step needs (\S+)/, (flag) => `qcc test a.csv --step 20 ${flag} 100 ${WHOLE}`, { n: 100, value: correlationAt(1, VALUES.slice(20)) }],
  ["test a.csv --follow", /--follow needs (\S+)/, (flag) => `qcc test a.csv --follow ${flag} 120 ${WHOLE}`, LAG_1],
  ["read a.csv --aggregate last", /--aggregate needs (\S+)/, (flag) => `qcc read a.csv --aggregate last ${flag} month`, { time: "2024-01-31", value: VALUES[30] }],
  ["test a.csv --from yesterday", /write it as (\S+)/, (date) => `qcc test a.csv --from ${date} ${WHOLE}`, { n: 90, value: correlationAt(1, VALUES.slice(30)) }],
  ["test a.csv --market a.csv", /give (--market) another file, or a directory/, (flag) => `cp a.csv dir; qcc test dir/a.csv ${flag} dir`, { n: 120, beta: expect.closeTo(pearson(VALUES, OTHERS), 1) }],
  ["test a.csv b.csv --follow --window 120", /name each row's series, with (--by)/, (flag) => `(echo who,date,x; sed '1d; s/^/1,/' a.csv; sed '1d; s/^/2,/' b.csv) | qcc test --follow --window 120 ${WHOLE} ${flag} who`, { ...LAG_1, series: "1" }],
])("qcc %s", (command, advice, follow, expected) => {
  expect(recordsAfter(command, advice, follow)).toContainEqual(expect.objectContaining(expected));
});

describe("a warning against a null or a statistic", () => {
  const inside = (values) => {
    const bound = values.toSorted((a, b) => a - b)[11];
    return values.map((value) => value <= bound);
  };

  test("few hits are resampled", () => {
    const command = "test a.csv --hits --p 0 --q 0.1";
    const [found] = recordsAfter(
      `${command} --null asymptotic`,
      /leave out --null/,
      () => `qcc ${command}`,
    );
    const hits = inside(VALUES);
    expect(found.pairs).toBe(hits.filter((isHit, t) => isHit && hits[t - 1]).length);
    expect(found.resamples).toBe(10_000);
  });

  test("two columns with memory are resampled in blocks", () => {
    const [x, y] = [1, 2].map((seed) => [...simulate("ar1:phi=0.6", { n: 1000, seed })]);
    const files = {
      FILE: column(
        "x,y",
        x.map((value, t) => `${value},${y[t]}`),
      ),
    };
    const command = `corr FILE ${WHOLE}`;
    const [found] = recordsAfter(
      `${command} --null permutation`,
      /leave out --null/,
      () => `qcc ${command}`,
      files,
    );
    expect(found.value).toBeCloseTo(pearson(x, y), 9);
    expect(found.method).toContain("block");
  });

  test("a series too short for BDS is scanned", () => {
    const files = { FILE: column("x", simulate("ar1:phi=0.8", { n: 120 })) };
    const found = recordsAfter(
      "test FILE --with bds",
      /trust (qcc scan)/,
      (scan) => `${scan} FILE`,
      files,
    );
    expect(found[0]).toMatchObject({ reject: true, finding: expect.stringContaining("persists") });
  });
});

describe("a model's flags", () => {
  const QUICK = "--runs 100 --resamples 99";

  // Of 1,000 values with phi = 0.5, the first autocorrelation lies 16 standard errors from 0.
  test("--max-lag goes with --scan", () => {
    const command = `power ar1:phi=0.5 ${QUICK} --max-lag 2`;
    const found = recordsAfter(command, /needs (--scan)/, (flag) => `qcc ${command} ${flag}`);
    expect(found).toContainEqual(expect.objectContaining({ statistic: "scan", power: 1 }));
  });

  test("--vary of the noise goes with --noise", () => {
    const command = `power ar1:phi=0.5 ${QUICK} --vary noise.size=0.01,0.02`;
    const found = recordsAfter(
      command,
      /needs (--noise)/,
      (flag) => `qcc ${command} ${flag} ${JUMPS}`,
    );
    expect(found).toMatchObject([{ power: 1 }, { power: 1 }]);
  });

  test.each([
    ["garch:w2=0.5,alpha=0.15", /is called (\w+)/],
    ["garch:w2=0.5", /as in garch:(\w+)=NUMBER/],
  ])("the parameter that %s lacks", (spec, advice) => {
    const follow = (key) => `qcc simulate garch:w2=0.5,${key}=0.15 --n 50`;
    const found = recordsAfter(`simulate ${spec}`, advice, follow);
    expect(valuesIn(found)).toEqual([...simulate("garch:w1=0.15,w2=0.5", { n: 50 })]);
  });
});

describe("the examples of a period", () => {
  const withCycle = (period) => {
    const values = simulate("normal", { n: 1200 }).map(
      (value, t) => value + 5 * Math.sin((2 * Math.PI * t) / period),
    );
    return { FILE: column("x", values) };
  };

  // prettier-ignore
  test.each([
    ["--no-search", /needs a (--period)/, (flag) => `--no-search ${flag} 8`, 8],
    ["--period often", /as in (\d+);/, (steps) => `--no-search --period ${steps}`, 12],
    ["--period often", /as in (\d+h)/, (hours) => `--no-search --period ${hours} --rate ${1 / 3600}`, 24],
    ["--period often", /as in ([\d.]+Hz)/, (hertz) => `--no-search --period ${hertz} --rate 1073`, 10],
    ["--between 20", /as in (\S+)/, (periods) => `--between ${periods}`, 30],
    ["--between 20", /or (\S+Hz)/, (hertz) => `--between ${hertz} --rate 1000`, 10],
  ])("cycles %s, and %s", (flags, advice, follow, period) => {
    const [found] = recordsAfter(`cycles FILE ${flags}`, advice, (named) => `qcc cycles FILE ${follow(named)}`, withCycle(period));
    expect(found).toMatchObject({ period: expect.closeTo(period, 0.5), reject: true });
  });

  test("--remove season", () => {
    const follow = (spec) => `qcc test FILE ${WHOLE} --remove ${spec}`;
    const [found] = recordsAfter("test FILE --remove season", /as in (\S+)/, follow, withCycle(12));
    expect(found.value).toBeCloseTo(
      pearson(...[0, 1].map((lag) => [...simulate("normal", { n: 1200 })].slice(lag, 1199 + lag))),
      1,
    );
  });
});

describe("where the output goes", () => {
  const savedAfter = (command, advice, follow, name) =>
    readFileSync(join(followed(command, advice, follow).cwd, name), "utf8");

  test.each([
    ["out.dat", /give (--format)/, (flag) => `-o out.dat ${flag} json`, "out.dat"],
    ["out.dat", /or use .*?(\.json) /, (ending) => `-o out${ending}`, "out.json"],
    ["a.csv", /choose another name/, () => "-o a.json", "a.json"],
  ])("-o %s, and %s", (name, advice, flags, saved) => {
    const command = `test a.csv ${WHOLE}`;
    const text = savedAfter(
      `${command} -o ${name}`,
      advice,
      (named) => `qcc ${command} ${flags(named)}`,
      saved,
    );
    expect(JSON.parse(text)).toMatchObject([LAG_1]);
  });

  test.each([
    ["-o", /goes to (--plot), as (\.svg)/],
    ["--plot", /(--plot) writes .* ends in (\.svg)/],
  ])("%s out.pdf", (given, advice) => {
    const follow = (flag, ending) => `qcc test a.csv ${WHOLE} ${flag} out${ending}`;
    const svg = savedAfter(`test a.csv ${given} out.pdf`, advice, follow, "out.svg");
    expect(svg).toContain(`= ${pearson(VALUES.slice(0, -1), VALUES.slice(1)).toFixed(3)} at lag 1`);
  });

  test("warnings that are too many to show are in the records", () => {
    const withGap = CLEAN["a.csv"].replace(/(01-09,).*/, "$1NA");
    const files = Object.fromEntries(range(10, 49).map((i) => [`dir/${i}.csv`, withGap]));
    const found = recordsAfter(
      "test dir --null asymptotic",
      /have them all, in the field "warnings"/,
      () => "qcc test dir --null asymptotic --quiet",
      files,
    );
    expect(found.filter(({ warnings }) => warnings.includes("1 missing value"))).toHaveLength(40);
  });
});

describe("what summary is given", () => {
  test("data in the place of records", () => {
    const follow = (command, flag) => `qcc ${command} a.csv b.csv ${flag} | qcc summary`;
    const found = recordsAfter("summary a.csv", /such as (test), and (.*)/, follow);
    expect(found).toMatchObject([{ series: 2 }]);
  });

  test("two periods of one series", () => {
    const saved = (flags) =>
      shell(`qcc test a.csv b.csv --format ndjson ${flags}`, { cwd: scratch(CLEAN) }).stdout;
    const files = { early: saved(`--to ${day(59)}`), late: saved(`--from ${day(60)}`) };
    const found = recordsAfter(
      "summary early late",
      /summarise each apart/,
      () => "qcc summary late",
      files,
    );
    const late = files.late
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(found).toMatchObject([
      { series: 2, rejects: late.filter(({ reject }) => reject).length },
    ]);
  });
});

describe("values that are equal but for rounding", () => {
  const steps = [...simulate("normal", { n: 900 })].map((z) => (z > 1.5 ? 7 : 0.3));
  const computed = steps.map((step, t) => t / 100 + step - t / 100);
  const files = { FILE: column("x", computed), EXACT: column("x", steps) };

  test("are passed by a wider split", () => {
    const [found] = recordsAfter(
      "test FILE",
      /but for rounding: widen it/,
      () => `qcc test FILE ${WHOLE}`,
      files,
    );
    expect(found.value).toEqual(correlationAt(1, steps));
  });

  test("are rounded before a scan", () => {
    const rounded = () => "mlr --csv format-values -f %.6f FILE | qcc scan";
    const [found] = recordsAfter(
      "scan FILE",
      /only in their last digits.*round them/,
      rounded,
      files,
    );
    const [exact] = JSON.parse(shell("qcc scan EXACT --json", { cwd: scratch(files) }).stdout);
    expect(found).toMatchObject({ p_value: exact.p_value, finding: exact.finding });
  });
});

test("a split that holds one value sends its data to a scan, which sees their memory", () => {
  const spells = [...simulate("ar1:phi=0.8", { n: 500 })].map((value) => Math.max(0, value - 1.5));
  const cwd = scratch({ FILE: column("x", spells) });
  const [, scan] = /(qcc scan) can\s+test\s+them/.exec(shell("qcc test FILE", { cwd }).stdout);
  expect(JSON.parse(shell(`${scan} FILE --json`, { cwd }).stdout)[0].reject).toBe(true);
});

test.each([
  ["simulate normal --n 1001", [...simulate("normal", { n: 1001 })]],
  ["read a.csv", VALUES],
  ["report a.csv --parts", VALUES],
  [
    `cacf a.csv --max-lag 100 --null asymptotic ${WHOLE}`,
    range(1, 100).map((lag) => correlationAt(lag)),
  ],
])("what the table of qcc %s leaves out is in the format that it names", (command, expected) => {
  const cwd = scratch(CLEAN);
  const shown = shell(`qcc ${command} --format table`, { cwd }).stdout.replace(/\s+/g, " ");
  const [, flag] = /(--format csv) has (all|every lag)/.exec(shown);
  const { stdout } = shell(`qcc ${command} ${flag} | mlr --icsv --ojson cat`, { cwd });
  expect(valuesIn(JSON.parse(stdout))).toEqual(expected);
});

test("a shard that was given twice counts once when it is left out", () => {
  const save = "for s in a b; do qcc test $s.csv --format ndjson -o $s.ndjson; done";
  const cwd = scratch(CLEAN);
  const twice = shell(`${save}; cp a.ndjson c.ndjson; qcc summary ?.ndjson`, { cwd });
  const [, shard] = /(\S+): 1 record repeats .* is a shard given twice/.exec(twice.stderr);
  const once = shell(`rm ${shard}; qcc summary ?.ndjson --json`, { cwd });
  expect([JSON.parse(once.stdout), once.stderr]).toMatchObject([[{ series: 2 }], ""]);
});
