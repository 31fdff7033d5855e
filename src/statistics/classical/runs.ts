import { orderStatistics } from "../select.js";
import type { StatisticDefinition } from "../statistic.js";
import { textbookEstimate } from "./ljung-box.js";

/** Wald and Wolfowitz (1940): the number of runs above and not above the median, as a z-score. */
export const RUNS: StatisticDefinition = {
  meaning: "a z-score for how often the values cross their median",
  findings: [
    "the values cross their median too often",
    "the values stay on one side of their median",
  ],
  tail: "both",
  compute({ values }) {
    const n = values.length;
    const [median] = orderStatistics(values, [(n - 1) >> 1]);
    let above = 0;
    let runs = 1;
    for (let t = 0; t < n; t++) {
      above += +(values[t] > median);
      runs += +(t > 0 && values[t] > median !== values[t - 1] > median);
    }
    const mixed = 2 * above * (n - above);
    const variance = (mixed * (mixed - n)) / (n * n * (n - 1));
    return textbookEstimate((runs - 1 - mixed / n) / Math.sqrt(variance), n - 1);
  },
  textbook: { defaults: {}, fromSpec: () => ({ lag: 1 }), nanoseconds: () => 20 },
};
