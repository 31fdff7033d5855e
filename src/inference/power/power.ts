// How often a test rejects on a model's paths.
import { range, type Span } from "../../arrays.js";
import { checkWholeNumber, usageError } from "../../errors.js";
import { FEWEST_PAIRS, LIMITS } from "../../limits.js";
import { pathSampler, stationarySampler } from "../../models/sampling.js";
import { checkSeriesScenario, withParameter, type Scenario } from "../../models/spec.js";
import { simulateStatistics } from "../../resample/simulated.js";
import type { Statistic } from "../../statistics/measure.js";
import type { Tail } from "../../statistics/statistic.js";
import { grouped } from "../../words.js";
import { checkClassical, classicalOutcomes } from "../iid/classical.js";
import { liesOutside, regionOf, type Alternative } from "../nulls/verdict.js";
import { checkLengthFlag, type Data } from "../procedure.js";
import { SCAN, scanTogether, strongestOf, type ScanSettings } from "../scan/scan.js";
import { checkReplicateCount, checkSampling, type Sampling } from "../settings.js";

export interface Setting extends Scenario {
  readonly n: number;
  /** The varied parameters, by the names given to `--vary`. */
  readonly varied: Readonly<Record<string, number>>;
}

export interface Study extends Sampling {
  readonly settings: readonly Setting[];
  readonly statistics: readonly Statistic[];
  readonly classical: readonly Statistic[];
  /** If given, a scan up to this lag is run on the same paths. */
  readonly scanLags?: number;
  readonly runs: number;
  readonly alternative?: Alternative;
}

/** A model parameter, `noise.` and a noise parameter, or `n`; and the values it takes. */
export interface Variation {
  readonly name: string;
  readonly values: readonly number[];
}

function withValue(setting: Setting, name: string, value: number): Setting {
  if (Object.hasOwn(setting.varied, name)) throw usageError(`--vary names ${name} twice`);
  const next = { ...setting, varied: { ...setting.varied, [name]: value } };
  if (name === "n") return { ...next, n: checkWholeNumber("n", value, LIMITS.valuesPerSeries) };
  if (!name.startsWith("noise.")) return { ...next, model: withParameter(next.model, name, value) };
  if (!next.noise) throw usageError(`--vary ${name} needs --noise`);
  return { ...next, noise: withParameter(next.noise, name.slice("noise.".length), value) };
}

/** Every combination of the variations, checked. The last one varies fastest. */
export function settingGrid(
  scenario: Scenario,
  n: number,
  variations: readonly Variation[],
): Setting[] {
  if (variations.reduce((size, { values }) => size * values.length, 1) > LIMITS.gridPoints) {
    throw usageError(`--vary makes more than the limit of ${grouped(LIMITS.gridPoints)} settings`);
  }
  const grid = variations.reduce<Setting[]>(
    (settings, { name, values }) =>
      settings.flatMap((setting) => values.map((value) => withValue(setting, name, value))),
    [{ ...scenario, n, varied: {} }],
  );
  grid.forEach(checkSeriesScenario);
  return grid;
}

export function checkStudy(study: Study): Study {
  const { settings, statistics, classical, scanLags, runs, resamples, alpha, seed } = study;
  checkSampling(study);
  checkReplicateCount(statistics.length, Math.max(runs, resamples));
  if (scanLags) SCAN.checkSettings({ resamples, alpha, seed, maxLag: scanLags });
  const last = Math.max(statistics.at(0)?.lag ?? 1, scanLags ?? 1);
  for (const { n } of settings) {
    checkLengthFlag("--n", n, last + FEWEST_PAIRS);
    checkClassical(classical, n, 0, usageError);
  }
  return study;
}

/** Each statistic on a span of the setting's paths, or of its independent (null) samples. */
export function sampleStatistics(
  setting: Setting,
  kind: "paths" | "null",
  statistics: readonly Statistic[],
  seed: string,
  span: Span,
): Float64Array[] {
  const sampler = (kind === "paths" ? pathSampler : stationarySampler)(setting, seed);
  return simulateStatistics(sampler, setting.n, statistics, span);
}

export function countRejections(
  values: Float64Array,
  nulls: Float64Array,
  alpha: number,
  tail: Tail,
): number {
  const region = regionOf(nulls, alpha, tail);
  return values.reduce((count, value) => count + Number(liesOutside(region, value)), 0);
}

/** Paths that share their permutations. It is fixed, so that --jobs changes nothing. */
export const PATHS_PER_SCAN = 32;

function pathsOf(setting: Setting, seed: string, { first, count }: Span): Data[] {
  const sampler = pathSampler(setting, seed);
  return range(first, first + count - 1).map((index) => {
    const values = new Float64Array(setting.n);
    sampler(values, index);
    return { column: "value", values };
  });
}

/** For each classical test, 1 for each path of the span that it rejects. */
export function classicalRejections(
  setting: Setting,
  { classical, seed, alpha }: Pick<Study, "classical" | "seed" | "alpha">,
  { first, count }: Span,
): Float64Array[] {
  const outcomes = range(first, first + count - 1).map((index) =>
    classicalOutcomes(pathsOf(setting, seed, { first: index, count: 1 })[0], classical, alpha),
  );
  return classical.map((_, i) => Float64Array.from(outcomes, (own) => Number(own[i].reject)));
}

/** How many of a span of paths a scan rejects. Each span has permutations of its own. */
export function countScanRejections(setting: Setting, scan: ScanSettings, span: Span): number {
  const paths = pathsOf(setting, scan.seed, span);
  const answers = scanTogether(paths, { ...scan, seed: `${scan.seed} ${span.first}` });
  return answers.filter(({ outcomes }) => strongestOf(outcomes).reject).length;
}
