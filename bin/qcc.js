#!/usr/bin/env node
// No code cache: V8 accepts one from any patch of a Node release, and then runs the wrong code.
const { existsSync } = require("node:fs");
const { join } = require("node:path");

const program = join(__dirname, "..", "dist", "cli.cjs");
if (existsSync(program)) {
  require(program);
} else {
  process.stderr.write("qcc: the program is not built; run npm run build\n");
  process.exitCode = 1;
}
