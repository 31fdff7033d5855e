import { moments } from "./moments.js";
import { laggedPairs } from "./qcc.js";
import { OF_VALUES } from "./rank-correlations.js";
import type { StatisticDefinition } from "./statistic.js";

/** Pearson's correlation of x[t] and x[t + lag], which is the CACF of the split (0, 1). */
export const ACF: StatisticDefinition = {
  meaning: "the ordinary autocorrelation",
  patterns: OF_VALUES,
  tail: "both",
  speaksOf: "direction",
  compute({ values }, { lag }) {
    const { x, y } = laggedPairs(values, lag);
    return moments(x, y);
  },
  kernel: () => ({ split: { p: 0, q: 1 } }),
};
