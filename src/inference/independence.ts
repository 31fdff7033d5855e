// The test of whether two columns are independent inside their bounds.
import { extent, type Span } from "../arrays.js";
import { inputError } from "../errors.js";
import { keyFor, Stream } from "../random/stream.js";
import { moments } from "../statistics/moments.js";
import { pairsInside, type Pairs } from "../statistics/qcc.js";
import { contains } from "../statistics/split.js";
import { FEWEST_PAIRS } from "./analysis.js";
import { boundsFor, correlate, type BoundsChoice, type Correlation } from "./correlation.js";
import {
  answerInOneSpan,
  areAlike,
  type Data,
  type Procedure,
  type SpanWork,
} from "./procedure.js";
import { checkSampling, type Sampling } from "./settings.js";
import { judge, type Verdict } from "./verdict.js";

export interface PairSettings extends Sampling {
  readonly choice: BoundsChoice;
}

export type TestedPair = Correlation & Pick<Verdict, "p_value" | "reject">;

const SHUFFLE_MS_PER_PAIR = 1.5e-5;

export function pairsOf({ values, partner }: Data): Pairs {
  return { x: values, y: (partner as Data).values };
}

export function checkPair(data: Data): void {
  const { length } = data.values;
  if (length < FEWEST_PAIRS)
    throw inputError(`too few pairs: ${length}, and a test needs ${FEWEST_PAIRS}`);
  for (const track of [data, data.partner as Data]) {
    if (areAlike(...extent(track.values), track))
      throw inputError(`column ${track.column} is constant: nothing to correlate`);
  }
}

/**
 * The correlation after shuffling y against x, for each replicate of the span. A shuffle moves no
 * bound, so only the x inside their bounds need a partner drawn.
 */
function shuffledCorrelations(
  pairs: Pairs,
  { choice, seed }: PairSettings,
  { first, count }: Span,
): Float64Array {
  const bounds = boundsFor(pairs, choice);
  const x = pairs.x.filter((value) => contains(bounds.x, value));
  const [y, pool] = [new Float64Array(x.length), new Float64Array(pairs.y.length)];
  const key = keyFor(seed, "permutation");
  return new Float64Array(count).map((_, slot) => {
    pool.set(pairs.y);
    new Stream(key, first + slot).deal(y, pool);
    const inside = pairsInside({ x, y }, bounds);
    return moments(inside.x, inside.y).value;
  });
}

const IN_SPANS: SpanWork<PairSettings, TestedPair> = {
  start: (data, settings) => ({ data, settings }),
  replicates: (data, settings, span) => [shuffledCorrelations(pairsOf(data), settings, span)],
  conclude(data, { choice, alpha }, [replicates]) {
    const result = correlate(pairsOf(data), choice, alpha);
    const { p_value, reject } = judge(result.value, replicates, alpha);
    return { ...result, p_value, reject };
  },
};

export const INDEPENDENCE: Procedure<PairSettings, TestedPair> = {
  checkSettings: checkSampling,
  shortest: () => FEWEST_PAIRS,
  check: checkPair,
  cost(length, { resamples }) {
    const replicateMs = length * SHUFFLE_MS_PER_PAIR;
    return { replicates: resamples, replicateMs, totalMs: replicateMs * resamples, perBlock: 1 };
  },
  answerAll: (block, settings) =>
    block.map((data) => answerInOneSpan(IN_SPANS, data, settings, settings.resamples)),
  inSpans: IN_SPANS,
};
