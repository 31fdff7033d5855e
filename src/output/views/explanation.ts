// When a trend, a step or a cycle would make a test of memory reject by itself.
import { partsFound } from "../../inference/level/parts.js";
import { calendarOf } from "../../prepare/calendar.js";
import type { Series } from "../../prepare/series.js";

const known = new WeakMap<Float64Array, string[]>();

/** A caveat for a rejection, or none. A series that has been prepared or warned of needs no other. */
export function explanationOf(series: Series, isInBatch: boolean): string[] {
  const isPlain =
    series.removed === undefined &&
    !series.fit &&
    !series.caveats.some((text) => text.includes("look like levels"));
  const { values } = series;
  // Daily returns hardly ever have a level or a cycle, and looking would take longer than their test.
  const areDailyReturns =
    series.transform.endsWith("returns") && calendarOf(series.times).unit.endsWith("day");
  if (!isPlain || areDailyReturns || values.includes(NaN)) return [];
  const parts = known.get(values) ?? partsFound(series);
  known.set(values, parts);
  if (parts.length === 0) return [];
  const advice = "qcc report describes it, and --remove auto tests what is left";
  if (isInBatch) return [`a trend, a step or a cycle can by itself cause the rejection; ${advice}`];
  return [
    `the series has ${parts.slice(0, 2).join(" and ")}, which can by itself cause this result; ${advice}`,
  ];
}
