// Where each row lies in time, counted in typical steps. Gaps count; the nights and weekends that a series always skips do not.
import { extent, identity, sum } from "../arrays.js";
import { changesOf } from "../statistics/least-squares.js";
import { medianOf, sampled } from "../statistics/robust-line.js";
import { DAY, dayOf, MINUTE, weekdayOf } from "./time.js";

export interface Grid {
  /** From 0, never falling. They are whole numbers, unless the times are irregular. */
  readonly positions: Float64Array;
  /** The typical step, in the times' units. */
  readonly step: number;
  readonly isRegular: boolean;
}

export const rowPositions = (length: number): Float64Array => new Float64Array(identity(length));

/** The mean step, if the times keep to it. Written times are rounded, so single steps need not. */
function evenStep(times: Float64Array): number | undefined {
  const last = times.length - 1;
  const step = (times[last] - times[0]) / last;
  const slack = Math.max(step / 4, Math.min(times[last] - times[0], 250 * step) / 1000);
  for (let t = 0; t <= last; t++)
    if (!(Math.abs(times[t] - times[0] - t * step) < slack)) return undefined;
  return step > 0 ? step : undefined;
}

/** Times are regular if this share of their gaps is within a quarter of a whole number of steps. */
const ON_THE_GRID = 0.9;

/** Nothing, if the times go back or mostly repeat. */
export function gridOf(times: Float64Array): Grid | undefined {
  const even = evenStep(times);
  if (even) return { positions: rowPositions(times.length), step: even, isRegular: true };
  const gaps = changesOf(times);
  const median = medianOf(sampled(gaps));
  if (!(median > 0) || extent(gaps)[0] < 0) return undefined;
  const single = gaps.filter((gap) => Math.abs(gap / median - 1) < 0.5);
  const step = sum(single) / single.length;
  const positions = new Float64Array(times.length);
  let fitting = 0;
  for (let t = 0; t < gaps.length; t++) {
    const steps = Math.max(1, Math.round(gaps[t] / step));
    fitting += +(Math.abs(gaps[t] / step - steps) < 0.25);
    positions[t + 1] = positions[t] + steps;
  }
  if (fitting >= ON_THE_GRID * gaps.length) return { positions, step, isRegular: true };
  return { positions: times.map((time) => (time - times[0]) / step), step, isRegular: false };
}

/** The weekdays and the times of day at which a series has rows. */
export interface Timetable {
  readonly daysPerWeek: number;
  /** The share of the day. */
  readonly openShare: number;
  isOpen(date: number): boolean;
}

/** A weekday or a time of day is closed if it has under this share of the rows of the fullest. */
const OPEN = 0.25;

/** A timetable shows once each weekday has come twice, and each time of day three times. */
const FEWEST_DAYS = { weekdays: 14, hours: 2.5 };

export function timetableOf(dates: Float64Array, step: number): Timetable {
  const days = (dates[dates.length - 1] - dates[0]) / DAY;
  const slots =
    days < FEWEST_DAYS.hours ? 1 : Math.max(1, Math.round(DAY / Math.max(step, MINUTE)));
  const slotOf = (date: number): number =>
    slots === 1 ? 0 : (Math.round(((date - dates[0]) * slots) / DAY) | 0) % slots;
  const byWeekday = new Int32Array(7);
  const bySlot = new Int32Array(slots);
  for (let t = 0; t < dates.length; t++) {
    byWeekday[weekdayOf(dates[t])]++;
    bySlot[slotOf(dates[t])]++;
  }
  if (days < FEWEST_DAYS.weekdays) byWeekday.fill(1);
  const [weekdays, hours] = [byWeekday, bySlot].map((counts) => {
    const [, fullest] = extent(counts);
    return counts.map((count) => +(count >= OPEN * fullest));
  });
  return {
    daysPerWeek: sum(weekdays),
    openShare: sum(hours) / slots,
    isOpen: (date) => weekdays[weekdayOf(date)] === 1 && hours[slotOf(date)] === 1,
  };
}

/** With more empty steps than this for each row, walking through them would take too long, and rows are counted. */
const MOST_SKIPPED = 50;

/** A regular grid's positions, without the steps at which the series is closed. */
export function openPositions(
  dates: Float64Array,
  grid: Grid,
  { isOpen }: Timetable,
): Float64Array {
  const { length } = dates;
  const positions = rowPositions(length);
  if (grid.positions[length - 1] > MOST_SKIPPED * length) return positions;
  for (let t = 1, absent = 0; t < length; t++) {
    const steps = grid.positions[t] - grid.positions[t - 1];
    const stride = (dates[t] - dates[t - 1]) / steps;
    for (let k = 1; k < steps; k++) absent += +isOpen(dates[t - 1] + k * stride);
    positions[t] += absent;
  }
  return positions;
}

/** A function of each date's day, which is called once for each run of rows on one day. */
export function byDay(dates: Float64Array, of: (day: Date) => number): Float64Array {
  const results = new Float64Array(dates.length);
  for (let first = 0, end = 0; first < dates.length; first = end) {
    const start = dayOf(dates[first]) * DAY;
    end++;
    while (end < dates.length && dates[end] >= start && dates[end] < start + DAY) end++;
    results.fill(of(new Date(dates[first])), first, end);
  }
  return results;
}
