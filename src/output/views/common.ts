// Pieces that several commands' documents share.
import type { Region } from "../../inference/verdict.js";
import type { Series, Track } from "../../prepare/series.js";
import { decisivePValue, seriesFields, type TestRecord } from "../../results/records.js";
import { counted, grouped } from "../../words.js";
import { note, numeric, title, type Block, type TableBlock, type TableCell } from "../document.js";
import { fixed, percent, pValueText, statisticName } from "../text.js";

const TRANSFORM_NOUNS: Readonly<Record<string, string>> = {
  none: "values",
  "log-returns": "log returns",
  returns: "returns",
  diff: "differences",
};

/** "log returns of Adj Close" */
export function trackName({
  transform,
  column,
}: Pick<Track, "column"> & { transform: string }): string {
  return `${TRANSFORM_NOUNS[transform]} of ${/^\d+$|^values?$/i.test(column) ? "column " : ""}${column}`;
}

export function seriesHeading(series: Series): Block[] {
  const { start, end, n } = seriesFields(series);
  const period = start === null ? "" : `, ${start} to ${end}`;
  const partner = series.partner ? ` against ${trackName(series.partner)}` : "";
  const notes = series.notes.length > 0 ? `: ${series.notes.join("; ")}` : "";
  return [
    title(`${series.name}: ${grouped(n)} ${trackName(series)}${partner}${period}`),
    note(`Read ${series.file === "-" ? "stdin" : series.file}${notes}`),
  ];
}

/** "10,000 bootstrap resamples, seed 1" */
export function nullName({
  method,
  model,
  resamples,
  seed,
}: Pick<TestRecord, "method" | "model" | "resamples" | "seed">): string {
  if (resamples === null) return "the normal approximation";
  const source = model
    ? `${counted(resamples, "sample")} of i.i.d. ${model}`
    : counted(resamples, method === "bootstrap" ? "bootstrap resample" : "permutation");
  return `${source}, seed ${seed}`;
}

export const levelOf = ({ alpha }: { alpha: number }): string => `at the ${percent(alpha)} level`;

export const NOT_IID = 'A rejection means "not i.i.d.", which need not mean "predictable".';

/** A p-value, with a star if it rejects. */
export function starredPValue(record: TestRecord): TableCell {
  const star = record.reject ? "*" : " ";
  return numeric(decisivePValue(record), (p) => pValueText(p) + star, record.reject);
}

export function verdictCell({ reject }: { reject: boolean }): TableCell {
  return { text: reject ? "rejected" : "not rejected", marked: reject };
}

export function rangeText({ lower, upper }: Region): string {
  if (lower === -Infinity) return `up to ${fixed(upper)}`;
  return upper === Infinity ? `from ${fixed(lower)}` : `${fixed(lower)} to ${fixed(upper)}`;
}

/** One row per statistic of one series. */
export function statisticsTable(records: readonly TestRecord[]): TableBlock {
  const isJoint = records[0].p_overall !== undefined;
  return {
    kind: "table",
    head: [
      "statistic",
      "lag",
      "pairs",
      "value",
      "i.i.d. range",
      "p-value",
      isJoint ? "adjusted" : "i.i.d.",
    ],
    rows: records.map((record) => [
      statisticName(record),
      numeric(record.lag, String),
      numeric(record.pairs, grouped),
      numeric(record.value, fixed),
      numeric(record.upper, () => rangeText(record)),
      numeric(record.p_value, pValueText),
      isJoint ? starredPValue(record) : verdictCell(record),
    ]),
  };
}

/** A statistic's name as a narrow heading of two lines. */
export function statisticHeading({
  statistic,
  p,
  q,
}: Pick<TestRecord, "statistic" | "p" | "q">): string {
  return p === null ? statistic : `p ${p}\nq ${q}`;
}
