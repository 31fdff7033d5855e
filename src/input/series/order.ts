// Rows in time order. Reversed prices would flip the sign of every return.
import { gather, identity } from "../../arrays.js";
import { placeRanks } from "../../statistics/select.js";
import { counted } from "../../words.js";
import type { Remarks } from "../fault.js";
import { countRepeats } from "./panel.js";
import type { Times } from "./timeline.js";

/** A stable sort: rows with one time keep the order they came in. */
function sortedByTime(rows: Int32Array, instants: Float64Array): Int32Array {
  const keys = gather(instants, rows);
  const places = identity(rows.length);
  placeRanks(keys, identity(rows.length), places);
  for (let start = 0, end = 0; start < keys.length; start = end) {
    while (end < keys.length && keys[end] === keys[start]) end++;
    if (end - start > 1) places.subarray(start, end).sort();
  }
  return places.map((place) => rows[place]);
}

export function inTimeOrder(
  rows: Int32Array,
  { instants, scale, disorder }: Times,
  remarks: Remarks,
): Int32Array {
  let [rises, falls] = [0, 0];
  for (let i = 1; i < rows.length; i++) {
    rises += +(instants[rows[i]] > instants[rows[i - 1]]);
    falls += +(instants[rows[i]] < instants[rows[i - 1]]);
  }
  let ordered = falls > rises ? rows.toReversed() : rows;
  let repeats = Math.max(0, rows.length - 1) - rises - falls;
  if (rises > 0 && falls > 0) {
    if (disorder) throw disorder;
    const sorted = sortedByTime(ordered, instants);
    repeats = countRepeats(gather(instants, sorted));
    // Times of day pass midnight, and counters start again: sorting those would shuffle the data.
    if (scale === "clock" || (scale === "count" && repeats > 0)) {
      const kept = falls > rises ? "reversed, as most times fall" : "kept in the file's order";
      remarks.warnings.push(`the times start over, so the rows were ${kept}; see --time and --by`);
      return ordered;
    }
    ordered = sorted;
    remarks.warnings.push("the rows were out of order and have been sorted by time");
  } else if (falls > 0) {
    remarks.notes.push("newest first, so reversed");
  }
  if (repeats > 0) {
    remarks.warnings.push(
      `${counted(repeats, "row repeats", "rows repeat")} a time; if the file holds several series, give --by`,
    );
  }
  return ordered;
}
