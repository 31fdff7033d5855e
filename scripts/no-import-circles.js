// An ESLint rule against circles of imports, among files and among folders.
// Imports of types count too, since they tie files
// together for a reader; eslint-plugin-import's no-cycle passes over them.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import ts from "typescript";

function fileFor(importer, specifier) {
  if (!specifier.startsWith(".")) return undefined;
  const path = `${resolve(dirname(importer), specifier.replace(/\.js$/, ""))}.ts`;
  return existsSync(path) ? path : undefined;
}

const known = new Map();

function importsOf(file) {
  if (!known.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    known.set(
      file,
      importedFiles.flatMap(({ fileName }) => fileFor(file, fileName) ?? []),
    );
  }
  return known.get(file);
}

/** An entry point stands above its folder, and imports whatever the program needs. */
const isEntry = (file) => ["index.ts", "main.ts"].includes(basename(file));

/** The other folders that the files directly in a folder import. */
function foldersImportedBy(folder) {
  const files = readdirSync(folder).filter((name) => name.endsWith(".ts") && !isEntry(name));
  const imported = files.flatMap((name) => importsOf(join(folder, name)));
  return imported.map(dirname).filter((other) => other !== folder);
}

/** The shortest chain of imports from one file or folder to another, if there is any. */
function chainBetween(start, end, importedBy) {
  const chains = new Map([[start, [start]]]);
  for (const [path, chain] of chains) {
    if (path === end) return chain;
    for (const next of importedBy(path)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

function circleThrough(importer, imported) {
  const ofFiles = chainBetween(imported, importer, importsOf);
  if (ofFiles || isEntry(importer) || dirname(imported) === dirname(importer)) return ofFiles;
  return chainBetween(dirname(imported), dirname(importer), foldersImportedBy);
}

export const noImportCircles = {
  create(context) {
    const check = ({ source }) => {
      const imported = source?.value && fileFor(context.filename, source.value);
      const chain = imported && circleThrough(context.filename, imported);
      if (!chain) return;
      const names = chain.map((file) => relative(context.cwd, file));
      context.report({
        node: source,
        message: `This import leads back here: ${names.join(" → ")}`,
      });
    };
    return {
      "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check,
    };
  },
};
