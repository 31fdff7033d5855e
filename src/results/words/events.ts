// Events in words: each one alone, the most unusual values, and the changes in the spread.
import { leastBy, range } from "../../arrays.js";
import type { SeriesEvent } from "../../inference/decomposition/events.js";
import type { Parts } from "../../inference/decomposition/parts.js";
import { isLevelCycle } from "../../inference/decomposition/periodic/cycle.js";
import type { Series } from "../../prepare/series.js";
import { centred, meanSquare } from "../../statistics/least-squares.js";
import { medianOf, reachOf, sampled } from "../../statistics/robust-line.js";
import { counted, dataValue, fixed, joined, rounded, toDistinct, toScale } from "../../words.js";
import { sureChanges } from "./course.js";
import { toldExtremes } from "./landmarks.js";
import { Timing } from "./times.js";

/** An outlier, or the furthest value in a run of them. */
export interface Unusual {
  readonly event: SeriesEvent;
  readonly row: number;
  readonly value: number;
  readonly expected: number;
  /** The typical distance from what was expected. */
  readonly spread: number;
}

/** The values around an event are so many times its length on each side. */
const AROUND = 3;

function unusualIn(
  values: Float64Array,
  { season, level, remainder, isSure }: Parts,
  event: SeriesEvent,
): Unusual {
  const { size = 0, lastRow = event.row } = event;
  const row = leastBy(range(event.row, lastRow), (t) => -Math.sign(size) * (values[t] - season[t]));
  // The sketch of a wander can be far off, so there the values around it say what was expected.
  const reach = AROUND * (lastRow - event.row + 1);
  const around = range(
    Math.max(0, event.row - reach),
    Math.min(values.length - 1, lastRow + reach),
  );
  const typical = isSure
    ? level[row]
    : medianOf(Float64Array.from(around, (t) => values[t] - season[t]));
  return {
    event,
    row,
    value: values[row],
    expected: typical + season[row],
    spread: reachOf(sampled(remainder), 0.1),
  };
}

export const MOST_UNUSUAL = 2;

/** A value is worth the words if it is out by this many of the series' standard deviations, and so shows in a chart. */
const VISIBLE = 0.5;

/** The furthest first. */
export function unusualValues(values: Float64Array, parts: Parts): Unusual[] {
  const distanceOf = ({ value, expected }: Unusual): number => Math.abs(value - expected);
  const least = VISIBLE * Math.sqrt(meanSquare(centred(values)));
  const told = toldExtremes(parts);
  const isOfLandmark = ({ row, value, expected }: Unusual): boolean =>
    told.some(
      (landmark) =>
        Math.abs(landmark.row - row) <= parts.landmarks.width &&
        Math.abs(value - parts.season[row] - landmark.height) < Math.abs(value - expected) / 4,
    );
  return parts.events
    .filter(({ isOfValues }) => isOfValues)
    .map((event) => unusualIn(values, parts, event))
    .filter((found) => distanceOf(found) > least && !isOfLandmark(found))
    .sort((a, b) => distanceOf(b) - distanceOf(a));
}

/** The expected value keeps its own digits beside a vast outlier. */
function expectedText({ value, expected, spread }: Unusual): string {
  const scale = Math.min(
    Math.abs(value - expected),
    Math.max(Math.abs(expected), spread) || Infinity,
  );
  return `about ${toDistinct([expected, value], scale)[0]} was expected`;
}

/** A value keeps the digits that tell it from the expected one. */
export const unusualText = ({ value, expected }: Unusual): string =>
  toScale(value, Math.min(Math.abs(value) / 100, Math.abs(value - expected)));

export function unusualSentences(
  [first, ...others]: readonly Unusual[],
  timing: Timing,
  noun: string,
): string[] {
  if (!first) return [];
  const dated = (found: Unusual): string => `${unusualText(found)} ${timing.when(found.row)}`;
  const { row, lastRow } = first.event;
  const stretch =
    lastRow === undefined ? "" : `, in an unusual stretch of ${timing.length(row, lastRow)}`;
  return [
    `The most unusual ${noun} is ${dated(first)}, where ${expectedText(first)}${stretch}.`,
    ...(others.length > 0 ? [`Next comes ${joined(others.map(dated))}.`] : []),
  ];
}

const factorOf = ({ before, after }: Pick<SeriesEvent, "before" | "after">): number =>
  Math.max(after / before, before / after);

function spreadChange(change: Pick<SeriesEvent, "before" | "after">): string {
  const { before, after } = change;
  const size =
    factorOf(change) < 2
      ? `${rounded(100 * Math.abs(after / before - 1))}%`
      : `a factor of ${rounded(factorOf(change))}`;
  return `${after > before ? "widened" : "narrowed"} by ${size}`;
}

