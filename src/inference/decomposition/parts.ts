// A series as level + season + remainder. The report, --remove, cross, the cautions and the charts all read this one value.
import { sum } from "../../arrays.js";
import { isFilledIn } from "../../prepare/smoothing.js";
import { hasRecurringEvents } from "../../statistics/binary.js";
import { difference } from "../../statistics/least-squares.js";
import type { Data } from "../procedure.js";
import { QUESTION_COUNT } from "../questions.js";
import { decompose, inDataUnits, type Decomposition } from "./decompose.js";
import { byRow, isPartOf, levelEvents, spreadEvents, type SeriesEvent } from "./events.js";
import { landmarksOf, withinValues, type Landmarks } from "./landmarks.js";
import { levelCycles } from "./level-cycles.js";
import { deviationOf, outlierEvents, standingOut } from "./outliers.js";
import {
  cyclesFoundBy,
  isLevelCycle,
  type Cycle,
  type CyclesAnswer,
  type MeasuredSearch,
} from "./periodic/cycle.js";
import { clockFor, settingFor, type Setting } from "./periodic/setting.js";
import { residualsOf, type Residuals } from "./residuals.js";
import { asShown, constantEvents, withShownSteps } from "./shown-events.js";
import { isChangepoint } from "./trend/piecewise-linear.js";
import type { Trend } from "./trend/trend.js";
import { hasDrift, throughValues } from "./trend/wander.js";
import { varianceCycles, type VarianceCycles } from "./variance-cycles.js";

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
  /** Placeholders, unless the parts are `described`. */
  readonly landmarks: Landmarks;
}

/** A series' decomposition, and the periodic components of its level and of its variance. */
export interface Fitted {
  readonly setting: Setting;
  readonly fit: Decomposition;
  readonly ofLevel: MeasuredSearch;
  readonly ofVariance: VarianceCycles;
}

export function fitSeries(values: Float64Array, given: Setting): Fitted {
  const setting = { ...given, isFilled: isFilledIn(values), isBinary: hasRecurringEvents(values) };
  const fit = decompose(values, setting);
  return { setting, fit, ofLevel: levelCycles(fit), ofVariance: varianceCycles(fit, setting) };
}

/** `alpha` is that of the whole report, and each question gets its share. A counter's resets are no cycle. */
export function fitForReport(data: Data, alpha: number, rate?: number, isCounter = false): Fitted {
  const setting = { ...settingFor(clockFor(data, rate), alpha / QUESTION_COUNT), isUndrawn: true };
  return fitSeries(
    data.values,
    isCounter ? { ...setting, candidates: [], skipsCycles: true } : setting,
  );
}

/** `listed` gives the cycles of one search. By default, those that it found. */
export function cyclesOf(
  { ofLevel, ofVariance, setting }: Fitted,
  listed: (search: MeasuredSearch) => Cycle[] = (search) => cyclesFoundBy(search, setting),
): CyclesAnswer {
  return {
    cycles: [ofLevel, ofVariance].flatMap(listed),
    calendar: setting.clock.calendar,
    outlines: { cycle: ofLevel.outline, "size-cycle": ofVariance.outline },
  };
}

function shapeOf({ terms, sure }: Trend): Shape {
  if (terms.length === 0) return "flat";
  if (sure.length === 0 || terms.length > 1) return "wanders";
  return !isChangepoint(terms[0]) ? "trend" : terms[0].kind === "step" ? "step" : "wanders";
}

/** The period of the level's fastest cycle, or 1. */
function shortestPeriod({ cycles }: CyclesAnswer): number {
  const periods = cycles.filter(isLevelCycle).map(({ period }) => Math.round(Number(period)));
  return periods.length > 0 ? Math.min(...periods) : 1;
}

/** Convention: a wander strays from any sketch of it, so its remainder counts as having at least this share of the whole spread. */
const OF_A_WANDER = 0.5;

function outliersIn(
  fit: Decomposition,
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
  fit: Decomposition,
  path: Float64Array,
): Pick<Parts, "level" | "season" | "remainder"> {
  const [level, season, remainder] = [0, 1, 2].map(() => new Float64Array(values.length));
  for (let t = 0; t < values.length; t++) {
    const height = fit.unit * fit.periodic[t];
    level[t] = inDataUnits(fit, path[t]);
    season[t] = fit.isOfLogs ? level[t] * Math.expm1(height) : height;
    remainder[t] = values[t] - level[t] - season[t];
  }
  return { level, season, remainder };
}

const NO_LANDMARKS: Landmarks = { width: 0, start: 0, end: 0, range: 0 };

export function partsOf(
  data: Data,
  fitted: Fitted,
  cycles: CyclesAnswer = cyclesOf(fitted),
): Parts {
  const { fit, setting } = fitted;
  const { scales } = fitted.ofVariance;
  const { positions } = setting.clock;
  const { p_value, terms, sure } = fit.trend;
  const isSure = sure.length === terms.length;
  const rest = residualsOf(data, fit, scales, setting);
  const adjusted = difference(fit.values, fit.periodic);
  const course =
    rest.of === "changes"
      ? throughValues(adjusted, fit.trend, positions, shortestPeriod(cycles))
      : fit.trend;
  const { level, season, remainder } = inUnitsOf(data.values, fit, course.path);

  const unseasoned = difference(data.values, season);
  const ofLevel = levelEvents(
    withShownSteps({ ...course, path: level }, unseasoned),
    positions,
  ).flatMap((event) => (event.event === "episode" ? (asShown(event, unseasoned) ?? []) : event));
  const far = rest.isExact ? [] : outliersIn(fit, rest, scales, { level, remainder });
  const outliers = isSure ? far : standingOut(far, unseasoned, fit.untied);
  const events = [
    ...ofLevel,
    ...outliers.filter(
      (outlier) => !ofLevel.some((change) => change.sure && isPartOf(outlier, change, unseasoned)),
    ),
    ...constantEvents(data.values),
    ...spreadEvents(rest.spread, (row) => (fit.isOfLogs ? level[row] : 1)),
  ];
  const shape = shapeOf(fit.trend);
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
    landmarks: NO_LANDMARKS,
  };
}

/** The parts with their landmarks, which only the words and the chart of the level need. */
export function described<Own extends Parts>(parts: Own, values: Float64Array): Own {
  if (parts.landmarks.width > 0) return parts;
  const landmarks = landmarksOf(difference(values, parts.season));
  return { ...parts, landmarks: withinValues(landmarks, values) };
}
