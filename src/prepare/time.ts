// Times are milliseconds on a clock with no time zone, or plain numbers.

/** Dates, times of day with no date, or plain numbers such as seconds since the start. */
export type TimeScale = "calendar" | "clock" | "count";

export const MINUTE = 60_000;
export const DAY = 86_400_000;

/** ISO 8601, without the parts that are zero; a count stays a number. */
export function formatTime(time: number, scale: TimeScale): string | number {
  if (scale === "count") return time;
  const iso = new Date(time).toISOString().replace(/(\.000)?Z$/, "");
  return scale === "clock"
    ? iso.slice(11)
    : iso.replace("T00:00:00", iso.includes(".") ? "$&" : "");
}
