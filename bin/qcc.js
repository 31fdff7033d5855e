#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { join } = require("node:path");

const PROGRAM = join(__dirname, "..", "dist", "cli.cjs");

if (existsSync(PROGRAM)) {
  // From Node 22.8, compiled code is kept in Node's own cache.
  require("node:module").enableCompileCache?.();
  require(PROGRAM);
} else {
  process.stderr.write("qcc: the program is not built; run npm run build\n");
  process.exitCode = 1;
}
