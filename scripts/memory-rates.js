// How often the intervals of qcc memory hold the truth: npm run memory-rates -- [RUNS] [VALUES]
import { memory } from "../dist/index.js";
import { mean, printTable } from "./study/common.js";
import { geyer, independent, neweyWest } from "./study/long-run-errors.js";
import { HALF_LIVES, INDEPENDENT, MEANS, warming } from "./study/memory-models.js";

const RUNS = Number(process.argv[2] ?? 400);
const LENGTH = Number(process.argv[3] ?? 1000);

const pathsOf = (make) => Array.from({ length: RUNS }, (_, run) => make(LENGTH, `memory ${run}`));
const shareOf = (items, holds) => mean(items.map((item) => Number(holds(item))));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const holds = (lower, upper, truth = 0) => lower <= truth && truth <= upper;
const meanRow = (name, rows) => [
  name,
  ...rows[0].slice(1).map((_, i) => mean(rows.map((row) => row[i + 1]))),
];

function meanRates([name, make]) {
  const paths = pathsOf(make);
  const answers = paths.map((path) => memory(path));
  const ideal = 1.96 * Math.sqrt(mean(answers.map((answer) => answer.mean ** 2)));
  return [
    name,
    ...[independent, neweyWest, geyer].map((errorOf) =>
      shareOf(paths, (path) => Math.abs(mean(path)) <= 1.96 * errorOf(path)),
    ),
    shareOf(answers, (answer) => holds(answer.mean_lower, answer.mean_upper)),
    shareOf(answers, (answer) => holds(answer.median_lower, answer.median_upper)),
    median(answers.map((answer) => answer.mean_upper - answer.mean)) / ideal,
    shareOf(answers, ({ warmup }) => warmup > 0),
    shareOf(answers, ({ hurst }) => hurst !== null),
  ];
}

const [tuned, heldOut] = [MEANS.tuned, MEANS.heldOut].map((models) =>
  Object.entries(models).map(meanRates),
);
printTable(
  `A 95% interval holds the truth, in ${RUNS} paths of ${LENGTH} values`,
  [
    "Model",
    "Independent",
    "Newey-West",
    "Geyer",
    "qcc, mean",
    "qcc, median",
    "Width over the ideal",
    "Warm-up",
    "Long",
  ],
  [
    ...tuned,
    meanRow("Mean of those", tuned),
    ...heldOut,
    meanRow("Mean of those held out", heldOut),
    meanRow(
      "Mean of the independent ones",
      [...tuned, ...heldOut].filter(([name]) => INDEPENDENT.includes(name)),
    ),
  ],
  2,
);

/** The textbook half-life, from the lag-1 correlation. */
function usualHalfLife(path) {
  const centre = mean(path);
  const products = (lag) =>
    mean(path.slice(lag).map((value, t) => (value - centre) * (path[t] - centre)));
  return Math.log(0.5) / Math.log(Math.max(1e-9, products(1) / products(0)));
}

printTable(
  "Half-lives: the median estimate over the truth, and how often the interval holds it",
  ["Model", "The usual", "qcc", "Held"],
  Object.entries(HALF_LIVES).map(([name, [truth, make]]) => {
    const paths = pathsOf(make);
    const answers = paths.map((path) => memory(path));
    return [
      name,
      median(paths.map(usualHalfLife)) / truth,
      median(answers.flatMap(({ half_life }) => half_life ?? [])) / truth,
      shareOf(
        answers,
        (answer) =>
          answer.half_life !== null &&
          holds(answer.half_life_lower, answer.half_life_upper ?? Infinity, truth),
      ),
    ];
  }),
  2,
);

printTable(
  "A warm-up is found",
  ["Over", "Deviations out", "Half-life", "Found"],
  [
    ["Normal", 20, 1],
    ["Normal", 5, 10],
    ["Normal", 2, 60],
    ["AR(1), 0.9", 8, 7],
  ].map(([name, height, life]) => [
    name,
    String(height),
    String(life),
    shareOf(pathsOf(warming(MEANS.tuned[name], height, life)), (path) => memory(path).warmup > 0),
  ]),
  2,
);
