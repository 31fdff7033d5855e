import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { qcc, RETURNS, scratch } from "../support/cli.js";

test.each([
  ["AAPL.csv --q 0.5", "--q belongs to test"],
  ["test a.csv --q 65", "for 65%, give 0.65"],
  ["test a.csv --alpha 5", "for 5%, give 0.05"],
  ["test a.csv -p 0.1", "write --p, with two dashes"],
  ["cacf a.csv --lag 3", "cacf takes --max-lag"],
  ["scan a.csv --p 0.1", "--p belongs to test, cross, cacf"],
  ["--json test", "flags go after the command, as in: qcc test --json"],
  ["-o out.csv scan a.csv", "as in: qcc scan -o out.csv a.csv"],
  ["--only=direction a.csv", "as in: qcc report --only=direction a.csv"],
  ["--n 9 normal", "as in: qcc power --n 9 normal"],
  ["test a.csv -o a.pdf", "a chart goes to --plot"],
  ["simulate garch:alpha=0.1", "its alpha is called w1"],
  ["tset", "Did you mean test?"],
])("qcc %s is answered in one line", (command, mend) => {
  const { status, stderr } = qcc(command);
  expect([status, stderr.trimEnd().split("\n")]).toEqual([2, [expect.stringContaining(mend)]]);
});

test.each([
  ["--zzz a.csv", "--zzz"],
  ["--max-lag 3 test a.csv", "--max-lag"],
])("qcc %s is not told to move a flag that would still be unknown", (command, flag) => {
  expect(qcc(command).stderr).toBe(`qcc: unknown option '${flag}'\n`);
});

test("-o with a picture's name draws the chart, and says so", () => {
  const cwd = scratch();
  const { stdout, stderr } = qcc("test --null asymptotic -o out.svg", [RETURNS], { cwd });
  expect([stdout, stderr]).toEqual([
    expect.stringContaining("Not i.i.d."),
    expect.stringContaining("taken as --plot"),
  ]);
  expect(readFileSync(join(cwd, "out.svg"), "utf8")).toMatch(/^<svg/);
});

test("the help starts with the main commands, and keeps shared flags under two topics", () => {
  expect(qcc("--help").stdout).toMatch(/\nStart here:\n {2}report /);
  const own = qcc("test --help").stdout;
  expect(own).toMatch(/What to compute:\n {2}--p .*qcc help input.*qcc help output/s);
  expect(own).not.toContain("--delimiter");
  expect(qcc("help input").stdout).toMatch(/If the file is misread:.*--delimiter/s);
  expect(qcc("help output").stdout).toMatch(/Batches:.*Output:.*--format/s);
});
