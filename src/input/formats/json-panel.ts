// Records that each hold a series as a list: of numbers, of [time, value], or of flat records. They are read as a panel.

import { sum } from "../../arrays.js";
import { LIMITS } from "../../limits.js";
import { shellCommand } from "../../shell.js";
import { listed, grouped } from "../../words.js";
import { isNumber } from "../cells/numbers.js";
import { Fault } from "../fault.js";
import type { Cell } from "./format.js";
import { deletingFilter, isNested, isRecord } from "./jq-filter.js";
import { namesOfItems, cellOf, type Fields } from "./json-cells.js";
import { namesOf } from "./row-names.js";

/** Convention: a shorter list is a setting or a place, and no series. */
const SHORTEST_LIST = 10;

const isNumeric = (item: unknown): boolean =>
  typeof item === "number" || (typeof item === "string" && isNumber(item));

const holdsNumber = (item: unknown): boolean =>
  isNested(item) ? Object.values(item).some(isNumeric) : isNumeric(item);

/** Its items are numbers or gaps, or rows that hold a number and no further series. */
function isSeries(value: unknown): value is unknown[] {
  if (!Array.isArray(value) || !value.some(holdsNumber)) return false;
  return value.every((item) => !isNested(item) || seriesCountIn(item) === 0);
}

const isLong = (value: unknown): boolean => Array.isArray(value) && value.length >= SHORTEST_LIST;

export function seriesCountIn(value: unknown): number {
  if (!isNested(value)) return 0;
  if (isLong(value) && isSeries(value)) return 1;
  return sum(Object.values(value).map(seriesCountIn));
}

/** A record's fields, and those of the records inside it. */
function flattened(record: object, path = ""): [path: string, item: unknown][] {
  return Object.entries(record).flatMap(([key, item]: [string, unknown]) =>
    isRecord(item) ? flattened(item, `${path}${key}\n`) : [[path + key, item] as [string, unknown]],
  );
}

/** The list of records that holds every series in the value. */
function recordsWithSeries(value: unknown): object[] | undefined {
  const count = seriesCountIn(value);
  if (count === 0 || !isNested(value)) return undefined;
  if (Array.isArray(value) && value.every(isRecord)) {
    const own = value
      .flatMap((record) => flattened(record))
      .filter(([, item]) => isLong(item) && isSeries(item));
    if (own.length === count) return value;
  }
  const inner = (Object.values(value) as unknown[]).find((item) => seriesCountIn(item) === count);
  return inner === undefined ? undefined : recordsWithSeries(inner);
}

/** One list as rows. `names` is a list of text in the same record, which may name its items' cells. */
function rowsOf(list: readonly unknown[], field: string, names: readonly unknown[][]): Fields[] {
  const first = list.find(isNested);
  if (!Array.isArray(first))
    return list.map((item) => (isRecord(item) ? (item as Fields) : { [field]: item }));
  const own =
    names.find(({ length }) => length === first.length)?.map(String) ?? namesOfItems(first);
  return list.map((item) =>
    Object.fromEntries(own.map((name, i) => [name, (item as unknown[] | null)?.[i]])),
  );
}

const keyOf = (path: string): string => path.slice(path.lastIndexOf("\n") + 1);

/** The mend keeps the longest lists. */
function unevenFault(fields: ReadonlyMap<string, unknown>, paths: readonly string[]): Fault {
  const lengthOf = (path: string): number =>
    (fields.get(path) as unknown[] | undefined)?.length ?? 0;
  const longest = Math.max(...paths.map(lengthOf));
  const shorter = paths.filter((path) => lengthOf(path) < longest).map((path) => path.split("\n"));
  const command = shellCommand(["jq", "-c", deletingFilter(shorter), "FILE"]);
  const cause = `a record holds lists of different lengths (${listed(paths.map(keyOf))})`;
  return new Fault(`${cause}; keep the longest with: ${command}`);
}

/** A record's lists side by side. */
function tableOf(fields: ReadonlyMap<string, unknown>, paths: readonly string[]): Fields[] {
  const isText = (item: unknown): item is unknown[] =>
    Array.isArray(item) && item.every((own) => typeof own === "string");
  const names = [...fields.values()].filter(isText);
  const tables = paths.flatMap((path) => {
    const list = fields.get(path);
    return Array.isArray(list) ? [rowsOf(list, keyOf(path), names)] : [];
  });
  if (tables.some(({ length }) => length !== tables[0].length)) throw unevenFault(fields, paths);
  return (tables[0] ?? []).map(
    (_, t) => Object.assign({}, ...tables.map((rows) => rows[t])) as Fields,
  );
}

function seriesNames(records: readonly ReadonlyMap<string, unknown>[]): string[] {
  const paths = [...new Set(records.flatMap((fields) => [...fields.keys()]))];
  const labels = paths.filter((path) =>
    records.some((fields) => typeof fields.get(path) === "string"),
  );
  const rows = records.map((fields) => labels.map((path) => cellOf(fields.get(path), path) ?? ""));
  const names = namesOf(rows, [...labels.keys()]);
  // Records that no text tells apart are numbered.
  const areDistinct = new Set(names).size === names.length && !names.includes("");
  return areDistinct ? names : names.map((name, i) => (name ? `${name}/${i + 1}` : String(i + 1)));
}

export const PANEL_COLUMN = "series";

/** The header and the rows, if the value is such a panel. */
export function panelIn(value: unknown): Cell[][] | undefined {
  const records = recordsWithSeries(value)?.map((record) => new Map(flattened(record)));
  if (!records) return undefined;
  const lists = records.flatMap((fields) => [...fields].filter(([, item]) => isLong(item)));
  const lengths = new Set(
    lists.filter(([, item]) => isSeries(item)).map(([, item]) => (item as unknown[]).length),
  );
  const paths = [
    ...new Set(
      lists.filter(([, item]) => lengths.has((item as unknown[]).length)).map(([path]) => path),
    ),
  ];
  const tables = records.map((fields) => tableOf(fields, paths));
  const all = tables.flat();
  const fields = [...new Set(all.flatMap(Object.keys))];
  if (fields.length > LIMITS.columns)
    throw new Fault(`the records have more than the limit of ${grouped(LIMITS.columns)} keys`);
  // A list that never varies, such as exit codes, would only make the user choose.
  const varying = fields.filter((field) =>
    all.some((row) => cellOf(row[field], field) !== cellOf(all[0][field], field)),
  );
  const header = varying.length > 0 ? varying : fields;
  const names = records.length > 1 ? seriesNames(records) : [];
  const rows = tables.flatMap((table, i) =>
    table.map((row) => [
      ...header.map((field) => cellOf(row[field], field) ?? ""),
      ...names.slice(i, i + 1),
    ]),
  );
  return [[...header, ...(names.length > 0 ? [PANEL_COLUMN] : [])], ...rows];
}
