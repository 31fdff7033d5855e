// What the reproduction, the benchmark and their checks share.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const BIN = inProject("bin/qcc.js");

export const referenceTable = (name) =>
  parse(readFileSync(inProject(`test/reference/${name}`)), { columns: true });

/** Runs qcc and returns what it prints. */
export function qcc(args, input) {
  const options = { input, encoding: "utf8", maxBuffer: 1 << 29 };
  return execFileSync(process.execPath, [BIN, ...args.map(String), "--quiet"], options);
}

export const records = (args, input) => JSON.parse(qcc([...args, "--json"], input));

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The items that share a key, as an array of groups. */
export function groups(items, keyOf) {
  const found = new Map();
  for (const item of items) found.set(keyOf(item), [...(found.get(keyOf(item)) ?? []), item]);
  return [...found.values()];
}

/** The rows of the paper's power tables, by setting. */
export const powerSettings = () =>
  groups(referenceTable("power-tables.csv"), ({ table, model, noise }) => table + model + noise);

export const nameOf = ({ statistic, p, q }) => (p ? `(${p}, ${q})` : statistic);

export const splitFlags = (rows) => rows.flatMap(({ p, q }) => (p ? ["--split", `${p},${q}`] : []));

/** Prints a Markdown table, with fractions to `digits` places. */
export function printTable(title, head, rows, digits = 3) {
  const text = (cell) => (typeof cell === "number" ? cell.toFixed(digits) : cell);
  const lines = [head, head.map(() => "---"), ...rows].map(
    (row) => `| ${row.map(text).join(" | ")} |`,
  );
  console.log(`\n### ${title}\n\n${lines.join("\n")}`);
}
