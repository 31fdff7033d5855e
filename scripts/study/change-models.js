// Models for the level's changes, each as [length, shares of the length at which it changes, model].
import { walk } from "./cycle-models.js";
import {
  ar,
  combined,
  garch,
  model,
  recursion,
  shaped,
  SHOCKS,
  stochasticVolatility,
} from "./paths.js";

const { normal, t5, rightSkewed, leftSkewed } = SHOCKS;
const [cauchy, t3, t4] = [1, 3, 4].map((df) => model(`t:df=${df}`));

const over = (noise, level) => shaped(noise, (value, t, n) => value + level(t / n));
const scaled = (make, factor) => shaped(make, (value) => factor * value);

/** A level of steps, as [share of the length, height]. */
function stepped(length, noise, ...steps) {
  const level = (time) => steps.reduce((total, [at, height]) => total + (time >= at) * height, 0);
  return [length, steps.map(([at]) => at), over(noise, level)];
}

/** Poisson counts by inversion, with the mean a function of the share of the length. */
export const counts = (meanAt) =>
  shaped(cauchy, (value, t, n) => {
    const mean = meanAt(t / n, t);
    let left = 0.5 + Math.atan(value) / Math.PI;
    let count = 0;
    for (let chance = Math.exp(-mean); left > chance; chance *= mean / ++count) left -= chance;
    return count;
  });

export const CHANGES = {
  tuned: {
    "None: normal": [200, [], normal],
    "None: Cauchy": [500, [], cauchy],
    "None: lognormal": [200, [], shaped(normal, Math.exp)],
    "None: AR(1), 0.5": [200, [], ar(0.5)],
    "None: AR(1), 0.9": [500, [], ar(0.9)],
    "None: GARCH(0.1, 0.88)": [1000, [], garch(0.1, 0.88)],
    "None: a walk": [300, [], walk(normal)],
    "None: a short walk": [100, [], walk(normal)],
    "None: a walk under noise": [400, [], combined(walk(normal), normal, (a, b) => a + 3 * b)],
    "None: a walk with drift and t(3) steps": [300, [], walk(over(t3, () => 0.3))],
    "None: a rise of 4 over AR(1), 0.5": [300, [], over(ar(0.5), (time) => 4 * time)],
    "A step of 1.3 over stable(1.5, 0.7)": stepped(
      400,
      model("stable:alpha=1.5,scale=0.7"),
      [0.4, 1.3],
    ),
    "Two of 1.5 over t(4)": stepped(400, t4, [0.3, 1.5], [0.7, -1.5]),
    "Four of 2 to 3 over Cauchy(0.5)": stepped(
      800,
      scaled(cauchy, 0.5),
      [0.2, 2],
      [0.4, -3],
      [0.6, 2.5],
      [0.8, 2],
    ),
    "Three of 3 to 4 over AR(1), 0.5": stepped(600, ar(0.5), [0.25, 3], [0.5, -4], [0.75, 3.5]),
    "A step of 2.5 on a trend": [
      300,
      [0.5],
      over(normal, (time) => 6 * time - 2.5 * (time >= 0.5)),
    ],
    "A turn over t(4)": [300, [0.6], over(t4, (time) => 12 * Math.abs(time - 0.6))],
    "A take-off over AR(1), 0.4": [
      300,
      [0.5],
      over(ar(0.4), (time) => 20 * Math.max(0, time - 0.5)),
    ],
    "A dip of 5 for 20 values": stepped(1000, normal, [0.5, -5], [0.52, 5]),
  },
  // These were written down before the method was first run, and played no part in tuning it.
  heldOut: {
    "None: χ²": [300, [], shaped(normal, (value) => value * value)],
    "None: counts with mean 0.3": [600, [], counts(() => 0.3)],
    "None: stochastic volatility": [800, [], stochasticVolatility(0.97, 0.2)],
    "None: the spread quadruples": [
      500,
      [],
      shaped(t5, (value, t, n) => value * (t > 0.7 * n ? 4 : 1)),
    ],
    "None: ARMA(0.9, −0.5)": [600, [], recursion((e, x, past) => 0.9 * x + e - 0.5 * past.e(1))],
    "None: AR(2), 1.2 and −0.4": [
      400,
      [],
      recursion((e, x, past) => 1.2 * x - 0.4 * past.x(2) + e),
    ],
    "None: AR(1), 0.7, GARCH errors": [700, [], ar(0.7, garch(0.15, 0.8, t5))],
    "None: a walk of Cauchy steps": [400, [], walk(cauchy)],
    "None: a walk whose steps are AR(1), 0.5": [500, [], walk(ar(0.5))],
    "None: a fall of 5 over skewed noise": [150, [], over(leftSkewed, (time) => -5 * time)],
    "A step of 3 in 60 values": stepped(60, normal, [0.55, 3]),
    "A late step of 2 over skewed noise": stepped(400, rightSkewed, [0.92, 2]),
    "A step of 1 over GARCH": stepped(1200, garch(0.1, 0.85), [0.35, 1]),
    "A step of 1 over MA(1), −0.6": stepped(300, model("ma1:theta=-0.6"), [0.7, -1]),
    "Counts whose mean goes from 2 to 5": [300, [0.45], counts((time) => (time < 0.45 ? 2 : 5))],
    "Three steps up of 3 over t(3)": stepped(500, t3, [0.2, 3], [0.55, 3], [0.8, 3]),
    "Six of 3 to 5 over normal": stepped(
      900,
      normal,
      [0.1, 4],
      [0.25, -3],
      [0.45, 5],
      [0.6, -3],
      [0.75, -4],
      [0.9, 3],
    ),
    "A rise that levels off, over t(5)": [400, [0.4], over(t5, (time) => 25 * Math.min(time, 0.4))],
    "A step, then a fall": [
      500,
      [0.3, 0.65],
      over(normal, (time) => 4 * (time >= 0.3) - 20 * Math.max(0, time - 0.65)),
    ],
    "A surge of 6 for 12 values, over AR(1), 0.3": stepped(600, ar(0.3), [0.3, 6], [0.32, -6]),
  },
};

/** A date counts within this share of the length. */
const NEAR = 0.05;

/** Whether the rows that were named are the true changes, and no others. */
export function areDated(rows, [length, shares]) {
  const isNear = (row, i) => Math.abs(row - shares[i] * length) <= NEAR * length;
  return rows.length === shares.length && rows.every(isNear);
}

/** The first rows of a report's sure changes, from 0. An episode counts as two. */
export const sureRows = ({ events }) =>
  events
    .filter(({ event, sure }) => sure && ["step", "bend", "episode"].includes(event))
    .flatMap(({ row, last_row }) => (last_row === null ? [row - 1] : [row - 1, last_row]));
