import { moments } from "./moments.js";
import { laggedPairs } from "./qcc.js";
import { OF_SIZES } from "./rank-correlations.js";
import { squares } from "./scores.js";
import type { StatisticDefinition } from "./statistic.js";

/** Pearson's correlation of x[t]² and x[t + lag]². */
export const ACF2: StatisticDefinition = {
  meaning: "the autocorrelation of the squares",
  patterns: OF_SIZES,
  tail: "both",
  speaksOf: "volatility",
  compute({ values }, { lag }) {
    const { x, y } = laggedPairs(values, lag);
    return moments(squares(x), squares(y));
  },
  kernel: () => ({ scores: ["square", "square"] }),
};
