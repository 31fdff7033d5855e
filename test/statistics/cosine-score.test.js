import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { cosineScore } from "../../src/statistics/cosine-score.js";
import { scoresAt } from "../../src/statistics/scores.js";

test.each([101, 30_011])("the scores of %d ranks are cosines to the last digits", (length) => {
  const ranks = new Float64Array(length).map((_, i) => (2 * i + 1 - length) / length);
  for (const k of range(0, 12)) {
    const errors = scoresAt(ranks, cosineScore(k)).map((score, i) =>
      Math.abs(score - Math.cos((k * Math.PI * (i + 0.5)) / length)),
    );
    // An angle of up to 38 is itself rounded by 7e-15.
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThan(2e-14);
  }
});
