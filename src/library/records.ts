// The library's results are the commands' records, without the fields that describe a file or a run.
import type { Data } from "../inference/procedure.js";
import type { Series } from "../prepare/series.js";
import { fieldNames, type RowOf } from "../results/field.js";
import { SERIES } from "../results/fields.js";
import {
  ask,
  kindNamed,
  printedRecords,
  resultOf,
  type KindName,
  type Question,
  type Result,
} from "../results/list.js";

const OF_THE_RUN = [
  ...(Object.keys(SERIES) as (keyof typeof SERIES)[]),
  ...(["alpha", "method", "resamples", "seed", "warnings", "error", "kind"] as const),
  ...(["p_adjusted", "adjustment", "removed", "holdout_start"] as const),
];

/** What the library gives of a record with these fields. */
export type Figures<Table, At = string | number> = Omit<
  RowOf<Table, At>,
  (typeof OF_THE_RUN)[number]
>;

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

/** `Table` is the kind's table of fields. */
export function figuresIn<Table, K extends KindName>(result: Result<K>): Figures<Table>[] {
  const { kind, series, settings, records } = result;
  const { fields } = kindNamed(kind);
  const options = {
    hasHoldout: series.holdout !== undefined,
    hasMarket: series.beta !== undefined,
  };
  // The fields that an option adds come last.
  const names = [
    ...fieldNames(fields, { settings }),
    ...fieldNames(fields, { settings, ...options }),
  ].filter((name) => !OF_THE_RUN.some((excluded) => excluded === name));
  return printedRecords(kind, records).map(
    (record) =>
      Object.fromEntries(names.map((name) => [name, record[name] ?? null])) as Figures<Table>,
  );
}
