import { expect, test } from "vitest";
import { range } from "../../../../src/arrays.js";
import {
  evidenceAgainst,
  evidenceOf,
} from "../../../../src/inference/decomposition/periodic/background.js";
import { path } from "../../../support/planted.js";

test.each([8, 30, 100])("beside 2 × %d + 1 neighbours, the evidence is Rohling's sum", (half) => {
  for (const ratio of [0.01, 0.2, 1, 2.4, 10, 1e3, 1e9]) {
    const exact = range(half + 1, 2 * half + 1).reduce(
      (total, k) => total + Math.log1p(ratio / k),
      0,
    );
    expect(evidenceOf(ratio, half) / exact).toBeCloseTo(1, 2);
  }
});

/** Two points to a bin, for 4,000 bins. */
function powersOf(powerAt, floor = 0) {
  const points = path(8001, (point) => powerAt(point / 2));
  return { points, bins: path(4001, powerAt), perBin: 2, floor };
}
const evidenceAtBin = (powers, bin, widest = 100) => evidenceAgainst(powers, widest)[2 * bin];
const peakAt = (peak, ground) => powersOf((bin) => (bin === peak ? 50 : ground(bin)));

test.each([
  [3, 8],
  [9, 8],
  [15, 14],
  [24, 23],
  [900, 100],
  [3990, 100],
])("a peak at bin %d is set against %d neighbours on each side", (bin, half) => {
  expect(
    evidenceAtBin(
      peakAt(bin, () => 2),
      bin,
    ),
  ).toBeCloseTo(evidenceOf(25, half), 4);
});

test("a sloping background is followed, to within the bins that share one", () => {
  const powers = powersOf((bin) => bin);
  for (const bin of [30, 60, 150, 700, 3000]) {
    const ratio = evidenceAtBin(powers, bin) / evidenceOf(1, Math.min(bin - 1, 100));
    expect(Math.abs(ratio - 1)).toBeLessThan(Math.min(1 / 15, 14 / bin));
  }
});

test("a narrow plateau is its own background only for few neighbours", () => {
  const powers = powersOf((bin) => (Math.abs(bin - 1000) <= 12 ? 9 : 1));
  expect(evidenceAtBin(powers, 1000, 10)).toBeCloseTo(evidenceOf(1, 10), 4);
  expect(evidenceAtBin(powers, 1000, 100)).toBeCloseTo(evidenceOf(9, 100), 4);
});

test("a slow peak must stand above the mean of the bins from a quarter of its own", () => {
  // The points of bins 5 to 18 are 28, of which 6 are raised.
  const ground = (bin) => (bin < 7.5 ? 30 : 1);
  const mean = (6 * 30 + 22) / 28;
  expect(evidenceAtBin(peakAt(20, ground), 20)).toBeCloseTo(
    evidenceOf(50 / (Math.LN2 * mean), 19),
    4,
  );
  expect(evidenceAtBin(peakAt(25, ground), 25)).toBeCloseTo(evidenceOf(50, 25), 4);
});

test("power between the bins counts up to bin 400", () => {
  const ground = (bin) => (Number.isInteger(bin) ? 1 : 5);
  expect(evidenceAtBin(peakAt(350, ground), 350)).toBeCloseTo(evidenceOf(10, 100), 4);
  expect(evidenceAtBin(peakAt(450, ground), 450)).toBeCloseTo(evidenceOf(50, 100), 4);
});

test("without noise, the floor is the background", () => {
  const powers = powersOf((bin) => (bin === 900 ? 50 : 0), 10);
  expect(evidenceAtBin(powers, 900)).toBeCloseTo(evidenceOf(5, 100), 4);
});
