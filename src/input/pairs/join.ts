// Two series → one pair. They are joined before the transform, so that both changes span the same time.
import { gather, range } from "../../arrays.js";
import {
  isFailure,
  withRows,
  type Failure,
  type Identity,
  type Series,
  type SeriesTimes,
} from "../../prepare/series.js";
import { DAY, dayOf, formatTime, HOUR, MINUTE, type TimeScale } from "../../prepare/time.js";
import { orderStatistics } from "../../statistics/select.js";
import { counted, grouped } from "../../words.js";
import { describeError, failure, Fault } from "../fault.js";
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

/** What each row is matched on: its day for daily data, whatever its zone; else its instant. */
function keysOf(both: readonly Series[]): Float64Array[] {
  const times = both.map((series) => series.times as SeriesTimes);
  const [{ scale }] = times;
  if (scale !== times[1].scale) throw new Fault("the two have different kinds of time; see --time");
  const spacings = times.map(({ values }) => spacingOf(values));
  const areZoned = times.every(({ instants }) => instants);
  const areDaily = scale === "calendar" && spacings.every((spacing) => spacing > 0.9 * DAY);
  const keys = times.map(({ values, instants }) =>
    areDaily ? values.map(dayOf) : areZoned ? (instants as Float64Array) : values,
  );
  keys.forEach((own, i) => {
    const at = own.findIndex((key, t) => key <= own[t - 1]);
    if (at < 0) return;
    const time = formatTime(times[i].values[at], scale);
    throw new Fault(
      `${both[i].name} repeats the time ${time}, so its rows cannot be matched; see --drop duplicates and --by`,
    );
  });
  if (Math.max(...spacings) > SAME_FREQUENCY * Math.min(...spacings)) {
    const [first, second] = both.map(
      ({ name }, i) => `${name} has a row every ${spacingText(spacings[i], scale)}`,
    );
    throw new Fault(`the frequencies differ: ${first}, and ${second}`);
  }
  return keys;
}

function matchedByTime(both: readonly Series[]): number[][] {
  const [xs, ys] = keysOf(both);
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

function joined(both: readonly Levels[], identity: Identity): Levels {
  const whole = both.map(({ series }) => series);
  const hasTimes = whole.every(({ times }) => times);
  const rows = hasTimes ? matchedByTime(whole) : matchedByRow(both);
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
    faultAt(track, index, cause) {
      const fault = both[track].faultAt(0, rows[track][index], cause);
      return new Fault(describeError(whole[track].title, fault));
    },
  };
}

/** The pair is known by y, since one x may meet many. */
export function joinLevels(x: Levels, y: Levels | Failure): Levels | Failure {
  if (isFailure(y)) return y;
  const { file, name, title } = y.series;
  try {
    return joined([x, y], { file, name, title });
  } catch (error) {
    return failure(y.series, error);
  }
}
