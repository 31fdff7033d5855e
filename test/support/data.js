import { readFileSync } from "node:fs";
import fc from "fast-check";
import { simulate } from "../../src/index.js";

const reference = (name) => readFileSync(new URL(`../reference/${name}`, import.meta.url), "utf8");

export const estimatorCases = JSON.parse(reference("estimator-cases.json"));

/** Checks a property on a fixed sequence of cases. */
export const holds = (property, numRuns = 100) => fc.assert(property, { seed: 1, numRuns });

const normal = (n, seed) => simulate("normal", { n, seed });

/** Kinds of i.i.d. data, as (length, seed) → values. */
export const IID = {
  gaussian: normal,
  cauchy: (n, seed) => simulate("t:df=1", { n, seed }),
  skewed: (n, seed) => normal(n, seed).map((v) => Math.exp(1.5 * v)),
  tied: (n, seed) => normal(n, seed).map((v) => Math.round(v) + 0),
};

/** The same, and data chosen to break sums of squares and bounds. */
export const AWKWARD = {
  ...IID,
  "a few ties": (n, seed) => normal(n, seed).map((v) => Math.round(v * 12) / 12),
  "mostly 0.3": (n, seed) => normal(n, seed).map((v) => (Math.abs(v) < 1.2 ? 0.3 : v)),
  offset: (n, seed) => normal(n, seed).map((v) => 1e9 + v),
  tiny: (n, seed) => normal(n, seed).map((v) => v * 1e-200),
  outliers: (n, seed) => normal(n, seed).map((v, t) => (t % 23 === 5 ? v * 1e300 : v)),
  clusters: (n, seed) => normal(n, seed).map((v, t) => v + (t % 3 === 0 ? 1e8 : 0)),
};

export const percentSplit = fc
  .uniqueArray(fc.integer({ min: 0, max: 100 }), { minLength: 2, maxLength: 2 })
  .map((levels) => levels.toSorted((a, b) => a - b));
