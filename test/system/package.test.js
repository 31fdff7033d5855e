// The packed tarball, installed elsewhere and run on other releases of Node.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { BIN, ROOT, run, scratch, shell } from "../support/cli.js";

/** QCC_NODES names more of them, as in "20.19.0 22 24". */
const NODES = (process.env.QCC_NODES ?? "20.19.0").split(" ");

const cwd = scratch({
  "package.json": '{ "type": "module" }',
  "use.ts": `import { cacf, type CacfResult } from "qcc";
    const result: CacfResult = cacf([1, 2, 3, 4], { p: 0, q: 1 });
    // @ts-expect-error -- the declarations must be real
    cacf([1, 2], { lag: "one" });
    export const value: number = result.value;`,
});
const INSTALLED = join(cwd, "node_modules/qcc/bin/qcc.js");

function outputOf(script, options) {
  const { status, stdout, stderr } = shell(script, { cwd, env: { ROOT }, ...options });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

// The package is packed from a copy, since packing rebuilds what other tests are running.
beforeAll(() => {
  outputOf(`mkdir source; git -C "$ROOT" ls-files -z | tar -C "$ROOT" --null -T - -c | tar -x -C source
    ln -s "$ROOT/node_modules" source/node_modules; (cd source; npm pack --pack-destination ..); rm -r source
    npm install --prefer-offline --no-audit ./qcc-*.tgz`);
}, 240_000);

test("the installed command runs and draws", () => {
  const script =
    "node_modules/.bin/qcc test node_modules/qcc/fixtures/returns.csv --plot chart.svg";
  expect(outputOf(script)).toContain("Not i.i.d.");
  expect(readFileSync(join(cwd, "chart.svg"), "utf8")).toMatch(/^<svg/);
});

test("the installed library imports, with its types", () => {
  const script = `"$ROOT/node_modules/.bin/tsc" --strict --module nodenext --noEmit use.ts
    node -e 'import("qcc").then((qcc) => console.log(Object.keys(qcc).join(), qcc.cacf([1, 2, 3, 4], { p: 0, q: 1 }).value))'`;
  expect(outputOf(script)).toBe(
    "QccError,cacf,cross,diagnose,qcc,residuals,scan,simulate,testIid,testIndependence 1\n",
  );
});

test("the code cache stays out of the tarball, and an edit of the same length outdates it", () => {
  expect(outputOf("tar -tf qcc-*.tgz")).not.toMatch(/\.cache|\.v8/);
  const script = `mkdir copy; cp -r "$ROOT"/{bin,dist,.cache} copy
sed -i 's/show the null distribution/SHOW the null distribution/' copy/dist/cli.cjs; node copy/bin/qcc.js --help`;
  expect(outputOf(script)).toContain("SHOW the null");
});

test.each(NODES)("the build and its tarball give the same output on Node %s", (version) => {
  const home = scratch({ "package.json": "{}" });
  outputOf(`npm install --prefer-offline --no-audit node@${version}`, { cwd: home });
  const other = join(home, "node_modules/node/bin/node");
  expect(run(other, ["--version"]).stdout).toMatch(`v${version}`);
  for (const command of [
    "--version",
    "test fixtures/tickers --compare --format csv",
    "scan fixtures/returns.csv --format html",
    "power garch:w1=0.6,w2=0.2 --runs 200",
  ]) {
    const seen = (node, program) => {
      const { status, stdout, stderr } = run(node, [program, ...command.split(" ")]);
      return { status, stdout, stderr };
    };
    const expected = { ...seen(process.execPath, BIN), status: 0, stderr: "" };
    expect(seen(other, BIN)).toEqual(expected);
    expect(seen(other, INSTALLED)).toEqual(expected);
  }
});
