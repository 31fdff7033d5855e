// How often a test rejects on a model's paths.
import { checkWholeNumber, usageError } from "../../errors.js";
import { FEWEST_PAIRS, LIMITS } from "../../limits.js";
import { checkSeriesScenario, withParameter, type Scenario } from "../../models/spec.js";
import type { Statistic } from "../../statistics/measure.js";
import { grouped } from "../../words.js";
import { checkClassical } from "../iid/classical.js";
import { checkReplicateCount, checkSampling, type Sampling } from "../nulls/settings.js";
import type { Alternative } from "../nulls/verdict.js";
import { checkLengthFlag } from "../procedure.js";
import { SCAN } from "../scan/scan.js";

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
