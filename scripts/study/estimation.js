import { qcc as correlate } from "../../dist/index.js";
import { mean, printTable, qcc } from "./common.js";

const SPLIT = { p: 0.05, q: 0.75 };
const PATHS = 1000;
const EXAMPLES = [
  { model: "normal2:rho=0.4,mean=0.5", printedShare: { 200: "0.30", 2000: "0.10" } },
  { model: "stable2:alpha=1.5", printedShare: { 200: "0.33", 2000: "0.15" } },
];

/** `paths` samples of n pairs, each as [x, y]. */
function samples(model, n, paths) {
  const rows = qcc(["simulate", model, "--n", n, "--paths", paths, "--seed", n])
    .trim()
    .split("\n")
    .slice(1);
  const columns = Array.from({ length: 2 * paths }, () => new Float64Array(n));
  rows.forEach((row, t) => row.split(",").forEach((cell, i) => (columns[i][t] = Number(cell))));
  return Array.from({ length: paths }, (_, i) => columns.slice(2 * i, 2 * i + 2));
}

export function reproduceEstimation() {
  for (const { model, printedShare } of EXAMPLES) {
    // Two million pairs stand in for the distribution: they give the true value and the true set.
    const [population] = samples(model, 2e6, 1);
    const truth = correlate(...population, SPLIT);
    const bounds = [truth.x_lower, truth.x_upper, truth.y_lower, truth.y_upper];
    const rows = [100, 200, 500, 1000, 2000].map((n) => {
      const estimates = samples(model, n, PATHS).map((pair) => [
        correlate(...pair, SPLIT).value,
        correlate(...pair, { bounds }).value,
      ]);
      const total = mean(estimates.map(([estimated]) => (estimated - truth.value) ** 2));
      const ofSet = mean(estimates.map(([estimated, known]) => (estimated - known) ** 2));
      return [String(n), total, ofSet, (ofSet / total).toFixed(2), printedShare[n] ?? ""];
    });
    const title = `${model}: correlation ${truth.value.toFixed(3)}, mean ${truth.mean_x.toFixed(3)}`;
    printTable(
      title,
      ["n", "Mean squared error", "Due to the bounds", "Share", "The paper's share"],
      rows,
      5,
    );
    const literal = correlate(...population, { bounds: [0.05, 0.75, 0.05, 0.75] });
    console.log(`\nWith 0.05 and 0.75 as value bounds, the mean is ${literal.mean_x.toFixed(3)}.`);
  }
}
