// How often a long correlogram names a cycle, and the right one: npm run cycle-rates -- [RUNS]
import { correlogram, simulate } from "../dist/index.js";
import { mean, printTable } from "./study/common.js";

const RUNS = Number(process.argv[2] ?? 50);
const [N, LAGS, PERIOD] = [10_000, 600, 237];

const path = (model, seed, noise) => simulate(model, { n: N, seed: `cycles ${seed}`, noise });
const underNoise = (signal) => (seed) =>
  path("stable:alpha=1.5", seed).map((noise, t) => noise + signal(t));

const runningSum =
  (total = 0) =>
  (value) =>
    (total += value);

const MODELS = {
  "None: stable(1.5)": (seed) => path("stable:alpha=1.5", seed),
  "None: normal, in whole ticks": (seed) =>
    path("normal", seed).map((value) => Math.round(2 * value)),
  "None: AR(1), 0.9": (seed) => path("ar1:phi=0.9", seed),
  "None: AR(1), −0.5, under stable noise": (seed) =>
    path("ar1:phi=-0.5", seed, "stable:alpha=1.5,scale=0.3"),
  "None: GARCH(0.1, 0.88)": (seed) => path("garch:w1=0.1,w2=0.88", seed),
  "None: a random walk": (seed) => path("normal", seed).map(runningSum()),
  "None: AR(1), 0.99": (seed) => path("ar1:phi=0.99", seed),
  "None: MA(1), −0.8, with jumps": (seed) => path("ma1:theta=-0.8", seed, "jump:prob=0.01,size=12"),
  "None, held out: AR(1), 0.97, under stable noise": (seed) =>
    path("ar1:phi=0.97", seed, "stable:alpha=1.2"),
  "None, held out: GJR(0.02, 0.1, 0.92)": (seed) => path("gjr:w1=0.02,gamma=0.1,w2=0.92", seed),
  "None, held out: one shift in the level": underNoise((t) => (t > N / 3 ? 2 : 0)),
  "Held out: a sawtooth of height 3, under stable(1.5)": underNoise(
    (t) => (3 * (t % PERIOD)) / PERIOD,
  ),
  "A random pattern, under stable(1.5)": (seed) => {
    const pattern = simulate("normal", { n: PERIOD, seed });
    return underNoise((t) => pattern[t % PERIOD])(seed);
  },
  "A sine of height 1, under stable(1.5)": underNoise((t) => Math.sin((2 * Math.PI * t) / PERIOD)),
  "A knock of 6 that rings down, under the same": underNoise(
    (t) => 6 * Math.exp(-(t % PERIOD) / 12) * Math.cos(t % PERIOD),
  ),
  "A pulse of 4 for 10 steps, under the same": underNoise((t) => (t % PERIOD < 10 ? 4 : 0)),
};

const rows = Object.entries(MODELS).map(([name, make]) => {
  const hasCycle = !name.startsWith("None");
  const rates = [{}, { p: 0.01, q: 0.99 }, { statistic: "acf" }].map((measure) => {
    const cycles = Array.from(
      { length: RUNS },
      (_, run) => correlogram(make(run), { ...measure, maxLag: LAGS, null: "asymptotic" }).cycle,
    );
    return mean(
      cycles.map((cycle) => Number(hasCycle ? Math.abs(cycle - PERIOD) <= 2 : cycle !== null)),
    );
  });
  return [name, ...rates];
});
printTable(
  "Cycles named",
  ["Cycle", "`cacf` (0.01, 0.65)", "`cacf` (0.01, 0.99)", "`acf`"],
  rows,
  2,
);
