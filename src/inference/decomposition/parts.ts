// A series as level + season + remainder. The report, --remove, cross, the cautions and the charts all read this one value.
import { sum } from "../../arrays.js";
import { difference } from "../../statistics/least-squares.js";
import { cyclesIn } from "./periodic/cycles.js";
import {
  clockFor,
  isLevelCycle,
  type CyclesAnswer,
  type CyclesSettings,
} from "./periodic/cycle.js";
import { levelGauge } from "./periodic/signal.js";
import { Grid } from "./periodic/grid.js";
import type { Data } from "../procedure.js";
import { QUESTION_COUNT } from "../questions.js";
import {
  byRow,
  deviationOf,
  isPartOf,
  levelEvents,
  outlierEvents,
  spreadEvents,
  type SeriesEvent,
} from "./events.js";
import { bestFit, inDataUnits, type Fit, type FitSetting } from "./decompose.js";
import type { Trend } from "./trend/trend.js";
import { isChangepoint } from "./trend/piecewise-linear.js";
import { residualsOf, type Residuals } from "./residuals.js";
import { candidatesOf } from "./periodic/season-fit.js";
import { sizesIn } from "./variance-cycles.js";
import { hasDrift, throughValues } from "./trend/wander.js";

/** "step" is one step alone, "trend" a line alone, and "wanders" any other level that moves. */
export type Shape = "flat" | "trend" | "step" | "wanders";

export interface Parts extends CyclesAnswer {
  /** They add up to the values. `season` holds every cycle of the level. */
  readonly level: Float64Array;
  readonly season: Float64Array;
  readonly remainder: Float64Array;
  readonly shape: Shape;
  /** Against a level that stays put. */
  readonly p_value: number;
  /** A test stands behind the level's course. If not, it is a sketch of a wander. */
  readonly isSure: boolean;
  /** Of a step; or of a trend, or a wander with a clear drift, from the first value to the last. */
  readonly change?: number;
  /** In the order of time. */
  readonly events: readonly SeriesEvent[];
  /** The cycles at the last value over those at the first, if they clearly grow or fade. */
  readonly growth?: number;
  readonly rest: Residuals;
}

interface Fitted extends CyclesAnswer {
  readonly fit: Fit;
  readonly setting: FitSetting;
  readonly scales?: Float64Array;
}

/** `alpha` is that of one question. */
function fitWithCycles(data: Data, settings: CyclesSettings): Fitted {
  const clock = clockFor(data, settings);
  const { calendar } = clock;
  const setting = {
    clock,
    settings,
    alpha: settings.alpha,
    candidates: candidatesOf(clock),
    slots: new Grid(clock.positions),
  };
  const fit = bestFit(data.values, setting);
  const { signal, searched, values, unit } = fit;
  // In logarithms, a height is a share of the level, and is given at the level's mean.
  const meanLevel = fit.isOfLogs
    ? sum(fit.level.path.map((height) => inDataUnits(fit, height))) / values.length
    : 0;
  const inUnits = (height: number): number =>
    fit.isOfLogs ? meanLevel * Math.expm1(unit * height) : unit * height;
  const rows = signal.seasons.reduce((rest, { path }) => difference(rest, path), values);
  const gauge = levelGauge(signal, rows, fit.remainder, fit.untied, inUnits);
  const { cycles, sketch, scales } = sizesIn(fit, setting);
  return {
    fit,
    setting,
    scales,
    calendar,
    cycles: [...cyclesIn({ signal, gauge, searched, settings, calendar }), ...cycles],
    outlines: { cycle: searched.sketch, "size-cycle": sketch },
  };
}

export function findCycles(data: Data, settings: CyclesSettings): CyclesAnswer {
  const { cycles, calendar, outlines } = fitWithCycles(data, settings);
  return { cycles, calendar, outlines };
}

function shapeOf({ terms, sure }: Trend): Shape {
  if (terms.length === 0) return "flat";
  if (sure.length === 0 || terms.length > 1) return "wanders";
  return !isChangepoint(terms[0]) ? "trend" : terms[0].kind === "step" ? "step" : "wanders";
}

/** The period of the level's fastest cycle, or 1. */
function shortestTurn({ cycles }: CyclesAnswer): number {
  const periods = cycles.filter(isLevelCycle).map(({ period }) => Math.round(Number(period)));
  return periods.length > 0 ? Math.min(...periods) : 1;
}

/** A wander strays from any sketch of it, so there a value is far only by half the spread of the whole series. */
const OF_A_WANDER = 0.5;

function outliersIn(
  fit: Fit,
  rest: Residuals,
  scales: Float64Array | undefined,
  { level, remainder }: Pick<Parts, "level" | "remainder">,
): SeriesEvent[] {
  const { isOfLogs, unit, untied, values } = fit;
  const spreads = rest.spread?.path;
  const meanSpread = spreads ? sum(spreads) / spreads.length : 1;
  const evened = fit.remainder.slice();
  for (let t = 0; t < evened.length; t++) {
    const distance = isOfLogs ? Math.expm1(unit * evened[t]) / unit : evened[t];
    evened[t] = (distance * meanSpread) / (scales?.[t] ?? 1) / (spreads?.[t] ?? 1);
  }
  const leastSpread = rest.of === "changes" ? OF_A_WANDER * deviationOf(values, untied) : 0;
  return outlierEvents(evened, remainder, level, untied, leastSpread);
}

function inUnitsOf(
  values: Float64Array,
  fit: Fit,
  path: Float64Array,
): Pick<Parts, "level" | "season" | "remainder"> {
  const [level, season, remainder] = [0, 1, 2].map(() => new Float64Array(values.length));
  for (let t = 0; t < values.length; t++) {
    const height = fit.unit * fit.season[t];
    level[t] = inDataUnits(fit, path[t]);
    season[t] = fit.isOfLogs ? level[t] * Math.expm1(height) : height;
    remainder[t] = values[t] - level[t] - season[t];
  }
  return { level, season, remainder };
}

/** `alpha` is that of the whole report. */
export function partsOf(data: Data, settings: CyclesSettings): Parts {
  const { fit, setting, scales, ...cycles } = fitWithCycles(data, {
    ...settings,
    alpha: settings.alpha / QUESTION_COUNT,
  });
  const { positions } = setting.clock;
  const { p_value, terms, sure } = fit.level;
  const isSure = sure.length === terms.length;
  const rest = residualsOf(data, fit, scales, setting);
  const adjusted = difference(fit.values, fit.season);
  const course =
    rest.of === "changes"
      ? throughValues(adjusted, fit.level, positions, shortestTurn(cycles))
      : fit.level;
  const { level, season, remainder } = inUnitsOf(data.values, fit, course.path);

  const ofLevel = levelEvents({ ...course, path: level }, positions);
  const outliers = rest.isExact ? [] : outliersIn(fit, rest, scales, { level, remainder });
  const unseasoned = difference(data.values, season);
  const events = [
    ...ofLevel,
    ...outliers.filter((own) => !ofLevel.some((change) => isPartOf(own, change, unseasoned))),
    ...spreadEvents(rest.spread, (row) => (fit.isOfLogs ? level[row] : 1)),
  ];
  const shape = shapeOf(fit.level);
  const hasChange = isSure ? shape === "trend" || shape === "step" : hasDrift(adjusted);
  const change = hasChange ? level[level.length - 1] - level[0] : undefined;
  return {
    ...cycles,
    level,
    season,
    remainder,
    shape,
    p_value,
    isSure,
    change,
    events: events.sort(byRow),
    growth: fit.growth,
    rest,
  };
}
