// Two columns → the record of their conditional correlation.
import { inputError } from "../errors.js";
import { FEWEST_PAIRS } from "../inference/analysis.js";
import { correlate, type BoundsChoice, type Correlation } from "../inference/correlation.js";
import type { Sampling } from "../inference/settings.js";
import { judge } from "../inference/verdict.js";
import type { Series, Track } from "../prepare/series.js";
import { CLOSING_FIELDS, seriesFields, WARNING_SEPARATOR } from "../results/records.js";
import type { SeriesFields } from "../results/records.js";
import { spreadRows, type JobContext } from "./spread.js";

export type PairRecord = Omit<SeriesFields, "column" | "transform"> &
  Omit<Correlation, "warnings"> &
  Pick<Sampling, keyof Sampling> & {
    readonly x: string;
    readonly y: string;
    readonly transform_x: string;
    readonly transform_y: string;
    readonly p: number | null;
    readonly q: number | null;
    readonly p2: number | null;
    readonly q2: number | null;
    readonly p_value: number;
    readonly reject: boolean;
    readonly method: string;
    readonly warnings: string;
  };

export const PAIR_FIELDS = [
  ...["file", "series", "x", "y", "transform_x", "transform_y", "start", "end", "n"],
  ...["p", "q", "p2", "q2", "pairs", "value", "std_error", "ci_lower", "ci_upper", "p_value"],
  ...["x_lower", "x_upper", "y_lower", "y_upper", "mean_x", "mean_y", "var_x", "var_y", "cov"],
  ...["pearson", ...CLOSING_FIELDS],
];

const SHUFFLE_MS_PER_PAIR = 1.5e-5;

export async function pairRecord(
  series: Series,
  choice: BoundsChoice,
  sampling: Sampling,
  context: JobContext,
): Promise<PairRecord> {
  const partner = series.partner as Track;
  const pairs = { x: series.values, y: partner.values };
  const { length } = pairs.x;
  const constant = [series, partner].find(({ values }) => values.every((v) => v === values[0]));
  if (length < FEWEST_PAIRS)
    throw inputError(`too few pairs: ${length}, and a test needs ${FEWEST_PAIRS}`);
  if (constant) throw inputError(`column ${constant.column} is constant: nothing to correlate`);
  const { alpha, seed, resamples } = sampling;
  const result = correlate(pairs, choice, alpha);
  const [replicates] = await spreadRows(
    context,
    resamples,
    length * SHUFFLE_MS_PER_PAIR,
    async (span, costMs) => [
      await context.runner.run(costMs, "shuffledCorrelations", pairs, choice, seed, span),
    ],
  );
  const { p_value, reject } = judge(result.value, replicates, alpha);
  const [splitX, splitY] = "splits" in choice ? choice.splits : [];
  return {
    ...seriesFields(series),
    ...result,
    ...sampling,
    x: series.column,
    y: partner.column,
    transform_x: series.transform,
    transform_y: partner.transform,
    p: splitX?.p ?? null,
    q: splitX?.q ?? null,
    p2: splitY?.p ?? null,
    q2: splitY?.q ?? null,
    p_value,
    reject,
    method: "permutation",
    warnings: [...series.warnings, ...result.warnings].join(WARNING_SEPARATOR),
  };
}
