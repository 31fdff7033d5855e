// The score cos(kπ(s + 1) / 2) of a centred rank s, which makes k half waves over the ranks.
import { rememberingLast } from "../remembering.js";
import type { RankScore } from "./scores.js";

/** The table divides a circle into so many steps. It pays from several times as many ranks. */
const TABLE = { steps: 4096, fewestRanks: 20_000 };
const STEP = (2 * Math.PI) / TABLE.steps;

const cosinesOfSteps = rememberingLast(1, () =>
  new Float64Array(TABLE.steps).map((_, step) => Math.cos(step * STEP)),
);

/** cos(a + d) = cos a cos d − sin a sin d, with a from the table. The terms left out of cos d and sin d are under 1e-17. */
function fillFromTable(k: number, ranks: Float64Array, scores: Float64Array): void {
  const cosines = cosinesOfSteps();
  const quarter = TABLE.steps / 4;
  const last = TABLE.steps - 1;
  for (let i = 0; i < ranks.length; i++) {
    const steps = k * quarter * (ranks[i] + 1);
    const nearest = (steps + 0.5) | 0;
    const d = (steps - nearest) * STEP;
    const square = d * d;
    const cos = 1 - square * (1 / 2 - square * (1 / 24));
    const sin = d * (1 - square * (1 / 6));
    scores[i] = cosines[nearest & last] * cos - cosines[(nearest - quarter) & last] * sin;
  }
}

export function cosineScore(k: number): RankScore {
  return (ranks, scores) => {
    if (ranks.length >= TABLE.fewestRanks) return fillFromTable(k, ranks, scores);
    for (let i = 0; i < ranks.length; i++) scores[i] = Math.cos((k * Math.PI * (ranks[i] + 1)) / 2);
  };
}
