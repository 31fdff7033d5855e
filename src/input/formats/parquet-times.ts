// What Parquet itself does not keep of times: their zones, the units of durations, and pandas' periods.
import { DAY, HOUR, MINUTE } from "../../prepare/time.js";

/** A FlatBuffers table, known by where it starts. */
class FlatTable {
  constructor(
    private readonly bytes: Buffer,
    private readonly start: number,
  ) {}

  /** Where a field lies, or 0 if it was left out. */
  private placeOf(field: number): number {
    const index = this.start - this.bytes.readInt32LE(this.start);
    const slot = 4 + 2 * field;
    const offset =
      slot < this.bytes.readUInt16LE(index) ? this.bytes.readUInt16LE(index + slot) : 0;
    return offset && this.start + offset;
  }

  private target(pointer: number): number {
    return pointer + this.bytes.readUInt32LE(pointer);
  }

  byte(field: number): number {
    const place = this.placeOf(field);
    return place && this.bytes[place];
  }

  has(field: number): boolean {
    return this.placeOf(field) !== 0;
  }

  text(field: number): string {
    if (this.placeOf(field) === 0) return "";
    const start = this.target(this.placeOf(field));
    return this.bytes.toString("utf8", start + 4, start + 4 + this.bytes.readUInt32LE(start));
  }

  table(field: number): FlatTable {
    return new FlatTable(this.bytes, this.target(this.placeOf(field)));
  }

  *tables(field: number): Generator<FlatTable> {
    const start = this.target(this.placeOf(field));
    for (let i = 1; i <= this.bytes.readUInt32LE(start); i++)
      yield new FlatTable(this.bytes, this.target(start + 4 * i));
  }
}

/** Field numbers and a type's code, from Arrow's Message.fbs and Schema.fbs. */
const ARROW = { schema: 2, fields: 1, name: 0, typeCode: 2, type: 3, zone: 1, unit: 0 };
const TYPE_CODES = { timestamp: 10, duration: 18 };

/** In a second, a millisecond, a microsecond and a nanosecond. Arrow leaves out the second of these, as its default. */
const UNIT_NANOSECONDS = [1_000_000_000n, 1_000_000n, 1000n, 1n];

export interface ArrowTime {
  readonly zone?: string;
  /** For a duration: the nanoseconds in its unit. */
  readonly unit?: bigint;
}

/** Each column's zone or unit, from the schema that Arrow notes in a file. */
export function arrowTimes(base64: string): Map<string, ArrowTime> {
  const times = new Map<string, ArrowTime>();
  const framed = Buffer.from(base64, "base64");
  try {
    const bytes = framed.subarray(framed.readInt32LE(0) === -1 ? 8 : 4);
    const schema = new FlatTable(bytes, bytes.readUInt32LE(0)).table(ARROW.schema);
    for (const field of schema.tables(ARROW.fields)) {
      const [name, code, type] = [
        field.text(ARROW.name),
        field.byte(ARROW.typeCode),
        field.table(ARROW.type),
      ];
      if (code === TYPE_CODES.timestamp) times.set(name, { zone: type.text(ARROW.zone) });
      if (code === TYPE_CODES.duration)
        times.set(name, {
          unit: UNIT_NANOSECONDS[type.has(ARROW.unit) ? type.byte(ARROW.unit) : 1],
        });
    }
  } catch {
    // The note is optional, so one that is absent or cut off says no more.
  }
  return times;
}

/** As a clock that runs past 24 hours shows it. */
export function durationText(nanoseconds: bigint): string {
  const size = nanoseconds < 0n ? -nanoseconds : nanoseconds;
  const [seconds, rest] = [size / UNIT_NANOSECONDS[0], size % UNIT_NANOSECONDS[0]];
  const clock = [seconds / 3600n, (seconds / 60n) % 60n, seconds % 60n].map((part) =>
    String(part).padStart(2, "0"),
  );
  return `${nanoseconds < 0n ? "-" : ""}${clock.join(":")}${rest > 0n ? `.${String(rest).padStart(9, "0")}` : ""}`;
}

const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");
const WEEKDAYS = "SUN MON TUE WED THU FRI SAT".split(" ");
// prettier-ignore
const LENGTHS: Readonly<Partial<Record<string, number>>> = {
  D: DAY, h: HOUR, H: HOUR, min: MINUTE, T: MINUTE, s: 1000, S: 1000, ms: 1, L: 1,
};

/** For a type such as period[Q-DEC]: from a period's number, counted from 1970, to its start. */
export function periodReader(type: string): ((ordinal: number) => number) | undefined {
  const [, unit = "", end] = /^period\[\d*([a-z]+)(?:-(\w+))?\]$/i.exec(type) ?? [];
  const months = { M: 1, Q: 3, A: 12, Y: 12 }[unit];
  // A fiscal year is named after the year in which it ends.
  const shift = MONTHS.indexOf(end ?? "DEC") - 11;
  if (months) return (ordinal) => Date.UTC(1970, ordinal * months + shift, 1);
  if (unit === "W") return (ordinal) => (7 * ordinal + WEEKDAYS.indexOf(end ?? "SUN") - 10) * DAY;
  // Working day 0 is a Thursday, and each five of them skip a weekend.
  if (unit === "B") return (ordinal) => (ordinal + 2 * Math.floor((ordinal + 3) / 5)) * DAY;
  const length = LENGTHS[unit];
  return length === undefined ? undefined : (ordinal) => ordinal * length;
}
