import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, run, scratch } from "../support/cli.js";

const BUNDLE = 'console.log(6 * 7, require("node:path").basename(__filename));';

function started() {
  const folder = scratch({ "bundle.cjs": BUNDLE });
  const script = "require(process.argv[1]).runCached(process.argv[2])";
  const args = ["-e", script, join(ROOT, "bin/code-cache.js"), join(folder, "bundle.cjs")];
  const start = () => expect(run(process.execPath, args).stdout).toBe("42 bundle.cjs\n");
  start();
  const [cache, ...others] = readdirSync(folder).filter((name) => name !== "bundle.cjs");
  expect([cache, others]).toEqual([expect.stringMatching(/\.cache$/), []]);
  return { start, cache: join(folder, cache) };
}

test("the first start writes a cache, which the next one takes as it is", () => {
  const { start, cache } = started();
  const { ino } = statSync(cache);
  start();
  expect(statSync(cache).ino).toBe(ino);
});

test.each([0, 100])("a cache that is cut off at %d bytes is written anew", (size) => {
  const { start, cache } = started();
  writeFileSync(cache, readFileSync(cache).subarray(0, size));
  start();
  expect(statSync(cache).size).toBeGreaterThan(100);
});

test("the built program leaves its imports to a module, since cached code has none", () => {
  const code = readFileSync(join(ROOT, "dist/cli.cjs"), "utf8");
  expect(code).toContain('require("./import.cjs")("vega")');
  expect(code).not.toMatch(/\bimport\(/);
});
