// The false alarms and the power of qcc cycles: npm run cycle-rates -- [RUNS]
import { cycles, simulate } from "../dist/index.js";
import { mean, printTable } from "./study/common.js";
import { SMOOTHED } from "./study/smoothers.js";
import { sine, WITH_CYCLES, WITHOUT_CYCLES } from "./study/cycle-models.js";

const RUNS = Number(process.argv[2] ?? 600);

/** [values, paths]. Long paths are fewer. */
const SIZES = [
  [100, RUNS],
  [1000, RUNS],
  [10_000, RUNS / 4],
  [100_000, RUNS / 10],
];

/** The first record of each question, for each path. */
function firstCycles(make, length, runs) {
  return Array.from({ length: runs }, (_, run) => {
    const all = cycles(make(length, `cycles ${run}`));
    return Object.fromEntries(all.toReversed().map((cycle) => [cycle.statistic, cycle]));
  });
}

const labelled = (sets) => [
  ...Object.entries(sets.tuned),
  ...Object.entries(sets.heldOut).map(([name, model]) => [`Held out: ${name}`, model]),
];

printTable(
  "False alarms: in the level, in size",
  ["No cycle", ...SIZES.map(([length]) => length.toLocaleString("en"))],
  labelled(WITHOUT_CYCLES).map(([name, make]) => [
    name,
    ...SIZES.map(([length, runs]) => {
      const all = firstCycles(make, length, runs);
      const rateOf = (question) => mean(all.map((first) => Number(first[question].reject)));
      return [rateOf("cycle"), rateOf("size-cycle")].map((rate) => rate.toFixed(2)).join(", ");
    }),
  ]),
);

printTable(
  "The first cycle is right to 5%",
  ["Cycle", "Period", "Values", "Right"],
  labelled(WITH_CYCLES).map(([name, [question, period, length, make]]) => {
    const found = firstCycles(make, length, RUNS / 5).map((first) => first[question].period);
    return [
      name,
      String(period),
      length.toLocaleString("en"),
      mean(found.map((own) => Number(Math.abs(own / period - 1) < 0.05))),
    ];
  }),
  2,
);

const shareOf = (runs, holds) =>
  mean(Array.from({ length: runs }, (_, run) => Number(holds(`cycles ${run}`))));

const SMOOTHED_LENGTHS = [200, 730, 3000];
printTable(
  "A cycle is named in smoothed noise",
  ["Smoother", ...SMOOTHED_LENGTHS.map((length) => length.toLocaleString("en"))],
  labelled(SMOOTHED).map(([name, make]) => [
    name,
    ...SMOOTHED_LENGTHS.map((length) =>
      shareOf(RUNS / 5, (seed) => cycles(make(length, seed)).some(({ reject }) => reject)),
    ),
  ]),
  2,
);

printTable(
  "A wave as high as the noise is found on a trend, in 500 values",
  ["Rise in all", "Found"],
  [0, 100, 1e4, 1e6].map((rise) => [
    rise.toLocaleString("en"),
    shareOf(RUNS / 5, (seed) => {
      const values = simulate("normal", { n: 500, seed }).map(
        (noise, t) => noise + sine(t, 41) + (rise * t) / 500,
      );
      return Math.abs(cycles(values)[0].period / 41 - 1) < 0.05;
    }),
  ]),
  2,
);
