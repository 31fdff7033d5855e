// A cycle in words.
import type { Calendar } from "../../prepare/calendar.js";
import { counted, grouped } from "../../words.js";
import type { Cycle } from "./settings.js";

/** Three figures, or four where the third would hide that a period is not whole. */
function figure(value: number): string {
  const digits = value >= 50 ? 4 : 3;
  return value >= 10_000 ? grouped(Math.round(value)) : String(Number(value.toPrecision(digits)));
}

export const hertzText = (hertz: number): string => `${Number(hertz.toPrecision(4))} Hz`;

/** Slower sampling is better told in minutes and hours. */
export const showsHertz = ({ rate }: Calendar): boolean => rate !== undefined && rate > 1;

const DURATIONS = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
] as const;

/** "1 hour", "90 minutes", "24 hours", "8.33 ms". */
export function durationText(seconds: number, digits?: number): string {
  const [name, size] =
    DURATIONS.find(
      ([own, length]) => seconds >= 2 * length || (seconds === length && own !== "day"),
    ) ?? (seconds >= 1 ? DURATIONS[3] : ["ms", 0.001]);
  const count = figure(digits ? Number((seconds / size).toPrecision(digits)) : seconds / size);
  return `${count} ${name}${count === "1" || name === "ms" ? "" : "s"}`;
}

/** So many steps in the data's own time. Past a night's break, steps are no span of the clock. */
export function lagText(steps: number, { unit, step, rate, seasons }: Calendar): string {
  const day = seasons.find(({ name }) => name === "day")?.period ?? Infinity;
  if (rate !== undefined) return durationText(steps / rate);
  return unit === "step" && step && steps < day
    ? durationText((steps * step) / 1000, 2)
    : counted(steps, unit);
}

/** "12 months", "11 years", "24 hours", "84.39 Hz". */
export function periodText(period: number, calendar: Calendar, digits = 12): string {
  const { unit, rate, step, seasons } = calendar;
  const short = (value: number): number => Number(value.toPrecision(digits));
  if (rate !== undefined)
    return showsHertz(calendar)
      ? hertzText(short(rate / period))
      : durationText(period / rate, digits);
  const perYear = seasons.find(({ name }) => name === "year")?.period ?? Infinity;
  if (period > 2 * perYear) return `${figure(short(period / perYear))} years`;
  if (unit === "step" && step && !seasons.some(({ name }) => name === "day"))
    return durationText((period * step) / 1000, digits);
  return `${figure(short(period))} ${unit}s`;
}

/** Where a cycle can lie, in full and for a narrow column. */
export const SIGNAL_NAMES = {
  cycle: { full: "the level", short: "level" },
  "size-cycle": { full: "the size of the moves", short: "size" },
};

export function noCycleAt({ statistic, given }: Pick<Cycle, "statistic" | "given">): string {
  return `no evidence of a cycle in ${SIGNAL_NAMES[statistic].full}${given === null ? "" : ` at ${given}`}`;
}

export const SEASON_NAMES = {
  day: "a daily season",
  week: "a weekly season",
  month: "a monthly season",
  year: "a yearly season",
};

/** "a yearly season", "a cycle of 11 years". */
export function cycleName(
  { period, season }: Pick<Cycle, "period" | "season">,
  calendar: Calendar,
): string {
  if (season) return SEASON_NAMES[season];
  const steps = showsHertz(calendar) ? ` (${figure(period ?? NaN)} steps)` : "";
  return `a cycle of ${periodText(period ?? NaN, calendar)}${steps}`;
}

export function cycleFinding(cycle: Cycle, calendar: Calendar): string {
  const { statistic, reject, harmonicOf } = cycle;
  if (!reject) return noCycleAt(cycle);
  const where = statistic === "cycle" ? "" : ` in ${SIGNAL_NAMES[statistic].full}`;
  const remark =
    harmonicOf === undefined ? "" : `, a harmonic of ${periodText(harmonicOf, calendar)}`;
  return cycleName(cycle, calendar) + where + remark;
}
