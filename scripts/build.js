import { execFileSync } from "node:child_process";
import {
  copyFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { build } from "esbuild";
import { buildKernels } from "./build-kernels.js";

const require = createRequire(import.meta.url);
const common = { bundle: true, platform: "node", format: "esm", target: "node20", outdir: "dist" };

/** The licences of the packages that the bundles contain. */
function notices(...results) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(
    inputs.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const texts = [...folders].sort().map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    // seedrandom has no licence file; the one module we use opens with its licence.
    const text = file
      ? readFileSync(`${folder}/${file}`, "utf8")
      : readFileSync(
          inputs.find((path) => path.startsWith(folder)),
          "utf8",
        ).split("(function")[0];
    return `${name} (${license})\n\n${text.trim()}\n`;
  });
  return texts.join("\n\n");
}

/** esbuild leaves patterns as they are, and one wide character doubles the memory and the reading time of a script. */
function escapeToAscii(path) {
  const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(path, readFileSync(path, "utf8").replace(/[\u0080-\uffff]/g, escape));
}

/** Code that bin/code-cache.js runs cannot import, so an ordinary module does that for it. */
function importThroughModule(path) {
  writeFileSync("dist/import.cjs", "module.exports = (name) => import(name);\n");
  const code = readFileSync(path, "utf8");
  writeFileSync(path, code.replace(/\bimport\((?=")/g, 'require("./import.cjs")('));
}

/** What few runs need stays outside the bundle. */
const LAZY = [
  ...["vega", "vega-lite", "@resvg/resvg-js", "piscina", "iconv-lite", "csv-parse"],
  ...["yauzl", "saxes", "hyparquet", "hyparquet-compressors"],
];

rmSync("dist", { recursive: true, force: true });
await buildKernels();

const libraryOptions = { ...common, entryPoints: ["src/index.ts"] };
const library = await build({ ...libraryOptions, metafile: true });
await build({ ...libraryOptions, format: "cjs", outExtension: { ".js": ".cjs" } });
// CommonJS starts faster than an ES module.
const program = await build({
  ...common,
  entryPoints: { cli: "src/cli/main.ts", worker: "src/execution/worker.ts" },
  format: "cjs",
  minify: true,
  outExtension: { ".js": ".cjs" },
  external: LAZY,
  alias: {
    "node:child_process": "./scripts/left-out.cjs",
    "@colors/colors/safe": "./scripts/left-out.cjs",
    "string-width": "./scripts/quick-width.cjs",
  },
  define: { "import.meta.dirname": "__dirname" },
  metafile: true,
});
Object.keys(program.metafile.outputs).forEach(escapeToAscii);
importThroughModule("dist/cli.cjs");
writeFileSync("dist/NOTICES.txt", notices(library, program));
mkdirSync("dist/fonts");
for (const file of ["ttf/DejaVuSansCondensed.ttf", "ttf/DejaVuSansCondensed-Bold.ttf", "LICENSE"])
  copyFileSync(require.resolve(`dejavu-fonts-ttf/${file}`), `dist/fonts/${basename(file)}`);
writeFileSync("dist/qcc.1", execFileSync(process.execPath, ["bin/qcc.js", "man"]));

const tsc = require.resolve("typescript/bin/tsc");
execFileSync(process.execPath, [tsc, "-p", "scripts/tsconfig.types.json"], { stdio: "inherit" });
// TypeScript lets CommonJS import only declarations that are marked as CommonJS too.
cpSync("dist/types", "dist/types-cjs", { recursive: true });
writeFileSync("dist/types-cjs/package.json", '{ "type": "commonjs" }\n');
