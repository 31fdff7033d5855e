import { checkWholeNumber } from "../errors.js";
import type { ParameterValues } from "../models/catalogue.js";
import { dot } from "./least-squares.js";
import { standardised } from "./moments.js";
import type { Estimate, StatisticDefinition } from "./statistic.js";

export function lagsIn({ lags }: ParameterValues): { lag: number } {
  return { lag: checkWholeNumber("lags", lags, 1000) };
}

/** Q = N (N + 2) Σ r² / (N − h) over lags h, with R's autocorrelation r: one mean, one divisor. */
export function portmanteau(values: Float64Array, lags: number): Estimate {
  const { length } = values;
  const deviations = standardised(values);
  let total = 0;
  for (let lag = 1; lag <= lags; lag++) {
    const x = deviations.subarray(0, -lag);
    const y = deviations.subarray(lag);
    total += (dot(x, y) / length) ** 2 / (length - lag);
  }
  return textbookEstimate(length * (length + 2) * total, length - 1);
}

/** A statistic that does not exist for these data is 0, and degenerate. */
export function textbookEstimate(value: number, pairs: number): Estimate {
  return Number.isFinite(value) ? { value, pairs } : { value: 0, pairs, degenerate: true };
}

/** Ljung and Box (1978). Each fitted AR coefficient costs a degree of freedom. */
export const LJUNG_BOX: StatisticDefinition = {
  meaning: "a sum of squared autocorrelations, which volatility alone can raise",
  tail: "upper",
  compute: ({ values }, { lag }) => portmanteau(values, lag),
  textbook: {
    defaults: { lags: 10 },
    fromSpec: lagsIn,
    degrees: (lag, fitted) => lag - fitted,
    nanoseconds: (_, lag) => 30 + lag,
  },
};
