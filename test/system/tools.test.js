// qcc beside the real tools that the docs name.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { column, qcc, records, ROOT, run, scratch, shell } from "../support/cli.js";
import { codeBlocks, sandbox } from "../support/docs.js";

test("shards run by GNU parallel give the records and the summary of one run", () => {
  const sharded = shell(
    "parallel -k -n 2 qcc test --compare --jobs 1 --json ::: fixtures/tickers/*.csv",
  ).stdout;
  const whole = qcc("test fixtures/tickers --compare --json").stdout;
  expect(JSON.parse(shell("jq -s add", { input: sharded }).stdout)).toEqual(JSON.parse(whole));
  expect(records("summary", { input: sharded })).toEqual(records("summary", { input: whole }));
});

test.each(codeBlocks("docs/batches.md", "sh"))("the recipe runs: %s", (script) => {
  const env = { SLURM_ARRAY_TASK_ID: "1", SLURM_ARRAY_TASK_COUNT: "4", SLURM_CPUS_PER_TASK: "2" };
  const { status, stderr } = shell(script, { cwd: sandbox(), env });
  expect([status, stderr]).toEqual([0, ""]);
});

test("the jq example of a simulated pipe prints one p-value", () => {
  const pipe =
    "qcc simulate garch:w1=0.6,w2=0.2 --noise jump:prob=0.01,size=8 | qcc test --json | jq '.[].p_value'";
  expect(Number(shell(pipe).stdout)).toBe(2 / 10_001);
});

describe("completion", () => {
  const bash = (line) => {
    const script = `source <(qcc completion bash); COMP_WORDS=(${line}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _qcc; echo \${COMPREPLY[*]}`;
    return shell(script).stdout;
  };
  const fish = (line) =>
    shell(`fish -c 'qcc completion fish | source; complete -C "${line}"' | cut -f1`).stdout;
  // zsh completes only in a terminal: type the line and a tab, then read the line back.
  const zsh = (line) => {
    const driver = `zmodload zsh/zpty; zpty z zsh -f
      zpty -w z 'autoload compinit; compinit -uD; source <(qcc completion zsh); qcc() { echo got:\${@[-1]}:end }'
      zpty -w z "${line}"$'\\t'; zpty -r z out '*got:[a-z-]*:end*'; echo \${\${out##*got:}%%:end*}`;
    return shell("zsh -f -s", { input: driver, timeout: 20_000 }).stdout;
  };

  describe.each(Object.entries({ bash, fish, zsh }))("in %s", (_, complete) => {
    test.each([
      ["qcc boo", "bootstrap"],
      ["qcc cacf --simu", "--simultaneous"],
      ["qcc test --format nd", "ndjson"],
      ["qcc power gar", "garch"],
      ["qcc power --noise sta", "stable"],
    ])("%s", (line, word) => {
      expect(complete(line).trim()).toBe(word);
    });
  });
});

test("the man page renders without warnings, with every command", () => {
  const { stdout, stderr } = shell("qcc man | MANWIDTH=80 man --warnings -l -");
  expect(stderr).toBe("");
  for (const words of ["qcc power MODEL", "--fail-on-reject", "EXIT STATUS"])
    expect(stdout).toContain(words);
});

test("on a terminal a slow run shows the time left, and no input is refused", () => {
  const inTerminal = (command) => shell(`script -qec '${command}' /dev/null`);
  expect(inTerminal("qcc test fixtures/returns.csv --resamples 1000000 --jobs 1").stdout).toMatch(
    /█.*%, \d+ s left/,
  );
  expect(inTerminal("qcc test")).toMatchObject({
    status: 2,
    stdout: expect.stringContaining("no input"),
  });
});

