// Levels → the values to test: one per period, cut to --from and --to, and transformed.
import { extent, identity } from "../../arrays.js";
import { FEWEST_PAIRS } from "../../limits.js";
import { dropOvernight, overnightChanges } from "../../prepare/overnight.js";
import { plainKindCautions } from "../../prepare/plain-kinds.js";
import {
  sliceOf,
  tracksOf,
  withCaveats,
  withTracks,
  type Series,
  type Track,
} from "../../prepare/series.js";
import { applyStep, UnusableValue } from "../../prepare/step.js";
import { formatTime } from "../../prepare/time.js";
import { leadOf, TRANSFORM_NOUNS, TRANSFORM_STEP, withPrices } from "../../prepare/transform.js";
import { counted } from "../../words.js";
import { Fault } from "../fault.js";
import type { ReadOptions } from "../options.js";
import { absentRowWarnings } from "./absent-rows.js";
import { artefactWarnings, isRoundedRamp } from "./artefacts.js";
import { boundWarnings, countsValues, dateRangeTest } from "./date-range.js";
import { perPeriod } from "./every.js";
import type { Levels } from "./extract.js";
import { looksLikeLevels } from "./prices.js";

function insideTest(
  { times }: Series,
  options: ReadOptions,
): ((row: number) => boolean) | undefined {
  const axes = times && {
    scale: times.scale,
    local: times.values,
    instants: times.instants ?? times.values,
  };
  return dateRangeTest(axes, options);
}

export function rowsInRange(series: Series, options: ReadOptions): number {
  const isInside = insideTest(series, options);
  return isInside
    ? identity(series.values.length).filter((row) => isInside(row)).length
    : series.values.length;
}

function inDateRange(levels: Levels, options: ReadOptions): Levels {
  const { series } = levels;
  const { times } = series;
  const isInside = insideTest(series, options);
  if (!times || !isInside) return levels;
  let first = 0;
  let last = times.values.length - 1;
  while (first <= last && !isInside(first)) first++;
  if (first > last) {
    const [start, end] = [0, last].map((t) => formatTime(times.values[t], times.scale));
    throw new Fault(
      `no values lie between --from and --to; the series runs from ${start} to ${end}`,
    );
  }
  while (!isInside(last)) last--;
  // The period applies after the transform: its first return uses the last earlier price.
  const start = Math.max(0, first - leadOf(tracksOf(series)));
  return {
    series: sliceOf(series, start, last + 1),
    faultAt: (track, index, cause) => levels.faultAt(track, start + index, cause),
  };
}

function transformed({ series, faultAt }: Levels): Series {
  try {
    const changes = applyStep(series, TRANSFORM_STEP);
    const ramp = tracksOf(series).find(isRoundedRamp);
    if (!ramp) return changes;
    throw new Fault(
      `the ${TRANSFORM_NOUNS[ramp.transform]} are constant but for rounding: nothing to test`,
    );
  } catch (error) {
    throw error instanceof UnusableValue ? faultAt(error.track, error.index, error.message) : error;
  }
}

const LEVELS_WARNING =
  "the values look like levels, which are never i.i.d.; try --transform log-returns or diff";

/** Returns were only a guess, and a negative price has none. A price of 0 is more likely a gap, and stays an error. */
function withChangesIfNegative(levels: Levels): Levels {
  const negativeIn = ({ transform, values }: Track): number | undefined =>
    transform === "log-returns" && extent(values)[0] < 0 && !values.includes(0)
      ? extent(values)[0]
      : undefined;
  const negative = tracksOf(levels.series)
    .map(negativeIn)
    .find((price) => price !== undefined);
  if (negative === undefined) return levels;
  const series = withTracks(levels.series, (track) =>
    negativeIn(track) === undefined ? {} : { transform: "diff", isReturns: false },
  );
  const caveat = `the price ${negative} has no return, so the changes are used instead; --transform none uses the prices`;
  return { ...levels, series: withCaveats(series, [caveat]) };
}

/** A series without times gets its values' numbers, if --from or --to counts them. */
function numbered(levels: Levels, options: ReadOptions): Levels {
  const { series } = levels;
  if (series.times || !countsValues(options)) return levels;
  const times = { scale: "count", values: series.values.map((_, t) => t + 1) } as const;
  const counting = "no time column, so --from and --to count values";
  const mayBeYear = [options.from, options.to].some((text) => /^(19|20)\d\d$/.test(text ?? ""));
  const warnings = mayBeYear ? [`there is ${counting}; for a year, see --time`] : [];
  return {
    ...levels,
    series: {
      ...series,
      times,
      notes: [...series.notes, counting],
      warnings: [...series.warnings, ...warnings],
    },
  };
}

export function valuesToTest(read: Levels, options: ReadOptions): Series {
  const whole = numbered(read, options);
  const inRange = inDateRange(
    perPeriod(whole, options, insideTest(whole.series, options) ?? (() => true)),
    options,
  );
  // The commands that describe any series go on. A test of returns stops, as its caller expects.
  const mayChange = options.takesLevels && (options.transform ?? "auto") === "auto";
  const levels = mayChange ? withChangesIfNegative(inRange) : inRange;
  let series = transformed(levels);
  if (series.values.length === 0)
    throw new Fault("too few values: the file gives only one, which has no change");
  const { times, values } = levels.series;
  const isAsRead = !options.residuals && !options.remove && !options.market;
  if (options.takesLevels && isAsRead && series.transform.endsWith("returns"))
    series = withPrices(series, values);
  let nights =
    times && times.scale !== "count" ? overnightChanges(times, series.values.length) : [];
  if (options.drop?.includes("overnight")) {
    if (nights.length > series.values.length - FEWEST_PAIRS && nights.length > 0)
      throw new Fault("--drop overnight leaves almost nothing: it needs several values a day");
    const note = `${counted(nights.length, "overnight change")} dropped`;
    series = { ...applyStep(series, dropOvernight(nights)), notes: [...series.notes, note] };
    nights = [];
  }
  // An autoregression may be fitted to levels.
  const takesLevels =
    options.takesLevels ??
    (Boolean(options.residuals?.order) || (options.remove ?? []).some((name) => name !== "none"));
  const isGuess = (options.transform ?? "auto") === "auto" && !takesLevels;
  const areLevels =
    isGuess &&
    tracksOf(series).some(
      ({ transform, values }) => transform === "none" && looksLikeLevels(values),
    );
  // Missing values have had their own warning.
  const hasDropped = whole.hasGaps && options.missing !== "keep";
  const mayLackRows = times && !options.every && !options.drop && !hasDropped;
  const warnings = [...series.warnings, ...(mayLackRows ? absentRowWarnings(times, options) : [])];
  return withCaveats({ ...series, warnings, areLevels }, [
    ...(areLevels ? [LEVELS_WARNING] : []),
    ...boundWarnings(whole.series.times, options),
    ...artefactWarnings(series, nights),
    // Doubled rows have had their own warning.
    ...(times && times.values[0] === times.values[1]
      ? []
      : new Set(tracksOf(levels.series).flatMap(plainKindCautions))),
  ]);
}
