// Names for rows that each hold a series.

import type { Cell } from "./format.js";

/** The first label that tells all the rows apart, or else each that tells more of them apart. */
export function namesOf(rows: readonly (readonly Cell[])[], labels: readonly number[]): string[] {
  const namesBy = (own: readonly number[]): string[] =>
    rows.map((row) =>
      own
        .map((index) => String(row[index]).trim())
        .filter(Boolean)
        .join("/"),
    );
  const countBy = (own: readonly number[]): number => new Set(namesBy(own)).size;
  const alone = labels.find((index) => countBy([index]) === rows.length);
  if (alone !== undefined) return namesBy([alone]);
  const used: number[] = [];
  for (const index of labels) if (countBy([...used, index]) > countBy(used)) used.push(index);
  return namesBy(used.length > 0 ? used : labels.slice(0, 1));
}