const MOST_SPREADS = 2;

/** A step in the spread goes with a change in the level within this share of the series. */
const TOGETHER = 0.01;

/** The largest steps in the spread that happened on their own, in the order of time. */
export function toldSpreads({ events, level }: Parts): SeriesEvent[] {
  const constants = events.filter(({ event }) => event === "constant");
  const edges = [...sureChanges(events), ...constants].flatMap(({ row, lastRow = row }) => [
    row,
    lastRow,
  ]);
  const all = events.filter(
    ({ event, row }) =>
      event === "spread" && edges.every((edge) => Math.abs(edge - row) > TOGETHER * level.length),
  );
  const largest = all.toSorted((a, b) => factorOf(b) - factorOf(a)).slice(0, MOST_SPREADS);
  return all.filter((own) => largest.includes(own));
}

/** "the spread widened by a factor of 3 at value 301". */
export function spreadClause(parts: Parts, timing: Timing): string | undefined {
  const { path, terms } = parts.rest.spread ?? {};
  if (!path || !terms) return undefined;
  const subject = parts.rest.isOfLogs ? "the spread, as a share of the level," : "the spread";
  if (terms.length === 0)
    return `${subject} ${spreadChange({ before: path[0], after: path[path.length - 1] })} over the series`;
  const told = toldSpreads(parts).map((own) => `${spreadChange(own)} ${timing.when(own.row)}`);
  if (told.length === 0) return undefined;
  const more = terms.length > told.length ? `, among ${counted(terms.length, "change")}` : "";
  return `${subject} ${joined(told, ", and ")}${more}`;
}

/** The longest stretch of one value. Of returns, that is a price that stood still. */
export function constantSentence(
  { events }: Parts,
  timing: Timing,
  { values, prices }: Pick<Series, "values" | "prices">,
): string | undefined {
  const all = events.filter(({ event }) => event === "constant");
  if (all.length === 0) return undefined;
  const { row, lastRow = row, before } = leastBy(all, (each) => each.row - Number(each.lastRow));
  const what =
    prices && before === 0
      ? `The price stood at ${dataValue(prices.after[row])}`
      : `Every value is ${dataValue(before)}`;
  const from = row === 0 ? "the start" : timing.name(row);
  const to = lastRow === values.length - 1 ? "the end" : timing.name(lastRow);
  return `${what} from ${from} to ${to}.`;
}

/** A slope under this share of the other is none. */
const LEVEL_SLOPE = 0.15;

function bendClause({ before, after }: SeriesEvent): string {
  const verb = after > 0 ? "rise" : "fall";
  if (Math.abs(after) < LEVEL_SLOPE * Math.abs(before))
    return `stopped ${before > 0 ? "rising" : "falling"}`;
  if (Math.abs(before) < LEVEL_SLOPE * Math.abs(after)) return `began to ${verb}`;
  if (before * after < 0) return `turned ${after > 0 ? "up" : "down"}`;
  return `began to ${verb} ${Math.abs(after) > Math.abs(before) ? "faster" : "more slowly"}`;
}

/** A wander's direction is that of what was tested in its place. */
const CORRELATED = {
  values: "",
  remainder: "",
  changes: " of the changes",
  "forecast-errors": " of the forecast errors",
};

/** One event, without its date. */
export function eventFinding(
  event: SeriesEvent,
  values: Float64Array,
  parts: Parts,
  timing: Timing,
): string {
  const { row, lastRow = row, before, after, size = 0 } = event;
  const fromTo = (from: number, to: number): string =>
    `from ${toDistinct([from, to], Math.abs(size)).join(" to ")}`;
  switch (event.event) {
    case "step":
      return `the level ${size > 0 ? "jumped" : "dropped"} ${fromTo(before, after)}`;
    case "bend":
      return `the level ${bendClause(event)}`;
    case "episode": {
      // Beside a season, the level's height in a short episode is none that the values had.
      const height = parts.cycles.some(isLevelCycle)
        ? `of ${rounded(Math.abs(size))}`
        : fromTo(before, before + size);
      return `a ${size > 0 ? "surge" : "dip"} ${height}, for ${timing.length(row, lastRow)}`;
    }
    case "outlier": {
      const unusual = unusualIn(values, parts, event);
      return `${unusualText(unusual)}, where ${expectedText(unusual)}`;
    }
    case "constant":
      return `every value is ${dataValue(before)}, for ${timing.length(row, lastRow)}`;
    case "spread":
      return `the spread ${spreadChange(event)}`;
    case "direction":
      return `the correlation${CORRELATED[parts.rest.of]} went from ${fixed(before, 2)} to ${fixed(after, 2)}`;
  }
}
