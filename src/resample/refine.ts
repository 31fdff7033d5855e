// Makes rough replicates exact where they could change an answer. A p-value needs comparisons and a
// range needs two order statistics, so that is about one in a hundred.
import { orderStatistics } from "../statistics/select.js";
import type { RoughRow, Sifted } from "./rough.js";

/** What an answer reads from the replicates, besides how many lie on each side of the value. */
export interface Needs {
  /** The value of one statistic of one series. */
  observed(series: number, statistic: number): number;
  /** The replicates of these ranks, from 1, counted from each end. */
  readonly ranks: readonly number[];
  /** The median of so many of the first. */
  readonly head: number;
}

/** Values this close count as tied in a verdict, and the exact kernel is good to less. */
const SLACK = 2e-9;

/** The tails are cut this much wider than the first replicates suggest, so that they seldom fall short. */
const TAIL_MARGIN = { factor: 1.4, more: 4 };

/** An unknown replicate counts as 0, which lies in neither tail. */
function firstOf(row: RoughRow, count: number): Float64Array {
  const values = new Float64Array(count);
  for (let slot = 0; slot < count; slot++) values[slot] = row.at(slot) || 0;
  return values;
}

function shorterTail(values: Float64Array, low: number, high: number): number {
  let lows = 0;
  let highs = 0;
  for (let i = 0; i < values.length; i++) {
    lows += +(values[i] < low);
    highs += +(values[i] > high);
  }
  return Math.min(lows, highs);
}

/** Leaves out the middle of a row, unless a tail would then lack a rank that is needed. */
function withoutMiddle(
  row: RoughRow,
  value: number,
  reach: number,
  { ranks, head }: Needs,
): Sifted {
  const deepest = Math.max(...ranks);
  const pilot = firstOf(row, Math.min(head, row.count));
  const rank =
    Math.ceil((TAIL_MARGIN.factor * deepest * pilot.length) / row.count) + TAIL_MARGIN.more;
  if (rank < pilot.length / 2) {
    const [low, high] = orderStatistics(pilot, [rank, pilot.length - 1 - rank]);
    const sifted = row.sift(head, low, high, value, reach);
    if (shorterTail(sifted.values, low - reach, high + reach) >= deepest) return sifted;
  }
  return row.sift(row.count, 0, 0, value, reach);
}

/** The indices of the values within `reach` of a target. */
function near(values: Float64Array, targets: readonly number[], reach: number): number[] {
  const indices = [];
  for (const target of targets)
    for (let i = 0; i < values.length; i++)
      if (Math.abs(values[i] - target) <= reach) indices.push(i);
  return indices;
}

function unknown(values: Float64Array): number[] {
  const indices = [];
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) indices.push(i);
  return indices;
}

/** The replicates of a row that matter, exact wherever rounding could put one on the wrong side of what is read. */
export function refined(
  row: RoughRow,
  value: number,
  needs: Needs,
  exactAt: (slot: number) => number,
): Sifted {
  // What is read may itself be off by the error.
  const reach = 2 * row.error + SLACK;
  const sifted = withoutMiddle(row, value, reach, needs);
  const { values, slots } = sifted;
  const makeExact = (i: number): void => void (values[i] = exactAt(slots[i]));
  unknown(values).forEach(makeExact);

  const head = values.subarray(0, needs.head);
  const centre = orderStatistics(head, [head.length >> 1]);
  const ends = orderStatistics(
    values,
    needs.ranks.flatMap((rank) => [rank - 1, values.length - rank]),
  );
  [...near(head, centre, reach), ...near(values, [value, ...ends], reach)].forEach(makeExact);
  return sifted;
}
