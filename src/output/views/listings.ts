// Rows in place of a verdict: a series' values, its parts, or its events.
import { range } from "../../arrays.js";
import type { Result } from "../../results/list.js";
import { eventRecords, PART_NAMES, partRecorder } from "../../results/listings.js";
import type { FlatRecord } from "../../results/records.js";
import { isWorthShowing } from "../../results/words/turning.js";
import { grouped, significant } from "../../words.js";
import { reportCharts } from "../charts/report.js";
import { note, numeric, verdict, type Block } from "../document.js";
import type { View } from "./view.js";

const ROWS_SHOWN = 10;

export function firstAndLastRows(
  length: number,
  fields: readonly string[],
  recordAt: (row: number) => FlatRecord,
): Block[] {
  const shown = [
    ...new Set([
      ...range(0, Math.min(length, ROWS_SHOWN) - 1),
      ...range(Math.max(0, length - ROWS_SHOWN), length - 1),
    ]),
  ];
  const rows = shown.map((t) => {
    const record = recordAt(t);
    const figures = fields.map((field) => Number(record[field]));
    return [
      numeric(t + 1, grouped),
      String(record.time ?? ""),
      ...figures.map((value) => numeric(Number.isNaN(value) ? null : value, significant)),
    ];
  });
  return [
    { kind: "table", head: ["number", "time", ...fields], rows },
    ...(length > shown.length
      ? [note(`The first and last ${ROWS_SHOWN} values; --format csv has all.`)]
      : []),
  ];
}

export const PARTS_VIEW: View<"report"> = {
  document: (result) =>
    firstAndLastRows(result.series.values.length, ["value", ...PART_NAMES], partRecorder(result)),
  charts: reportCharts,
};

export function eventBlocks(result: Result<"report">): Block[] {
  const events = eventRecords(result).filter(isWorthShowing);
  if (events.length === 0) return [];
  return [
    {
      kind: "table",
      head: ["at", "event", "what happened"],
      rows: events.map(({ at, event, sure, finding }) => [
        String(at)
          .replace("T", " ")
          .replace(/(:\d\d):00$/, "$1"),
        { text: event + (sure ? "*" : ""), marked: sure },
        finding,
      ]),
    },
    note("* marks an event that a test stands behind. The others only describe the series."),
  ];
}

export const EVENTS_VIEW: View<"report"> = {
  document(result) {
    const blocks = eventBlocks(result);
    return blocks.length > 0
      ? blocks
      : [verdict("No step, bend, episode, outlier or change in the spread was found.")];
  },
  subject: () => "what happened, and when",
  charts: reportCharts,
};
