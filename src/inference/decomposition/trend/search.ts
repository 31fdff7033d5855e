// The search among levels of straight pieces: add the best term, move each to its best date given the others, and repeat.
import { leastBy } from "../../../arrays.js";
import { changesOf, product } from "../../../statistics/least-squares.js";
import { medianOf, reachOf, sampled, untiedShare } from "../../../statistics/robust-line.js";
import { isChangepoint, LINE, type PiecewiseLinear, type Term } from "./piecewise-linear.js";

export type Kinds = readonly Term["kind"][];

export const changepointCount = (terms: readonly Term[]): number =>
  terms.filter(isChangepoint).length;

const byRow = (a: Term, b: Term): number => a.row - b.row;

/** Dates settle once each has been tried about this often. */
const ROUNDS = 3;

/**
 * Moves the terms beside the `changed` rows to their best dates between their neighbours, and then the neighbours
 * of any that moved. Without `kinds`, each keeps its own.
 */
function redated(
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

/** Stretches are tried from the shortest, each this much longer than the last. */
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

/** The level with one more term, or with one more episode: whichever gains more for each term. */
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
    terms.every((own) => Math.abs(own.row - row) >= pieces.shortest);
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

/** Only so many of the terms that explain least are worth dropping. */
const WEAKEST = 3;

/** The levels with one term fewer, or with a line more. */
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

/** A jump is measured between the medians of so many values on each side. */
const BESIDE = 3;

/** A step as the values next to it show it: that jump and the fitted one, in errors of a change. */
export interface Jump {
  readonly term: Term;
  readonly shown: number;
  readonly fitted: number;
}

/** A jump may take `slack` rows on each side, which in a long series is still an instant. */
export function jumpsOf(pieces: PiecewiseLinear, terms: readonly Term[], slack: number): Jump[] {
  const { values, weights } = pieces;
  const sizes = pieces.sizesOf(terms);
  const changes = product(changesOf(values), weights.subarray(1).map(Math.sqrt));
  // A normal value exceeds its standard deviation 32% of the time.
  const typical = reachOf(sampled(changes), 0.32 * untiedShare(changes));
  return terms.flatMap((term, i) => {
    const { kind, row } = term;
    if (kind !== "step") return [];
    const starts = [
      Math.max(0, row - slack - BESIDE),
      Math.min(values.length - BESIDE, row + slack),
    ];
    const [before, after] = starts.map((start) => medianOf(values.subarray(start, start + BESIDE)));
    const error = typical / Math.sqrt(weights[row]) || Number.MIN_VALUE;
    return {
      term,
      shown: (Math.sign(sizes[i]) * (after - before)) / error,
      fitted: Math.abs(sizes[i]) / error,
    };
  });
}

/** Each of these steps is only a quick climb, and becomes two bends. */
export function withClimbs(
  pieces: PiecewiseLinear,
  terms: readonly Term[],
  climbs: readonly Term[],
): Term[] {
  const all = terms.filter((term) => !climbs.includes(term));
  const reach = 2 * pieces.shortest;
  for (const { row } of climbs) {
    for (const [from, to] of [
      [row - reach, row - 1],
      [row, row + reach],
    ]) {
      const bend = pieces.bestBeside(all, ["bend"], from, to);
      if (bend) all.push(bend);
    }
  }
  return redated(
    pieces,
    all,
    climbs.map(({ row }) => row),
  );
}
