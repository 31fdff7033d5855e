// Runs the command given as arguments, then saves what V8 compiled for it (see bin/launch.js).
const { writeFileSync } = require("node:fs");
const { cacheFile, launch } = require("../bin/launch.js");

const script = launch();
process.on("exit", () => writeFileSync(cacheFile, script.createCachedData()));
