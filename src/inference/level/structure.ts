// A series' level and cycles, and what they leave. Only in that do direction and volatility mean anything.
import { concatenate, extent, sum } from "../../arrays.js";
import {
  centred,
  changesOf,
  difference,
  dot,
  product,
  Regression,
} from "../../statistics/least-squares.js";
import { bounded, inTypicalUnits, medianOf, untiedShare } from "../../statistics/robust-line.js";
import { isOnlyRounding, withTiesBroken } from "../../statistics/ties.js";
import {
  findCycles,
  type Cycle,
  type CyclesAnswer,
  type CyclesSettings,
} from "../cycles/cycles.js";
import { shocksOf } from "../cycles/shocks.js";
import { LEAST_SCALE } from "../cycles/signals.js";
import { addWave, type Wave } from "../cycles/waves.js";
import { areAlike, type Data } from "../procedure.js";
import { findLevel, type Level } from "./level.js";
import { tRatio } from "./noise.js";
import { lineTerm } from "./terms.js";

/** The report asks so many questions, and each gets an equal share of the level. */
export const QUESTION_COUNT = 7;

export interface Structure extends Pick<CyclesAnswer, "cycles" | "calendar" | "waves"> {
  /** In the data's units. */
  readonly level: Level;
  /** The level's cycles at the last value over those at the first, if they clearly grow or fade. */
  readonly growth?: number;
  /** The cycles grow in step with the level, so `rest` is what is left of the logarithms. */
  readonly isOfLogs?: boolean;
  /** The series itself, if nothing was found. One value shorter, if it wanders. */
  readonly rest: Float64Array;
  /** Nothing is left but rounding. */
  readonly isExact: boolean;
}

export const isFound = ({ given, reject }: Cycle): boolean => reject && given === null;

const CLEAR_Z = 4.5;
/** A cycle whose height changes by less than this share over the series is as good as steady. */
const LEAST_GROWTH = 0.4;

/** The g in cycle × (1 + g × line), if it is clear. The line runs from −1/2 to 1/2. */
function growthOf(rest: Float64Array, cycle: Float64Array, line: Float64Array): number | undefined {
  const term = product(cycle, line);
  const untied = untiedShare(rest);
  const { residuals, phi } = shocksOf(rest, untied);
  const shocks = bounded(residuals.subarray(1), untied, 0.02);
  const filtered = centred(term.subarray(1).map((value, t) => value - phi * term[t]));
  const growth = dot(filtered, shocks) / dot(filtered, filtered);
  const isClear = Math.abs(tRatio(filtered, shocks)) > CLEAR_Z && Math.abs(growth) > LEAST_GROWTH;
  return isClear ? growth : undefined;
}

/** Where a season grows, the noise often grows with it. That is no volatility, so it is evened out. */
function withEvenSpread(rest: Float64Array): Float64Array {
  const deviations = centred(rest, medianOf(rest));
  const sizes = bounded(deviations, 1, 0.02).map(Math.abs);
  const trend = difference(sizes, new Regression([lineTerm(rest.length)]).fit(sizes).residuals);
  const mean = sum(sizes) / sizes.length;
  return deviations.map((value, t) => value / Math.max(LEAST_SCALE, trend[t] / mean));
}

/** `offset` is the number of values that `rest` has lost at its start. */
function withoutSizeCycles(
  rest: Float64Array,
  cycles: readonly Cycle[],
  offset: number,
): Float64Array {
  const scale = new Float64Array(rest.length + offset).fill(1);
  for (const { wave } of cycles) addWave(scale, wave as Wave);
  const spread = withTiesBroken(rest);
  return centred(spread, medianOf(spread)).map(
    (value, t) => value / Math.max(LEAST_SCALE, scale[t + offset]),
  );
}

function levelInUnits(values: Float64Array, alpha: number): Level {
  const { values: scaled, centre, unit } = inTypicalUnits(values, untiedShare(values));
  const level = findLevel(scaled, alpha);
  return {
    ...level,
    path: level.path?.map((height) => centre + unit * height),
    change: level.change && unit * level.change,
  };
}

function withSizeCyclesOf(later: readonly Cycle[], first: readonly Cycle[]): Cycle[] {
  const isOfLevel = ({ statistic }: Cycle): boolean => statistic === "cycle";
  return [...first.filter(isOfLevel), ...later.filter((cycle) => !isOfLevel(cycle))];
}

/** The structure of the logarithms, with its level in the data's units; if they have cycles and a moving level. */
function structureOfLogs(data: Data, settings: CyclesSettings): Structure | undefined {
  const { values } = data;
  if (extent(values)[0] <= 0) return undefined;
  const logs = structureOf({ ...data, values: values.map(Math.log) }, settings, false);
  if (logs.waves.length === 0 || logs.level.shape === "flat") return undefined;
  const path = logs.level.path?.map(Math.exp);
  const ends = path ?? values;
  const change = logs.level.change && ends[ends.length - 1] - ends[0];
  return { ...logs, level: { ...logs.level, path, change }, isOfLogs: true };
}

/** `alpha` is that of the whole report. */
export function structureOf(data: Data, settings: CyclesSettings, mayTakeLogs = true): Structure {
  const { values } = data;
  const each = { ...settings, alpha: settings.alpha / QUESTION_COUNT };
  const { calendar, waves, cycles: first } = findCycles(data, each);
  let cycle = waves.reduce(
    (total, wave) => addWave(total, wave),
    new Float64Array(values.length) as Float64Array,
  );
  const line = lineTerm(values.length);
  const slope = waves.length > 0 ? growthOf(difference(values, cycle), cycle, line) : undefined;
  const growth = slope && Math.max(0.01, 1 + slope / 2) / Math.max(0.01, 1 - slope / 2);
  const logs = growth && mayTakeLogs ? structureOfLogs(data, settings) : undefined;
  if (logs) return { ...logs, cycles: withSizeCyclesOf(logs.cycles, first), waves, growth };
  if (slope) cycle = cycle.map((height, t) => height * (1 + slope * line[t]));
  const level = levelInUnits(difference(values, cycle), each.alpha);
  const wanders = level.shape === "wanders";

  let fit = level.path?.map((height, t) => height + cycle[t]) ?? cycle;
  let rest = values;
  if (wanders) {
    rest = changesOf(values);
    fit = changesOf(fit);
  }
  const hasFit = waves.length > 0 || level.path !== undefined;
  const isExact = hasFit
    ? isOnlyRounding(centred(difference(rest, fit)), values)
    : areAlike(...extent(rest), data);
  if (hasFit) rest = difference(withTiesBroken(rest), fit);

  let cycles = first;
  if (slope) {
    // A season that grows leaves a pattern in the sizes, so those are asked again.
    rest = withEvenSpread(rest);
    const padded = concatenate([new Float64Array(values.length - rest.length), rest]);
    cycles = withSizeCyclesOf(findCycles({ ...data, values: padded }, each).cycles, first);
  }
  const inSize = cycles.filter((own) => isFound(own) && own.statistic === "size-cycle");
  if (inSize.length > 0) rest = withoutSizeCycles(rest, inSize, Number(wanders));
  return { level, cycles, calendar, waves, growth, rest, isExact };
}
