import { spans, sum } from "../arrays.js";
import { checkWholeNumber, usageError } from "../errors.js";
import { CLASSICAL_NAMES, parseClassical } from "../inference/iid/classical.js";
import { tailOf } from "../inference/nulls/verdict.js";
import {
  checkStudy,
  classicalRejections,
  countRejections,
  countScanRejections,
  PATHS_PER_SCAN,
  sampleStatistics,
  settingGrid,
  type Study,
} from "../inference/power/power.js";
import { LIMITS } from "../limits.js";
import { parseScenario } from "../models/spec.js";
import { rateOf } from "../results/power.js";
import { atLags } from "../statistics/measure.js";
import { checkOptions, checkText } from "./arguments.js";
import {
  checkLag,
  intervalFrom,
  MEASURE_TYPES,
  measureFrom,
  SAMPLING_TYPES,
  samplingFrom,
  type CacfOptions,
  type IntervalOptions,
  type ResamplingOptions,
} from "./options.js";

export interface PowerOptions
  extends Omit<CacfOptions, "statistic">, ResamplingOptions, Pick<IntervalOptions, "alternative"> {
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
  lag: "number",
  alternative: "text",
  n: "number",
  noise: "text",
  runs: "number",
  maxLag: "number",
} as const;

function rejections(study: Study): number {
  const {
    settings: [setting],
    statistics,
    classical,
    scanLags,
    runs,
    resamples,
    alpha,
    seed,
  } = study;
  const paths = { first: 0, count: runs };
  if (classical.length > 0) return sum(classicalRejections(setting, study, paths)[0]);
  if (scanLags) {
    const scan = { resamples, alpha, seed, maxLag: scanLags };
    return sum(spans(runs, PATHS_PER_SCAN).map((span) => countScanRejections(setting, scan, span)));
  }
  const [nulls] = sampleStatistics(setting, "null", statistics, seed, {
    first: 0,
    count: resamples,
  });
  const [values] = sampleStatistics(setting, "paths", statistics, seed, paths);
  return countRejections(values, nulls, alpha, tailOf(statistics[0], study));
}

/**
 * How often one test rejects on a model's paths.
 * @example power("ar1:phi=0.5", { statistic: "acf", runs: 100 }).power // 1
 */
export function power(model: string, given?: PowerOptions): Power {
  const [options] = checkOptions(given, POWER_TYPES);
  const { statistic = "cacf", n = 1000, runs = 1000, resamples = 1000 } = options;
  const lag = checkLag(options.lag);
  const isScan = statistic === "scan";
  const isClassical = CLASSICAL_NAMES.includes(statistic.split(":")[0]);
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
  return rateOf(rejections(study), runs);
}
