// Rows that a regular grid of times should have, and lacks. Lags count rows, so they shift across such gaps.
import { groupBy, stretchesOf } from "../../arrays.js";
import { DAY, dayOf, weekdayOf, type SeriesTimes } from "../../prepare/time.js";
import { changesOf } from "../../statistics/least-squares.js";
import { medianOf } from "../../statistics/robust-line.js";
import { counted } from "../../words.js";
import type { ReadOptions } from "../options.js";

const GAPS_SAMPLED = 2000;

/** Fewer absent rows than this share hardly change a correlation. */
const NOTABLE = 0.01;

/** A break that comes at one time on most days, as a market's lunch does, is no gap. */
function withoutDailyBreaks(starts: readonly number[], times: Float64Array): number[] {
  const days = new Set(times.map(dayOf)).size;
  const byClock = groupBy(starts, (t) => times[t] - dayOf(times[t]) * DAY);
  return [...byClock.values()].filter(({ length }) => days < 3 || length < days / 2).flat();
}

/** Daily data that skip a day of the week are working days, whose holidays are no gaps either. */
function areWorkingDays(times: Float64Array): boolean {
  const byWeekday = new Int32Array(7);
  for (const time of times) byWeekday[weekdayOf(time)]++;
  return byWeekday.some((days) => days <= times.length / 28);
}

export function absentRowWarnings(
  { scale, values, instants = values }: SeriesTimes,
  options: ReadOptions,
): string[] {
  const gaps = stretchesOf(changesOf(instants), GAPS_SAMPLED);
  if (scale === "clock" || gaps.length < 10) return [];
  const step = medianOf(gaps);
  const isCalendar = scale === "calendar";
  const isDaily = isCalendar && Math.abs(step / DAY - 1) < 0.1;
  if (step <= 0 || (isDaily && areWorkingDays(values))) return [];
  // Months differ in length by a tenth.
  const slack = isCalendar && step > 27 * DAY ? 0.15 : 0.05;
  const isOnGrid = (gap: number): boolean =>
    Math.abs(gap / step - Math.round(gap / step)) < slack && gap > step / 2;
  if (gaps.filter(isOnGrid).length < 0.95 * gaps.length) return [];

  const isIntraday = isCalendar && step < 0.9 * DAY;
  let starts: number[] = [];
  for (let t = 0; t + 1 < values.length; t++) {
    const isNight = isIntraday && dayOf(values[t + 1]) !== dayOf(values[t]);
    if (instants[t + 1] - instants[t] > 1.5 * step && !isNight) starts.push(t);
  }
  if (isIntraday && starts.length > 0) starts = withoutDailyBreaks(starts, values);
  if (starts.length < NOTABLE * values.length) return [];
  const advice = options.takesHoles ? "; add them as empty rows, and give --missing keep" : "";
  return [
    `rows are absent from the regular times in ${counted(starts.length, "place")}, which shifts the lags${advice}`,
  ];
}
