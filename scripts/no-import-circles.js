// An ESLint rule against circles of imports. Imports of types count too, since they tie files
// together for a reader; eslint-plugin-import's no-cycle passes over them.
import { existsSync, readFileSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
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

/** The shortest chain of imports from one file to another, if there is any. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === end) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

export const noImportCircles = {
  create(context) {
    const check = ({ source }) => {
      const imported = source?.value && fileFor(context.filename, source.value);
      const chain = imported && chainBetween(imported, context.filename);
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
