// The cost of a set of changepoints: the criterion, the p-value that follows from it, and the unit-root test.

import { blockMeans } from "../../../arrays.js";
import { changesOf, dot, product } from "../../../statistics/least-squares.js";
import { dickeyFullerT, fitNoise, persistenceOf, type Noise } from "../noise/autoregression.js";
import { penaltyOf, penaltyUnit } from "../noise/criterion.js";
import { keyOf, PiecewiseLinear, type Term } from "./piecewise-linear.js";
import { changepointCount, type Blocks } from "./search.js";

/** A trend, with the noise that it leaves. */
export interface TrendModel {
  readonly terms: readonly Term[];
  readonly rss: number;
  readonly noise: Noise;
  readonly criterion: number;
}

/** Calibrated (change-rates): the share of flat series in which some trend beats the flat one by chance, at most. */
const CHANCE_OF_A_WIN = 0.05 / 7;

/**
 * Published: the Dickey-Fuller t-ratio of a random walk passes these in 2.5% of paths beside a constant, and in 1%
 * beside a line (Fuller, 1976), one break (Perron and Vogelsang, 1992) or two (Clemente, Montañés and Reyes, 1998).
 */
const UNIT_ROOT = { constant: -3.12, line: -3.96, perChangepoint: -1 };

export function unitRootCriticalValue(terms: readonly Term[]): number {
  if (terms.length === 0) return UNIT_ROOT.constant;
  return UNIT_ROOT.line + UNIT_ROOT.perChangepoint * changepointCount(terms);
}

/** Calibrated (change-rates): noise this persistent must also have had time to return to the trend so often. */
const RETURNS = { persistence: 0.7, fewest: 25 };

/** Convention: a term of a sketch explains this share of the trend's movement. */
const SKETCH_SHARE = 0.012;

export class TrendCost {
  private readonly byKey = new Map<string, TrendModel>();
  /** The rows in a block, and the blocks' weights. The noise is fitted to the blocks' means. */
  readonly blockSize: number;
  private readonly weights: Float64Array;
  /** The penalty unit. */
  readonly unit: number;
  readonly flat: TrendModel;
  /** The variance of what no trend can follow: half that of the changes. */
  private readonly roughness: number;

  constructor(
    readonly pieces: PiecewiseLinear,
    private readonly fullness: number,
    mostBlocks: number,
  ) {
    this.blockSize = Math.ceil(pieces.values.length / mostBlocks);
    this.weights = blockMeans(pieces.weights, this.blockSize);
    this.unit = penaltyUnit(this.weights.length);
    const changes = changesOf(this.blocksOf([]).residuals);
    const squares = dot(product(changes, changes), this.weights.subarray(1));
    this.roughness = (this.blockSize * squares) / (2 * changes.length * fullness);
    this.flat = this.modelOf([]);
  }

  /** Every trend whose criterion was asked for. */
  get tried(): TrendModel[] {
    return [...this.byKey.values()];
  }

  blocksOf(terms: readonly Term[]): Blocks {
    const { blockSize: size, weights } = this;
    return { residuals: this.pieces.residualsOf(terms, size), weights, size };
  }

  modelOf(terms: readonly Term[]): TrendModel {
    const key = keyOf(terms);
    const known = this.byKey.get(key);
    if (known) return known;
    const noise = fitNoise(this.blocksOf(terms).residuals, this.weights);
    const changepoints = changepointCount(terms);
    const complexity = { components: terms.length - changepoints, changepoints };
    const criterion = this.fullness * noise.bic + penaltyOf(complexity, noise, this.weights.length);
    const model = { terms, noise, criterion, rss: this.pieces.rssOf(terms) };
    this.byKey.set(key, model);
    return model;
  }

  /** Against a flat trend. The tail of a likelihood ratio x falls like exp(−x / 2). */
  pValueOf({ criterion }: TrendModel): number {
    return Math.min(1, CHANCE_OF_A_WIN * Math.exp((criterion - this.flat.criterion) / 2));
  }

  /** Whether the noise clearly returns to the trend. */
  isStationary({ terms, noise }: TrendModel): boolean {
    const persistence = persistenceOf(noise);
    const returns = this.weights.length * (1 - persistence);
    if (persistence >= RETURNS.persistence && returns <= RETURNS.fewest) return false;
    return dickeyFullerT(noise, this.blocksOf(terms).residuals) < unitRootCriticalValue(terms);
  }

  /** A wander has no true changepoints, so its sketch is chosen by the sum of squares, plus a share of it for each parameter. */
  sketchLossOf(terms: readonly Term[], rss = this.pieces.rssOf(terms)): number {
    const perChangepoint = Math.max(
      SKETCH_SHARE * (this.flat.rss - rss),
      2 * this.unit * this.roughness,
    );
    return rss + (perChangepoint * (terms.length + changepointCount(terms))) / 2;
  }
}
