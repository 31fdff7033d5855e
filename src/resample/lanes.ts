// Puts a series, and the choice of draws, where the kernel reads them.
import { keyFor } from "../random/stream.js";
import { unitScale } from "../statistics/moments.js";
import { Sample } from "../statistics/sample.js";
import { squaresAbout } from "../statistics/scores.js";
import type { Program } from "./program.js";
import { setVariables, type Kernel, type Lanes } from "./workspace.js";

export interface Resampling {
  readonly method: "bootstrap" | "permutation";
  readonly seed: string;
}

/** Stores a series in its lane, centred on its median and scaled by its spread. */
export function loadSeries(
  space: Lanes,
  program: Program,
  lane: number,
  sorted: Float64Array,
): void {
  const { width, values, ties, scores } = space;
  const length = sorted.length;
  const group = Math.floor(lane / width);
  const offset = lane % width;
  const median = sorted[length >> 1];
  const quartileSpread = sorted[(3 * length) >> 2] - sorted[length >> 2];
  const scale = unitScale(quartileSpread || sorted[length - 1] - sorted[0]);
  for (let i = 0; i < length; i++) {
    values[(group * length + i) * width + offset] = (sorted[i] - median) * scale;
    if (i > 0 && sorted[i] === sorted[i - 1]) ties[(group * (length + 1) + i) * width + offset] = 1;
  }
  const sample = new Sample(sorted);
  program.scores.forEach((score, index) => {
    const scored = score === "square" ? squaresAbout(sorted, median) : sample.scored(score);
    const start = (index * space.laneCount + group * width) * length + offset;
    for (let i = 0; i < length; i++) scores[start + i * width] = scored[i];
  });
}

export function setDraws(kernel: Kernel, { method, seed }: Resampling): void {
  const [keyLow, keyHigh] = keyFor(seed, method);
  setVariables(kernel, { keyLow, keyHigh, withReplacement: Number(method === "bootstrap") });
}
