// A piecewise linear trend, by weighted least squares. Running sums give any date's gain without a pass over the values.
import { range, sum } from "../../../arrays.js";
import { cholesky, solve, type Matrix } from "../../../statistics/least-squares.js";

/** From its row on, a step adds a height and a bend adds a slope. */
export interface Term {
  readonly kind: "step" | "bend";
  readonly row: number;
}

export const LINE: Term = { kind: "bend", row: 0 };
const CONSTANT: Term = { kind: "step", row: 0 };

export const keyOf = (terms: readonly Term[]): string =>
  terms.map(({ kind, row }) => kind + row).join();

export const isChangepoint = ({ row }: Term): boolean => row > 0;

/** Convention: winsorizing pulls in any shorter run of values. */
export const SHORTEST_PIECE = 4;

/** Cap for speed: a search tries so many dates, evenly spread, and then fewer at a time as it closes in on the best. */
const DATES_TRIED = { first: 32, later: 16 };

/** Numerical: a term that the others explain to within this share adds nothing but rounding. */
const COLLINEAR = 1e-9;

/** The constant and the terms, each `height + slope × time` from its row on, and their least-squares fit. */
interface Solution {
  readonly rows: readonly number[];
  readonly heights: readonly number[];
  readonly slopes: readonly number[];
  /** Each one's product with the values, and the Cholesky root of their products with each other. */
  readonly scores: readonly number[];
  readonly root: Matrix;
  readonly sizes: Float64Array;
}

export class PiecewiseLinear {
  /** From −1 to 0, so that the sums near the end lose no digits. */
  private readonly times: Float64Array;
  /** From each row to the end, the weighted sums of 1, time, time², value and value × time. */
  private readonly sums: readonly Float64Array[];
  private readonly squares: number = 0;
  private loadings = new Float64Array(0);

  constructor(
    positions: Float64Array,
    readonly values: Float64Array,
    readonly weights: Float64Array,
    /** The fewest values between two changes of a kind, and from a change to an end. */
    readonly shortest = SHORTEST_PIECE,
  ) {
    const { length } = values;
    const end = positions[length - 1];
    const span = end - positions[0];
    this.times = new Float64Array(length);
    this.sums = range(1, 5).map(() => new Float64Array(length + 1));
    const [ofOne, ofTime, ofSquare, ofValue, ofProduct] = this.sums;
    for (let t = length - 1; t >= 0; t--) {
      this.times[t] = (positions[t] - end) / span;
      const timed = weights[t] * this.times[t];
      ofOne[t] = ofOne[t + 1] + weights[t];
      ofTime[t] = ofTime[t + 1] + timed;
      ofSquare[t] = ofSquare[t + 1] + timed * this.times[t];
      ofValue[t] = ofValue[t + 1] + weights[t] * values[t];
      ofProduct[t] = ofProduct[t + 1] + timed * values[t];
      this.squares += weights[t] * values[t] * values[t];
    }
  }

  /** The product of two terms, each `height + slope × time`, from the later one's row. */
  private productAt(
    row: number,
    height: number,
    slope: number,
    otherHeight: number,
    otherSlope: number,
  ): number {
    const { sums } = this;
    const mixed = height * otherSlope + slope * otherHeight;
    return (
      height * otherHeight * sums[0][row] + mixed * sums[1][row] + slope * otherSlope * sums[2][row]
    );
  }

  private solved(terms: readonly Term[]): Solution {
    const all = [CONSTANT, ...terms];
    const rows = all.map(({ row }) => row);
    const slopes = all.map(({ kind }) => Number(kind === "bend"));
    const heights = all.map(({ kind, row }) => (kind === "bend" ? -this.times[row] : 1));
    const products: number[][] = [];
    for (let i = 0; i < all.length; i++) {
      products.push([]);
      for (let j = 0; j <= i; j++)
        products[i].push(
          this.productAt(Math.max(rows[i], rows[j]), heights[i], slopes[i], heights[j], slopes[j]),
        );
    }
    const scores = rows.map(
      (row, i) => heights[i] * this.sums[3][row] + slopes[i] * this.sums[4][row],
    );
    const root = cholesky(products);
    return { rows, heights, slopes, scores, root, sizes: solve(root, scores) };
  }

  /** Each step's height, and each bend's change of slope over the whole length. */
  sizesOf(terms: readonly Term[]): Float64Array {
    return this.solved(terms).sizes.subarray(1);
  }

  rssOf(terms: readonly Term[]): number {
    const { scores, sizes } = this.solved(terms);
    return Math.max(0, this.squares - sum(scores.map((score, i) => score * sizes[i])));
  }

