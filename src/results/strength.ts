// Which of many results has the strongest evidence.
import { groupBy } from "../arrays.js";
import { decisivePValue, type VerdictRecord } from "./records.js";

type Evidence = VerdictRecord & {
  readonly z?: number | null;
  readonly value?: number;
  readonly std_error?: number | null;
};

/** A correlation of two columns has no z, but a standard error. */
function sizeOf({ z, value = 0, std_error }: Evidence): number {
  return Math.abs(z ?? (std_error ? value / std_error : 0));
}

/** Strongest first: by p-value, then by the size of z, since many results share the least p-value. */
export function byStrength(a: Evidence, b: Evidence): number {
  return decisivePValue(a) - decisivePValue(b) || a.p_value - b.p_value || sizeOf(b) - sizeOf(a);
}

export function strongestRecord<Row extends VerdictRecord>(records: readonly Row[]): Row {
  return records.reduce((best, record) => (byStrength(record, best) < 0 ? record : best));
}

/** Each item counts with its strongest record. */
export function ranked<T>(
  items: readonly T[],
  recordsOf: (item: T) => readonly VerdictRecord[],
): T[] {
  return items
    .map((item) => ({ item, best: strongestRecord(recordsOf(item)) }))
    .sort((a, b) => byStrength(a.best, b.best))
    .map(({ item }) => item);
}

type Named = VerdictRecord & { readonly statistic?: string };

/** Items whose findings few others share come first; then the stronger, by that finding. */
export function rankedByRarity<T>(
  items: readonly T[],
  recordsOf: (item: T) => readonly Named[],
): T[] {
  const found = groupBy(
    items.flatMap(recordsOf).filter(({ reject }) => reject),
    ({ statistic }) => statistic,
  );
  const countOf = ({ reject, statistic = "" }: Named): number =>
    reject ? (found.get(statistic)?.length ?? 0) : Number.MAX_VALUE;
  const byRarity = (a: Named, b: Named): number => countOf(a) - countOf(b) || byStrength(a, b);
  return items
    .map((item) => ({ item, rarest: recordsOf(item).toSorted(byRarity)[0] }))
    .sort((a, b) => byRarity(a.rarest, b.rarest))
    .map(({ item }) => item);
}
