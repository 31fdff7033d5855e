// Rank statistics on permutations. Without ties, their null depends on the length alone.
import { extent, groupBy, sum } from "../arrays.js";
import type { RankScore } from "../statistics/scores.js";
import type { RankForm, RankTerm } from "../statistics/statistic.js";
import { setDraws } from "./lanes.js";
import { layOut, setVariables, type Kernel } from "./workspace.js";

/** See kernel/rank-sums.ts. */
const ROW = 16;
const STRETCH = 2048;
const LARGEST_SCORE = 2047;

/** One form, as weights on the kernel's sums, each of which is first made a z-score. */
interface Combination {
  readonly sums: Int32Array;
  readonly weights: Float64Array;
  readonly isSquared: boolean;
}

/** Writes one score of each position, centred and rounded. `scratch` is as long as the ranks. */
function writeScore(
  rows: Int16Array,
  channel: number,
  ranks: Float64Array,
  score: RankScore,
  scratch: Float64Array,
): { total: number; variance: number } {
  const { length } = ranks;
  score(ranks, scratch);
  const mean = sum(scratch) / length;
  const [least, most] = extent(scratch).map((end) => end - mean);
  const scale = most - least > 1e-9 ? LARGEST_SCORE / Math.max(-least, most) : 0;
  let total = 0;
  let squares = 0;
  for (let i = 0; i < length; i++) {
    const whole = Math.floor((scratch[i] - mean) * scale + 0.5) | 0;
    rows[i * ROW + channel] = whole;
    total += whole;
    squares += whole * whole;
  }
  return { total, variance: squares / length };
}

/** For each pair of channels, the sum of their products in each position. Short stretches stay in the cache. */
function samePositionSums(rows: Int16Array, pairs: readonly (readonly number[])[]): Float64Array {
  const totals = new Float64Array(pairs.length);
  for (let start = 0; start < rows.length; start += ROW * STRETCH) {
    const end = Math.min(rows.length, start + ROW * STRETCH);
    pairs.forEach(([a, b], pair) => {
      let total = 0;
      for (let i = start; i < end; i += ROW) total += rows[i + a] * rows[i + b];
      totals[pair] += total;
    });
  }
  return totals;
}

/** It holds the kernel's memory, so it is spent once other resampling begins. */
export class RankSums {
  private readonly kernel: Kernel;
  private readonly positions: Int32Array;
  private readonly sums: Float64Array;
  /** Of each sum, under permutation. */
  private readonly means: Float64Array;
  private readonly inverseSpreads: Float64Array;
  private readonly combinations: readonly Combination[];
  private readonly zScores: Float64Array;

  /** `ranks` are the centred ranks, ascending. The first term must have the score that triples use. */
  constructor(ranks: Float64Array, forms: readonly RankForm[], seed: string) {
    const { length } = ranks;
    const terms = forms.flatMap((form) => form.terms);
    const scores = [...new Set(terms.flatMap(({ earlier, later }) => [earlier, later]))];
    if (scores.length > ROW) throw new Error(`more than ${ROW} rank scores`);
    const channelsOf = ({ earlier, later, isTriple }: RankTerm): [number, number] => [
      isTriple ? ROW : scores.indexOf(earlier),
      scores.indexOf(later),
    ];
    const keyOf = (term: RankTerm): string => channelsOf(term).join();
    const runs = [...groupBy(terms, keyOf).values()].map((alike) => {
      const [lag, last] = extent(alike.map((term) => term.lag));
      return { term: alike[0], lag, count: last - lag + 1 };
    });
    const count = sum(runs.map((run) => run.count));
    const longestRunLag = extent(terms.map(({ lag }) => lag))[1];
    const channelStride = 2 * 8 * Math.ceil((Math.min(length, STRETCH) + longestRunLag + 24) / 8);
    const { kernel, at } = layOut({
      positions: length * 4,
      scoreRows: length * ROW * 2,
      channels: (ROW + 1) * channelStride,
      runs: runs.length * 16,
      rankSums: count * 8,
    });
    setVariables(kernel, {
      length,
      channelStride,
      longestRunLag,
      runCount: runs.length,
      rankSumCount: count,
    });
    setDraws(kernel, { method: "permutation", seed });
    const { buffer } = kernel.memory;
    new Int32Array(buffer, at.runs).set(
      runs.flatMap((run) => [...channelsOf(run.term), run.lag, run.count]),
    );
    this.kernel = kernel;
    this.positions = new Int32Array(buffer, at.positions, length);
    this.sums = new Float64Array(buffer, at.rankSums, count);

    const rows = new Int16Array(buffer, at.scoreRows, length * ROW);
    const scratch = new Float64Array(length);
    const totals = scores.map((score, channel) => writeScore(rows, channel, ranks, score, scratch));
    const pairs = runs.map(({ term }) => [
      scores.indexOf(term.earlier),
      scores.indexOf(term.later),
    ]);
    const sames = samePositionSums(rows, pairs);
    this.means = new Float64Array(count);
    this.inverseSpreads = new Float64Array(count);
    const starts = new Map<string, number>();
    let next = 0;
    for (const [run, { term, lag, count: lags }] of runs.entries()) {
      starts.set(keyOf(term), next - lag);
      const [a, b] = pairs[run];
      const mean = term.isTriple
        ? 0
        : (totals[a].total * totals[b].total - sames[run]) / (length * (length - 1));
      const variance =
        totals[a].variance *
        totals[b].variance *
        (term.isTriple ? totals[a].variance / 2048 ** 2 : 1);
      for (let h = lag; h < lag + lags; h++, next++) {
        this.means[next] = (length - h) * mean;
        this.inverseSpreads[next] = variance > 0 ? 1 / Math.sqrt((length - h) * variance) : 0;
      }
    }
    this.combinations = forms.map(({ terms: own, isSquared = false }) => ({
      sums: Int32Array.from(own, (term) => (starts.get(keyOf(term)) as number) + term.lag),
      weights: Float64Array.from(own, ({ weight }) => weight),
      isSquared,
    }));
    this.zScores = new Float64Array(forms.length);
  }

  private evaluate(): Float64Array {
    const { sums, means, inverseSpreads, combinations, zScores } = this;
    this.kernel.sumRanks();
    for (let i = 0; i < sums.length; i++) sums[i] = (sums[i] - means[i]) * inverseSpreads[i];
    for (let i = 0; i < combinations.length; i++) {
      const { sums: indices, weights, isSquared } = combinations[i];
      let total = 0;
      for (let k = 0; k < indices.length; k++)
        total += (isSquared ? sums[indices[k]] : weights[k]) * sums[indices[k]];
      zScores[i] = total;
    }
    return zScores;
  }

  /** Each form's z-score, or its χ² if it is squared. The array is reused by the next call. */
  ofReplicate(replicate: number): Float64Array {
    this.kernel.draw(replicate);
    return this.evaluate();
  }

  /** The same for the series that has these positions in sorted order. */
  ofPositions(positions: Int32Array): Float64Array {
    this.positions.set(positions);
    return this.evaluate();
  }
}
