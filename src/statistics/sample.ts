import { splitOf, type Statistic } from "./measure.js";
import { standardised } from "./moments.js";
import { ordered, ranksOf } from "./order.js";
import { laggedPairs, type PairBounds } from "./qcc.js";
import { scoresAt, type RankScore } from "./scores.js";
import { boundsOfSplits } from "./split.js";

/** A series, with the work that several of its statistics would each do, done once. */
export class Sample {
  private readonly scores = new Map<RankScore, Float64Array>();
  private readonly standard = new Map<RankScore, Float64Array>();
  private readonly bounds = new Map<Statistic, PairBounds>();
  private knownRanks: Float64Array | undefined;

  /** `statistics` are those to come: the splits of one lag are found together. `order` sorts the values, if it is known. */
  constructor(
    readonly values: Float64Array,
    private readonly statistics: readonly Statistic[] = [],
    private readonly order?: Int32Array,
  ) {}

  get ranks(): Float64Array {
    const { values, order } = this;
    return (this.knownRanks ??= ranksOf(order ? { values, order } : ordered(values)));
  }

  scored(score: RankScore): Float64Array {
    const values = this.scores.get(score) ?? scoresAt(this.ranks, score);
    this.scores.set(score, values);
    return values;
  }

  /** A score with mean 0 and variance 1. */
  standardScores(score: RankScore): Float64Array {
    const values = this.standard.get(score) ?? standardised(scoresAt(this.ranks, score));
    this.standard.set(score, values);
    return values;
  }

  boundsOf(statistic: Statistic): PairBounds {
    if (!this.bounds.has(statistic)) {
      const { lag } = statistic;
      const alike = this.statistics.filter((other) => other.lag === lag && other.p !== null);
      const { x, y } = laggedPairs(this.values, lag);
      const [ofX, ofY] = [x, y].map((margin) => boundsOfSplits(margin, alike.map(splitOf)));
      alike.forEach((each, i) => this.bounds.set(each, { x: ofX[i], y: ofY[i] }));
    }
    return this.bounds.get(statistic) as PairBounds;
  }
}
