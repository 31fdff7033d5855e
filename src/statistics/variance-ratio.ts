import { range, sum } from "../arrays.js";
import { checkWholeNumber } from "../errors.js";
import { dot, product } from "./least-squares.js";
import { textbookEstimate } from "./ljung-box.js";
import { standardised } from "./moments.js";
import type { StatisticDefinition } from "./statistic.js";

/**
 * Lo and MacKinlay (1988): the variance of overlapping sums of q values, over q times that of one.
 * Both have their unbiased divisors, and the z allows for changing volatility.
 */
export const VARIANCE_RATIO: StatisticDefinition = {
  meaning:
    "a z-score for whether sums of consecutive values vary more or less than those of uncorrelated values, so it tests the mean",
  tail: "both",
  figures: ["ratio"],
  compute({ values }, { lag: q }) {
    const n = values.length;
    const deviations = standardised(values);
    let running = sum(deviations.subarray(0, q - 1));
    let squaredSums = 0;
    for (let t = q - 1; t < n; t++) {
      running += deviations[t];
      squaredSums += running * running;
      running -= deviations[t - q + 1];
    }
    const ratio = squaredSums / (q * (n - q + 1) * (1 - q / n)) / (n / (n - 1));
    const squares = product(deviations, deviations);
    const terms = range(1, q - 1).map(
      (lag) => ((2 * (q - lag)) / q) ** 2 * dot(squares.subarray(lag), squares),
    );
    return {
      ...textbookEstimate((n * (ratio - 1)) / Math.sqrt(sum(terms)), n - q + 1),
      figures: { ratio },
    };
  },
  textbook: {
    defaults: { lags: 2 },
    fromSpec: ({ lags }) => ({ lag: checkWholeNumber("lags", lags, 1000, 2) }),
    nanoseconds: (_, lag) => 40 + lag,
  },
};
