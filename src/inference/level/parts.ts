// What a series holds besides noise and memory, for the commands that only warn of it.
import { extent, spans, sum } from "../../arrays.js";
import { SHORTEST_FOR_CYCLES } from "../cycles/cycles.js";
import { cycleFinding } from "../cycles/words.js";
import { areAlike, type Data } from "../procedure.js";
import { isFound, structureOf, type Structure } from "./structure.js";

export const LEVEL_NAMES = {
  trend: "a trend",
  step: "a step",
  drifts: "a drifting level",
  wanders: "a wandering level",
};

/** What a structure holds, each in a few words. */
export function partsOf({ level, cycles, calendar }: Structure, hasSizes = true): string[] {
  const found = cycles
    .filter((cycle) => isFound(cycle) && (hasSizes || cycle.statistic === "cycle"))
    .map((cycle) => cycleFinding(cycle, calendar));
  return level.shape === "flat" ? found : [LEVEL_NAMES[level.shape], ...found];
}

/** The level at which a structure is looked for outside a report. It is fixed, so that --alpha does not change a series. */
export const AUTO_LEVEL = 0.05;

/** A longer series is looked at in block means, for its level, and in its first values, for cycles. */
const MOST_VALUES = 50_000;

export function partsFound(data: Data, hasSizes = true): string[] {
  const { values, times } = data;
  const structureIn = (part: Pick<Data, "values" | "times">): Structure | undefined =>
    part.values.length < SHORTEST_FOR_CYCLES || areAlike(...extent(part.values), data)
      ? undefined
      : structureOf({ ...data, ...part }, { alpha: AUTO_LEVEL });
  if (values.length > MOST_VALUES) {
    const blocks = spans(values.length, Math.ceil((10 * values.length) / MOST_VALUES));
    const means = Float64Array.from(
      blocks,
      ({ first, count }) => sum(values.subarray(first, first + count)) / count,
    );
    const shape = structureIn({ values: means, times: undefined })?.level.shape ?? "flat";
    if (shape !== "flat") return ["a level that moves"];
  }
  const start = structureIn({
    values: values.subarray(0, MOST_VALUES),
    times: times && { scale: times.scale, values: times.values.subarray(0, MOST_VALUES) },
  });
  return start ? partsOf(start, hasSizes) : [];
}
