// How one kind of question is answered. The commands and the library both go through this.
import type { Span } from "../arrays.js";
import { usageError } from "../errors.js";
import type { Track } from "../prepare/series.js";

/** The numbers of a series, or of a pair. It is plain data, so that it can go to a worker. */
export interface Data extends Pick<Track, "column" | "values"> {
  readonly partner?: Pick<Track, "column" | "values">;
}

/** Rough figures for one series. They decide where and when work runs, never what it gives. */
export interface Cost {
  readonly totalMs: number;
  /** How many series like it are best answered together. */
  readonly perBlock: number;
  /** The replicates that can be cut into spans, and the time of each. */
  readonly replicates: number;
  readonly replicateMs: number;
}

/** One long series, answered by several workers. */
export interface SpanWork<Settings, Answer> {
  /** What every span starts from. */
  start(data: Data, settings: Settings): { data: Data; settings: Settings };
  replicates(data: Data, settings: Settings, span: Span): Float64Array[];
  conclude(data: Data, settings: Settings, replicates: readonly Float64Array[]): Answer;
}

export interface Procedure<Settings, Answer> {
  /** Throws if the settings are wrong whatever the data. */
  checkSettings(settings: Settings): void;
  /** The fewest values that it can answer for. */
  shortest(settings: Settings): number;
  /** Throws if it cannot answer for these data. */
  check(data: Data, settings: Settings): void;
  cost(length: number, settings: Settings): Cost;
  /** Series of one length and key may be given to `answerAll` together. */
  groupKey?(data: Data): string;
  answerAll(block: readonly Data[], settings: Settings): Answer[];
  readonly inSpans?: SpanWork<Settings, Answer>;
}

export function dataOf({ column, values, partner }: Data): Data {
  return { column, values, partner: partner && { column: partner.column, values: partner.values } };
}

/** Throws if no series of a length that a flag fixes could be answered for. */
export function checkLengthFlag(flag: string, length: number, shortest: number): void {
  if (length < shortest) throw usageError(`${flag} must be at least ${shortest} for this test`);
}

export function answerInOneSpan<Settings, Answer>(
  work: SpanWork<Settings, Answer>,
  data: Data,
  settings: Settings,
  count: number,
): Answer {
  const start = work.start(data, settings);
  const replicates = work.replicates(start.data, start.settings, { first: 0, count });
  return work.conclude(data, settings, replicates);
}
