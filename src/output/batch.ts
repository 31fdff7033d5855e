// Many series, or many windows of one, as the views, the charts and the paper tables get them.
import { groupBy } from "../arrays.js";
import type { Adjustment } from "../inference/nulls/adjust.js";
import type { Failure } from "../prepare/series.js";
import type { VerdictRecord } from "../results/records.js";
import type { SummaryRecord } from "../results/summary.js";
import { counted, grouped } from "../words.js";

export interface Batch<Row extends VerdictRecord = VerdictRecord> {
  /** For each series or window, its records. */
  readonly groups: readonly (readonly Row[])[];
  /** The groups that get a row, in order. */
  readonly shown: readonly (readonly Row[])[];
  /** What the values are, in words. */
  readonly labels: readonly string[];
  /** What was taken out of any series, in words. */
  readonly removed: readonly string[];
  readonly failures: readonly Failure[];
  /** Every guess made about any file. */
  readonly notes: readonly string[];
  /** Each warning that undermines verdicts, and of how many series. */
  readonly caveats: ReadonlyMap<string, number>;
  /** The length of the rolling windows, if there are any. */
  readonly window?: number;
  summary(): SummaryRecord[];
  readonly adjust?: Adjustment;
}

/** Series that share a name are told apart by their file. */
export function seriesNamer({ groups }: Batch): (record: VerdictRecord) => string {
  const namesakes = groupBy(
    groups.map(([first]) => first),
    ({ series }) => series,
  );
  const clashes = [...namesakes.values()].some((same) =>
    same.some(({ file }) => file !== same[0].file),
  );
  return ({ file, series }) =>
    !clashes ? series : file.includes(series) ? file : `${file}: ${series}`;
}

export const countOf = (count: number, { window }: Batch): string =>
  window === undefined ? `${grouped(count)} series` : counted(count, "window");

/** A value, against the range that chance would give it or else with its confidence interval. */
export interface Dot {
  readonly panel: string;
  /** What the value is, if it has neither. */
  readonly measure?: string;
  readonly value: number;
  /** Nothing, if no test stands behind it. */
  readonly reject?: boolean;
  readonly lower?: number;
  readonly upper?: number;
  readonly ci_lower?: number | null;
  readonly ci_upper?: number | null;
  /** Follows the series' name. */
  readonly remark?: string;
}
