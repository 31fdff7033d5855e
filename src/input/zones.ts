// Time zones that a cell names, by letters such as EDT or by place such as Europe/Berlin.
import { dayOf, DAY, HOUR, MINUTE } from "../prepare/time.js";

/** Hours ahead of UTC. CST is taken as America's; letters with no one meaning are left out. */
// prettier-ignore
const LETTERS: Readonly<Record<string, number>> = {
  z: 0, utc: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, mez: 1, mesz: 2, eet: 2, eest: 3,
  msk: 3, hkt: 8, sgt: 8, jst: 9, kst: 9, awst: 8, acst: 9.5, acdt: 10.5, aest: 10, aedt: 11,
  nzst: 12, nzdt: 13, est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7,
  akst: -9, akdt: -8, hst: -10,
};

const clocks = new Map<string, Intl.DateTimeFormat | undefined>();

function clockIn(timeZone: string): Intl.DateTimeFormat | undefined {
  if (!clocks.has(timeZone)) {
    try {
      clocks.set(timeZone, new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" }));
    } catch {
      return undefined;
    }
  }
  return clocks.get(timeZone);
}

/** Before standard time, a place's offset had seconds. */
function offsetIn(text: string): number {
  const [, sign = "+", hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d\d):(\d\d)(?::(\d\d))?/.exec(text) ?? [];
  return (
    Number(`${sign}1`) * (Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * 1000)
  );
}

/** Clocks change on a quarter of an hour. Rows come in runs within one, and Intl is slow. */
let last: { zone: string; quarter: number; offset: number | undefined } | undefined;

/** How far a place's clocks are ahead of UTC at an instant. */
export function offsetAt(zone: string, instant: number): number | undefined {
  if (/^[+-]\d\d:\d\d$/.test(zone)) return offsetIn(`GMT${zone}`);
  const quarter = Math.floor(instant / (15 * MINUTE));
  if (last?.zone === zone && last.quarter === quarter) return last.offset;
  const text = clockIn(zone)?.format(instant);
  const offset = text === undefined ? undefined : offsetIn(text);
  last = { zone, quarter, offset };
  return offset;
}

/** A zone's offsets well before and well after a day. Rows come in runs of one day. */
let around: { zone: string; day: number; offsets: readonly number[] } | undefined;

function offsetsAround(zone: string, day: number): readonly number[] {
  if (around?.zone !== zone || around.day !== day) {
    const offsets = [day - 1, day + 2].flatMap((own) => offsetAt(zone, own * DAY) ?? []);
    around = { zone, day, offsets: [...new Set(offsets)] };
  }
  return around.offsets;
}

/** How far a zone, in lower case, is ahead of UTC when its clocks show `time`. An hour that repeats has two offsets, and an unknown zone none. */
export function zoneOffsets(zone: string, time: number): readonly number[] {
  if (!zone.includes("/")) return Object.hasOwn(LETTERS, zone) ? [LETTERS[zone] * HOUR] : [];
  const offsets = offsetsAround(zone, dayOf(time));
  if (offsets.length < 2) return offsets;
  const fitting = offsets.filter((offset) => offsetAt(zone, time - offset) === offset);
  // A time that the clocks skipped keeps the earlier offset.
  return fitting.length > 0 ? fitting : offsets.slice(0, 1);
}

/** Whether these instants are all midnight in one place. */
export function areMidnightsSomewhere(instants: readonly number[]): boolean {
  const isMidnightIn = (zone: string, instant: number): boolean =>
    (instant + Number(offsetAt(zone, instant))) % DAY === 0;
  return Intl.supportedValuesOf("timeZone").some((zone) =>
    instants.every((instant) => isMidnightIn(zone, instant)),
  );
}

const setBacks = new Map<number, boolean>();

/** Whether the clocks of any place go back within a day of this time. */
export function clocksGoBackNear(time: number): boolean {
  const day = dayOf(time);
  const goesBack = (zone: string): boolean =>
    Number(offsetAt(zone, (day - 1) * DAY)) > Number(offsetAt(zone, (day + 2) * DAY));
  if (!setBacks.has(day)) setBacks.set(day, Intl.supportedValuesOf("timeZone").some(goesBack));
  return setBacks.get(day) as boolean;
}
