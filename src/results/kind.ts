// What a kind of result is. list.ts names them all, and src/output/views has a view for each.
import type { Procedure } from "../inference/procedure.js";
import type { Series } from "../prepare/series.js";
import type { Fields } from "./field.js";
import type { FlatRecord, Test, VerdictRecord } from "./records.js";

export interface Answered<Settings, Answer, Row> {
  readonly series: Series;
  readonly settings: Settings;
  readonly answer: Answer;
  readonly records: readonly Row[];
}

export interface Kind<Settings, Answer, Row extends VerdictRecord, Background = undefined> {
  readonly procedure: Procedure<Settings, Answer>;
  /** Its table in fields.ts. */
  readonly fields: Fields<Settings>;
  records(series: Series, settings: Settings, answer: Answer): Row[];
  /** What its view shows besides the records. */
  background?(result: Answered<Settings, Answer, Row>): Background;
  /** A trend, a step or a cycle alone makes it reject, which is then said beside the verdict. */
  readonly isFooledByLevel?: boolean;
  /** Warnings that only the answer shows, and that undermine it. They join those of the series. */
  cautions?(series: Series, answer: Answer): string[];
  /** The warnings of the answer that deserve a line on stderr. */
  warnings(answer: Answer): readonly string[];
  testOf(record: Row): Test;
  /** Its least p-value is this many times 2 / (resamples + 1). Default: 1. */
  readonly leastPValueFactor?: number;
  /** What is printed for one series' records, if that is not the records themselves. */
  printed?(records: readonly Row[]): FlatRecord[];
  /**
   * A printed record as `summary` counts it, if not by its own `statistic`, `p`, `q` and `lag`.
   * Nothing, if another record stands for it.
   */
  counted?(printed: FlatRecord): FlatRecord | undefined;
  /** The record once --adjust has taken its rejection away, if more than `reject` changes. */
  withdrawn?(record: Row): Row;
}
