// Runs a CommonJS bundle from V8's compiled code, which is kept beside it. Node does this itself from 22.8.
const fs = require("node:fs");
const { createRequire } = require("node:module");
const { dirname } = require("node:path");
const { Script } = require("node:vm");

function contentOf(path) {
  try {
    return fs.readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Other runs may be reading it, so it appears whole or not at all. */
function save(script, path) {
  const unfinished = `${path}.${process.pid}`;
  try {
    fs.accessSync(dirname(path), fs.constants.W_OK);
    fs.writeFileSync(unfinished, script.createCachedData());
    fs.renameSync(unfinished, path);
  } catch {
    // Without the cache, a start is only slower.
    if (fs.existsSync(unfinished)) fs.rmSync(unfinished);
  }
}

exports.runCached = (bundle) => {
  const cache = `${bundle}.${process.version}-${process.platform}-${process.arch}.cache`;
  const cachedData = contentOf(cache);
  const source = `(function (require, module, __filename, __dirname) {${fs.readFileSync(bundle, "utf8")}\n})`;
  const script = new Script(source, { filename: bundle, cachedData });
  if (!cachedData || script.cachedDataRejected) save(script, cache);
  script.runInThisContext()(createRequire(bundle), {}, bundle, dirname(bundle));
};
