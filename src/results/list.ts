import type { Data } from "../inference/procedure.js";
import { withCaveats, type Series } from "../prepare/series.js";
import { correlogramBackground } from "./background.js";
import { CORR_KIND } from "./corr.js";
import { CROSS_KIND } from "./cross.js";
import { CYCLES_KIND } from "./cycles.js";
import { DIAGNOSE_KIND } from "./diagnose.js";
import { fitValues, removedText } from "./fit.js";
import type { Answered, Kind } from "./kind.js";
import { MEMORY_KIND } from "./memory.js";
import { seriesFields, type FlatRecord, type VerdictRecord } from "./records.js";
import { REPORT_KIND } from "./report.js";
import { SCAN_DETAILS_KIND, SCAN_KIND } from "./scan.js";
import { FAMILY_KIND, TEST_KIND } from "./statistics.js";

const KINDS = {
  test: { ...TEST_KIND, isFooledByLevel: true },
  bootstrap: TEST_KIND,
  cacf: { ...TEST_KIND, background: correlogramBackground },
  simultaneous: { ...FAMILY_KIND, background: correlogramBackground },
  map: FAMILY_KIND,
  scan: SCAN_KIND,
  "scan-details": SCAN_DETAILS_KIND,
  corr: CORR_KIND,
  diagnose: DIAGNOSE_KIND,
  cross: CROSS_KIND,
  cycles: CYCLES_KIND,
  report: REPORT_KIND,
  memory: MEMORY_KIND,
};

export type KindName = keyof typeof KINDS;

type RecordMaker<K extends KindName> = (typeof KINDS)[K]["records"];
export type SettingsOf<K extends KindName> = Parameters<RecordMaker<K>>[1];
export type AnswerOf<K extends KindName> = Parameters<RecordMaker<K>>[2];
export type RecordOf<K extends KindName> = ReturnType<RecordMaker<K>>[number];

/** What is asked of each series. It is plain data, so that it can go to a worker. */
export interface Question<K extends KindName = KindName> {
  readonly kind: K;
  readonly settings: SettingsOf<K>;
}

export interface Result<K extends KindName = KindName> extends Answered<
  SettingsOf<K>,
  AnswerOf<K>,
  RecordOf<K>
> {
  readonly kind: K;
}

type BackgroundOf<K extends KindName> = ReturnType<NonNullable<(typeof KINDS)[K]["background"]>>;

/** A result that a person will see. */
export interface Shown<K extends KindName> extends Result<K> {
  readonly background: BackgroundOf<K>;
}

export function shown<K extends KindName>(result: Result<K>): Shown<K> {
  const background = kindNamed(result.kind).background?.(result);
  return { ...result, background: background as BackgroundOf<K> };
}

export function kindNamed<K extends KindName>(
  name: K,
): Kind<SettingsOf<K>, AnswerOf<K>, RecordOf<K>, BackgroundOf<K>> {
  // TypeScript cannot see that the types belong to the same entry.
  return KINDS[name] as unknown as Kind<SettingsOf<K>, AnswerOf<K>, RecordOf<K>, BackgroundOf<K>>;
}

/** Most kinds were released without the field `kind`, and are known by their shape. */
function kindOfSaved(record: FlatRecord): KindName {
  if (typeof record.kind === "string")
    return Object.hasOwn(KINDS, record.kind) ? (record.kind as KindName) : "test";
  if (record.statistic === "cross") return "cross";
  if ("pearson" in record && (record.statistic ?? "qcc") === "qcc") return "corr";
  if (typeof record.max_lag === "number") return "scan";
  return typeof record.lags === "number" ? "diagnose" : "test";
}

/** A printed record as `summary` counts it; nothing, if another stands for it. */
export function countedRecord(record: FlatRecord): FlatRecord | undefined {
  const { counted } = kindNamed(kindOfSaved(record));
  return counted ? counted(record) : record;
}

export function printedRecords<K extends KindName>(
  name: K,
  records: readonly RecordOf<K>[],
): readonly FlatRecord[] {
  const kind = kindNamed(name);
  const printed = kind.printed?.(records) ?? (records as readonly VerdictRecord[]);
  return "kind" in kind.fields ? printed.map((record) => ({ ...record, kind: name })) : printed;
}

export function resultOf<K extends KindName>(
  question: Question<K>,
  asked: Series,
  answer: AnswerOf<K>,
): Result<K> {
  const kind = kindNamed(question.kind);
  const series = kind.cautions ? withCaveats(asked, kind.cautions(asked, answer)) : asked;
  const records = kind.records(series, question.settings, answer);
  const { fit, removed, holdout, beta } = series;
  if (!fit && removed === undefined && !holdout) return { ...question, series, answer, records };
  const prepared = {
    ...((fit ?? removed) !== undefined && {
      ...fitValues(series),
      removed: removedText(series),
      beta,
    }),
    ...(holdout && { holdout_start: seriesFields(holdout).start ?? series.values.length + 1 }),
  };
  return {
    ...question,
    series,
    answer,
    records: records.map((record) => ({ ...record, ...prepared })),
  };
}

/** Checks the question and the data, and answers on this thread. */
export function ask<K extends KindName>({ kind, settings }: Question<K>, data: Data): AnswerOf<K> {
  const { procedure } = kindNamed(kind);
  procedure.checkSettings(settings);
  procedure.check(data, settings);
  return procedure.answerAll([data], settings)[0];
}
