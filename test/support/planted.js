// Series whose truth is planted over simulated noise.
import { report } from "../../src/index.js";
import { IID } from "./data.js";

export const sine = (t, period) => Math.sin((2 * Math.PI * t) / period);

/** `at` makes a value from its row and a standard normal draw. */
export const planted = (length, at, seed = 1) =>
  IID.gaussian(length, seed).map((noise, t) => at(t, noise));

export function walked(length, drift = 0, seed = 1) {
  let level = 0;
  return planted(length, (_, noise) => (level += noise + drift), seed);
}

export const reported = (values, times) => report(values, { resamples: 599, times });
export const found = ({ questions }) =>
  questions
    .filter(({ reject }) => reject)
    .map(({ statistic, season, shape }) => shape ?? season ?? statistic);
