// Times are milliseconds on a clock with no time zone, or plain numbers.

/** Dates, times of day with no date, or plain numbers such as seconds since the start. */
export type TimeScale = "calendar" | "clock" | "count";

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Days since 1970-01-01, which was a Thursday. */
export const dayOf = (time: number): number => Math.floor(time / DAY);

/** Monday is 0. */
export const weekdayOf = (time: number): number =>
  dayOf(time) + 3 - 7 * Math.floor((dayOf(time) + 3) / 7);

export const isWeekend = (time: number): boolean => weekdayOf(time) >= 5;

/** ISO 8601, without the parts that are zero; a count stays a number. */
export function formatTime(time: number, scale: TimeScale): string | number {
  if (scale === "count") return time;
  const iso = new Date(time).toISOString().replace(/(\.000)?Z$/, "");
  if (scale === "calendar") return iso.replace("T00:00:00", iso.includes(".") ? "$&" : "");
  // Elapsed time goes on past 24 hours.
  return time < DAY ? iso.slice(11) : Math.floor(time / HOUR) + iso.slice(13);
}

/** "+01:00" for clocks an hour ahead of UTC. */
export function offsetText(offset: number): string {
  return (
    (offset < 0 ? "-" : "+") +
    new Date(Math.abs(offset)).toISOString().slice(11, offset % MINUTE === 0 ? 16 : 19)
  );
}

export interface SeriesTimes {
  readonly scale: TimeScale;
  /** As the file's clock showed them. */
  readonly values: Float64Array;
  /** In UTC, if the file has offsets or zones. */
  readonly instants?: Float64Array;
}
