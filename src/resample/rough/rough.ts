// Replicates in single precision, made exact only where they could change an answer. A p-value
// needs comparisons and a range needs two order statistics, so that is about one in a hundred.
import type { Span } from "../../arrays.js";
import type { Statistic } from "../../statistics/measure.js";
import { loadSeries, setDraws, type Resampling } from "../lanes.js";
import { compile, type Program } from "../program.js";
import { markUnknown } from "../unstable.js";
import { layOut, loadProgram, passTable, setVariables } from "../workspace.js";

/** See kernel/rough.ts. */
const WIDTH = 4;
const LANES_AT_ONCE = 8;
const MOST_SPLITS = 8;

/** The replicates that matter are those near this value, among the first so many. */
export interface Decisive {
  readonly value: number;
  readonly among: number;
}

/** Gives the decisive values of one statistic of one series, from its replicates. */
export type DecisiveOf = (
  index: number,
  statistic: number,
  replicates: Float64Array,
) => readonly Decisive[];

export interface RoughResults {
  /** Writes a series' replicates of one statistic, NaN where they are unknown. Marks those, and returns the others' largest error. */
  read(lane: number, statistic: number, row: Float64Array, marks: Uint8Array): number;
}

export function canRunRoughly({ plain, scores, hasEmptySplit }: Program): boolean {
  return plain.length === 0 && !hasEmptySplit && scores.every((score) => score === "square");
}

export function runRoughly(
  block: readonly Float64Array[],
  statistics: readonly Statistic[],
  resampling: Resampling,
  { first, count }: Span,
): RoughResults {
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
  return {
    read(lane, statistic, row, marks) {
      const start = Math.floor(lane / WIDTH) * statistics.length + statistic;
      const offset = lane % WIDTH;
      let total = 0;
      for (let slot = 0, i = start * count * WIDTH + offset; slot < count; slot++, i += WIDTH)
        total += row[slot] = results[i];
      if (Number.isNaN(total)) markUnknown(row, marks);
      return errors[start * WIDTH + offset];
    },
  };
}

/** Values this close count as tied in a verdict, and the exact kernel is good to less. */
const SLACK = 2e-9;

/** Marks the replicates that may lie on the wrong side of a decisive value, which may itself be off by `error`. */
export function markNear(
  row: Float64Array,
  decisive: readonly Decisive[],
  error: number,
  marks: Uint8Array,
): void {
  const reach = 2 * error + SLACK;
  for (const { value, among } of decisive) {
    const end = Math.min(among, row.length);
    for (let slot = 0; slot < end; slot++)
      if (Math.abs(row[slot] - value) <= reach) marks[slot] = 1;
  }
}
