// What --events and --parts print in place of a report's questions.
import type { SeriesEvent } from "../inference/parts/events.js";
import { timeWriter } from "../prepare/series.js";
import type { Result } from "./list.js";
import type { FlatRecord } from "./records.js";
import { eventFinding } from "./words/events.js";
import { timeOfRow, Timing } from "./words/times.js";

export const EVENT_FIELDS = [
  ...["file", "series", "event", "at", "row", "until", "last_row"],
  ...["size", "before", "after", "sure", "finding"],
];

export type EventRecord = {
  readonly event: SeriesEvent["event"];
  readonly at: string | number;
  readonly row: number;
  readonly until: string | number | null;
  readonly last_row: number | null;
  readonly size: number | null;
  readonly before: number;
  readonly after: number;
  readonly sure: boolean;
  readonly finding: string;
};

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
export const PART_FIELDS = ["series", "time", "value", ...PART_NAMES];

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
