// Rows in time order. Reversed prices would flip the sign of every return.
import { gather } from "../../arrays.js";
import { sortedOrder } from "../../statistics/sort.js";
import { fallsWithClocks } from "../cells/set-backs.js";
import type { Remarks } from "../fault.js";
import { countRepeats } from "../table/panel.js";
import type { Times } from "../table/timeline.js";

/** A stable sort: rows with one time keep the order they came in. */
function sortedByTime(rows: Int32Array, instants: Float64Array): Int32Array {
  return sortedOrder(gather(instants, rows)).map((place) => rows[place]);
}

export const HOUR_REPEATS = "an hour repeats where clocks go back";

export function inTimeOrder(rows: Int32Array, times: Times, remarks: Remarks): Int32Array {
  const { instants, scale, disorder } = times;
  let rises = 0;
  let falls = 0;
  for (let i = 1; i < rows.length; i++) {
    rises += +(instants[rows[i]] > instants[rows[i - 1]]);
    falls += +(instants[rows[i]] < instants[rows[i - 1]]);
  }
  const ordered = falls > rises ? rows.toReversed() : rows;
  const isMixed = rises > 0 && falls > 0;
  if (!isMixed || fallsWithClocks(ordered, times)) {
    if (falls > rises) remarks.notes.push("newest first, so reversed");
    if (isMixed) remarks.notes.push(HOUR_REPEATS);
    return ordered;
  }
  if (disorder) throw disorder;
  const sorted = sortedByTime(ordered, instants);
  // Times of day pass midnight, and counters start again: sorting those would shuffle the data.
  if (scale === "clock" || (scale === "count" && countRepeats(gather(instants, sorted)) > 0)) {
    const kept = falls > rises ? "reversed, as most times fall" : "kept in the file's order";
    remarks.warnings.push(`the times start over, so the rows were ${kept}; see --time and --by`);
    return ordered;
  }
  remarks.warnings.push("the rows were out of order and have been sorted by time");
  return sorted;
}
