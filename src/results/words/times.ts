// A series' rows and lags in its own time: "on 15 April at 00:49", "in March 2015", "30 minutes".
import { FEWEST_SEASONS } from "../../inference/decomposition/periodic/season-fit.js";
import { clockOf, SEASON_DAYS, type Calendar } from "../../prepare/calendar.js";
import { usableTimes } from "../../prepare/odd-times.js";
import type { Series } from "../../prepare/series.js";
import { DAY, formatTime } from "../../prepare/time.js";
import { grouped } from "../../words.js";
import { durationText, lagText } from "./periods.js";

export const MONTHS =
  "January February March April May June July August September October November December".split(
    " ",
  );

/** A row's time as records give it, or its number from 1. A year stands alone. */
export function timeOfRow(
  { times }: Pick<Series, "times">,
  { unit }: Calendar,
  row: number,
): string | number {
  if (!times) return row + 1;
  const time = formatTime(times.values[row], times.scale);
  return unit === "year" ? String(time).slice(0, 4) : time;
}

const GRAINS = ["second", "minute", "day", "month", "quarter", "year"] as const;
type Grain = (typeof GRAINS)[number];

/** The coarsest grain that is no longer than so many days. Months differ in length, so there is slack. */
function grainWithin(days: number): Grain {
  const least = { year: 360, quarter: 88, month: 29.5, day: 0.9, minute: 0.9 / 1440, second: 0 };
  return GRAINS.findLast((grain) => days >= least[grain]) as Grain;
}

/** "Jan", "Mon". */
export const abbreviated = (name: string): string => name.slice(0, 3);

function dateText(date: Date, grain: Grain, hasYear: boolean, isBrief: boolean): string {
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  if (grain === "year") return String(year);
  if (grain === "quarter") return `Q${Math.floor(month / 3) + 1} ${year}`;
  const monthName = isBrief ? abbreviated(MONTHS[month]) : MONTHS[month];
  if (grain === "month") return `${monthName} ${year}`;
  const day = `${date.getUTCDate()} ${monthName}${hasYear ? ` ${year}` : ""}`;
  if (grain === "day") return day;
  const clock = date.toISOString().slice(11, grain === "minute" ? 16 : 19);
  return isBrief ? `${day} ${clock}` : `${day} at ${clock}`;
}

/** A gradual change is dated no finer than this share of the series. */
const ROUGH = 1 / 25;

/** A rate of change is given in the longest of these that fits about twice. */
const PER = [
  ["year", SEASON_DAYS.year],
  ["month", SEASON_DAYS.month],
  ["day", 1],
] as const;

export class Timing {
  private readonly dates: Float64Array | undefined;
  private readonly days: number;

  constructor(
    private readonly series: Pick<Series, "times" | "values">,
    private readonly calendar: Calendar,
  ) {
    const { times, values } = series;
    this.dates =
      times?.scale === "count"
        ? clockOf(times, values.length).dates
        : times?.scale === "calendar"
          ? times.values
          : undefined;
    const tame = this.dates && usableTimes({ scale: "calendar", values: this.dates }).shown;
    this.days = tame ? (tame[values.length - 1] - tame[0]) / DAY : 0;
  }

  private grain(isRough: boolean): Grain {
    const own = grainWithin((this.calendar.step ?? 0) / DAY);
    const rough = grainWithin(isRough ? ROUGH * this.days : 0);
    // Only a quarterly series is spoken of in quarters.
    return GRAINS.indexOf(rough) > GRAINS.indexOf(own)
      ? rough === "quarter"
        ? "month"
        : rough
      : own;
  }

  /** "March 2015", "value 251". */
  name(row: number, isRough = false, isBrief = false, hasYear = this.spansYears): string {
    const {
      dates,
      series: { times },
    } = this;
    if (!times) return `value ${grouped(row + 1)}`;
    if (!dates)
      return `${times.scale === "count" ? "time " : ""}${formatTime(times.values[row], times.scale)}`;
    return dateText(new Date(dates[row]), this.grain(isRough), hasYear, isBrief);
  }

  /** "from 2 April 2014 to 16 April 2014". */
  get span(): string {
    const [first, last] = [0, this.series.values.length - 1].map((row) =>
      this.name(row, false, false, true),
    );
    return `from ${first} to ${last}`;
  }

  /** The same after its preposition. */
  when(row: number, isRough = false): string {
    const isDay = GRAINS.indexOf(this.grain(isRough)) <= GRAINS.indexOf("day");
    return `${!this.dates ? "at" : isDay ? "on" : "in"} ${this.name(row, isRough)}`;
  }

  /** A row that is known to within `width` rows: "in March 2015", "around value 250". */
  around(row: number, width: number): string {
    const { dates, calendar } = this;
    if (!dates) return `around ${this.name(row)}`;
    const [ofWidth, ofStep] = [width, 1].map((rows) =>
      grainWithin((rows * (calendar.step ?? 0)) / DAY),
    );
    const isByClock = GRAINS.indexOf(ofWidth) < GRAINS.indexOf("day");
    // In a series of over a week, the day is near enough.
    const grain =
      isByClock && this.days > 7
        ? "day"
        : ofWidth === "quarter" && ofStep !== "quarter"
          ? "month"
          : ofWidth;
    const text = dateText(new Date(dates[row]), grain, this.spansYears, false);
    return `${GRAINS.indexOf(grain) > GRAINS.indexOf("day") ? "in" : "around"} ${text}`;
  }

  private get spansYears(): boolean {
    const { dates = [0] } = this;
    const [first, last] = [0, dates.length - 1].map((t) => new Date(dates[t]).getUTCFullYear());
    return first !== last;
  }

  /** For a chart: "15 Apr 00:49". */
  label(row: number, isRough = false): string {
    return this.name(row, isRough, true);
  }

  /** How long the rows from `first` to `last` take. */
  length(first: number, last: number): string {
    const { dates, calendar } = this;
    const { step, unit } = calendar;
    if (!dates || !step || unit !== "step") return lagText(last - first + 1, calendar);
    return durationText((dates[last] - dates[first] + step) / 1000, 2);
  }

  /** The span in which a steady change is best told, and how many the series has. */
  get per(): { readonly name: string; readonly count: number } | undefined {
    const [name, days] = PER.find(([, length]) => this.days >= FEWEST_SEASONS * length) ?? [];
    return name && days ? { name, count: this.days / days } : undefined;
  }
}
