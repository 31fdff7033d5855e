// Runs the command that it is given, and saves the code that V8 compiled for it. See bin/start.js.
const { mkdirSync, renameSync, writeFileSync } = require("node:fs");
const { dirname } = require("node:path");
const { CACHE, start } = require("../bin/start.js");

const cache = start();
process.on("exit", () => {
  mkdirSync(dirname(CACHE), { recursive: true });
  writeFileSync(`${CACHE}.part`, cache());
  renameSync(`${CACHE}.part`, CACHE);
});
