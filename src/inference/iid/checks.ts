// The settings and the series that an analysis refuses.
import { range } from "../../arrays.js";
import { inputError, usageError } from "../../errors.js";
import { FEWEST_PAIRS } from "../../limits.js";
import { laggedPairs } from "../../statistics/qcc.js";
import { counted, grouped } from "../../words.js";
import { checkAlpha, checkReplicateCount, checkSampling } from "../nulls/settings.js";
import { checkVaries, type Data } from "../procedure.js";
import { checkClassical } from "./classical.js";
import { checkBlock } from "./interval.js";
import { asksPartial, checkPartialSettings, checkPartialLags } from "./order.js";
import { lagRange, nullsFor } from "./plan.js";
import { sharesNulls } from "./shared-nulls.js";
import type { Analysis } from "./types.js";

export function checkAnalysis(analysis: Analysis): void {
  const { measures, lags, resamples } = analysis;
  if (lags.first > (lags.last ?? Infinity))
    throw usageError(`the first lag, ${lags.first}, is past the last, ${lags.last}`);
  if (asksPartial(analysis)) checkPartialSettings(analysis);
  if (analysis.null.method === "asymptotic") {
    checkAlpha(analysis.alpha);
    if (analysis.interval) checkSampling(analysis);
  } else {
    checkSampling(analysis);
    const lagCount =
      lags.last === undefined || sharesNulls(analysis) ? 1 : lags.last - lags.first + 1;
    checkReplicateCount(measures.length * lagCount, resamples);
  }
}

export function checkLength(length: number, lag: number): void {
  if (length - lag >= FEWEST_PAIRS) return;
  const longest = length - FEWEST_PAIRS;
  throw inputError(
    `too few values: ${grouped(length)} leave ${counted(Math.max(0, length - lag), "pair")} ` +
      `at lag ${lag}, and a test needs ${FEWEST_PAIRS}` +
      (longest > 0 ? `; the longest lag (--lag, --max-lag) for this series is ${longest}` : ""),
  );
}

function checkCompletePairs(series: Float64Array, analysis: Analysis): void {
  const { first, last } = lagRange(analysis, series.length);
  if (range(first, last).some((lag) => laggedPairs(series, lag).x.length >= FEWEST_PAIRS)) return;
  const pairs = counted(laggedPairs(series, first).x.length, "complete pair");
  throw inputError(
    `the holes leave ${pairs} at lag ${first}, and a test needs ${FEWEST_PAIRS}; try --missing drop`,
  );
}

export function checkSeries(data: Data, analysis: Analysis): void {
  const series = data.values;
  const { last } = lagRange(analysis, series.length);
  if (asksPartial(analysis)) checkPartialLags(series.length, last);
  checkLength(series.length, last);
  if (analysis.keepsHoles) checkCompletePairs(series, analysis);
  checkVaries(data);
  checkBlock(analysis.interval ?? {}, series.length - last);
  checkClassical(analysis.classical ?? [], series.length, analysis.fitted ?? data.fit?.order);
  if (analysis.null.method === "asymptotic") return;
  checkReplicateCount(nullsFor(analysis, series.length).resampled.length, analysis.resamples);
}
