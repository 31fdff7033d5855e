// For JSON that is no list of records: a jq filter that makes one.

export const isNested = (value: unknown): value is object =>
  typeof value === "object" && value !== null;

export const isRecord = (value: unknown): value is object =>
  isNested(value) && !Array.isArray(value);

type Entries = readonly (readonly [key: string, item: unknown])[];

/** The count of plain values, however deep. */
function sizeOf(value: unknown): number {
  if (!isNested(value)) return 1;
  return Object.values(value).reduce((total: number, item) => total + sizeOf(item), 0);
}

const isFlat = (value: object): boolean => !Object.values(value).some(isNested);

const at = (key: string): string => `[${JSON.stringify(key)}]`;

/** Labels that count from 0 are no times. */
const labelName = (first: unknown): string => (String(first) === "0" ? "index" : "time");

/** {"Close": {"2024-01-31": 1.5, …}, …}: a record for each column, all with the same long row of labels. */
function columnsFilter(entries: Entries): string | undefined {
  const columns = entries.map(([, item]) => item);
  if (columns.length === 0 || !columns.every(isRecord) || !columns.every(isFlat)) return undefined;
  const labels = Object.keys(columns[0]);
  const isAlike = columns.every((column) => Object.keys(column).length === labels.length);
  if (!isAlike || labels.length <= columns.length || !/^-?\d/.test(labels[0])) return undefined;
  return `. as $c | (first(.[]) | keys_unsorted[]) as $k | {${labelName(labels[0])}: $k} + ($c | map_values(.[$k]))`;
}

/** {"columns": […], "index": […], "data": [[…], …]}: rows as lists, beside their names and perhaps their labels. */
function namedRowsFilter(entries: Entries): string | undefined {
  const lists = entries.filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  const rows = lists.find(([, list]) => Array.isArray(list[0]));
  if (!rows) return undefined;
  const flat = lists.filter(([, list]) => isFlat(list));
  const names = flat.find(([, list]) => list.length === (rows[1][0] as unknown[]).length);
  if (!names) return undefined;
  const labels = flat.find((entry) => entry !== names && entry[1].length === rows[1].length);
  const label = labels ? `{${labelName(labels[1][0])}: $t${at(labels[0])}[$i]} + ` : "";
  const cells = `[$t${at(names[0])}, $t${at(rows[0])}[$i]] | transpose | map({(.[0] | tostring): .[1]}) | add`;
  return `. as $t | range(.${at(rows[0])} | length) as $i | ${label}(${cells})`;
}

function listFilter(items: readonly unknown[], here: string): string {
  const half = sizeOf(items) / 2;
  const main = items.findIndex((item) => isNested(item) && sizeOf(item) > half);
  if (main >= 0) return jqFilter(items[main], `${here}[${main}]`);
  const [first] = items;
  if (Array.isArray(first)) return `${here}[] | with_entries(.key |= "c\\(. + 1)")`;
  return isNested(first)
    ? `${here}[]${items.every(isRecord) ? "" : " | objects"}`
    : `${here}[] | {value: .}`;
}

/** It leads to the part that holds most of the values, and makes rows of that. */
export function jqFilter(value: unknown, path = ""): string {
  const here = path || ".";
  if (Array.isArray(value)) return listFilter(value, here);
  const entries = Object.entries(value as object);
  const table = columnsFilter(entries) ?? namedRowsFilter(entries);
  if (table) return path ? `${path} | ${table}` : table;
  const half = sizeOf(value) / 2;
  const main = entries.find(([, item]) => isNested(item) && sizeOf(item) > half);
  if (main) return jqFilter(main[1], here + at(main[0]));
  if (entries.some(([, item]) => Array.isArray(item)))
    return `${here} | map_values(arrays) | . as $c | range(first(.[]) | length) as $i | $c | map_values(.[$i])`;
  const fields = isNested(entries[0]?.[1]) ? ".value" : "{value}";
  return `${here} | to_entries[] | {time: .key} + ${fields}`;
}

/** It deletes the lists at these keys, from every record that has them. */
export function deletingFilter(paths: readonly (readonly string[])[]): string {
  const lists = paths.map((keys) => `.${keys.map((key) => `${at(key)}?`).join(" | .")}`);
  return `del(.. | objects | (${lists.map((list) => `(${list})`).join(", ")}) | arrays)`;
}
