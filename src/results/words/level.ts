// What the level does, in the data's units and times.
import { extent } from "../../arrays.js";
import type { Structure } from "../../inference/level/structure.js";
import type { Series } from "../../prepare/series.js";
import { DAY, formatTime } from "../../prepare/time.js";
import { grouped, rounded } from "../../words.js";
import { MONTHS } from "./phases.js";

/** The time of the first value after a step, or its row from 1. A year stands alone. */
export function timeOfStep(
  { times }: Pick<Series, "times">,
  { level, calendar }: Structure,
): string | number | null {
  if (level.shape !== "step" || level.start === undefined) return null;
  if (!times) return level.start + 1;
  const time = formatTime(times.values[level.start], times.scale);
  return calendar.unit === "year" ? String(time).slice(0, 4) : time;
}

function whenText(series: Pick<Series, "times">, structure: Structure): string {
  const at = timeOfStep(series, structure);
  const { times } = series;
  if (!times) return `at value ${grouped(Number(at))}`;
  if (times.scale !== "calendar") return `at time ${at}`;
  const { unit } = structure.calendar;
  const text = String(at);
  if (unit === "year") return `in ${text}`;
  if (unit === "month" || unit === "quarter")
    return `in ${MONTHS[Number(text.slice(5, 7)) - 1]} ${text.slice(0, 4)}`;
  return text.includes("T") ? `at ${text.replace("T", " ")}` : `on ${text}`;
}

const YEAR = 365.25 * DAY;

/** "48 in all, or 1.2 a year". */
function changeText({ times }: Pick<Series, "times">, change: number): string {
  const years =
    times?.scale === "calendar"
      ? (times.values[times.values.length - 1] - times.values[0]) / YEAR
      : 0;
  const perYear = years >= 3 ? `, or ${rounded(Math.abs(change) / years)} a year` : "";
  return `about ${rounded(Math.abs(change))} in all${perYear}`;
}

export const FLAT = "no evidence that the level moves";

export function levelFinding(series: Pick<Series, "times">, structure: Structure): string {
  const { shape, change = 0, path = [], hasRival } = structure.level;
  if (shape === "flat") return FLAT;
  if (shape === "step") {
    const doubt = hasRival ? ", though a gradual change fits nearly as well" : "";
    return `the level ${change > 0 ? "rose" : "fell"} by about ${rounded(Math.abs(change))} ${whenText(series, structure)}${doubt}`;
  }
  const moves = change > 0 ? "rises" : "falls";
  if (shape === "trend") {
    const doubt = hasRival ? ", though one step fits nearly as well" : "";
    return `the level ${moves} over time, by ${changeText(series, change)}${doubt}`;
  }
  if (shape === "wanders") {
    const steady =
      change === 0
        ? "with no clear pull back to a mean"
        : `and on the whole ${moves}, by ${changeText(series, change)}`;
    return `the level wanders, ${steady}`;
  }
  const [least, most] = extent(path);
  return `the level drifts over a range of about ${rounded(most - least)}, in a way that cannot be put down to one step or one straight line`;
}
