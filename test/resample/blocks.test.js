import { expect, test } from "vitest";
import { keyFor, Stream } from "../../src/random/stream.js";
import { blockCorrelations } from "../../src/resample/blocks.js";
import { ordered, orderedPairs, stretchOf } from "../../src/statistics/order.js";
import { conditionalMoments, estimateBounds, laggedPairs } from "../../src/statistics/qcc.js";
import { AWKWARD } from "../support/data.js";

/** A replicate as the textbook has it: blocks from uniform starts, wrapped around and cut to length. */
function resampled({ x, y }, length, replicate) {
  const starts = new Float64Array(Math.ceil(x.length / length));
  new Stream(keyFor("1", "blocks"), replicate).uniform(starts);
  const source = (t) =>
    (Math.floor(starts[Math.floor(t / length)] * x.length) + (t % length)) % x.length;
  return { x: x.map((_, t) => x[source(t)]), y: y.map((_, t) => y[source(t)]) };
}

function expectPlain(pairs, cut, length, count) {
  const values = blockCorrelations(
    orderedPairs(pairs),
    [cut, cut],
    { length, seed: "1" },
    { first: 3, count },
  );
  expect(values).toHaveLength(count);
  values.forEach((value, slot) => {
    const replicate = resampled(pairs, length, 3 + slot);
    const bounds = "p" in cut ? estimateBounds(replicate, cut, cut) : { x: cut, y: cut };
    expect(value).toBeCloseTo(conditionalMoments(replicate, bounds).value, 9);
  });
}

test.each(Object.keys(AWKWARD))(
  "each block replicate of %s data equals the plain estimator on its pairs",
  (kind) => {
    const pairs = laggedPairs(AWKWARD[kind](151, 1), 1);
    const sorted = pairs.x.toSorted();
    const cuts = [
      { p: 0, q: 1 },
      { p: 0.01, q: 0.65 },
      { p: 0.7, q: 0.8 },
      { p: 0.5, q: 0.501 },
      { lower: sorted[20], upper: sorted[110] },
    ];
    for (const cut of cuts)
      for (const length of [1, 12, 16, 37, 75]) expectPlain(pairs, cut, length, 12);
  },
);

test.each([4096, 4097, 9000])(
  "so does one of %i blocks, whose starts span parts of a stream",
  (count) => {
    const [kind] = Object.values(AWKWARD);
    expectPlain(laggedPairs(kind(2 * count, 1), 1), { p: 0.05, q: 0.95 }, 2, 3);
  },
);

test("and one of so many pairs that their running totals are thinned", () => {
  const [kind] = Object.values(AWKWARD);
  for (const length of [5, 141])
    expectPlain(laggedPairs(kind(20_004, 1), 1), { p: 0.01, q: 0.65 }, length, 5);
});

test("a stretch keeps the order of its values", () => {
  const stretch = stretchOf(ordered(Float64Array.of(5, 9, 1, 7, 3)), 1, 4);
  expect([...stretch.values]).toEqual([9, 1, 7]);
  expect([...stretch.order]).toEqual([1, 2, 0]);
});
