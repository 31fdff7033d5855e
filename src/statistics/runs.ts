import { textbookEstimate } from "./ljung-box.js";
import { orderStatistics } from "./select.js";
import type { StatisticDefinition } from "./statistic.js";

/** Wald and Wolfowitz (1940): the number of runs above and not above the median, as a z-score. */
export const RUNS: StatisticDefinition = {
  meaning: "a z-score for how often the values cross their median",
  tail: "both",
  compute({ values }) {
    const n = values.length;
    const [median, largest] = orderStatistics(values, [(n - 1) >> 1, n - 1]);
    // If most values are the largest, none is above the median. The median then counts as above.
    const isAbove = (value: number): boolean => value > median || value === largest;
    let above = 0;
    let runs = 1;
    for (let t = 0; t < n; t++) {
      above += +isAbove(values[t]);
      runs += +(t > 0 && isAbove(values[t]) !== isAbove(values[t - 1]));
    }
    const mixed = 2 * above * (n - above);
    const variance = (mixed * (mixed - n)) / (n * n * (n - 1));
    return textbookEstimate((runs - 1 - mixed / n) / Math.sqrt(variance), n - 1);
  },
  textbook: { defaults: {}, fromSpec: () => ({ lag: 1 }), nanoseconds: () => 20 },
};
