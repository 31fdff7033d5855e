// How large a cycle is, and when it peaks.
import { groupBy, sum } from "../../arrays.js";
import type { MainCycle } from "../../inference/decomposition/main-cycle.js";
import type { Cycle } from "../../inference/decomposition/periodic/cycle.js";
import {
  extremesOf,
  type Height,
  type Profile,
} from "../../inference/decomposition/periodic/profile.js";
import type { Calendar } from "../../prepare/calendar.js";
import { capitalised, equalsP, joined, rounded } from "../../words.js";
import { cycleFinding, cycleName, periodText } from "./periods.js";
import { phaseName, phaseText } from "./phases.js";

/** A week is told by its days' means and a year by its months', since those are what the words name. */
function heightsOf({ season, period, profile }: Cycle): readonly Height[] {
  const { curve } = profile as Profile;
  if (season !== "week" && season !== "year") return curve;
  return [...groupBy(curve, ({ phase }) => phaseName(season, Number(period), phase)).values()].map(
    (own) => ({
      phase: own[0].phase,
      height: sum(own.map(({ height }) => height)) / own.length,
    }),
  );
}

/** A high that is this many times the low is told as a factor, and a smaller one as a percentage. */
const LEAST_FACTOR = 2;

function heightText(cycle: Cycle, [low, high]: readonly Height[], level?: number): string {
  if (cycle.statistic !== "cycle")
    return `by a factor of about ${(high.height / low.height).toFixed(1)}`;
  if (level === undefined)
    return `about ${rounded(high.height - low.height)} ${cycle.season ? "apart" : "from trough to peak"}`;
  const factor = (level + high.height) / (level + low.height);
  return `with highs about ${factor < LEAST_FACTOR ? `${rounded(100 * (factor - 1))}% above` : `${rounded(factor)} times`} the lows`;
}

/** "a yearly season, highest in July and lowest in February". */
export function cycleClause(cycle: Cycle, calendar: Calendar): string {
  const { season, period, statistic } = cycle;
  const name = cycleName(cycle, calendar);
  if (!season) return name;
  const [least, most] = extremesOf(heightsOf(cycle)).map(({ phase }) =>
    phaseText(season, Number(period), phase),
  );
  return statistic === "cycle"
    ? `${name}, highest ${most} and lowest ${least}`
    : `${name}, largest ${most} and smallest ${least}`;
}

/** Means that span less than this share of a season's swing are said to be means. */
const MOST_OF_THE_SWING = 0.8;

/** `level` is the mean level, if the cycle is a share of it. */
function cycleSentence(cycle: Cycle, calendar: Calendar, level?: number): string {
  const [low, high] = extremesOf(heightsOf(cycle));
  const isOfLevel = cycle.statistic === "cycle";
  const [span, swing] = isOfLevel
    ? [high.height - low.height, cycle.swing]
    : [Math.log(high.height / low.height), Math.log(Number(cycle.swing))];
  const means =
    span < MOST_OF_THE_SWING * Number(swing)
      ? ` in their ${cycle.season === "week" ? "daily" : "monthly"} means`
      : "";
  const opening = isOfLevel ? "There is" : "The size of the moves has";
  return `${opening} ${cycleClause(cycle, calendar)}, ${heightText(cycle, [low, high], level)}${means}.`;
}

/** The first cycle and the level's seasons in full, and the others by name. */
export function cyclesSentences(
  cycles: readonly Cycle[],
  calendar: Calendar,
  level?: number,
): string[] {
  const minor = cycles.slice(1).filter(({ season, statistic }) => !season || statistic !== "cycle");
  const more = joined(minor.map((cycle) => cycleName(cycle, calendar)));
  return [
    ...cycles
      .filter((cycle) => !minor.includes(cycle))
      .map((cycle) => cycleSentence(cycle, calendar, level)),
    ...(more
      ? [`${cycles[0].statistic === "cycle" ? "There is also" : "It also has"} ${more}.`]
      : []),
    ...cycles
      .filter(({ lacksPeak, season }) => lacksPeak && !season)
      .map(
        ({ period }) =>
          `The spectrum has no clear peak at ${periodText(Number(period), calendar)} itself: that is the spacing of a row of harmonics.`,
      ),
  ];
}

export function mainCycleSentence({ cycle, calendar }: MainCycle): string | undefined {
  if (!cycle) return undefined;
  return `${capitalised(cycleFinding(cycle, calendar))}, with ${equalsP(cycle.p_value)} in qcc cycles.`;
}
