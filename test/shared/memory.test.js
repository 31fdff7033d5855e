// The memory of real series, which cannot be part of the project.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { groupBy } from "../../src/arrays.js";
import { memory } from "../../src/index.js";
import { reversionOf } from "../../src/inference/memory/reversion.js";
import { centredRanks } from "../../src/statistics/scores.js";
import { records, SHARED } from "../support/cli.js";
import { mean } from "../support/naive.js";

const IN_DATA = { cwd: join(SHARED, "data") };

/** The steps after lag 1 in which the plain rank correlogram halves. */
function halvingOf(values) {
  const ranks = centredRanks(values);
  const at = (lag) => ranks.subarray(lag).reduce((total, rank, t) => total + rank * ranks[t], 0);
  const half = at(1) / 2;
  let lag = 2;
  while (at(lag) > half && lag < values.length) lag++;
  return lag - 2 + (at(lag - 1) - half) / (at(lag - 1) - at(lag));
}

test("nine in ten half-lives of the corpus lie within a factor of 2 of where the correlogram halves", () => {
  const rows = groupBy(records("read corpus --transform none", IN_DATA), ({ series }) => series);
  expect(rows.size).toBe(readdirSync(join(SHARED, "data/corpus")).length);
  const ratios = [...rows.values()].flatMap((ofSeries) => {
    const values = Float64Array.from(ofSeries, ({ value }) => value);
    const { half_life } = memory(values);
    return half_life === null ? [] : [half_life / halvingOf(values)];
  });
  expect(ratios.length).toBeGreaterThan(90);
  expect(mean(ratios.map((ratio) => Number(ratio >= 0.5 && ratio <= 2)))).toBeGreaterThanOrEqual(
    0.9,
  );
});

test("at most 5% of the stocks' prices are said to return to a mean", () => {
  const rows = groupBy(records("read sp500 --transform none", IN_DATA), ({ series }) => series);
  const reverting = [...rows.values()].filter((ofSeries) =>
    reversionOf({ after: Float64Array.from(ofSeries, ({ value }) => value) }, 0.05),
  );
  expect([rows.size, reverting.length <= 0.05 * 498]).toEqual([498, true]);
});
