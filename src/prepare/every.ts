// The step to one value per period.
import { extent, gather, sum } from "../arrays.js";
import { orderStatistics } from "../statistics/select.js";
import { counted } from "../words.js";
import { tracksOf, withRows, withTracks, type Series } from "./series.js";
import type { Step } from "./step.js";
import { DAY, dayOf, MINUTE, HOUR, weekdayOf } from "./time.js";

export const PERIODS = ["minute", "hour", "day", "week", "month", "quarter", "year"] as const;
export type PeriodName = (typeof PERIODS)[number];
/** A period of the calendar, or a number of rows. */
export type Every = PeriodName | number;

const compounded = (returns: Float64Array, whole: number): number =>
  returns.reduce((sofar, value) => sofar + value + (sofar * value) / whole, 0);

/** How the values of a period become one. */
export const AGGREGATES = {
  last: {
    words: "last value",
    of: (values) => values.findLast((value) => !Number.isNaN(value)) ?? NaN,
  },
  sum: { words: "sum", of: sum },
  mean: { words: "mean", of: (values) => sum(values) / values.length },
  compound: { words: "compounded return", of: (values) => compounded(values, 1) },
  "compound-percent": {
    words: "compounded percent return",
    of: (values) => compounded(values, 100),
  },
} satisfies Record<string, { words: string; of: (values: Float64Array) => number }>;

export type Aggregate = keyof typeof AGGREGATES;

const LENGTHS: Partial<Record<Every, number>> = { minute: MINUTE, hour: HOUR };

/** Times of day are enough for such a period, and it comes twice when the clocks go back. */
export const isWithinDay = (every: Every): boolean => every in LENGTHS;

/** When the period that holds a time starts, and when the next does. Weeks start on Monday. */
function periodAround(time: number, name: PeriodName): [start: number, end: number] {
  if (name === "minute" || name === "hour") {
    const length = LENGTHS[name] as number;
    const start = Math.floor(time / length) * length;
    return [start, start + length];
  }
  if (name === "day" || name === "week") {
    const first = dayOf(time) - (name === "week" ? weekdayOf(time) : 0);
    return [first * DAY, (first + (name === "week" ? 7 : 1)) * DAY];
  }
  const months = { month: 1, quarter: 3, year: 12 }[name];
  const date = new Date(dayOf(time) * DAY);
  const month = date.getUTCMonth() - (date.getUTCMonth() % months);
  return [date.setUTCMonth(month, 1), date.setUTCMonth(month + months, 1)];
}

export const periodStart = (time: number, name: PeriodName): number => periodAround(time, name)[0];

/** The rows of each period: from its number here to the next number. */
export function periodEdges({ values, times }: Series, every: Every): number[] {
  const edges: number[] = [];
  if (typeof every === "number") {
    for (let row = 0; row < values.length; row += every) edges.push(row);
  } else {
    let end = -Infinity;
    const instants = times?.instants;
    times?.values.forEach((time, row, all) => {
      const passed = instants ? instants[row] - instants[row - 1] : 0;
      const isSetBack = isWithinDay(every) && time - all[row - 1] < passed - 1;
      if (time < end && !isSetBack) return;
      edges.push(row);
      end = periodAround(time, every)[1];
    });
  }
  return [...edges, values.length];
}

/** Whether the rows of the first period (side 0) or the last (1) stop further from its edge than is usual. */
export function isIncomplete(
  series: Series,
  edges: readonly number[],
  every: Every,
  side: 0 | 1,
): boolean {
  if (typeof every === "number") return side === 1 && series.values.length % every > 0;
  const times = gather(
    series.times?.values ?? [],
    side === 0 ? edges.slice(0, -1) : edges.slice(1).map((row) => row - 1),
  );
  const gaps = times.map((time) => Math.abs(periodAround(time, every)[side] - time));
  const [own, others] =
    side === 0 ? [gaps[0], gaps.subarray(1)] : [gaps[gaps.length - 1], gaps.subarray(0, -1)];
  if (others.length === 0) return false;
  const [start, end] = periodAround(times[0], every);
  const [median] = orderStatistics(others, [others.length >> 1]);
  // Weekends and holidays move a period's edge by up to about a tenth of it.
  return own > Math.min(extent(others)[1], median + (end - start) / 10);
}

/** Whether most periods would have no row at all. */
export function isCoarserThan({ times }: Series, edges: readonly number[], every: Every): boolean {
  if (typeof every === "number" || !times || edges.length < 3) return false;
  const starts = edges.slice(0, -1).map((row) => periodAround(times.values[row], every));
  return (
    starts.slice(1).filter(([start], i) => start > starts[i][1]).length > 0.75 * (starts.length - 1)
  );
}

export const periodNoun = (every: Every): string =>
  typeof every === "number" ? counted(every, "row") : every;

/** Each period keeps the time of its last row. `rules` has one for each track. */
export function periodStep(
  edges: readonly number[],
  every: Every,
  rules: readonly Aggregate[],
): Step {
  const lastRows = edges.slice(1).map((row) => row - 1);
  return {
    label: ({ label }) => `${label} per ${periodNoun(every)}`,
    apply(series) {
      const tracks = tracksOf(series);
      return withTracks(
        withRows(series, (all) => gather(all, lastRows)),
        (_, i) => ({
          values: Float64Array.from(lastRows, (last, k) => {
            const own = tracks[i].values.subarray(edges[k], last + 1);
            return own.includes(Infinity) ? Infinity : AGGREGATES[rules[i]].of(own);
          }),
        }),
      );
    },
  };
}
