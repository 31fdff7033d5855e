// Brock, Dechert, Scheinkman and LeBaron (1996), in Kanzler's (1999) form, which statsmodels has.
import { range, sum } from "../arrays.js";
import { usageError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { textbookEstimate } from "./ljung-box.js";
import { parameterOf, type Statistic } from "./measure.js";
import { standardised, wholePower } from "./moments.js";
import type { Sample } from "./sample.js";
import type { Estimate, StatisticDefinition } from "./statistic.js";

/** Pairs of close values, and of close runs of `dimension`. A diagonal at a time needs no matrix. */
function countClose(
  x: Float64Array,
  radius: number,
  dimension: number,
): { neighbours: Int32Array; late: number; runs: number } {
  const neighbours = new Int32Array(x.length);
  let late = 0;
  let runs = 0;
  for (let gap = 1; gap < x.length; gap++) {
    let streak = 0;
    let lateHere = 0;
    let runsHere = 0;
    for (let i = 0; i + gap < x.length; i++) {
      const isClose = +(Math.abs(x[i] - x[i + gap]) < radius);
      neighbours[i] += isClose;
      neighbours[i + gap] += isClose;
      streak = (streak + 1) & -isClose;
      lateHere += isClose & +(i >= dimension - 1);
      runsHere += +(streak >= dimension);
    }
    late += lateHere;
    runs += runsHere;
  }
  return { neighbours, late, runs };
}

function compute({ values }: Sample, statistic: Statistic): Estimate {
  const { lag } = statistic;
  const radius = parameterOf(statistic, "radius");
  const n = values.length;
  const m = lag + 1;
  // The radius is in sample standard deviations, which divide by n − 1.
  const { neighbours, late, runs } = countClose(
    standardised(values),
    radius * Math.sqrt(n / (n - 1)),
    m,
  );
  const c = sum(neighbours) / (n * (n - 1));
  const k =
    neighbours.reduce((total, count) => total + count * (count - 1), 0) / (n * (n - 1) * (n - 2));
  const cross = sum(range(1, lag).map((j) => wholePower(k, m - j) * wholePower(c, 2 * j)));
  const variance =
    4 *
    (wholePower(k, m) +
      2 * cross +
      lag ** 2 * wholePower(c, 2 * m) -
      m ** 2 * k * wholePower(c, 2 * lag));
  const rows = n - lag;
  const pairs = (rows * (rows - 1)) / 2;
  const effect = runs / pairs - wholePower(late / pairs, m);
  return textbookEstimate(
    variance > 1e-14 * wholePower(k, m) ? effect * Math.sqrt(rows / variance) : NaN,
    rows,
  );
}

export const BDS: StatisticDefinition = {
  meaning: "a z-score for how often close values stay close",
  tail: "both",
  parameters: ["radius"],
  compute,
  textbook: {
    defaults: { dim: 2, radius: 1.5 },
    fromSpec({ dim, radius }) {
      if (!Number.isInteger(dim) || dim < 2 || dim > 20)
        throw usageError(`bds: dim must be a whole number from 2 to 20, not ${dim}`);
      if (!(radius > 0)) throw usageError(`bds: radius must be above 0, not ${radius}`);
      return { lag: dim - 1, radius };
    },
    longest: LIMITS.bdsValues,
    roughBelow: 200,
    nanoseconds: (length) => 2 * length,
  },
};
