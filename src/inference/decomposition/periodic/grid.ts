// Rows laid on the regular grid of their times, so that a cycle keeps its phase across gaps. An empty slot is NaN.
import { gather } from "../../../arrays.js";
import type { Prewhitening } from "../noise/prewhiten.js";
import { withWaves, type Wave } from "./wave.js";

/** Convention: with more slots than this for each row, the spectrum would show the gaps, and rows are counted instead. */
const MOST_SLOTS_PER_ROW = 4;

export class Grid {
  readonly length: number;
  /** Each row's slot. Nothing, if the rows are the slots. */
  private readonly ofRows: Int32Array | undefined;
  private readonly filled: Int32Array | undefined;

  constructor(positions: Float64Array) {
    const span = Math.round(positions[positions.length - 1]) + 1;
    const isByRow =
      span > MOST_SLOTS_PER_ROW * positions.length ||
      positions.every((position, t) => position === t);
    this.length = isByRow ? positions.length : span;
    this.ofRows = isByRow ? undefined : new Int32Array(positions.map(Math.round));
    this.filled = this.ofRows?.filter((slot, t, all) => t === 0 || slot !== all[t - 1]);
  }

  slotOf(row: number): number {
    return this.ofRows?.[row] ?? row;
  }

  /** Rows that share a slot are averaged. */
  spread(rows: Float64Array): Float64Array {
    if (!this.ofRows) return rows;
    const totals = new Float64Array(this.length);
    const counts = new Int32Array(this.length);
    for (let t = 0; t < rows.length; t++) {
      totals[this.ofRows[t]] += rows[t];
      counts[this.ofRows[t]]++;
    }
    for (let slot = 0; slot < totals.length; slot++) totals[slot] /= counts[slot];
    return totals;
  }

  /** The sum of the waves, by row. */
  pathOf(waves: readonly Wave[]): Float64Array {
    const path = withWaves(new Float64Array(this.length), waves);
    return this.ofRows ? gather(path, this.ofRows) : path;
  }

  /** The filter, applied to the filled slots alone. The others score 0, and the rest more, so that a wave keeps its height. */
  acrossGaps(filter: Prewhitening): Prewhitening {
    const { filled } = this;
    if (!filled) return filter;
    return (values) => {
      const whitened = filter(gather(values, filled));
      const scores = new Float64Array(this.length);
      const residuals = new Float64Array(this.length).fill(NaN);
      for (let i = 0; i < filled.length; i++) {
        scores[filled[i]] = (whitened.scores[i] * this.length) / filled.length;
        residuals[filled[i]] = whitened.residuals[i];
      }
      return { scores, residuals, phi: whitened.phi };
    };
  }
}
