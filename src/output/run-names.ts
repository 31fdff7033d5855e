// How a test, a power study or a row of a summary was run, in a few words.
import { groupBy } from "../arrays.js";
import { RESCALED, STAND_IN_LENGTH } from "../inference/nulls/stand-in.js";
import type { Study } from "../inference/power/power.js";
import { formatModel, type Model } from "../models/spec.js";
import { testKey, type VerdictRecord } from "../results/records.js";
import type { SummaryRecord } from "../results/summary.js";
import { counted, grouped } from "../words.js";

/** "10,000 bootstrap resamples, seed 1" */
export function nullName({ method, model, resamples, seed }: VerdictRecord): string {
  if (method === "spectrum") return "each frequency's power against that of its neighbours";
  if (resamples === null) return "the normal approximation";
  if (method === RESCALED)
    return `${counted(resamples, "permutation")} of ${grouped(STAND_IN_LENGTH)} of the values, rescaled to them all, seed ${seed}`;
  const nouns: Record<string, string> = {
    bootstrap: "bootstrap resample",
    multiplier: "wild bootstrap resample",
    "block-bootstrap": "block resample",
  };
  const source = model
    ? `${counted(resamples, "sample")} of i.i.d. ${model}`
    : counted(resamples, nouns[method] ?? method);
  return `${source}, seed ${seed}`;
}

/** The study's model and noise, without the parameters that vary. */
export function studyName({ settings: [{ model, noise, n, varied }] }: Study): string {
  const fixedPart = ({ name, given }: Model, prefix: string): string => {
    const kept = Object.entries(given).filter(([key]) => !(prefix + key in varied));
    return formatModel({ name, given: Object.fromEntries(kept) });
  };
  const length = "n" in varied ? "" : `, n = ${grouped(n)}`;
  return `${fixedPart(model, "")}${noise ? ` with noise ${fixedPart(noise, "noise.")}` : ""}${length}`;
}

const ADJUSTED: Readonly<Record<string, string>> = { family: "as a family", unknown: "adjusted" };

/** For each row, how it was run, as far as that differs from another row of the same test. */
export function distinctions(records: readonly SummaryRecord[]): string[] {
  const wordsOf = ({
    method,
    model,
    max_lag,
    adjustment,
    residuals,
    alternative,
    removed,
  }: SummaryRecord): string[] => [
    alternative ?? "",
    removed ? "of what is left" : "",
    residuals === null ? "" : `after ${residuals}`,
    model ?? method ?? "",
    max_lag === null ? "" : `lags to ${max_lag}`,
    adjustment === null ? "" : (ADJUSTED[adjustment] ?? adjustment),
  ];
  const tests = groupBy(records, testKey);
  return records.map((record) => {
    const rivals = (tests.get(testKey(record)) ?? []).map(wordsOf);
    const differing = wordsOf(record).filter(
      (word, i) => word && rivals.some((other) => other[i] !== word),
    );
    return differing.join(", ");
  });
}
