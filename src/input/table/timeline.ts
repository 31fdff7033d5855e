// Collects each row's time while the file streams past. The whole column settles the date order.
import { extent } from "../../arrays.js";
import { DAY, type TimeScale } from "../../prepare/time.js";
import { quoted } from "../../words.js";
import { dayStart, swapDayAndMonth } from "../cells/calendar.js";
import { CENTURY_START, readDate, readIsoTime } from "../cells/dates.js";
import type { TimeColumn } from "../detect/time-column.js";
import { Fault, type Remarks } from "../fault.js";
import type { DateOrder } from "../options.js";
import { settleRepeatedHours, localMidnights, type Twice } from "./local-times.js";
import { NumberList } from "./number-list.js";

export interface Times {
  /** What it means if the rows are out of order: the dates may have been misread. */
  readonly disorder?: Fault;
  readonly scale: TimeScale;
  /** As written: what --from and --to compare with, and what records show. */
  readonly local: Float64Array;
  /** With UTC offsets applied: what orders the rows. */
  readonly instants: Float64Array;
  readonly hasZones: boolean;
  /** The other reading of dates that could be day first or month first, and what to say of it. */
  readonly rival?: { readonly times: Times; readonly fault: Fault };
}

/** JavaScript's dates end here. */
const LATEST = 8.64e15;

function largestGap(times: Float64Array): number {
  const sorted = times.toSorted();
  return sorted.reduce((gap, time, i) => (i > 0 ? Math.max(gap, time - sorted[i - 1]) : 0), 0);
}

export class Timeline {
  private readonly times = new NumberList();
  private offsets: NumberList | undefined;
  /** For each row read month first while the order was open: the row, then its time if day first. */
  private readonly openRows = new NumberList();
  private firstOpen: { text: string; line: number } | undefined;
  private shownOrder: DateOrder | undefined;
  private hasShortYears = false;
  private readonly twice: Twice[] = [];

  constructor(
    private readonly source: TimeColumn,
    private readonly givenOrder: DateOrder | undefined,
  ) {}

  /** The order of day and month, if it is settled. */
  get order(): DateOrder | undefined {
    return this.givenOrder ?? this.shownOrder;
  }

  /** Whether the row has a time, without taking it. */
  canRead(cells: readonly string[]): boolean {
    return new Timeline(this.source, this.order).push(cells, 0);
  }

  /** Takes the row's time; returns false, and takes nothing, if it has none. */
  push(cells: readonly string[], line: number): boolean {
    const { textOf, decode, clockOf, scale } = this.source;
    const text = textOf(cells);
    const clock = clockOf ? clockOf(cells) : 0;
    let time = (decode ? decode(text) : readIsoTime(text)) + clock;
    let offset: number | undefined;
    if (Number.isNaN(time) && !decode) {
      const stamp = readDate(text, this.order);
      if (!stamp || Number.isNaN(clock)) return false;
      if (stamp.order === "either") {
        this.openRows.push(this.times.length);
        // The day is swapped alone, since 24:00 belongs to the day before the one it starts.
        const day = stamp.day ?? stamp.time;
        this.openRows.push(swapDayAndMonth(day) + (stamp.time - day) + clock);
        this.firstOpen ??= { text: text.trim(), line };
      } else if (stamp.order) {
        this.shownOrder = stamp.order;
      }
      this.hasShortYears ||= stamp.shortYear === true;
      time = stamp.time + clock;
      offset = stamp.offset;
      if (stamp.laterOffset !== undefined) this.twice.push([this.times.length, stamp.laterOffset]);
    }
    if (!(Math.abs(time) < (scale === "count" ? Infinity : LATEST))) return false;
    if (offset !== undefined && !this.offsets) {
      this.offsets = new NumberList();
      while (this.offsets.length < this.times.length) this.offsets.push(0);
    }
    this.offsets?.push(offset ?? 0);
    this.times.push(time);
    return true;
  }

