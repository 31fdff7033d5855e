// The values of JSON records, as cells.

import { LIMITS } from "../../limits.js";
import { readDate } from "../cells/dates.js";
import { bareWord } from "../cells/names.js";
import { DATE_NAMES, TIME_NAMES } from "../vocabulary.js";
import type { Cell } from "./format.js";
import { isNested, isRecord } from "./jq-filter.js";

export type Fields = Readonly<Record<string, unknown>>;

/** A few names come again in every record. */
const timeKeys = new Map<string, boolean>();

export function namesTime(key: string): boolean {
  if (timeKeys.size > LIMITS.columns) timeKeys.clear();
  if (!timeKeys.has(key))
    timeKeys.set(key, DATE_NAMES.has(bareWord(key)) || TIME_NAMES.has(bareWord(key)));
  return timeKeys.get(key) as boolean;
}

/** Epoch seconds have had nine digits since 1973. */
const isMoment = (value: unknown): boolean =>
  typeof value === "number" ? Math.abs(value) >= 1e8 : readDate(String(value)) !== undefined;

/** The name of a type and its value, as in {"$date": …}. */
function wrappedIn(value: object): [type: string, item: unknown] | undefined {
  const entries = Object.entries(value);
  return entries.length === 1 && entries[0][0].startsWith("$") ? entries[0] : undefined;
}

/** Nested fields are left out, but for a time, and a wrapped value. */
export function cellOf(value: unknown, field: string): Cell | undefined {
  if (typeof value === "number" || typeof value === "string") return value;
  if (!isNested(value)) return typeof value === "boolean" ? String(value) : "";
  const entries = isRecord(value) ? Object.entries(value) : [];
  const wrapped = wrappedIn(value);
  if (wrapped) {
    const inner = cellOf(wrapped[1], field);
    // A wrapped date is text in some years and milliseconds in others.
    const isCount = namesTime(wrapped[0].slice(1)) && /^-?\d{1,15}$/.test(String(inner));
    return isCount ? new Date(Number(inner)).toISOString() : inner;
  }
  const isTime = namesTime(field);
  const moments = entries.flatMap(([key, item]) =>
    isTime || namesTime(key) ? (cellOf(item, key) ?? []) : [],
  );
  // A time in a form that we cannot read stays as text, which stops the run: the file could be newest first.
  return moments.find(isMoment) ?? (isTime ? JSON.stringify(value) : undefined);
}

/** A nested object's date is that of another thing, such as a customer's birthday. It serves only a record with no time of its own. */
export const isBorrowedTime = (value: unknown, field: string): boolean =>
  isRecord(value) && !namesTime(field) && wrappedIn(value) === undefined;

export const isOwnTime = (value: unknown, field: string): boolean =>
  !isBorrowedTime(value, field) &&
  (namesTime(field) || readDate(String(cellOf(value, field))) !== undefined);

/** Of a list without names, the item that is a moment is the time, and a lone other one the value. */
export function namesOfItems(items: readonly unknown[]): string[] {
  const time = items.findIndex(isMoment);
  return items.map((_, i) =>
    i === time ? "time" : time >= 0 && items.length === 2 ? "value" : `c${i + 1}`,
  );
}