describe("under a 2 GB memory cap", () => {
  const capped = (script, cwd) => shell(`ulimit -v 2000000; ${script}`, { cwd });

  test("a gzip of one 2 GB line is refused", () => {
    const member = gzipSync(Buffer.alloc(2 ** 24, "1"));
    const cwd = scratch({ "bomb.csv.gz": Buffer.concat(Array(128).fill(member)) });
    expect(capped("qcc test bomb.csv.gz", cwd)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/limit of 4 MiB\n$/),
    });
  });

  test.each([
    ["bomb.zip", "a.csv", /unpacks to over 200 times/],
    ["bomb.xlsx", "xl/workbook.xml", /unpacks past the limit/],
  ])("%s is refused", (name, member, message) => {
    const cwd = scratch({ [name]: zipSync({ [member]: Buffer.alloc(2 ** 27 + 1, "1") }) });
    expect(capped(`qcc test ${name}`, cwd)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });

  test("an endless series is refused", () => {
    expect(capped("yes 1.5 | qcc test", ROOT).stderr).toMatch(
      /limit of 12,000,000 rows per series/,
    );
  });

  test.each([
    "cross <(yes 1.5) fixtures/returns.csv",
    "test fixtures/returns.csv --market <(yes 1.5)",
  ])("and so is that of %s", (command) =>
    expect(capped(`qcc ${command}`, ROOT).stderr).toMatch(/limit of 12,000,000 rows per series/),
  );

  test("a test says which setting it needs, and runs with it", () => {
    const setting = /NODE_OPTIONS=\S+/.exec(
      capped("qcc test fixtures/returns.csv", ROOT).stderr,
    )[0];
    const { stdout } = capped(`${setting} qcc test fixtures/returns.csv --json`, ROOT);
    expect(JSON.parse(stdout)).toMatchObject([{ reject: true }]);
  });
});

test("LaTeX compiles the tables, whatever a series is named", () => {
  const prices = readFileSync(join(ROOT, "fixtures/tickers/AUTO.csv"));
  const cwd = scratch({
    "in/a_b & 50%.csv": prices,
    "in/[x]^{é}#~\\<|>*.csv": prices,
    "in/Żółć ąę Þórður µ μ °C.csv": prices,
    "paper.tex": String.raw`\documentclass{article}\begin{document}\input{batch}\input{one}\input{long}\end{document}`,
  });
  const script = `qcc test in --with all --residuals gjr:ar=1 -o batch.tex; qcc in/a_b* -o one.tex
    qcc cacf in/a_b* --max-lag 40 --null asymptotic -o long.tex
    pdflatex -draftmode -halt-on-error -interaction=nonstopmode paper.tex`;
  const { status, stdout } = shell(script, { cwd });
  expect(status, stdout).toBe(0);
});

// R is too large to install for one test, so its example runs where R is at hand.
const hasR = shell("command -v Rscript").status === 0;

