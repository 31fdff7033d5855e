import { checkWholeNumber, usageError } from "../errors.js";
import { namesClassical, parseClassical } from "../inference/iid/classical.js";
import { countRejections } from "../inference/power/parts.js";
import { checkStudy, settingGrid } from "../inference/power/power.js";
import { LIMITS } from "../limits.js";
import { parseScenario } from "../models/spec.js";
import { rateOf } from "../results/power.js";
import { atLags } from "../statistics/measure.js";
import { checkOptions, checkText, ignoredOptions } from "./arguments.js";
import {
  checkLag,
  intervalFrom,
  MEASURE_TYPES,
  measureFrom,
  SAMPLING_TYPES,
  samplingFrom,
  HITS_TYPES,
  type CacfOptions,
  type IntervalOptions,
  type ResamplingOptions,
  type HitsOptions,
} from "./options.js";

export interface PowerOptions
  extends
    Omit<CacfOptions, "statistic">,
    HitsOptions,
    ResamplingOptions,
    Pick<IntervalOptions, "alternative"> {
  /** "cacf" (the default), "acf", "acf2", "scan", or a classical test such as "ljung-box". */
  readonly statistic?: string;
  /** Values in a path. Default: 1,000. */
  readonly n?: number;
  readonly noise?: string;
  /** Paths to test. Default: 1,000, as for `resamples` here. */
  readonly runs?: number;
  /** For "scan". Default: `lag`. */
  readonly maxLag?: number;
}

export interface Power {
  readonly power: number;
  readonly std_error: number;
}

const POWER_TYPES = {
  ...SAMPLING_TYPES,
  ...MEASURE_TYPES,
  ...HITS_TYPES,
  lag: "number",
  alternative: "text",
  n: "number",
  noise: "text",
  runs: "number",
  maxLag: "number",
} as const;

/**
 * How often one test rejects on a model's paths.
 * @example power("ar1:phi=0.5", { statistic: "acf", runs: 100 }).power // 1
 */
export function power(model: string, given?: PowerOptions): Power {
  const [options] = checkOptions(given, POWER_TYPES);
  const { statistic = "cacf", n = 1000, runs = 1000, resamples = 1000 } = options;
  const lag = checkLag(options.lag);
  const isScan = statistic === "scan";
  const isClassical = namesClassical(statistic);
  if (options.maxLag !== undefined && !isScan)
    throw usageError('maxLag is for the statistic "scan"; the others use lag');
  const study = checkStudy({
    ...samplingFrom({ ...options, resamples }),
    settings: settingGrid(
      parseScenario(checkText("model", model), options.noise),
      checkWholeNumber("n", n, LIMITS.valuesPerSeries),
      [],
    ),
    statistics: isScan || isClassical ? [] : atLags([measureFrom(options)], [lag]),
    classical: parseClassical(isClassical ? [statistic] : []),
    scanLags: isScan ? checkLag(options.maxLag ?? lag) : undefined,
    runs: checkWholeNumber("runs", runs, LIMITS.resamples),
    alternative: intervalFrom(options).alternative,
  });
  if (isScan) ignoredOptions(options, ["p", "q", "hits", "alternative"], statistic);
  if (isClassical) ignoredOptions(options, ["p", "q", "hits", "lag", "alternative"], statistic);
  return rateOf(countRejections(study.settings[0], study)[0], runs);
}
