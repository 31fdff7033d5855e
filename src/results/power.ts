// The records of a power study.
import type { Setting, Study } from "../inference/power/power.js";
import { formatModel } from "../models/spec.js";
import { parameterNames } from "../statistics/list.js";
import type { Test } from "./records.js";
import { SCAN_TEST } from "./scan.js";

export type PowerRecord = Test & {
  readonly [varied: string]: string | number | null | undefined;
  readonly model: string;
  readonly noise: string | null;
  readonly n: number;
  readonly power: number;
  readonly std_error: number;
};

/** The test's alpha is `level` here, because `alpha` may be a varied parameter of the model. */
export function powerFields({ settings: [{ varied }], classical, alternative }: Study): string[] {
  const results = ["statistic", "p", "q", "power", "std_error"];
  const settings = ["n", "lag", "max_lag", "runs", "resamples", "level", "seed"];
  return [
    ...new Set([
      "model",
      "noise",
      ...Object.keys(varied),
      ...results,
      ...settings,
      ...parameterNames(classical.map(({ statistic }) => statistic)),
      ...(alternative ? ["alternative"] : []),
    ]),
  ];
}

export function rateOf(rejections: number, runs: number): { power: number; std_error: number } {
  const power = rejections / runs;
  return { power, std_error: Math.sqrt((power * (1 - power)) / runs) };
}

/** `rejections` has a count for each statistic and classical test of the study, and then for its scan. */
export function powerRecords(
  { model, noise, n, varied }: Setting,
  { runs, resamples, alpha, seed, scanLags, statistics, classical, alternative }: Study,
  rejections: readonly number[],
): PowerRecord[] {
  const common = {
    model: formatModel(model),
    noise: noise ? formatModel(noise) : null,
    ...varied,
    n,
  };
  const tests = [
    ...[...statistics.map((statistic) => ({ ...statistic, alternative })), ...classical].map(
      (statistic) => ({ ...statistic, max_lag: null }),
    ),
    ...(scanLags ? [{ ...SCAN_TEST, max_lag: scanLags }] : []),
  ];
  return tests.map((test, i) => {
    return {
      ...common,
      ...test,
      ...rateOf(rejections[i], runs),
      runs,
      resamples,
      level: alpha,
      seed,
    };
  });
}
