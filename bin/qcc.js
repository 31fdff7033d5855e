#!/usr/bin/env node
const { existsSync } = require("node:fs");
const { PROGRAM, start } = require("./start.js");

if (existsSync(PROGRAM)) {
  start();
} else {
  process.stderr.write("qcc: the program is not built; run npm run build\n");
  process.exitCode = 1;
}
