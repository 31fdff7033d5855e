// For JSON that is no list of records: a jq filter that makes one.

export const isNested = (value: unknown): value is object =>
  typeof value === "object" && value !== null;

/** The count of plain values, however deep. */
function sizeOf(value: unknown): number {
  if (!isNested(value)) return 1;
  return Object.values(value).reduce((total: number, item) => total + sizeOf(item), 0);
}

function listFilter(items: readonly unknown[], here: string): string {
  const [first] = items;
  if (Array.isArray(first)) return `${here}[] | with_entries(.key |= "c\\(. + 1)")`;
  return isNested(first) ? `${here}[]` : `${here}[] | {value: .}`;
}

/** It leads to the part that holds most of the values, and makes rows of that. */
export function jqFilter(value: unknown, path = ""): string {
  const here = path || ".";
  if (Array.isArray(value)) {
    const isWrapper = value.length === 1 && isNested(value[0]);
    return isWrapper ? jqFilter(value[0], `${here}[0]`) : listFilter(value, here);
  }
  const entries = Object.entries(value as object);
  const half = sizeOf(value) / 2;
  const main = entries.find(([, item]) => isNested(item) && sizeOf(item) > half);
  if (main) return jqFilter(main[1], `${here}[${JSON.stringify(main[0])}]`);
  if (entries.some(([, item]) => Array.isArray(item)))
    return `${here} | map_values(arrays) | . as $c | range(first(.[]) | length) as $i | $c | map_values(.[$i])`;
  const fields = isNested(entries[0]?.[1]) ? ".value" : "{value}";
  return `${here} | to_entries[] | {time: .key} + ${fields}`;
}
