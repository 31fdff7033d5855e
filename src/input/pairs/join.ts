// Two series → one pair. They are joined before the transform, so that both changes span the same time.
import { gather, range } from "../../arrays.js";
import { isWithinDay, periodStart, type PeriodName } from "../../prepare/every.js";
import {
  isFailure,
  withRows,
  type Failure,
  type Identity,
  type Series,
} from "../../prepare/series.js";
import {
  DAY,
  formatTime,
  HOUR,
  MINUTE,
  type SeriesTimes,
  type TimeScale,
} from "../../prepare/time.js";
import { orderStatistics } from "../../statistics/select.js";
import { counted, grouped } from "../../words.js";
import { describeError, failure, Fault } from "../fault.js";
import type { ReadOptions } from "../options.js";
import { perPeriod } from "../series/every.js";
import type { Levels } from "../series/extract.js";

/** The typical time from one row to the next. */
function spacingOf(times: Float64Array): number {
  const gaps = times.subarray(1, 2001).map((time, i) => time - times[i]);
  return gaps.length > 0 ? orderStatistics(gaps, [gaps.length >> 1])[0] : NaN;
}

function spacingText(spacing: number, scale: TimeScale): string {
  const units = [
    [DAY, "day"],
    [HOUR, "hour"],
    [MINUTE, "minute"],
    [1000, "second"],
  ] as const;
  const [size, noun] =
    scale === "count" ? [1, "step"] : (units.find(([size]) => spacing >= size) ?? units[3]);
  return counted(Number((spacing / size).toPrecision(3)), noun);
}

const SAME_FREQUENCY = 1.5;

const spacingsOf = (both: readonly Series[]): number[] =>
  both.map(({ times }) => spacingOf(times?.values ?? new Float64Array(0)));

const differInFrequency = (spacings: readonly number[]): boolean =>
  Math.max(...spacings) > SAME_FREQUENCY * Math.min(...spacings);

/** The period that rows so far apart stand for, whichever of its days they are dated on. */
function periodOfSpacing(spacing: number): PeriodName | undefined {
  const days = spacing / DAY;
  if (days > 360 && days < 370) return "year";
  if (days > 88 && days < 94) return "quarter";
  if (days > 27 && days < 33) return "month";
  return days > 0.9 ? "day" : undefined;
}

/** What each row of one series stands for: its own day, month, quarter or year; or else its instant. */
export function ownKeys({ scale, values, instants = values }: SeriesTimes): Float64Array {
  const period = scale === "calendar" ? periodOfSpacing(spacingOf(values)) : undefined;
  return period ? values.map((time) => periodStart(time, period)) : instants;
}

function shareInCommon([first, second]: readonly Float64Array[]): number {
  const known = new Set(first);
  return (
    second.filter((instant) => known.has(instant)).length / Math.min(first.length, second.length)
  );
}

/**
 * What each row is matched on. Instants come first, if both have zones and they mostly agree or
 * are intraday. Else a row stands for its own day, month, quarter or year.
 */
function keysOf(both: readonly Series[], every?: PeriodName): Float64Array[] {
  const times = both.map((series) => series.times as SeriesTimes);
  const [{ scale }] = times;
  if (scale !== times[1].scale) throw new Fault("the two have different kinds of time; see --time");
  const spacings = spacingsOf(both);
  const period =
    every ?? (scale === "calendar" ? periodOfSpacing(Math.min(...spacings)) : undefined);
  const instants = times.flatMap((own) => own.instants ?? []);
  const byInstant =
    instants.length === 2 &&
    (every ? isWithinDay(every) : !period || shareInCommon(instants) > 0.5);
  const keys = byInstant
    ? instants.map((own) => (every ? own.map((time) => periodStart(time, every)) : own))
    : times.map(({ values }) =>
        period ? values.map((time) => periodStart(time, period)) : values,
      );
  keys.forEach((own, i) => {
    const at = own.findIndex((key, t) => key <= own[t - 1]);
    if (at < 0) return;
    const time = formatTime(times[i].values[at], scale);
    throw new Fault(
      `${both[i].name} repeats the time ${time}, so its rows cannot be matched; see --drop duplicates and --by`,
    );
  });
  if (differInFrequency(spacings)) {
    const [first, second] = both.map(
      ({ name }, i) => `${name} has a row every ${spacingText(spacings[i], scale)}`,
    );
    throw new Fault(
      `the frequencies differ: ${first}, and ${second}; --every can bring them to one`,
    );
  }
  return keys;
}

