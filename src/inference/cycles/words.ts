// A cycle in words.
import type { Calendar } from "../../prepare/calendar.js";
import { grouped } from "../../words.js";
import type { Cycle } from "./cycles.js";

/** Three figures, or four where the third would hide that a period is not whole. */
function figure(value: number): string {
  const digits = value >= 50 ? 4 : 3;
  return value >= 10_000 ? grouped(Math.round(value)) : String(Number(value.toPrecision(digits)));
}

export const hertzText = (hertz: number): string => `${Number(hertz.toPrecision(4))} Hz`;

/** Slower sampling is better told in minutes and hours. */
export const showsHertz = ({ rate }: Calendar): boolean => rate !== undefined && rate > 1;

function durationText(seconds: number): string {
  const units = [
    ["day", 86_400],
    ["hour", 3600],
    ["minute", 60],
  ] as const;
  const [name, size] = units.find(([, length]) => seconds >= 2 * length) ?? ["second", 1];
  return `${figure(seconds / size)} ${name}s`;
}

/** "12 months", "11 years", "24 hours", "84.39 Hz". */
export function periodText(period: number, calendar: Calendar): string {
  const { unit, rate } = calendar;
  const steps = `${figure(period)} ${unit}s`;
  if (rate !== undefined)
    return showsHertz(calendar) ? hertzText(rate / period) : durationText(period / rate);
  const perYear = calendar.seasons.find(({ name }) => name === "year")?.period ?? Infinity;
  return period > 2 * perYear ? `${figure(period / perYear)} years` : steps;
}

/** Where a cycle can lie, in full and for a narrow column. */
export const SIGNAL_NAMES = {
  cycle: { full: "the level", short: "level" },
  "size-cycle": { full: "the size of the moves", short: "size" },
};

export function noCycleAt({ statistic, given }: Pick<Cycle, "statistic" | "given">): string {
  return `no evidence of a cycle in ${SIGNAL_NAMES[statistic].full}${given === null ? "" : ` at ${given}`}`;
}

const SEASON_NAMES = { day: "a daily season", week: "a weekly season", year: "a season" };

/** "a season of 12 months", "a cycle of 11 years". */
export function cycleName(
  { period, season }: Pick<Cycle, "period" | "season">,
  calendar: Calendar,
): string {
  const steps = showsHertz(calendar) ? ` (${figure(period ?? NaN)} steps)` : "";
  return `${season ? SEASON_NAMES[season] : "a cycle"} of ${periodText(period ?? NaN, calendar)}${steps}`;
}

export function cycleFinding(cycle: Cycle, calendar: Calendar): string {
  const { statistic, reject, harmonicOf } = cycle;
  if (!reject) return noCycleAt(cycle);
  const where = statistic === "cycle" ? "" : ` in ${SIGNAL_NAMES[statistic].full}`;
  const remark =
    harmonicOf === undefined ? "" : `, a harmonic of ${periodText(harmonicOf, calendar)}`;
  return cycleName(cycle, calendar) + where + remark;
}
