import { splitOf } from "./measure.js";
import { conditionalMoments, laggedPairs } from "./qcc.js";
import type { StatisticDefinition } from "./statistic.js";

/**
 * The conditional autocorrelation: the QCC of the pairs (x[t], x[t + lag]), with each margin's own
 * order statistics. Pączek, Jelito, Pitera and Wyłomańska, arXiv:2406.14650.
 */
export const CACF: StatisticDefinition = {
  meaning: "the autocorrelation of the values inside a split",
  patterns: ["split-persist", "split-reverse"],
  tail: "both",
  speaksOf: "direction",
  compute(sample, statistic) {
    const bounds = sample.boundsOf(statistic);
    return { ...conditionalMoments(laggedPairs(sample.values, statistic.lag), bounds), bounds };
  },
  kernel: (measure) => ({ split: splitOf(measure) }),
};
