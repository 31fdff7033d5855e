#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { enableCompileCache } = require("node:module");
const { join } = require("node:path");

const PROGRAM = join(__dirname, "..", "dist", "cli.cjs");

if (!existsSync(PROGRAM)) {
  process.stderr.write("qcc: the program is not built; run npm run build\n");
  process.exitCode = 1;
} else if (enableCompileCache) {
  enableCompileCache();
  require(PROGRAM);
} else {
  require("./code-cache.js").runCached(PROGRAM);
}
