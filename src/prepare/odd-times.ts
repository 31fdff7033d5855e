// Times that would wreck a series' calendar: an hour that comes twice, and a date far from all the others.

import { changesOf } from "../statistics/least-squares.js";
import { medianOf, sampled } from "../statistics/robust-line.js";
import { grouped } from "../words.js";
import { formatTime, HOUR, type SeriesTimes } from "./time.js";

/** Convention: up to this share of the rows at either end are wild if the gap to the others is so many times the others' span. */
const WILD = { share: 0.02, spans: 3, fewestOthers: 10 };

/** The rows from `first` to `last` are those that are not wild. The times are in order. */
function tameRows(times: Float64Array): { first: number; last: number } {
  const end = times.length - 1;
  const most = Math.ceil(WILD.share * times.length);
  const farthest = WILD.spans * (times[end - most] - times[most]);
  let [first, last] = [0, end];
  if (times.length - 2 * most < WILD.fewestOthers || !(farthest > 0)) return { first, last };
  for (let i = 1; i <= most; i++) {
    if (times[i] - times[i - 1] > farthest) first = i;
    if (times[end - i + 1] - times[end - i] > farthest) last = end - i;
  }
  return { first, last };
}

export function wildTimeWarnings({ scale, values }: SeriesTimes): string[] {
  const { first, last } = tameRows(values);
  const count = first + values.length - 1 - last;
  if (count === 0) return [];
  const time = formatTime(values[first > 0 ? 0 : values.length - 1], scale);
  const subject =
    count === 1 ? `the time ${time} lies` : `${grouped(count)} times, such as ${time}, lie`;
  return [
    `${subject} far from all the others, and ${count === 1 ? "is" : "are"} taken to be next to them; correct that if it is wrong`,
  ];
}

/** Each wild time is moved to one step from its neighbour. */
function tamed(
  times: Float64Array,
  { first, last }: { first: number; last: number },
): Float64Array {
  if (first === 0 && last === times.length - 1) return times;
  const step = medianOf(sampled(changesOf(times)));
  return times.map((time, t) =>
    t < first
      ? times[first] - (first - t) * step
      : t > last
        ? times[last] + (t - last) * step
        : time,
  );
}

/** Local times that never fall. In order, they fall only where clocks go back an hour. */
function withoutSetBacks(times: Float64Array): Float64Array {
  const isSetBack = (t: number): boolean =>
    times[t] < times[t - 1] && times[t - 1] - times[t] <= HOUR;
  let first = 1;
  while (first < times.length && times[first] >= times[first - 1]) first++;
  if (first === times.length) return times;
  let shift = 0;
  return times.map((time, t) => time + (shift += isSetBack(t) ? HOUR : 0));
}

/** The times as the clock showed them, and as they elapsed. */
export function usableTimes({ scale, values, instants }: SeriesTimes): {
  shown: Float64Array;
  elapsed: Float64Array;
} {
  const elapsed = instants ?? (scale === "calendar" ? withoutSetBacks(values) : values);
  const rows = tameRows(elapsed);
  return { shown: tamed(values, rows), elapsed: tamed(elapsed, rows) };
}
