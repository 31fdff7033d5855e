// The library's results are the commands' records, without the fields that describe a file or a run.
import type { Data } from "../inference/procedure.js";
import type { Series } from "../prepare/series.js";
import {
  ask,
  kindNamed,
  printedRecords,
  resultOf,
  type KindName,
  type Question,
  type Result,
} from "../results/list.js";
import { HOLDOUT_FIELDS, SERIES_FIELDS } from "../results/records.js";

const OF_THE_RUN = [...SERIES_FIELDS, "alpha", "method", "resamples", "seed", "warnings", "error"];

export function seriesFrom(data: Data): Series {
  const unnamed = { file: "", name: data.column, title: data.column, label: data.column };
  const { column, values, times } = data;
  return {
    ...unnamed,
    column,
    values,
    times,
    transform: "none",
    notes: [],
    warnings: [],
    caveats: [],
  };
}

export function resultFor<K extends KindName>(question: Question<K>, series: Series): Result<K> {
  return resultOf(question, series, ask(question, series));
}

/** `Row` declares the fields for TypeScript. */
export function figuresIn<Row, K extends KindName>({
  kind,
  series,
  settings,
  records,
}: Result<K>): Row[] {
  const own = kindNamed(kind);
  const fields = [
    ...own.fields(settings),
    ...(own.lastFields ?? []),
    ...(series.holdout ? HOLDOUT_FIELDS : []),
    ...(series.beta === undefined ? [] : ["beta"]),
  ].filter((field) => !OF_THE_RUN.includes(field));
  return printedRecords(kind, records).map(
    (record) => Object.fromEntries(fields.map((field) => [field, record[field] ?? null])) as Row,
  );
}
