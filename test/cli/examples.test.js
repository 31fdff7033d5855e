// Every example in the README and the help runs as written.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { qcc, ROOT, run, scratch, shell } from "../support/cli.js";
import { codeBlocks, sandbox } from "../support/docs.js";

const commands = [...qcc("--help").stdout.matchAll(/^ {2}([a-z]+)(?:, \w+)? {2,}/gm)]
  .map((match) => match[1])
  .filter((name) => name !== "help");

function expectToRun(example) {
  const { status, stderr } = shell(example, { cwd: sandbox() });
  expect([example, status, stderr]).toEqual([example, 0, ""]);
}

test("the help lists the commands", () => {
  expect(commands).toEqual(
    "test scan cacf map bootstrap qcc simulate power summary completion man".split(" "),
  );
});

test.each(commands)("the examples of `qcc %s --help`, which fits 80 columns", (name) => {
  const help = qcc(name, "--help").stdout;
  expect(help.split("\n").filter((line) => line.length > 80)).toEqual([]);
  help.split("\nExamples:\n")[1].trim().split("\n").forEach(expectToRun);
});

const [quickStart, ...others] = codeBlocks("README.md", "sh").map((block) =>
  block.replaceAll("npx qcc", "qcc"),
);

test("the README shows the real output of its first command", () => {
  const command = /qcc test .*/.exec(quickStart)[0];
  expect(shell(command).stdout).toBe(codeBlocks("README.md", "text")[0]);
});

test.each(others.flatMap((block) => block.trim().split("\n")))("the README's %s", expectToRun);

test.each([...codeBlocks("README.md", "js"), ...codeBlocks("docs/library.md", "js")])(
  "a library example prints what it says (%#)",
  (code) => {
    const { stdout, stderr } = run(process.execPath, ["--input-type=module", "-e", code], {
      cwd: ROOT,
    });
    const promised = [...code.matchAll(/console\.log.*\/\/ (.*)/g)].map((match) => `${match[1]}\n`);
    expect([stdout, stderr]).toEqual([promised.join(""), ""]);
  },
);

test("the fixtures are what their script writes", () => {
  const cwd = scratch({ "fixtures/returns.csv": "" });
  const { stdout } = run(process.execPath, [join(ROOT, "scripts/make-fixtures.js")], { cwd });
  const contents = (root) =>
    readdirSync(join(root, "fixtures"), { recursive: true })
      .filter((name) => name.endsWith(".csv"))
      .sort()
      .map((name) => [name, readFileSync(join(root, "fixtures", name), "utf8")]);
  expect(contents(cwd)).toEqual(contents(ROOT));
  const seed = /seed (\d+)/.exec(stdout)[1];
  expect(readFileSync(join(ROOT, "fixtures/README.md"), "utf8")).toContain(`its seed, ${seed},`);
});
