// When a trend, a step or a cycle would make a test of memory reject by itself.
import { extent, spans, sum } from "../../arrays.js";
import { SHORTEST_FOR_CYCLES } from "../../inference/cycles/cycles.js";
import { partsOf } from "../../inference/level/removal.js";
import { structureOf } from "../../inference/level/structure.js";
import { areAlike, type Data } from "../../inference/procedure.js";
import { calendarOf } from "../../prepare/calendar.js";
import { sliceOf, type Series } from "../../prepare/series.js";

/** A longer series is looked at in its first values, for cycles, and in block means, for its level. */
const MOST_VALUES = 50_000;

const partsIn = (data: Data): string[] => partsOf(structureOf(data, { alpha: 0.05 }));

function partsFound(series: Series): string[] {
  const { values } = series;
  if (values.length <= MOST_VALUES) return partsIn(series);
  const blocks = spans(values.length, Math.ceil((10 * values.length) / MOST_VALUES));
  const means = Float64Array.from(
    blocks,
    ({ first, count }) => sum(values.subarray(first, first + count)) / count,
  );
  const varies = (part: Float64Array): boolean => !areAlike(...extent(part), series);
  const start = sliceOf(series, 0, MOST_VALUES);
  const moves =
    varies(means) &&
    structureOf({ ...series, values: means, times: undefined }, { alpha: 0.05 }).level.shape !==
      "flat";
  return moves ? ["a level that moves"] : varies(start.values) ? partsIn(start) : [];
}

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
  if (!isPlain || areDailyReturns || values.length < SHORTEST_FOR_CYCLES || values.includes(NaN))
    return [];
  const parts = known.get(values) ?? partsFound(series);
  known.set(values, parts);
  if (parts.length === 0) return [];
  const advice = "qcc report describes it, and --remove auto tests what is left";
  if (isInBatch) return [`a trend, a step or a cycle can by itself cause the rejection; ${advice}`];
  return [
    `the series has ${parts.slice(0, 2).join(" and ")}, which can by itself cause this result; ${advice}`,
  ];
}