  /** The fitted trend as straight pieces, each `height + slope × time` from `start` to before `end`. */
  private piecesOf(terms: readonly Term[]): Record<"start" | "end" | "height" | "slope", number>[] {
    const { rows, heights, slopes, sizes } = this.solved(terms);
    const order = [...rows.keys()].sort((i, j) => rows[i] - rows[j]);
    let height = 0;
    let slope = 0;
    return order.map((i, place) => {
      height += sizes[i] * heights[i];
      slope += sizes[i] * slopes[i];
      return { start: rows[i], end: rows[order[place + 1]] ?? this.times.length, height, slope };
    });
  }

  /** From row `from` to before row `to`. */
  pathOf(terms: readonly Term[], from = 0, to = this.times.length): Float64Array {
    const { times } = this;
    const path = new Float64Array(to - from);
    for (const { start, end, height, slope } of this.piecesOf(terms))
      for (let t = Math.max(from, start); t < Math.min(to, end); t++)
        path[t - from] = height + slope * times[t];
    return path;
  }

  /** The weighted mean residual in each block of `size` rows. */
  residualsOf(terms: readonly Term[], size: number): Float64Array {
    if (size === 1) {
      const residuals = this.pathOf(terms);
      for (let t = 0; t < residuals.length; t++) residuals[t] = this.values[t] - residuals[t];
      return residuals;
    }
    const [ofOne, ofTime, , ofValue] = this.sums;
    const { length } = this.times;
    const means = new Float64Array(Math.ceil(length / size));
    for (const { start, end, height, slope } of this.piecesOf(terms)) {
      for (let from = start, to: number; from < end; from = to) {
        const block = Math.floor(from / size);
        const blockEnd = Math.min(length, (block + 1) * size);
        to = Math.min(end, blockEnd);
        const fitted = height * (ofOne[from] - ofOne[to]) + slope * (ofTime[from] - ofTime[to]);
        means[block] +=
          (ofValue[from] - ofValue[to] - fitted) / (ofOne[block * size] - ofOne[blockEnd]);
      }
    }
    return means;
  }

  /** What one more term would gain. `slope` is 1 for a bend, and 0 for a step. */
  private gainOf(solution: Solution, row: number, slope: number): number {
    const { rows, heights, slopes, root, sizes } = solution;
    const { loadings } = this;
    const height = slope === 1 ? -this.times[row] : 1;
    const squares = this.productAt(row, height, slope, height, slope);
    let free = squares;
    let score = height * this.sums[3][row] + slope * this.sums[4][row];
    for (let i = 0; i < rows.length; i++) {
      if (slopes[i] === slope && Math.abs(rows[i] - row) < this.shortest) return 0;
      const factors = root[i];
      let loading = this.productAt(Math.max(row, rows[i]), height, slope, heights[i], slopes[i]);
      score -= sizes[i] * loading;
      for (let k = 0; k < i; k++) loading -= factors[k] * loadings[k];
      loadings[i] = factors[i] > 0 ? loading / factors[i] : 0;
      free -= loadings[i] * loadings[i];
    }
    return free > COLLINEAR * squares ? (score * score) / free : 0;
  }

  /** The best further term from row `from` to row `to`. `kept` is one that it has to beat. */
  bestBeside(
    terms: readonly Term[],
    kinds: readonly Term["kind"][],
    from = 0,
    to = Infinity,
    kept?: Term,
  ): Term | undefined {
    const solution = this.solved(terms);
    if (this.loadings.length <= terms.length)
      this.loadings = new Float64Array(2 * terms.length + 1);
    const first = Math.max(this.shortest, from);
    const last = Math.min(this.times.length - this.shortest, to);
    let best = kept;
    let most = kept ? this.gainOf(solution, kept.row, Number(kept.kind === "bend")) : 0;
    for (const kind of kinds) {
      let row = first;
      let gain = 0;
      for (let low = first, high = last, stride = Infinity; stride > 1 && low <= high;) {
        stride = Math.ceil((high - low + 1) / DATES_TRIED[stride === Infinity ? "first" : "later"]);
        for (let tried = low; tried <= high; tried += stride) {
          const triedGain = this.gainOf(solution, tried, Number(kind === "bend"));
          if (triedGain <= gain) continue;
          gain = triedGain;
          row = tried;
        }
        low = Math.max(first, row - 2 * stride);
        high = Math.min(last, row + 2 * stride);
      }
      if (gain <= most) continue;
      most = gain;
      best = { kind, row };
    }
    return best;
  }
}
