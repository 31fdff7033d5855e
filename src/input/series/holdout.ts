// --holdout: where the values that are set aside begin.
import { usageError } from "../../errors.js";
import { decimalOf } from "../../models/spec.js";
import type { Series } from "../../prepare/series.js";
import { firstOfShare } from "../../prepare/step.js";
import { formatTime } from "../../prepare/time.js";
import { quoted } from "../../words.js";
import { Fault } from "../fault.js";
import { dateRangeTest, isBound } from "./date-range.js";

const shareIn = (text: string): number | undefined =>
  decimalOf(text) > 0 && decimalOf(text) < 1 ? decimalOf(text) : undefined;

/** Refuses what no file could satisfy. */
export function checkHoldoutText(text: string): string {
  if (shareIn(text) !== undefined || isBound(text)) return text;
  throw usageError(
    `--holdout ${quoted(text)} is neither a date, as 2024-01-31, nor a share, as 0.3`,
  );
}

export function firstLaterRow({ values, times }: Series, text: string): number {
  const share = shareIn(text);
  if (share !== undefined) return firstOfShare(values.length, share);
  if (!times)
    throw new Fault(
      "--holdout needs a time column for a date; see --time, or give a share such as 0.3",
    );
  const axes = {
    scale: times.scale,
    local: times.values,
    instants: times.instants ?? times.values,
  };
  const isLater = dateRangeTest(axes, { from: text }) as (row: number) => boolean;
  const first = values.findIndex((_, row) => isLater(row));
  if (first > 0) return first;
  const [start, end] = [0, values.length - 1].map((row) =>
    formatTime(times.values[row], times.scale),
  );
  throw new Fault(
    `--holdout ${text} must lie inside the series, which runs from ${start} to ${end}`,
  );
}
