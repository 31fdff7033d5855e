import { expect, test } from "vitest";
import { keyFor } from "../../src/random/stream.js";
import { blockCounts } from "../../src/resample/blocks/block-draws.js";
import { blockCorrelations } from "../../src/resample/blocks/blocks.js";
import { conditionalMoments, estimateBounds, laggedPairs } from "../../src/statistics/qcc.js";
import { AWKWARD } from "../support/data.js";

test.each(Object.keys(AWKWARD))(
  "each block replicate of %s data equals the plain estimator on its pairs",
  (kind) => {
    const pairs = laggedPairs(AWKWARD[kind](151, 1), 1);
    const counts = new Int32Array(150);
    for (const split of [
      { p: 0, q: 1 },
      { p: 0.01, q: 0.65 },
      { p: 0.7, q: 0.8 },
    ]) {
      blockCorrelations(
        pairs,
        [split, split],
        { length: 12, seed: "1" },
        { first: 3, count: 30 },
      ).forEach((value, slot) => {
        blockCounts(counts, keyFor("1", "blocks"), 12, 3 + slot);
        const [x, y] = [pairs.x, pairs.y].map((values) =>
          Float64Array.from([...values].flatMap((v, t) => Array(counts[t]).fill(v))),
        );
        expect(x).toHaveLength(150);
        expect(value).toBeCloseTo(
          conditionalMoments({ x, y }, estimateBounds({ x, y }, split, split)).value,
          9,
        );
      });
    }
  },
);

test("blocks wrap around, so that every pair is drawn equally often", () => {
  const [counts, totals] = [new Int32Array(20), new Float64Array(20)];
  for (let replicate = 0; replicate < 10_000; replicate++) {
    blockCounts(counts, keyFor("1", "blocks"), 6, replicate);
    counts.forEach((count, t) => (totals[t] += count / 10_000));
  }
  for (const total of totals) expect(Math.abs(total - 1)).toBeLessThan(0.04); // four standard errors
});
