// What a series holds besides noise and memory, for the commands that only name it.
import { blockMeans, extent, leastBy, range } from "../../arrays.js";
import type { Component } from "../../prepare/series.js";
import { areAlike, type Data } from "../procedure.js";
import { fitForReport, partsOf, type Parts } from "./parts.js";
import { isFound } from "./periodic/cycle.js";
import { SHORTEST_FOR_CYCLES } from "./periodic/setting.js";

/** Convention: the alpha at which parts are looked for outside a report. It is fixed, so that --alpha does not change a series. */
const AUTO_ALPHA = 0.05;

export const autoParts = (data: Data): Parts => partsOf(data, fitForReport(data, AUTO_ALPHA));

export function canHaveParts(data: Data): boolean {
  return data.values.length >= SHORTEST_FOR_CYCLES && !areAlike(...extent(data.values), data);
}

function levelComponents({ shape, isSure, events, level }: Parts): Component[] {
  if (shape === "flat") return [];
  if (shape === "trend" || !isSure) return [{ kind: isSure ? "trend" : "wander" }];
  const last = events.findLast(
    ({ event, sure }) => sure && (event === "step" || event === "episode"),
  );
  const steadyFrom =
    last && level.at(-1) === level.at(-2) ? (last.lastRow ?? last.row - 1) + 1 : undefined;
  return [{ kind: shape === "step" ? "step" : "piecewise", steadyFrom }];
}

export function componentsOf(parts: Parts): Component[] {
  const { cycles, calendar, rest } = parts;
  const periodic = cycles.filter(isFound).map(({ statistic, period, season }): Component => ({
    kind: "cycle",
    isOfSize: statistic === "size-cycle",
    period: Number(period),
    season,
    calendar,
  }));
  const spread: Component[] = rest.spread ? [{ kind: "spread" }] : [];
  return [...levelComponents(parts), ...periodic, ...spread];
}

export const isOfLevel = (component: Component): boolean =>
  component.kind === "cycle" ? !component.isOfSize : component.kind !== "spread";

/** Cap for speed: a longer series is looked at in block means for its level, and in a few stretches for its cycles. */
const LONG = { mostValues: 50_000, stretches: 3 };

export function confoundersIn(data: Data): Component[] {
  const { values, times } = data;
  const partsIn = (stretch: Data): Parts[] => (canHaveParts(stretch) ? [autoParts(stretch)] : []);
  if (values.length <= LONG.mostValues) return partsIn(data).flatMap(componentsOf);
  const means = blockMeans(values, Math.ceil((10 * values.length) / LONG.mostValues));
  if (partsIn({ ...data, values: means, times: undefined }).some(({ shape }) => shape !== "flat"))
    return [{ kind: "moving-level" }];
  const size = Math.floor(LONG.mostValues / LONG.stretches);
  const found = range(0, LONG.stretches - 1).flatMap((i) => {
    const start = Math.floor((i * (values.length - size)) / (LONG.stretches - 1));
    const cut = (all: Float64Array): Float64Array => all.subarray(start, start + size);
    return partsIn({
      ...data,
      values: cut(values),
      times: times && { scale: times.scale, values: cut(times.values) },
    });
  });
  // A stretch is too short to speak for the level.
  const periodic = found.map((parts) => componentsOf({ ...parts, shape: "flat" }));
  return leastBy([[], ...periodic], ({ length }) => -length);
}