test.each([["python", "/usr/bin/python3 -"], ...(hasR ? [["r", "Rscript -"]] : [])])(
  "the docs' call from %s prints what it says",
  (language, interpreter) => {
    const [input] = codeBlocks("docs/library.md", language);
    const { stdout, stderr } = shell(interpreter, { input });
    expect(stdout.trim(), stderr).toBe(/# (.*)\n$/.exec(input)[1]);
  },
);

test.each([
  ['{"meta": {"v": 1}, "results": [{"x": 1}, {"x": 2}, {"x": 4}]}'],
  ['{"t": [1, 2, 3], "close": [1, 2, 4]}'],
  ['{"2024-01-01": {"x": 1}, "2024-01-02": {"x": 2}, "2024-01-03": {"x": 4}}'],
  ['{"2024-01-01": 1, "2024-01-02": 2, "2024-01-03": 4}'],
  ['{"rows": [["2024-01-01", 1], ["2024-01-02", 2], ["2024-01-03", 4]]}'],
  ["[1, 2, 4]"],
  [
    '[{"page": 1}, [{"date": "2003", "value": 4}, {"date": "2002", "value": 2}, {"date": "2001", "value": 1}]]',
  ],
  ['[{"data": [{"x": 1}, {"x": 2}, {"x": 4}]}]'],
  [
    '{"set": {"names": ["Date", "Volume", "Close"], "rows": [["2024-01-01", 9, 1], ["2024-01-02", 7, 2], ["2024-01-03", 8, 4]]}}',
  ],
])("the jq line for %s converts it", (json) => {
  const cwd = scratch({ FILE: json });
  const [line] = /jq .*/.exec(qcc("read FILE", { cwd }).stderr);
  const { stdout } = shell(`${line} | qcc read --transform none --json`, { cwd });
  expect(JSON.parse(stdout).map(({ value }) => value)).toEqual([1, 2, 4]);
});

// As pandas 1.5 writes a frame of three days, newest first.
test.each([
  ["the default", '{"Close":{"1704240000000":4,"1704153600000":2,"1704067200000":1}}'],
  [
    "two columns",
    '{"Open":{"1704240000000":7,"1704153600000":9,"1704067200000":8},"Close":{"1704240000000":4,"1704153600000":2,"1704067200000":1}}',
  ],
  [
    "a plain index",
    '{"Date":{"0":1704240000000,"1":1704153600000,"2":1704067200000},"Close":{"0":4,"1":2,"2":1}}',
  ],
  [
    "split",
    '{"columns":["Open","Close"],"index":[1704240000000,1704153600000,1704067200000],"data":[[7,4],[9,2],[8,1]]}',
  ],
  [
    "split, and square",
    '{"columns":["Open","Low","Close"],"index":[1704240000000,1704153600000,1704067200000],"data":[[7,1,4],[9,1,2],[8,1,1]]}',
  ],
  [
    "index",
    '{"1704240000000":{"Open":7,"Close":4},"1704153600000":{"Open":9,"Close":2},"1704067200000":{"Open":8,"Close":1}}',
  ],
])("the jq line keeps the names and the dates of pandas' JSON: %s", (_, json) => {
  const cwd = scratch({ FILE: json });
  const [line] = /jq .*/.exec(qcc("read FILE", { cwd }).stderr);
  expect(JSON.parse(shell(`${line} | qcc read --json`, { cwd }).stdout)).toMatchObject([
    { time: "2024-01-02", value: Math.LN2 },
    { time: "2024-01-03", value: Math.LN2 },
  ]);
});

test("the jq line for records with a key each converts them", () => {
  const all = Array.from({ length: 25_000 }, (_, t) => ({ [t]: t % 7 }));
  const cwd = scratch({ FILE: JSON.stringify(all) });
  const [line] = /jq .*/.exec(qcc("read FILE", { cwd }).stderr);
  const { stdout } = shell(`${line} | qcc read --json`, { cwd });
  expect(JSON.parse(stdout).map(({ time, value }) => ({ [time]: value }))).toEqual(all);
});

test("Ctrl-C ends --follow on an idle terminal", () => {
  const script = `
import os, subprocess, time
_, device = os.openpty()
child = subprocess.Popen(["qcc", "test", os.ttyname(device), "--follow", "--window", "50"])
time.sleep(3)
child.send_signal(2)
try: print(child.wait(20))
finally: child.kill()`;
  expect(run("python3", ["-c", script]).stdout).toMatch(/^(130|-2)\n$/);
});

const AWKWARD_NAMES = [
  "it's",
  "$(touch ran)",
  "`touch ran`",
  "a\\'$(touch ran)\\",
  '"; touch ran; "',
  "=ls *!",
];

describe.each(["sh", "bash", "zsh", "fish"])("pasted into %s", (name) => {
  /** Runs a line that qcc suggested, which must run nothing else. */
  function pasted(line, cwd) {
    const { status, stdout, stderr } = run(name, ["-c", line], { cwd });
    expect([status, readdirSync(cwd).includes("ran")], stderr).toEqual([0, false]);
    return stdout;
  }

  test.each(AWKWARD_NAMES)("the jq line finds the key %s", (key) => {
    const cwd = scratch({ FILE: JSON.stringify({ [key]: [{ x: 1 }, { x: 2 }] }) });
    const [line] = /jq .*/.exec(qcc("read FILE", { cwd }).stderr);
    expect(pasted(line, cwd)).toBe('{"x":1}\n{"x":2}\n');
  });

  test.each(AWKWARD_NAMES)("the advice on --na drops the cell %s", (cell) => {
    const rows = ["x", 1.5, 2.5, 3.5, `"${cell.replaceAll('"', '""')}"`, 4.5, 5.5];
    const cwd = scratch({ FILE: rows.map((row, i) => `${i || "t"},${row}\n`).join("") });
    const [flag] = /--na .*/.exec(qcc("read FILE --column x", { cwd }).stderr);
    expect(JSON.parse(pasted(`qcc read FILE --column x --json ${flag}`, cwd))).toHaveLength(5);
  });
});

test("a report's next command reads a file and a column with awkward names", () => {
  const file = `${AWKWARD_NAMES.join("")}.csv`;
  const values = simulate("ar1:phi=0.5", { n: 200 });
  const cwd = scratch({ [file]: column("$(touch ran)", values) });
  const { stdout } = qcc("report", [file, "--column", "$(touch ran)"], { cwd });
  const next = shell(`${stdout.slice(stdout.lastIndexOf("qcc diagnose")).trim()} --json`, { cwd });
  expect(JSON.parse(next.stdout)[0]).toMatchObject({ file, column: "$(touch ran)", n: 200 });
  expect(readdirSync(cwd)).toEqual([file]);
});
