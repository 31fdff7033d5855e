// The shapes that a season can take: its harmonics, made orthonormal over the phases that the rows have.
import { gather, identity, sum } from "../../../arrays.js";
import type { Phases } from "../../../prepare/phases.js";
import {
  addColumns,
  dot,
  dots,
  plusMultiple,
  product,
  type Matrix,
} from "../../../statistics/least-squares.js";

/** Numerical: a harmonic that the earlier ones explain to within this share adds nothing, as the third of five weekdays does. */
const COLLINEAR = 1e-8;

export class SeasonBasis {
  readonly counts: Float64Array;
  /** The number of phases that have a row. */
  readonly used: number;
  private readonly angles: Float64Array;
  /** Heights by phase. The first is the constant. */
  private readonly columns: Float64Array[] = [];
  /** For each number of harmonics from 0, the columns that it takes. */
  private readonly ends = [1];

  /** With `skipsUnused`, closed hours and days take up no part of a repeat. */
  constructor(
    readonly phases: Phases,
    skipsUnused: boolean,
  ) {
    const { ofRows, count } = phases;
    this.counts = new Float64Array(count);
    for (let t = 0; t < ofRows.length; t++) this.counts[ofRows[t]]++;
    const used = identity(count).filter((phase) => this.counts[phase] > 0);
    this.used = used.length;
    this.angles = new Float64Array(count);
    used.forEach(
      (phase, i) =>
        (this.angles[phase] = 2 * Math.PI * (skipsUnused ? i / used.length : phase / count)),
    );
    this.add(new Float64Array(count).fill(1));
  }

  private add(column: Float64Array): void {
    const loadings = dots(product(column, this.counts), this.columns);
    addColumns(
      column,
      this.columns,
      loadings.map((loading) => -loading),
    );
    const squares = dot(product(column, column), this.counts);
    if (squares > COLLINEAR * this.phases.ofRows.length)
      this.columns.push(column.map((height) => height / Math.sqrt(squares)));
  }

  private columnsOf(harmonics: number): Matrix {
    for (let k = this.ends.length; k <= harmonics; k++) {
      for (const wave of [Math.cos, Math.sin])
        this.add(this.angles.map((angle) => wave(k * angle)));
      this.ends.push(this.columns.length);
    }
    return this.columns.slice(1, this.ends[harmonics]);
  }

  /** Whether so many harmonics let each phase have a free height. */
  isFree(harmonics: number): boolean {
    return 2 * harmonics + 1 >= this.used;
  }

  parametersOf(harmonics: number): number {
    return this.isFree(harmonics) ? this.used - 1 : 2 * harmonics;
  }

  /** The sum of the centred values in each phase. */
  totalsOf(values: Float64Array): Float64Array {
    const { ofRows, count } = this.phases;
    const totals = new Float64Array(count);
    for (let t = 0; t < values.length; t++) totals[ofRows[t]] += values[t];
    return plusMultiple(totals, -sum(totals) / values.length, this.counts);
  }

  /** The same with every second repeat turned upside down, which cancels whatever truly repeats. */
  alternatingTotalsOf(values: Float64Array): Float64Array {
    const { ofRows, count } = this.phases;
    const totals = new Float64Array(count);
    for (let t = 0, sign = 1; t < ofRows.length; t++) {
      if (ofRows[t] < ofRows[t - 1]) sign = -sign;
      totals[ofRows[t]] += sign * values[t];
    }
    return totals;
  }

  /** The least-squares heights by phase. The sum of squares that they explain is their dot product with the totals. */
  heightsFor(totals: Float64Array, harmonics: number): Float64Array {
    if (this.isFree(harmonics))
      return totals.map((total, phase) => total / (this.counts[phase] || 1));
    const columns = this.columnsOf(harmonics);
    const heights = new Float64Array(totals.length);
    addColumns(heights, columns, dots(totals, columns));
    return heights;
  }

  /** The sum of squares that each number of harmonics explains. The columns are orthonormal, so their gains add up. */
  gainsOf(totals: Float64Array, choices: readonly number[]): number[] {
    const most = Math.max(0, ...choices.filter((harmonics) => !this.isFree(harmonics)));
    const loadings = dots(totals, this.columnsOf(most));
    return choices.map((harmonics) =>
      this.isFree(harmonics)
        ? dot(totals, this.heightsFor(totals, harmonics))
        : dot(loadings.subarray(0, this.ends[harmonics] - 1), loadings),
    );
  }

  gainOf(totals: Float64Array, harmonics: number): number {
    return this.gainsOf(totals, [harmonics])[0];
  }

  pathOf(heights: Float64Array): Float64Array {
    return gather(heights, this.phases.ofRows);
  }

  /** The least-squares fit to values, by row. */
  fitTo(values: Float64Array, harmonics: number): Float64Array {
    return this.pathOf(this.heightsFor(this.totalsOf(values), harmonics));
  }
}
