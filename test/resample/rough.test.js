import fc from "fast-check";
import { expect, test } from "vitest";
import { analyseTogether } from "../../src/inference/iid/analysis.js";
import { compile } from "../../src/resample/program.js";
import { resampleEach } from "../../src/resample/resampled.js";
import { canRunRoughly, runRoughly } from "../../src/resample/rough.js";
import { atLags, BASELINES, cacfMeasure } from "../../src/statistics/measure.js";
import { AWKWARD, holds } from "../support/data.js";

const problem = fc.record({
  length: fc.integer({ min: 14, max: 400 }),
  kinds: fc.array(fc.constantFrom(...Object.keys(AWKWARD)), { minLength: 6, maxLength: 11 }),
  splits: fc.array(
    fc.constantFrom(
      [0, 0.5],
      [0.01, 0.65],
      [0.45, 0.99],
      [0.6, 0.9],
      [0.2, 1],
      [0.1, 0.9],
      [0.3, 0.7],
      [0.05, 0.8],
    ),
    { minLength: 1, maxLength: 9 },
  ),
  last: fc.integer({ min: 1, max: 4 }),
  method: fc.constantFrom("bootstrap", "permutation"),
  alternative: fc.constantFrom(undefined, "greater"),
  alpha: fc.constantFrom(0.05, 0.3),
  // Past 501, the middle of the replicates is only counted.
  resamples: fc.constantFrom(99, 1500),
  seed: fc.nat().map(String),
});

const seriesOf = ({ kinds, length, seed }) =>
  kinds.map((kind, i) => AWKWARD[kind](length, `${seed} ${i}`));
const measuresOf = ({ splits }) => [...splits.map(([p, q]) => cacfMeasure({ p, q })), ...BASELINES];

test("every rough replicate is within its stated error of the exact one", () => {
  let known = 0;
  holds(
    fc.property(problem, (given) => {
      const sorted = seriesOf(given).map((values) => values.toSorted());
      const statistics = atLags(measuresOf(given), [1, given.last + 1, given.length - 5]);
      const span = { first: 2, count: 20 };
      fc.pre(canRunRoughly(compile(statistics, given.length, false)));
      const roughRow = runRoughly(sorted, statistics, given, span);
      resampleEach(sorted, statistics, given, span, (lane, rows) =>
        rows.forEach((exact, i) => {
          const { error, at } = roughRow(lane, i);
          const row = exact.map((_, slot) => at(slot));
          known += row.filter(Number.isFinite).length;
          expect(row.filter((value, slot) => Math.abs(value - exact[slot]) > error)).toHaveLength(
            0,
          );
        }),
      );
    }),
    60,
  );
  expect(known).toBeGreaterThan(50_000);
});

test("a block gives every bit that each of its series gets alone", () => {
  holds(
    fc.property(problem, (given) => {
      const { last, method, alternative, alpha, seed, resamples } = given;
      const block = seriesOf(given).map((values) => ({ values }));
      const analysis = {
        measures: measuresOf(given),
        lags: { first: 1, last },
        null: { method },
        alternative,
        alpha,
        seed,
        resamples,
      };
      expect(analyseTogether(block, analysis)).toEqual(
        block.map((data) => analyseTogether([data], analysis)[0]),
      );
    }),
    40,
  );
});
