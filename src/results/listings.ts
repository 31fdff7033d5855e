// What --events and --parts print in place of a report's questions.
import { timeWriter } from "../prepare/series.js";
import type { RowOf } from "./field.js";
import type { EVENT_FIELDS } from "./fields.js";
import type { Result } from "./list.js";
import type { FlatRecord } from "./records.js";
import { eventFinding } from "./words/events.js";
import { timeOfRow, Timing } from "./words/times.js";

export type EventRecord<At = string | number> = Omit<
  RowOf<typeof EVENT_FIELDS, At>,
  "file" | "series"
>;

export function eventRecords({ series, answer }: Result<"report">): EventRecord[] {
  const { calendar } = answer;
  const timing = new Timing(series, calendar);
  return answer.events.map((own) => {
    const { event, row, lastRow, size = null, before, after, sure } = own;
    return {
      event,
      at: timeOfRow(series, calendar, row),
      row: row + 1,
      until: lastRow === undefined ? null : timeOfRow(series, calendar, lastRow),
      last_row: lastRow === undefined ? null : lastRow + 1,
      size,
      before,
      after,
      sure,
      finding: eventFinding(own, series.values, answer, timing),
    };
  });
}

export const PART_NAMES = ["level", "season", "remainder"] as const;

/** Windows overlap, so each of their rows says which it is of. */
export const WINDOW_FIELDS = ["start", "end"];

export function partRecorder({ series, answer }: Result<"report">): (row: number) => FlatRecord {
  const timeAt = timeWriter(series.times);
  return (t) => ({
    time: timeAt(t),
    value: series.values[t],
    level: answer.level[t],
    season: answer.season[t],
    remainder: answer.remainder[t],
  });
}
