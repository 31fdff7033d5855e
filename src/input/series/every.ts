// --every: which rule joins a period's values, and what to say of the periods at the ends.
import { extent } from "../../arrays.js";
import {
  AGGREGATES,
  isCoarserThan,
  isIncomplete,
  isWithinDay,
  periodEdges,
  periodNoun,
  periodStep,
  type Aggregate,
} from "../../prepare/every.js";
import { tracksOf, withCaveats, type Track } from "../../prepare/series.js";
import { applyStep } from "../../prepare/step.js";
import { formatTime } from "../../prepare/time.js";
import { grouped } from "../../words.js";
import { meaningOf } from "../cells/names.js";
import { Fault } from "../fault.js";
import type { ReadOptions } from "../options.js";
import type { Levels } from "./extract.js";

/** Simple returns are fractions if none is a total loss and most are under this size. */
const LARGE_RETURN = 0.2;

function ruleFor({ column, transform, values }: Track): Aggregate {
  const meaning = meaningOf(column);
  if (transform !== "none" || meaning === "price") return "last";
  if (meaning === "returns" && /log|(^|[^a-z])ln/i.test(column)) return "sum";
  const large = values.filter((value) => Math.abs(value) > LARGE_RETURN).length;
  const areFractions =
    extent(values)[0] >= -1 && large < values.length / 10 && !/%|pct|percent/i.test(column);
  if (meaning === "returns" && areFractions) return "compound";
  const choices =
    meaning === "returns"
      ? "sum (log returns), compound (simple returns) or compound-percent"
      : "last (levels), sum (log returns, amounts), mean, compound (simple returns) or compound-percent";
  throw new Fault(
    `--every cannot tell how to join these values; give --aggregate ${choices}`,
    undefined,
    column,
  );
}

/** Working (1960): the changes of a random walk's averages correlate by up to 0.25. */
const AVERAGED =
  "the changes of averaged levels have momentum that the averaging made; give --aggregate last";

/** `isUsed` tells whether a row will be tested. */
export function perPeriod(
  levels: Levels,
  { every, aggregate }: ReadOptions,
  isUsed: (row: number) => boolean,
): Levels {
  if (every === undefined || levels.isPerPeriod) return levels;
  const { series } = levels;
  const { times } = series;
  const hasTimes = times?.scale === "calendar" || (times?.scale === "clock" && isWithinDay(every));
  if (typeof every !== "number" && !hasTimes)
    throw new Fault(
      `--every ${every} needs a column of dates, and none was found; see --time, or give --every N`,
    );
  const tracks = tracksOf(series);
  const rules = tracks.map((track) => aggregate ?? ruleFor(track));
  const edges = periodEdges(series, every);
  if (isCoarserThan(series, edges, every))
    throw new Fault(
      `the rows are more than ${every === "hour" ? "an" : "a"} ${every} apart; give a longer --every`,
    );

  const last = series.values.length - 1;
  const at = (row: number): string =>
    times ? String(formatTime(times.values[row], times.scale)) : `value ${grouped(row + 1)}`;
  const noun = typeof every === "number" ? `period of ${periodNoun(every)}` : every;
  const warnings = [...series.warnings];
  if (
    rules.some((rule) => rule !== "last") &&
    isUsed(edges[1] - 1) &&
    isIncomplete(series, edges, every, 0)
  )
    warnings.push(`the first ${noun} is incomplete: it starts at ${at(0)}`);
  if (isUsed(last) && isIncomplete(series, edges, every, 1))
    warnings.push(`the last ${noun} is incomplete: it ends at ${at(last)}`);
  const averagesLevels = tracks.some(
    ({ transform }, i) => transform !== "none" && rules[i] === "mean",
  );
  const notes = [
    ...series.notes,
    ...new Set(rules.map((rule) => `the ${AGGREGATES[rule].words} of each ${noun}`)),
  ];
  return {
    series: withCaveats(
      { ...applyStep(series, periodStep(edges, every, rules)), notes, warnings },
      averagesLevels ? [AVERAGED] : [],
    ),
    faultAt(track, period, cause) {
      const bad = tracks[track].values.subarray(edges[period], edges[period + 1]).indexOf(Infinity);
      return levels.faultAt(track, bad < 0 ? edges[period + 1] - 1 : edges[period] + bad, cause);
    },
  };
}
