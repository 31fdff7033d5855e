// The periodic components of the level, measured in the data's units.

import { sum } from "../../arrays.js";
import { centred, difference, meanSquare, plus } from "../../statistics/least-squares.js";
import { bounded, withoutLine } from "../../statistics/robust-line.js";
import { inDataUnits, type Decomposition } from "./decompose.js";
import { CLIPPED_LIGHTLY } from "./noise/winsorize.js";
import type { MeasuredSearch } from "./periodic/cycle.js";
import { totalPath } from "./periodic/periodic.js";
import { extremesOf, mapped, meansOf } from "./periodic/profile.js";

/** Convention: beside a season, a cycle needs this share of the variance of the seasons and the remainder. */
const LEAST_BESIDE_SEASONS = 0.01;

function leastNamedVariance({ seasons, remainder, untied }: Decomposition): number {
  if (seasons.found.length === 0) return 0;
  return LEAST_BESIDE_SEASONS * (meanSquare(seasons.path) + meanSquare(bounded(remainder, untied)));
}

/** In logarithms a height is a share of the level, and is given at the level's mean. */
function heightInDataUnits(fit: Decomposition): (height: number) => number {
  const { isOfLogs, unit, trend } = fit;
  if (!isOfLogs) return (height) => unit * height;
  const meanLevel = sum(trend.path.map((height) => inDataUnits(fit, height))) / trend.path.length;
  return (height) => meanLevel * Math.expm1(unit * height);
}

export function levelCycles(fit: Decomposition): MeasuredSearch {
  const { search, seasons, remainder, untied } = fit;
  const least = search.cycles.length > 0 ? leastNamedVariance(fit) : 0;
  const inUnits = heightInDataUnits(fit);
  return {
    ...search,
    cycles: search.cycles.map((cycle) => ({
      ...cycle,
      isNamed: cycle.isNamed && cycle.variance >= least,
    })),
    varianceWith(cycles) {
      const components = [...seasons.found, ...cycles];
      const rest = difference(fit.values, totalPath(components, remainder.length));
      const noise = bounded(withoutLine(rest, untied), untied, CLIPPED_LIGHTLY);
      return sum(components.map(({ variance }) => variance)) + meanSquare(noise);
    },
    measure(component) {
      const curve = component.curve();
      const alone = plus(component.path, centred(bounded(remainder, untied, CLIPPED_LIGHTLY)));
      const means = meansOf(alone, (row) => component.phaseOf(row), curve.length);
      const profile = mapped({ curve, means }, inUnits);
      const [low, high] = extremesOf(profile.curve);
      return { profile, swing: high.height - low.height };
    },
  };
}
