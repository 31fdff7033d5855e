// A power study on the worker pool: settings → records.
import { spans } from "../arrays.js";
import type { Analysis } from "../inference/analysis.js";
import { countRejections, PATHS_PER_SCAN, type Setting } from "../inference/power.js";
import { scanAnalysis } from "../inference/scan.js";
import type { Sampling } from "../inference/settings.js";
import { formatModel } from "../models/spec.js";
import { testOf } from "../results/records.js";
import { definitionOf } from "../statistics/list.js";
import type { Statistic } from "../statistics/statistic.js";
import { mapInOrder } from "./runner.js";
import { partOf, spreadRows, type JobContext } from "./spread.js";

export interface Study extends Sampling {
  readonly settings: readonly Setting[];
  readonly statistics: readonly Statistic[];
  /** If given, a scan up to this lag is run on the same paths. */
  readonly scanLags?: number;
  readonly runs: number;
}

export type PowerRecord = ReturnType<typeof testOf> & {
  readonly [varied: string]: string | number | null;
  readonly model: string;
  readonly noise: string | null;
  readonly n: number;
  readonly power: number;
  readonly std_error: number;
};

/** The test's alpha is `level` here, because `alpha` may be a varied parameter of the model. */
export function powerFields(varied: readonly string[]): string[] {
  const results = ["statistic", "p", "q", "power", "std_error"];
  const settings = ["n", "lag", "max_lag", "runs", "resamples", "level", "seed"];
  return [...new Set(["model", "noise", ...varied, ...results, ...settings])];
}

const SAMPLE_MS_PER_VALUE = 5e-5;
const SCAN_MS_PER_VALUE = 5e-6;

async function splitRejections(
  setting: Setting,
  study: Study,
  context: JobContext,
): Promise<number[]> {
  const { statistics, seed, runs, resamples, alpha } = study;
  const sample = (kind: "paths" | "null", count: number): Promise<Float64Array[]> =>
    spreadRows(
      partOf(context, count / (runs + resamples)),
      count,
      setting.n * SAMPLE_MS_PER_VALUE,
      (span, costMs) =>
        context.runner.run(costMs, "sampleStatistics", setting, kind, statistics, seed, span),
    );
  const [nulls, values] = await Promise.all([sample("null", resamples), sample("paths", runs)]);
  return values.map((row, i) =>
    countRejections(row, nulls[i], alpha, definitionOf(statistics[i]).tail),
  );
}

async function scanRejections(
  setting: Setting,
  scan: Analysis,
  runs: number,
  { runner, advance }: JobContext,
): Promise<number> {
  const counts = mapInOrder(spans(runs, PATHS_PER_SCAN), 2 * runner.jobs, async (span) => {
    const costMs = span.count * scan.resamples * setting.n * SCAN_MS_PER_VALUE;
    const count = await runner.run(costMs, "countJointRejections", setting, scan, span);
    advance(span.count / runs);
    return count;
  });
  let total = 0;
  for await (const count of counts) total += count;
  return total;
}

async function recordsOf(
  setting: Setting,
  study: Study,
  context: JobContext,
): Promise<PowerRecord[]> {
  const { runs, resamples, alpha, seed, scanLags, statistics } = study;
  const { model, noise, n, varied } = setting;
  const scanShare = scanLags ? 0.95 : 0;
  const counts = await splitRejections(setting, study, partOf(context, 1 - scanShare));
  const tests = statistics.map(testOf);
  if (scanLags) {
    const scan = scanAnalysis(study, scanLags);
    counts.push(await scanRejections(setting, scan, runs, partOf(context, scanShare)));
    tests.push(testOf({ max_lag: scanLags }));
  }
  const common = {
    model: formatModel(model),
    noise: noise ? formatModel(noise) : null,
    ...varied,
    n,
  };
  return tests.map((test, i) => {
    const power = counts[i] / runs;
    const std_error = Math.sqrt((power * (1 - power)) / runs);
    const max_lag = test.statistic === "scan" ? (scanLags ?? null) : null;
    return { ...common, ...test, max_lag, power, std_error, runs, resamples, level: alpha, seed };
  });
}

/** The records of each setting, in order. */
export function runStudy(study: Study, context: JobContext): AsyncGenerator<PowerRecord[]> {
  const { settings, runs, resamples } = study;
  const values = settings.reduce((sum, { n }) => sum + n * (runs + resamples), 0);
  context.runner.expect(values * SAMPLE_MS_PER_VALUE);
  const part = partOf(context, 1 / settings.length);
  return mapInOrder(settings, context.runner.jobs + 1, (setting) =>
    recordsOf(setting, study, part),
  );
}
