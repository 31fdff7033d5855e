import { extent } from "../arrays.js";
import { product } from "./least-squares.js";
import { lagsIn, portmanteau } from "./ljung-box.js";
import { standardised } from "./moments.js";
import type { StatisticDefinition } from "./statistic.js";

export function squaredDeviations(values: Float64Array): Float64Array {
  const deviations = standardised(values);
  const squares = product(deviations, deviations);
  // Two values in equal numbers have one square, and its rounding is no signal.
  const [least, most] = extent(squares);
  return most - least < 1e-12 ? squares.fill(1) : squares;
}

/** McLeod and Li (1983): Ljung-Box on the squared deviations from the mean. */
export const MCLEOD_LI: StatisticDefinition = {
  meaning: "Ljung and Box's sum for the squares",
  tail: "upper",
  compute: ({ values }, { lag }) => portmanteau(squaredDeviations(values), lag),
  textbook: {
    defaults: { lags: 10 },
    fromSpec: lagsIn,
    degrees: (lag) => lag,
    nanoseconds: (_, lag) => 60 + lag,
  },
};
