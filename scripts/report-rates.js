// How often qcc report tells the whole story: npm run report-rates -- [RUNS]
import { report } from "../dist/index.js";
import { mean, printTable } from "./study/common.js";
import { AWKWARD_LEVELS, IID_MODELS, mistakesIn, STORIES } from "./study/story-models.js";

const RUNS = Number(process.argv[2] ?? 300);

const reportsOn = (make, length) =>
  Array.from({ length: RUNS }, (_, run) =>
    report(make(length, `report ${run}`), { resamples: 999 }),
  );
const shareOf = (reports, holds) => mean(reports.map((each) => Number(holds(each))));

for (const [set, models] of Object.entries(STORIES)) {
  const rows = Object.entries(models).map(([name, [shape, truths, length, make]]) => [
    name,
    length.toLocaleString("en"),
    [shape, ...truths].join(", "),
    shareOf(reportsOn(make, length), (each) => mistakesIn(each, shape, truths).length === 0),
  ]);
  const average = ["Mean", "", "", mean(rows.map((row) => row[3]))];
  printTable(
    `The whole story, on models ${set === "tuned" ? "that the method was tuned on" : "held out"}`,
    ["Model", "Values", "Truth", "Right"],
    [...rows, average],
    2,
  );
}

const LENGTHS = [50, 300, 2000];
printTable(
  "Anything found in i.i.d. data",
  ["Distribution", ...LENGTHS.map((length) => length.toLocaleString("en"))],
  Object.entries(IID_MODELS).map(([name, make]) => {
    // A short run of coin flips can be constant, which is an error.
    const varied = (n, seed) => make(n, seed).with(0, 1);
    return [
      name,
      ...LENGTHS.map((length) =>
        shareOf(reportsOn(varied, length), ({ questions }) =>
          questions.some(({ reject }) => reject),
        ),
      ),
    ];
  }),
  2,
);

printTable(
  "Awkward levels, in 300 values",
  ["Truth", "Drifts or wanders", "Trend", "One step", "Volatility"],
  Object.entries(AWKWARD_LEVELS).map(([name, make]) => {
    const all = reportsOn(make, 300);
    const shapes = ["wanders", "trend", "step"].map((shape) =>
      shareOf(all, ({ questions }) => questions[0].shape === shape),
    );
    return [
      name,
      ...shapes,
      shareOf(all, ({ questions }) =>
        questions.some(({ statistic, reject }) => statistic === "volatility" && reject),
      ),
    ];
  }),
  2,
);
