// Replicates in single precision, each row with a bound on its error.
import type { Span } from "../arrays.js";
import type { Statistic } from "../statistics/measure.js";
import { loadSeries, setDraws, type Resampling } from "./lanes.js";
import { compile, type Program } from "./program.js";
import { layOut, loadProgram, passTable, setVariables } from "./workspace.js";

/** See kernel/evaluate.ts. */
const WIDTH = 4;
const LANES_AT_ONCE = 8;
const MOST_SPLITS = 8;
/** The kernel takes its limits in single precision. */
const LIMIT_ROUNDING = 2 ** -23;

/** Replicates that were only counted: they lie between the tails, below or above the value. */
export interface Omitted {
  readonly below: number;
  readonly above: number;
}

/** Some replicates of a row, in the order in which they were drawn. */
export interface Sifted {
  /** NaN where the sums cancelled. */
  readonly values: Float64Array;
  /** Valid until the next row is sifted. */
  readonly slots: Int32Array;
  readonly omitted: Omitted;
}

/** The replicates of one statistic of one series. */
export interface RoughRow {
  readonly count: number;
  /** The largest error of any that is not NaN. */
  readonly error: number;
  at(slot: number): number;
  /** Keeps the first `head`, those outside (low, high], those within `reach` of `value`, and NaN. */
  sift(head: number, low: number, high: number, value: number, reach: number): Sifted;
}

export function canRunRoughly({ plain, scores, hasEmptySplit, passes }: Program): boolean {
  if (passes.some(({ isOfHits }) => isOfHits)) return false;
  return plain.length === 0 && !hasEmptySplit && scores.every((score) => score === "square");
}

export function runRoughly(
  block: readonly Float64Array[],
  statistics: readonly Statistic[],
  resampling: Resampling,
  { first, count }: Span,
): (lane: number, statistic: number) => RoughRow {
  const { length } = block[0];
  const program = compile(statistics, length, false, MOST_SPLITS);
  const lanes = Math.ceil(block.length / LANES_AT_ONCE) * LANES_AT_ONCE;
  const rows = lanes * statistics.length;
  const { kernel, at } = layOut(
    {
      passes: passTable(program, 0).length * 4,
      products: program.products.length * 16,
      positions: length * 4,
      counts: length,
      bandsX: length,
      bandsY: length,
      cellOfPair: length,
      groupedPairs: length * 8,
      firstTime: length * 4,
      nextTime: length * 4,
      values: lanes * length * 4,
      ties: lanes * (length + 1),
      scores: program.scores.length * lanes * length * 4,
      errors: rows * 4,
      keptSlots: count * 4,
      keptValues: count * 4,
      results: rows * count * 4,
    },
    "rough",
  );
  loadProgram(kernel, program, at, length);
  const runLength = 2 * Math.ceil(Math.sqrt(length));
  setVariables(kernel, {
    width: WIDTH,
    groupCount: lanes / WIDTH,
    replicateCount: count,
    widensBounds: 0,
    runLength,
  });
  setDraws(kernel, resampling);
  const { buffer } = kernel.memory;
  const arrays = {
    width: WIDTH,
    laneCount: lanes,
    values: new Float32Array(buffer, at.values),
    scores: new Float32Array(buffer, at.scores),
    ties: new Uint8Array(buffer, at.ties, lanes * (length + 1)).fill(0),
  };
  for (let lane = 0; lane < lanes; lane++)
    loadSeries(arrays, program, lane, block[Math.min(lane, block.length - 1)]);
  const errors = new Float32Array(buffer, at.errors, rows).fill(0);
  const results = new Float32Array(buffer, at.results, rows * count);
  for (let slot = 0; slot < count; slot++) {
    kernel.draw(first + slot);
    kernel.evaluateRoughly(slot);
  }
  return (lane, statistic) => {
    const row = Math.floor(lane / WIDTH) * statistics.length + statistic;
    const start = row * count * WIDTH + (lane % WIDTH);
    return {
      count,
      error: errors[row * WIDTH + (lane % WIDTH)],
      at: (slot) => results[start + slot * WIDTH],
      sift(head, low, high, value, reach) {
        const near = reach + LIMIT_ROUNDING;
        const kept = kernel.sift(
          at.results + 4 * start,
          count,
          head,
          low,
          high,
          value - near,
          value + near,
        );
        const below = kernel.omittedBelow.value;
        return {
          values: new Float64Array(new Float32Array(buffer, at.keptValues, kept)),
          slots: new Int32Array(buffer, at.keptSlots, kept),
          omitted: { below, above: count - kept - below },
        };
      },
    };
  };
}
