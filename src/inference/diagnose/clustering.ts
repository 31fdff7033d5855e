// Do the events of a binary series cluster? It has no size apart from its direction, so shuffling is an exact null.
// docs/tails.md has the method and its error rates.

import { sum, leastBy } from "../../arrays.js";
import { Stream, keyFor } from "../../random/stream.js";
import { past } from "../../statistics/autoregression.js";
import { rateAfter, binaryAt, type Binary } from "../../statistics/binary.js";
import { centred, dot } from "../../statistics/least-squares.js";
import { judgeJointly, type Member } from "../nulls/joint.js";
import { retest, type Pairing, type Holdout } from "../nulls/multipliers.js";
import type { Sampling } from "../nulls/settings.js";
import { pValueAmong, type Verdict } from "../nulls/verdict.js";

/**
 * Each pair of events counts decay^(distance − 1), so the pairs within about 1 / (1 − decay) rows count.
 * The last member looks for events that keep apart, with less weight.
 */
const MEMBERS = [
  { decay: 0, tail: "upper", weight: 1 },
  { decay: 0.8, tail: "upper", weight: 1 },
  { decay: 0.95, tail: "upper", weight: 1 },
  { decay: 0, tail: "lower", weight: 0.25 },
] as const;

/** The member whose figures are told if nothing is found. The strongest one would overstate. */
const MIDDLE = 1;

export type ClusteringCode = "events-cluster" | "events-apart" | "no-clustering";

export interface Clustering extends Verdict {
  readonly code: ClusteringCode;
  readonly member: number;
  /** The rows after an event that the member mostly counts. */
  readonly lag: number;
  /** The correlation of an event with the weighted count of those before. */
  readonly value: number;
  readonly z: number;
  readonly event: number;
  readonly count: number;
  readonly rate: number;
  /** The rate within `lag` rows after an event. */
  readonly rateAfter: number | null;
}

/** For these rows, Σ decay^(distance − 1) over all pairs, less its mean under shuffling, in about its standard errors. */
function nearPairs(decay: number, count: number, length: number): (rows: Float64Array) => number {
  const weights = new Float64Array(Math.min(length - 1, 1000)).map((_, i) => decay ** i);
  const pairRate = (count * (count - 1)) / (length * (length - 1));
  const mean = pairRate * sum(weights.map((weight, i) => weight * (length - 1 - i)));
  const rate = count / length;
  const error = rate * (1 - rate) * Math.sqrt(length / (1 - decay * decay));
  return (rows) => {
    let [total, earlier] = [0, 0];
    for (let i = 1; i < rows.length; i++) {
      const gap = rows[i] - rows[i - 1];
      earlier = gap <= weights.length ? (1 + decay * earlier) * weights[gap - 1] : 0;
      total += earlier;
    }
    return (total - mean) / error;
  };
}

/** Cap for speed: the null of more events is that of so many, at the same rate. */
const MOST_EVENTS = 1000;

function shuffled({ rows, length }: Binary, { seed, resamples }: Sampling): Float64Array[] {
  const count = Math.min(rows.length, MOST_EVENTS);
  const pool = new Float64Array(Math.round((length * count) / rows.length)).map((_, t) => t);
  const statistics = MEMBERS.map(({ decay }) => nearPairs(decay, count, pool.length));
  const replicates = MEMBERS.map(() => new Float64Array(resamples));
  const stream = new Stream(keyFor(seed, "permutation"), 0);
  const drawn = new Float64Array(count);
  for (let replicate = 0; replicate < resamples; replicate++) {
    stream.deal(drawn, pool);
    drawn.sort();
    statistics.forEach((statistic, i) => (replicates[i][replicate] = statistic(drawn)));
  }
  return replicates;
}

function membersOf(binary: Binary, sampling: Sampling): Member[] {
  const replicates = shuffled(binary, sampling);
  return MEMBERS.map((member, i) => ({
    ...member,
    value: nearPairs(member.decay, binary.rows.length, binary.length)(binary.rows),
    replicates: replicates[i],
  }));
}

/** Each row's indicator, and the weighted count of the events before it. Both are about their means. */
function pairingOf({ rows, length }: Binary, decay: number): Pairing {
  const indicators = new Float64Array(length);
  for (const row of rows) indicators[row] = 1;
  const deviations = centred(indicators);
  return { response: deviations, predictor: past(deviations, decay), weight: 1 };
}

export function clusteringOf(binary: Binary, sampling: Sampling): Clustering {
  const members = membersOf(binary, sampling);
  const { verdicts } = judgeJointly(members, sampling.alpha);
  const strongest = leastBy(verdicts, ({ score }) => score);
  const member = strongest.reject ? verdicts.indexOf(strongest) : MIDDLE;
  const { decay, tail } = MEMBERS[member];
  const { response, predictor } = pairingOf(binary, decay);
  const value =
    dot(response, predictor) / Math.sqrt(dot(response, response) * dot(predictor, predictor));
  const z = members[member].value;
  // The correlation is about proportional to z, and the range is scaled alike.
  const scale = z * value > 0 ? value / z : 1 / Math.sqrt(binary.length);
  const lag = Math.round(1 / (1 - decay));
  const found = tail === "upper" ? "events-cluster" : "events-apart";
  return {
    ...{ member, lag, value, z, event: binary.event, count: binary.rows.length },
    code: strongest.reject ? found : "no-clustering",
    lower: scale * verdicts[member].lower,
    upper: scale * verdicts[member].upper,
    p_value: strongest.p_adjusted,
    reject: strongest.reject,
    rate: binary.rows.length / binary.length,
    rateAfter: rateAfter(binary, lag),
  };
}

/** The member that was found, alone, in later values. */
export function laterClustering(
  { event, member }: Clustering,
  values: Float64Array,
  sampling: Sampling,
): Holdout {
  const later = binaryAt(values, event);
  const { decay, tail } = MEMBERS[member];
  const figures = retest(pairingOf(later, decay), tail === "upper" ? 1 : -1, values.length);
  const varies = later.rows.length > 0 && later.rows.length < values.length;
  if (!varies) return { ...figures, holdout_p: 1 };
  const { value, replicates } = membersOf(later, sampling)[member];
  return { ...figures, holdout_p: pValueAmong(value, replicates, tail), holdout_share: null };
}