  /** Why a row has no time. */
  faultIn(cells: readonly string[], line: number): Fault {
    const { columns } = this.source;
    const text = columns
      .map(({ index }) => cells[index] ?? "")
      .join(" ")
      .trim();
    return new Fault(this.whyNoTime(text), line, columns[0].label);
  }

  private whyNoTime(text: string): string {
    const { order } = this;
    const orNone = "or keep the file's order with --time none";
    if (text === "") return `the row has values but no time; fill it in, ${orNone}`;
    if (order && readDate(text))
      return `${quoted(text)} does not fit the date order ${order}; see --date-order`;
    if (!this.givenOrder && readDate(text, "ymd"))
      return `${quoted(text)} is not a date, unless the years come first; correct it, or give --date-order ymd`;
    const noun = this.source.scale === "calendar" ? "date" : "time";
    return `${quoted(text)} is not a ${noun}; correct it, ${orNone}`;
  }

  finish(remarks: Remarks): Times {
    const { scale, columns } = this.source;
    const offsets = this.offsets?.take();
    const cause =
      "dates with two-digit years are out of order, and may have the year first; give --date-order";
    const isGuess = this.hasShortYears && (this.shownOrder ?? this.firstOpen) !== undefined;
    const disorder = isGuess ? new Fault(cause, undefined, columns[0].label) : undefined;
    const reading = (local: Float64Array): Times => ({
      scale,
      local,
      disorder,
      hasZones: offsets !== undefined,
      instants: offsets ? local.map((time, row) => time - offsets[row]) : local,
    });
    const monthFirst = this.times.take();
    if (offsets) settleRepeatedHours(monthFirst, offsets, this.twice);
    const isUtc = this.source.isEpoch ?? offsets?.every((offset) => offset === 0);
    if (isUtc && !this.shownOrder && !this.firstOpen)
      return inOwnDates(reading(monthFirst), remarks);
    if (this.hasShortYears) checkCentury(monthFirst, columns[0].label);
    const noteOrder = (order: DateOrder): void => {
      remarks.notes.push({ dmy: "day first", mdy: "month first", ymd: "year first" }[order]);
    };
    if (this.shownOrder) noteOrder(this.shownOrder);
    if (!this.firstOpen || this.shownOrder === "mdy") return reading(monthFirst);

    const dayFirst = monthFirst.slice();
    const open = this.openRows.take();
    for (let i = 0; i < open.length; i += 2) dayFirst[open[i]] = open[i + 1];
    if (this.shownOrder === "dmy") return reading(dayFirst);

    // No day is past the 12th. The evener reading goes ahead, if the other gives the same series.
    const { text, line } = this.firstOpen;
    const preferDay = largestGap(dayFirst) <= largestGap(monthFirst);
    noteOrder(preferDay ? "dmy" : "mdy");
    const doubt = `dates such as ${quoted(text)} could be day first or month first; give --date-order dmy or mdy`;
    const [chosen, other] = preferDay ? [dayFirst, monthFirst] : [monthFirst, dayFirst];
    return {
      ...reading(chosen),
      rival: { times: reading(other), fault: new Fault(doubt, line, columns[0].label) },
    };
  }
}

function inOwnDates(times: Times, remarks: Remarks): Times {
  const local = localMidnights(times.instants);
  if (local) remarks.notes.push("local midnights saved in UTC, so moved to their own dates");
  else if (times.instants.some((instant) => instant % DAY !== 0))
    remarks.notes.push("hours and weekdays in UTC");
  return local ? { ...times, local } : times;
}

/** Two-digit years that reach both ends of the assumed century have probably wrapped around. */
function checkCentury(times: Float64Array, column: string): void {
  const [first, last] = extent(times);
  if (first < dayStart(CENTURY_START + 1, 1, 1) && last >= dayStart(CENTURY_START + 99, 1, 1)) {
    const cause =
      "two-digit years leave the century unclear; write four digits, or give --time none";
    throw new Fault(cause, undefined, column);
  }
}
