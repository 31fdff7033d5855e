// How a kind of result is shown to people. list.ts has one view for each kind.
import type { Series } from "../../prepare/series.js";
import type { KindName, RecordOf, Result, Shown } from "../../results/list.js";
import type { VerdictRecord } from "../../results/records.js";
import type { Batch, Dot } from "../batch.js";
import type { Chart } from "../charts/parts.js";
import type { Block, TableCell } from "../document.js";

export const USUAL_SUBJECT = "serial dependence";

export type TableRow = (TableCell | string)[];

export interface ViewContext {
  /** The part of a command line that selects this series again. */
  readAgain(series: Series): string[];
  /** The document is for a page that will be sent on. */
  readonly isPage?: boolean;
}

export interface Headline {
  /** Goes on with "3 of 6 series". */
  readonly claim: string;
  readonly reject: boolean;
  /** What is claimed, for a list of the things that no series has. */
  readonly noun?: string;
  /** With --holdout, whether it held in the later values too. */
  readonly lasted?: boolean;
}

export interface BatchColumns<Row> {
  readonly head: readonly string[];
  rowsOf(records: readonly Row[]): TableRow[];
  readonly legend?: string;
  /** What to type to see more of them. */
  readonly hint?: string;
}

/** Many series as rows of one table. `groups` has the records of each series or window. */
export interface BatchLayout<Row extends VerdictRecord> {
  /** A live table takes its columns from the first windows, so there `moreFollow`. */
  columns(groups: readonly (readonly Row[])[], moreFollow?: boolean): BatchColumns<Row>;
  /** Each claim that the verdict counts series for, and whether it holds of this one. */
  headlines(records: readonly Row[]): Headline[];
  /** What the batch's chart draws of one series. */
  dots(records: readonly Row[]): Dot[];
  /** The verdict comes first, and names the series for each claim that few have. */
  readonly namesRare?: boolean;
  /** The share of alpha that each claim is tested at. Default: 1. */
  readonly shareOfLevel?: number;
  /** Series with rare findings come first, and not those with the strongest evidence. */
  readonly ranksByRarity?: boolean;
  /** What the series are ranked by, if not by their evidence; and then the summary would add nothing. */
  weightOf?(records: readonly Row[]): number | undefined;
  /** For results with no verdict: what is said in its place. */
  overview?(batch: Batch<Row>): string;
  /** What a rejection means, and what to type next. */
  readonly meaning?: string;
  readonly hint?: string;
  /** What a page is about, for its title. Default: USUAL_SUBJECT. */
  readonly subject?: string;
  rolling(records: readonly Row[]): Chart[];
}

export interface View<K extends KindName> {
  document(result: Shown<K>, context: ViewContext): Block[];
  /** What a page is about, for its title. Default: USUAL_SUBJECT. */
  subject?(result: Shown<K>): string;
  /** `all` are the results drawn in the same picture. */
  charts(result: Shown<K>, all: readonly Result<K>[]): Chart[];
  /** Up to this many series are still shown in full. Default: 1. */
  readonly mostInFull?: number;
  /** The answer's own warnings that undermine the verdict. */
  caveats?(result: Result<K>): readonly string[];
  /** Without this, several series are shown one after another in full. */
  readonly batch?: BatchLayout<RecordOf<K>>;
}
