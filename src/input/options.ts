import type { Aggregate, Every } from "../prepare/every.js";
import type { ResidualModel } from "../prepare/fits/model.js";
import type { Transform } from "../prepare/series.js";
import type { SeriesTimes } from "../prepare/time.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalMark = "." | ",";
export type SideFlag = "--x" | "--y";

export const DROPS = ["duplicates", "weekends", "overnight"] as const;

/** At each time, the sum of the members' changes, and how many have one. */
export interface Totals {
  readonly totals: Float64Array;
  readonly counts: Float64Array;
}

/** What a series needs of the market: its own transform, or returns because it holds returns itself. */
export type MarketBasis = Transform | "as-returns";

/** What --market names, once it is read. It is plain data, so that it can go to a worker. */
export interface Market {
  readonly name: string;
  readonly warnings: readonly string[];
  /** What each row is matched on. */
  readonly keys: Float64Array;
  readonly times?: SeriesTimes;
  readonly members: ReadonlySet<string>;
  /** How many members have a row at each. */
  readonly present: Float64Array;
  readonly sums: Readonly<Record<MarketBasis, Totals>>;
}

/** What the user has said about the input. Whatever is left out is worked out from the file. */
export interface ReadOptions {
  readonly encoding?: string;
  /** A workbook's sheet, by name or by number from 1. */
  readonly sheet?: string;
  readonly recursive?: boolean;
  /** The input may never end, so rows are taken as they come. */
  readonly follow?: boolean;
  /** A space stands for any run of spaces and tabs. */
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  readonly skip?: number;
  readonly header?: boolean;
  readonly column?: readonly string[];
  readonly allColumns?: boolean;
  /** Read two columns row by row, in place of separate series. */
  readonly pair?: { readonly x?: string; readonly y?: string };
  /** The file holds one side of a pair, and this flag chooses its column. */
  readonly sideFlag?: SideFlag;
  /** The file is the market, which has no flags of its own. */
  readonly isMarket?: boolean;
  readonly by?: string;
  readonly time?: string;
  readonly dateOrder?: DateOrder;
  readonly from?: string;
  readonly to?: string;
  readonly every?: Every;
  readonly aggregate?: Aggregate;
  readonly missing?: "drop" | "keep" | "error";
  readonly na?: readonly string[];
  readonly keepCodes?: boolean;
  readonly drop?: readonly (typeof DROPS)[number][];
  /** Of a file's series, only those with these names. */
  readonly series?: readonly string[];
  /** What will be taken out of each series, as --remove names it. */
  readonly remove?: readonly string[];
  /** The path of --market, and what it holds. */
  readonly market?: string;
  readonly marketSums?: Market;
  /** A date or a share, from which on the values are set aside. */
  readonly holdout?: string;
  /** The model that will be fitted to each series. */
  readonly residuals?: ResidualModel;
  /** The command can answer for levels, so they need no warning. */
  readonly takesLevels?: boolean;
  /** The command takes --missing keep, which a warning may then advise. */
  readonly takesHoles?: boolean;
  readonly transform?: Transform | "auto";
}

/** The flag that chooses a column, for advice to name. `place` is the column's among those chosen. */
export function columnFlag({ pair, sideFlag }: ReadOptions, place = 0): string {
  if (pair) return place === 0 ? "--x" : "--y";
  return sideFlag ?? "--column";
}

/** The value of `by` or `time` that turns the guess off. */
export const NO_COLUMN = "none";
