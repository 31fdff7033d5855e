// A power study on the worker pool: settings → records.
import { spans, sum } from "../arrays.js";
import { classicalMs } from "../inference/iid/classical.js";
import { tailOf } from "../inference/nulls/verdict.js";
import {
  countRejections,
  PATHS_PER_SCAN,
  type Setting,
  type Study,
} from "../inference/power/power.js";
import type { ScanSettings } from "../inference/scan/scan.js";
import { powerRecords, type PowerRecord } from "../results/power.js";
import { mapInOrder } from "./runner.js";
import { partOf, spreadRows, type JobContext } from "./spread.js";

const SAMPLE_MS_PER_VALUE = 5e-5;
const SCAN_MS_PER_VALUE = 5e-6;
const BYTES_PER_VALUE = 100;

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
      { ms: setting.n * SAMPLE_MS_PER_VALUE, bytes: setting.n * BYTES_PER_VALUE },
      (span, load) =>
        context.runner.run(load, "sampleStatistics", setting, kind, statistics, seed, span),
    );
  const [nulls, values] = await Promise.all([sample("null", resamples), sample("paths", runs)]);
  return values.map((row, i) =>
    countRejections(row, nulls[i], alpha, tailOf(statistics[i], study)),
  );
}

async function scanRejections(
  setting: Setting,
  scan: ScanSettings,
  runs: number,
  { runner, advance }: JobContext,
): Promise<number> {
  const counts = mapInOrder(spans(runs, PATHS_PER_SCAN), 2 * runner.jobs, async (span) => {
    const costMs = span.count * scan.resamples * setting.n * SCAN_MS_PER_VALUE;
    const count = await runner.run(
      { ms: costMs, bytes: span.count * setting.n * BYTES_PER_VALUE },
      "countScanRejections",
      setting,
      scan,
      span,
    );
    advance(span.count / runs);
    return count;
  });
  let total = 0;
  for await (const count of counts) total += count;
  return total;
}

async function textbookRejections(
  setting: Setting,
  { classical, seed, alpha, runs }: Study,
  context: JobContext,
): Promise<number[]> {
  const eachMs = classicalMs(classical, setting.n) + setting.n * SAMPLE_MS_PER_VALUE;
  const rows = await spreadRows(
    context,
    runs,
    { ms: eachMs, bytes: setting.n * BYTES_PER_VALUE },
    (span, load) =>
      context.runner.run(load, "classicalRejections", setting, { classical, seed, alpha }, span),
  );
  return rows.map(sum);
}

async function recordsOf(
  setting: Setting,
  study: Study,
  context: JobContext,
): Promise<PowerRecord[]> {
  const { runs, scanLags } = study;
  const scanShare = scanLags ? 0.95 : 0;
  const classicalShare = study.classical.length > 0 ? (1 - scanShare) * 0.8 : 0;
  const counts = await splitRejections(
    setting,
    study,
    partOf(context, 1 - scanShare - classicalShare),
  );
  if (classicalShare > 0)
    counts.push(...(await textbookRejections(setting, study, partOf(context, classicalShare))));

  if (scanLags) {
    const scan = {
      resamples: study.resamples,
      alpha: study.alpha,
      seed: study.seed,
      maxLag: scanLags,
    };
    counts.push(await scanRejections(setting, scan, runs, partOf(context, scanShare)));
  }
  return powerRecords(setting, study, counts);
}

/** The records of each setting, in order. */
export function runStudy(study: Study, context: JobContext): AsyncGenerator<PowerRecord[]> {
  const { settings, runs, resamples } = study;
  const msOf = ({ n }: Setting): number =>
    n * (runs + resamples) * SAMPLE_MS_PER_VALUE +
    runs * classicalMs(study.classical, n) +
    (study.scanLags ? n * runs * resamples * SCAN_MS_PER_VALUE : 0);
  context.runner.expect(sum(settings.map(msOf)));
  const part = partOf(context, 1 / settings.length);
  return mapInOrder(settings, context.runner.jobs + 1, (setting) =>
    recordsOf(setting, study, part),
  );
}
