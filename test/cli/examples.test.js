// Every example in the README and the help runs as written.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { qcc, ROOT, run, scratch, shell } from "../support/cli.js";
import { codeBlocks, sandbox } from "../support/docs.js";

const commands = [...qcc("--help").stdout.matchAll(/^ {2}([a-z]+)(?:, \w+)? {2,}/gm)]
  .map((match) => match[1])
  .filter((name) => name !== "help");

function expectToRun(example) {
  const { status, stderr } = shell(example, { cwd: sandbox() });
  // Only `read` has something to say on stderr: its guesses.
  const remarks = example.includes("qcc read") ? (stderr.match(/warning.*/)?.[0] ?? "") : stderr;
  expect([example, status, remarks]).toEqual([example, 0, ""]);
}

test("the help lists the commands", () => {
  expect(commands).toEqual(
    "report memory test diagnose cycles cross scan cacf map corr bootstrap power simulate read summary completion man".split(
      " ",
    ),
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

test("the README's first command runs", () => expectToRun(/qcc test .*/.exec(quickStart)[0]));

test.each([
  [0, "method.svg"],
  [2, "report.svg"],
])("the README shows the real output of example %d, and its %s", (i, picture) => {
  const cwd = sandbox();
  expect(shell(others[i], { cwd }).stdout).toContain(codeBlocks("README.md", "text")[i]);
  const [drawn, shown] = [cwd, join(ROOT, "docs")].map((folder) =>
    readFileSync(join(folder, picture), "utf8"),
  );
  expect(drawn === shown, `draw docs/${picture} again`).toBe(true);
});

test("the README shows what qcc memory prints", () => {
  expect(shell(others[1]).stdout).toContain(codeBlocks("README.md", "text")[1]);
});

test.each(readdirSync(join(ROOT, "docs/guides")))(
  "the guide %s shows what its commands print",
  (name) => {
    const page = readFileSync(join(ROOT, "docs/guides", name), "utf8");
    const steps = [...page.matchAll(/^```sh\n(.*?)^```\n(?:\n```text\n(.*?)^```$)?/gms)];
    expect(steps.filter(([, , shown]) => shown).length).toBeGreaterThanOrEqual(3);
    for (const [, commands, shown = ""] of steps) {
      const { status, stdout, stderr } = shell(commands, { cwd: sandbox() });
      expect(status, stderr).toBe(0);
      for (const excerpt of shown.split("…\n")) expect(stdout).toContain(excerpt);
    }
  },
);

test.each(others.flatMap((block) => block.trim().split("\n")))("the README's %s", expectToRun);

/** The `@example` lines of the library's functions, as one program. */
function documentedCalls() {
  const source = readdirSync(join(ROOT, "dist/types"), { recursive: true })
    .filter((name) => name.endsWith(".d.ts"))
    .map((name) => readFileSync(join(ROOT, "dist/types", name), "utf8"));
  const calls = [...source.join("").matchAll(/@example (.*) \/\/ (.*)/g)];
  const names = Object.keys(library).filter((name) => name !== "QccError");
  expect(calls.map(([, call]) => /\w+/.exec(call)[0]).sort()).toEqual(names.sort());
  const prints = calls.map(([, call, result]) => `console.log(${call}); // ${result}\n`);
  return `import { ${names} } from "qcc";\n${prints.join("")}`;
}

test.each([
  ["README.md", () => codeBlocks("README.md", "js").join("")],
  ["docs/library.md", () => codeBlocks("docs/library.md", "js").join("")],
  ["the declarations", documentedCalls],
])("the library's examples in %s print what they say", (_, program) => {
  const code = program();
  const { stdout, stderr } = run(process.execPath, ["--input-type=module", "-e", code], {
    cwd: ROOT,
  });
  const promised = [...code.matchAll(/console\.log.*\/\/ (.*)/g)].map((match) => `${match[1]}\n`);
  expect([stdout, stderr]).toEqual([promised.join(""), ""]);
});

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
