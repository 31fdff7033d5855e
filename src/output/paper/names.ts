// Statistics under the names that papers give them.
import type { StatisticRecord } from "../../results/statistics.js";
import { figuresOfOutcome, parametersOf } from "../../statistics/list.js";
import { fixed } from "../../words.js";
import { statisticName } from "../text.js";

/** A line break shows where a narrow heading may break. */
const NAMES: Readonly<Record<string, (record: StatisticRecord) => string>> = {
  cacf: ({ p, q }) => `CACF\n(${p}, ${q})`,
  hits: ({ p, q }) => `Hits\n(${p}, ${q})`,
  cpacf: ({ p, q }) => `CPACF\n(${p}, ${q})`,
  pacf: () => "PACF",
  acf: () => "ACF",
  acf2: () => "ACF of\nsquares",
  "ljung-box": ({ lag }) => `Ljung–Box\nQ(${lag})`,
  "mcleod-li": ({ lag }) => `McLeod–Li\nQ(${lag})`,
  "arch-lm": ({ lag }) => `ARCH LM\n(${lag})`,
  bds: ({ lag }) => `BDS\n(m = ${lag + 1})`,
  runs: () => "Runs z",
  "variance-ratio": ({ lag }) => `Variance\nratio z(${lag})`,
};

export function properName(record: StatisticRecord): string {
  return NAMES[record.statistic]?.(record) ?? statisticName(record);
}

const DEFINITIONS: Readonly<Record<string, (record: StatisticRecord, isAlone: boolean) => string>> =
  {
    cacf: () =>
      "CACF(p, q) is the quantile conditional autocorrelation (arXiv:2406.14650): the correlation of the pairs whose values both lie between their p and q quantiles.",
    cpacf: () =>
      "CPACF(p, q) is the partial autocorrelation of the stretches whose first two and last two values lie between the p and q quantiles.",
    hits: () =>
      "Hits(p, q) is the autocorrelation of the indicator of lying between the p and q quantiles.",
    bds: (record) => `BDS has a radius of ${parametersOf(record).radius} standard deviations.`,
    "variance-ratio": (record, isAlone) =>
      "The variance ratio test is Lo and MacKinlay's (1988), robust to heteroskedasticity." +
      (isAlone
        ? ` The ratio at ${record.lag} steps is ${fixed(figuresOfOutcome(record).ratio)}.`
        : ""),
  };

/** What a reader needs to know of a statistic, beyond its name. */
export function definitionNote(record: StatisticRecord, isAlone: boolean): string[] {
  const note = DEFINITIONS[record.statistic]?.(record, isAlone);
  return note ? [note] : [];
}
