// Starts the bundle, with V8's compiled code if the build left some for this very Node and bundle.
// V8's own check is not enough: it accepts code from any patch of a release, and for any source of
// the same length. So the cache begins with the runtime's identity and a copy of the bundle.
const { readFileSync, statSync } = require("node:fs");
const { createRequire } = require("node:module");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const PROGRAM = join(__dirname, "..", "dist", "cli.cjs");

/** It is outside dist, so that no tarball has it. */
const CACHE = join(__dirname, "..", ".cache", "cli.v8");

function keyFor(source) {
  const { size, mtimeMs } = statSync(process.execPath);
  const runtime = [process.version, process.arch, process.execPath, size, mtimeMs, source.length];
  return Buffer.concat([Buffer.from(`${runtime.join()}\n`), source]);
}

function cachedCode(source) {
  try {
    const [cache, key] = [readFileSync(CACHE), keyFor(source)];
    return key.equals(cache.subarray(0, key.length)) ? cache.subarray(key.length) : undefined;
  } catch {
    return undefined;
  }
}

/** Runs the program. Returns a function that gives a cache of all that it has compiled by then. */
function start() {
  const source = readFileSync(PROGRAM);
  const wrapped = `(function (require, module, __dirname) {${source}\n})`;
  const script = new Script(wrapped, { filename: PROGRAM, cachedData: cachedCode(source) });
  script.runInThisContext()(createRequire(PROGRAM), {}, dirname(PROGRAM));
  return () => Buffer.concat([keyFor(source), script.createCachedData()]);
}

module.exports = { CACHE, PROGRAM, start };