function matchedByTime(both: readonly Series[], every?: PeriodName): number[][] {
  const [xs, ys] = keysOf(both, every);
  const xRows: number[] = [];
  const yRows: number[] = [];
  for (let i = 0, j = 0; i < xs.length && j < ys.length;) {
    if (xs[i] < ys[j]) i++;
    else if (ys[j] < xs[i]) j++;
    else {
      xRows.push(i++);
      yRows.push(j++);
    }
  }
  if (xRows.length > 0) return [xRows, yRows];
  const periods = both.map(({ name, times }) => {
    const { values, scale } = times as SeriesTimes;
    return `${name} runs from ${formatTime(values[0], scale)} to ${formatTime(values[values.length - 1], scale)}`;
  });
  throw new Fault(`the times do not overlap: ${periods.join(", and ")}`);
}

function matchedByRow(both: readonly Levels[]): number[][] {
  const [x, y] = both.map(({ series }) => series.values.length);
  if (both.some(({ hasGaps }) => hasGaps))
    throw new Fault("without times, rows with missing values cannot be matched; see --time");
  if (x !== y)
    throw new Fault(
      `without times the lengths must agree, and they are ${grouped(x)} and ${grouped(y)}; see --time`,
    );
  return [range(0, x - 1), range(0, x - 1)];
}

function joined(both: readonly Levels[], identity: Identity, every?: PeriodName): Levels {
  const whole = both.map(({ series }) => series);
  const hasTimes = whole.every(({ times }) => times);
  const rows = hasTimes ? matchedByTime(whole, every) : matchedByRow(both);
  const names = whole.map(({ name, title }) =>
    whole[0].name === whole[1].name && whole[0].title !== whole[1].title ? title : name,
  );
  const [x, y] = whole.map((series, i) => withRows(series, (all) => gather(all, rows[i])));
  const [own, partner] = [x, y].map(({ column, transform, label, values }, i) => ({
    column,
    transform,
    label,
    values,
    source: names[i],
  }));
  const lost = whole.map(
    ({ values }, i) => `${counted(values.length - rows[i].length, "row")} of ${names[i]}`,
  );
  const hasLoss = whole.some(({ values }, i) => values.length > rows[i].length);
  const loss = `the join on time dropped ${lost.join(" and ")}`;
  const merged = (list: "warnings" | "caveats"): string[] =>
    whole.flatMap((series, i) => series[list].map((text) => `${names[i]}: ${text}`));
  const notes = [
    ...new Set([...x.notes, ...y.notes]),
    hasTimes ? "joined on time" : "paired by row",
  ];
  const warnings = [...merged("warnings"), ...(hasLoss ? [loss] : [])];
  return {
    series: {
      ...identity,
      ...own,
      partner,
      times: x.times ?? y.times,
      notes,
      warnings,
      caveats: merged("caveats"),
      joinLoss: hasLoss ? loss : undefined,
    },
    isPerPeriod: every !== undefined,
    faultAt(track, index, cause) {
      const fault = both[track].faultAt(0, rows[track][index], cause);
      const { title } = whole[track];
      return title === identity.title ? fault : new Fault(describeError(title, fault));
    },
  };
}

export function joinedLevels(
  both: readonly Levels[],
  { file, name, title }: Identity,
  options: ReadOptions,
): Levels {
  const { every } = options;
  // Series of one frequency are joined first, so that each period ends on a day that both have.
  if (typeof every !== "string" || !differInFrequency(spacingsOf(both.map(({ series }) => series))))
    return joined(both, { file, name, title });
  const coarser = both.map((levels) => perPeriod(levels, options, () => true));
  return joined(coarser, { file, name, title }, every);
}

/** The pair is known by y, since one x may meet many. */
export function joinLevels(x: Levels, y: Levels | Failure, options: ReadOptions): Levels | Failure {
  if (isFailure(y)) return y;
  try {
    return joinedLevels([x, y], y.series, options);
  } catch (error) {
    return failure(y.series, error);
  }
}
