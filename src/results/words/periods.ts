// A cycle in words.
import type { Cycle } from "../../inference/decomposition/periodic/cycle.js";
import type { Calendar } from "../../prepare/calendar.js";
import { grouped } from "../../words.js";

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

/** A number as it is printed, and its unit in the singular. */
interface Span {
  readonly count: string;
  readonly unit: string;
}

const spanText = ({ count, unit }: Span): string =>
  `${count} ${unit}${count === "1" || unit === "ms" ? "" : "s"}`;

function durationOf(seconds: number, digits?: number): Span {
  const [unit, size] =
    DURATIONS.find(
      ([name, length]) =>
        seconds >= (digits ? 1.9 : 2) * length || (seconds === length && name !== "day"),
    ) ?? (seconds >= 1 ? DURATIONS[3] : ["ms", 0.001]);
  const count = seconds / size;
  return { count: figure(digits ? Number(count.toPrecision(digits)) : count), unit };
}

/** "1 hour", "90 minutes", "24 hours", "8.33 ms". */
export const durationText = (seconds: number, digits?: number): string =>
  spanText(durationOf(seconds, digits));

/** Past a night's break, steps are no span of the clock. */
function lagSpan(steps: number, { unit, step, rate, seasons }: Calendar): Span {
  if (rate !== undefined) return durationOf(steps / rate);
  const day = seasons.find(({ name }) => name === "day")?.period ?? Infinity;
  if (unit === "step" && step && steps < day) return durationOf((steps * step) / 1000, 2);
  return { count: grouped(steps), unit };
}

/** So many steps in the data's own time. */
export const lagText = (steps: number, calendar: Calendar): string =>
  spanText(lagSpan(steps, calendar));

function roughSpan(steps: number, calendar: Calendar): Span {
  return calendar.rate === undefined
    ? lagSpan(Number(steps.toPrecision(2)), calendar)
    : durationOf(steps / calendar.rate, 2);
}

/** An estimated number of steps, to two digits. */
export const roughLagText = (steps: number, calendar: Calendar): string =>
  spanText(roughSpan(steps, calendar));

/** "5 to 11 hours", "52 minutes to 4 hours". */
export function lagRangeText(least: number, most: number, calendar: Calendar): string {
  const [from, to] = [least, most].map((steps) => roughSpan(steps, calendar));
  return `${from.unit === to.unit ? from.count : spanText(from)} to ${spanText(to)}`;
}

/** "from one hour to the next", "after 5 minutes". */
export function distanceText(steps: number, calendar: Calendar): string {
  const span = lagSpan(steps, calendar);
  return span.count === "1" ? `from one ${span.unit} to the next` : `after ${spanText(span)}`;
}

/** What one lag is called: "month", "30-minute step". */
export function lagUnit(calendar: Calendar): string {
  const { count, unit } = lagSpan(1, calendar);
  return count === "1" ? unit : `${count}-${unit} step`;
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

export const NOT_OF_A_COUNTER = "not asked of a running total";

export function noCycleAt({ statistic, given }: Pick<Cycle, "statistic" | "given">): string {
  return `no evidence of a cycle in ${SIGNAL_NAMES[statistic].full}${given === null ? "" : ` at ${given}`}`;
}

export const SEASON_ADJECTIVES = { day: "daily", week: "weekly", month: "monthly", year: "yearly" };

/** "a yearly season", "a cycle of 11 years". */
export function cycleName(
  { period, season }: Pick<Cycle, "period" | "season">,
  calendar: Calendar,
  article = "a",
): string {
  if (season) return `${article} ${SEASON_ADJECTIVES[season]} season`;
  const steps = showsHertz(calendar) ? ` (${figure(period ?? NaN)} steps)` : "";
  return `${article} cycle of ${periodText(period ?? NaN, calendar)}${steps}`;
}

export function cycleFinding(cycle: Cycle, calendar: Calendar): string {
  const { statistic, reject, harmonicOf } = cycle;
  if (!reject) return noCycleAt(cycle);
  const where = statistic === "cycle" ? "" : ` in ${SIGNAL_NAMES[statistic].full}`;
  const remark =
    harmonicOf === undefined ? "" : `, a harmonic of ${periodText(harmonicOf, calendar)}`;
  return cycleName(cycle, calendar) + where + remark;
}
