// The false alarms and the power of qcc cycles: npm run cycle-rates -- [RUNS]
import { cycles } from "../dist/index.js";
import { mean, printTable } from "./study/common.js";
import { WITH_CYCLES, WITHOUT_CYCLES } from "./study/cycle-models.js";

const RUNS = Number(process.argv[2] ?? 1000);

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
