// How a kind of result is shown to people. list.ts has one view for each kind.
import type { Series } from "../../prepare/series.js";
import type { KindName, RecordOf, Result } from "../../results/list.js";
import type { Chart } from "../charts/parts.js";
import type { Block, TableCell } from "../document.js";

export type TableRow = (TableCell | string)[];

export interface ViewContext {
  /** The part of a command line that selects this series again. */
  readAgain(series: Series): string[];
}

export interface Headline {
  /** Goes on with "3 of 6 series". */
  readonly claim: string;
  readonly reject: boolean;
}

export interface BatchColumns<Row> {
  readonly head: readonly string[];
  rowsOf(records: readonly Row[]): TableRow[];
  readonly legend?: string;
}

/** Many series as rows of one table. `groups` has the records of each series or window. */
export interface BatchLayout<Row> {
  columns(groups: readonly (readonly Row[])[]): BatchColumns<Row>;
  /** Each claim that the verdict counts series for, and whether it holds of this one. */
  headlines(records: readonly Row[]): Headline[];
  /** What a rejection means. */
  readonly meaning: string;
  rolling(records: readonly Row[]): Chart[];
}

export interface View<K extends KindName> {
  document(result: Result<K>, context: ViewContext): Block[];
  charts(result: Result<K>): Chart[];
  /** The answer's own warnings that undermine the verdict. */
  caveats?(result: Result<K>): readonly string[];
  /** Without this, several series are shown one after another in full. */
  readonly batch?: BatchLayout<RecordOf<K>>;
}
