// The packed tarball, installed elsewhere and run on other releases of Node.

import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { BIN, CERTIFICATES, ROOT, run, scratch, shell } from "../support/cli.js";

/** A Node of the oldest supported line, from conda-forge. QCC_NODES names others, as in "22 24". */
const NODES = (process.env.QCC_NODES ?? "20.19.3").split(" ");
const hasMicromamba = run("micromamba", ["--version"]).status === 0;

const cwd = scratch({
  "package.json": '{ "type": "module" }',
  "use.ts": `import { cacf, report, type CacfResult, type ReportEvent } from "qcc";
    const result: CacfResult = cacf([1, 2, 3, 4], { p: 0, q: 1 });
    // @ts-expect-error -- the declarations must be real
    cacf([1, 2], { lag: "one" });
    export const value: number = result.value;
    const { events, parts } = report([1], { times: [new Date()], market: [2], holdout: 0.3 });
    export const dated: readonly ReportEvent<string>[] = events;
    export const level: Float64Array = parts.level;
    export const row: number = report([1]).events[0].at;`,
});
const INSTALLED = join(cwd, "node_modules/qcc/bin/qcc.js");

function outputOf(script, options) {
  const { status, stdout, stderr } = shell(script, {
    cwd,
    env: { ROOT, ...CERTIFICATES },
    ...options,
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** An install from git builds everything again, which takes a minute: QCC_GIT_INSTALL=1 adds it. */
const HOMES = [
  ["a tarball", cwd],
  ...(process.env.QCC_GIT_INSTALL ? [["a git URL", join(cwd, "from-git")]] : []),
];

// The package is packed from a copy, since packing rebuilds what other tests are running.
beforeAll(() => {
  outputOf(`mkdir source; git -C "$ROOT" ls-files -z | tar -C "$ROOT" --null -T - -c | tar -x -C source
    cd source; git init -q; git add .; git -c user.name=test -c user.email=test@example.invalid commit -qm copy
    ln -s "$ROOT/node_modules" node_modules; npm pack --pack-destination ..; cd ..
    npm install --prefer-offline --no-audit ./qcc-*.tgz`);
  if (HOMES.length > 1)
    outputOf(
      `mkdir from-git; cd from-git; echo {} > package.json; npm install --prefer-offline --no-audit "git+file://$OLDPWD/source"`,
    );
}, 300_000);

test.each(HOMES)(
  "installed from %s, every command runs, and those with a chart draw a PNG",
  (_, home) => {
    const script = `PATH="$PWD/node_modules/.bin:$PATH"; data=node_modules/qcc/fixtures; few="--resamples 99"
    draws() { qcc "$@" --plot chart.png > /dev/null; head -c 4 chart.png | grep -q PNG; rm chart.png; }
    for command in report memory test scan diagnose cycles cacf map bootstrap; do draws $command $data/returns.csv $few; done
    draws cross $data/tickers/CALM.csv $data/follower.csv $few
    qcc simulate normal2:rho=0.5 | draws qcc $few
    draws simulate normal; draws power ar1:phi=0.3 --runs 50 $few
    qcc test $data/tickers --json | draws summary
    for name in openpyxl.xlsx zstd.parquet prices.zip; do draws read "$ROOT/test/binary/$name"; done
    qcc completion bash > /dev/null; qcc man > /dev/null; readlink -f "$(command -v qcc)"`;
    expect(outputOf(script, { cwd: home })).toContain("node_modules/qcc/bin/qcc.js");
  },
);

test("the installed library loads by import and by require, with its types", () => {
  const use =
    "console.log(Object.keys(qcc).sort().join(), qcc.cacf([1, 2, 3, 4], { p: 0, q: 1 }).value)";
  const script = `cp use.ts use.cts; "$ROOT/node_modules/.bin/tsc" --strict --module node16 --noEmit use.ts use.cts
    node -e 'import("qcc").then((qcc) => ${use})'
    node --no-experimental-require-module --input-type=commonjs -e 'const qcc = require("qcc"); ${use}'`;
  const names =
    "QccError,adjust,bootstrap,cacf,correlogram,cross,cycles,diagnose,memory,power,qcc,report,residuals,scan,simulate,splitMap,testIid,testIndependence";
  expect(outputOf(script)).toBe(`${names} 1\n`.repeat(2));
});

test.runIf(hasMicromamba).each(NODES)("build and tarball print the same on Node %s", (version) => {
  const home = scratch();
  const install = `micromamba create -y -p ./node --override-channels -c conda-forge nodejs=${version}`;
  outputOf(install, { cwd: home });
  const other = join(home, "node/bin/node");
  expect(run(other, ["--version"]).stdout).toMatch(`v${version}`);
  for (const command of [
    "--version",
    "test fixtures/tickers --compare --format csv",
    "scan fixtures/returns.csv --format html",
    "test fixtures/returns.csv --residuals gjr:robust=1 --with all --with bds:dim=4 --resamples 99 --format csv",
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
