// The moves of the search for changepoints: add the best term, move each to its best date given the others, and repeat.
import { leastBy } from "../../../arrays.js";
import { isChangepoint, LINE, PiecewiseLinear, type Term } from "./piecewise-linear.js";

export type Kinds = readonly Term["kind"][];

export const changepointCount = (terms: readonly Term[]): number =>
  terms.filter(isChangepoint).length;

const byRow = (a: Term, b: Term): number => a.row - b.row;

/** Cap for speed: dates settle once each has been tried about this often. */
const ROUNDS = 3;

/**
 * Moves the terms beside the `changed` rows to their best dates between their neighbours, and then the neighbours
 * of any that moved. Without `kinds`, each keeps its own.
 */
export function redated(
  pieces: PiecewiseLinear,
  start: readonly Term[],
  changed: readonly number[],
  kinds?: Kinds,
): Term[] {
  const terms = start.toSorted(byRow);
  const isBeside = (i: number): boolean =>
    changed.some(
      (row) => (terms[i - 1]?.row ?? 0) <= row && row <= (terms[i + 1]?.row ?? Infinity),
    );
  const waiting = new Set([...terms.keys()].filter(isBeside));
  let tries = ROUNDS * terms.length;
  for (const i of waiting) {
    waiting.delete(i);
    const term = terms[i];
    if (!term || !isChangepoint(term) || tries-- <= 0) continue;
    const others = terms.toSpliced(i, 1);
    terms[i] = pieces.bestBeside(
      others,
      kinds ?? [term.kind],
      terms[i - 1]?.row,
      terms[i + 1]?.row,
      term,
    ) as Term;
    if (terms[i] !== term) waiting.add(i - 1).add(i + 1);
  }
  return terms;
}

/** Cap for speed: stretches are tried from the shortest, each this much longer than the last. */
const WIDENING = 1.5;

/** A series' residuals and weights, as the means of blocks of `size` rows. */
export interface Blocks {
  readonly residuals: Float64Array;
  readonly weights: Float64Array;
  readonly size: number;
}

/** Two steps around the short stretch that stands out most. Alone, neither would gain much. */
function bestEpisode({ residuals, weights, size }: Blocks, shortestRows: number): Term[] {
  const { length } = residuals;
  const shortest = Math.ceil(shortestRows / size);
  const totals = new Float64Array(length + 1);
  const counts = new Float64Array(length + 1);
  for (let t = 0; t < length; t++) {
    totals[t + 1] = totals[t] + weights[t] * residuals[t];
    counts[t + 1] = counts[t] + weights[t];
  }
  let best = { starts: new Array<number>(), gain: 0 };
  for (let width = shortest; width < length / 3; width = Math.ceil(WIDENING * width)) {
    for (let start = shortest; start + width < length - shortest; start += Math.ceil(width / 4)) {
      const gain =
        (totals[start + width] - totals[start]) ** 2 / (counts[start + width] - counts[start]);
      if (gain > best.gain) best = { starts: [start, start + width], gain };
    }
  }
  return best.starts.map((start) => ({ kind: "step", row: start * size }));
}

/** The terms with one more, or with one more episode: whichever gains more for each term. */
export function extended(
  pieces: PiecewiseLinear,
  terms: readonly Term[],
  blocks: Blocks,
  kinds: Kinds,
): Term[] | undefined {
  const single = pieces.bestBeside(terms, kinds);
  if (!single) return undefined;
  const episode = kinds.includes("step") ? bestEpisode(blocks, pieces.shortest) : [];
  const isFree = ({ row }: Term): boolean =>
    terms.every((term) => Math.abs(term.row - row) >= pieces.shortest);
  const rss = pieces.rssOf(terms);
  const added = leastBy(
    episode.length > 0 && episode.every(isFree) ? [[single], episode] : [[single]],
    (more) => (pieces.rssOf([...terms, ...more]) - rss) / more.length,
  );
  return redated(
    pieces,
    [...terms, ...added],
    added.map(({ row }) => row),
    kinds,
  );
}

/** Cap for speed: only so many of the terms that explain least are worth dropping. */
const WEAKEST = 3;

/** The trends with one term fewer, or with a line more. */
export function neighboursOf(
  pieces: PiecewiseLinear,
  terms: readonly Term[],
  kinds?: Kinds,
): Term[][] {
  const fewer = terms
    .map(({ row }, i) => ({
      row,
      others: terms.toSpliced(i, 1),
      rss: pieces.rssOf(terms.toSpliced(i, 1)),
    }))
    .sort((a, b) => a.rss - b.rss)
    .slice(0, WEAKEST)
    .map(({ row, others }) => redated(pieces, others, [row], kinds));
  const rows = terms.map(({ row }) => row);
  return terms.every(isChangepoint)
    ? [...fewer, redated(pieces, [LINE, ...terms], rows, kinds)]
    : fewer;
}
