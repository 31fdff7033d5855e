// --remove: the step that takes a trend, a season, or all that a report finds out of a series.

import { areEqual } from "../../arrays.js";
import { inputError, usageError } from "../../errors.js";
import { numbersIn, parseSpec } from "../../models/spec.js";
import { clockOf } from "../../prepare/calendar.js";
import {
  tracksOf,
  withRows,
  withTracks,
  type Component,
  type RestForm,
} from "../../prepare/series.js";
import type { Step } from "../../prepare/step.js";
import { difference } from "../../statistics/least-squares.js";
import {
  inTypicalUnits,
  medianOf,
  untiedShare,
  withoutLine,
} from "../../statistics/robust-line.js";
import { isOnlyRounding, withTiesBroken } from "../../statistics/ties.js";
import type { Data } from "../procedure.js";
import { autoParts, canHaveParts, componentsOf } from "./confounders.js";
import { prewhitened } from "./noise/prewhiten.js";
import { Grid } from "./periodic/grid.js";
import { SHORTEST_FOR_CYCLES } from "./periodic/setting.js";
import { spectrumOf } from "./periodic/spectrum.js";
import { fittedWave } from "./periodic/wave-fit.js";

export type Removal =
  | { readonly name: "trend" | "auto" | "none" }
  | { readonly name: "season"; readonly period: number };

export function parseRemoval(spec: string): Removal {
  const { name, given } = parseSpec("thing to remove", spec, {
    trend: [],
    season: ["period"],
    auto: [],
    none: [],
  });
  if (name !== "season") return { name: name as "trend" };
  const { period } = numbersIn(name, given);
  if (period >= 2) return { name, period };
  throw usageError("--remove season needs a period of at least 2 steps, as in season:period=12");
}

/** What is left, which may have lost its first value, and what was taken. */
export interface Removed {
  readonly values: Float64Array;
  readonly taken: readonly Component[];
  /** What the values now are, if not the data less something. */
  readonly form?: RestForm;
}

const NOTHING_LEFT = "--remove leaves nothing but rounding to test";

function withoutParts(data: Data): Removed {
  if (!canHaveParts(data)) return { values: data.values, taken: [] };
  const parts = autoParts(data);
  const { values, isExact, isOfLogs, of, evened } = parts.rest;
  if (isExact) throw inputError(NOTHING_LEFT);
  return {
    values,
    taken: componentsOf(parts),
    form: { isOfLogs, of, evened },
  };
}

/** The seasons are fitted beside a line either way, and the line after them. */
function withoutNamed(
  { values: raw, times }: Data,
  periods: readonly number[],
  hasTrend: boolean,
): Removed {
  const untied = untiedShare(raw);
  const { values, unit } = inTypicalUnits(raw, untied);
  const { positions } = clockOf(times, raw.length);
  const grid = new Grid(positions);
  const whiten = grid.acrossGaps((part) => prewhitened(part, untied));
  let rest = values;
  for (const period of periods) {
    if (raw.length < Math.max(SHORTEST_FOR_CYCLES, 2 * period))
      throw inputError(`too few values: ${raw.length}, to remove a season of ${period} steps`);
    const spread = grid.spread(rest);
    const wave = fittedWave(spread, spectrumOf(whiten(spread)), 1 / period, true, whiten);
    rest = difference(rest, grid.pathOf([wave]));
  }
  if (hasTrend) rest = withoutLine(rest, untied, positions);
  if (isOnlyRounding(rest, values)) throw inputError(NOTHING_LEFT);
  const centre = hasTrend ? medianOf(raw) : 0;
  return {
    values: withTiesBroken(raw).map((value, t) => value - unit * (values[t] - rest[t]) - centre),
    taken: [
      ...(hasTrend ? [{ kind: "trend" } as const] : []),
      ...periods.map((period) => ({ kind: "given-season", period }) as const),
    ],
  };
}

function withRemoved(data: Data, removals: readonly Removal[]): Removed {
  const periods = removals.flatMap((removal) =>
    removal.name === "season" ? [removal.period] : [],
  );
  const has = (name: Removal["name"]): boolean => removals.some((removal) => removal.name === name);
  const named =
    periods.length > 0 || has("trend")
      ? withoutNamed(data, periods, has("trend"))
      : { values: data.values, taken: [] };
  if (!has("auto")) return named;
  const rest = withoutParts({ ...data, values: named.values });
  return { ...rest, taken: [...named.taken, ...rest.taken] };
}

/** Two tracks stay aligned, so both lose the first value if either does. */
function aligned(all: readonly Removed[]): Removed[] {
  const length = Math.min(...all.map(({ values }) => values.length));
  return all.map((track) => ({ ...track, values: track.values.subarray(-length) }));
}

function isSameTrack(a: Data, b: Data): boolean {
  return (
    a.resolution === b.resolution &&
    a.times?.scale === b.times?.scale &&
    areEqual(a.values, b.values) &&
    areEqual(a.times?.values ?? [], b.times?.values ?? [])
  );
}

/** A step remembers the last first track, since the pairs of one series against many share it. */
export function removalStep(removals: readonly Removal[]): Step {
  let last: { data: Data; removed: Removed } | undefined;
  const firstRemoved = (data: Data): Removed => {
    if (!last || !isSameTrack(data, last.data))
      last = { data, removed: withRemoved(data, removals) };
    return last.removed;
  };
  return {
    label: ({ label }) => label,
    apply(series) {
      const [first, ...others] = tracksOf(series).map((track) => ({
        ...track,
        times: series.times,
      }));
      const all = aligned([
        firstRemoved(first),
        ...others.map((track) => withRemoved(track, removals)),
      ]);
      const { length } = all[0].values;
      return withTracks(
        withRows(series, (rows) => rows.subarray(-length)),
        ({ removed = [] }, i) => ({
          values: all[i].values,
          removed: [...removed, ...all[i].taken],
          restForm: all[i].form,
          ...(all[i].taken.length > 0 && { resolution: undefined }),
        }),
      );
    },
  };
}
