// The power of qcc scan at lag 1, beside parts of its family and rivals: npm run scan-power
//
// All tests see the same paths and permutations, which takes the engine's internals. The scan's
// own count is checked against `qcc power --scan` on every tenth setting.
import { build } from "esbuild";
import { inProject, mean, powerSettings, printTable, records } from "./study/common.js";
import { NONLINEAR_MODELS, nonlinearPath } from "./study/nonlinear-models.js";

const [RUNS, RESAMPLES, ALPHA, SEED] = [1000, 1000, 0.05, "evaluation"];

const MODULES =
  "arrays statistics/list statistics/moments statistics/statistic inference/joint inference/power inference/scan models/sampling models/spec resample/resampled";
const contents = MODULES.split(" ")
  .map((name) => `export * from "./${name}.js";`)
  .join("");
const stdin = { contents, resolveDir: inProject("src") };
const { outputFiles } = await build({ stdin, bundle: true, format: "esm", write: false });
const engine = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

// The simpler family that ours was compared with has one statistic that qcc does not.
engine.STATISTICS.distance = {
  compute(sample, { lag }) {
    const distances = sample.scored(Math.abs);
    return engine.moments(distances.subarray(0, -lag), distances.subarray(lag));
  },
  kernel: () => ({ scores: [Math.abs, Math.abs] }),
};
const STATISTICS = engine.atLags([...engine.SCAN_FAMILY, engine.unsplitMeasure("distance")], [1]);

const isClassic = ({ statistic }) => statistic.includes("acf");
/** Each test is a weight for each statistic; none leaves it out. */
const TESTS = {
  scan: ({ weight }) => weight,
  "Its rank statistics": (s) => !isClassic(s) && s.weight,
  "The rest": (s) => isClassic(s) && s.weight,
  "Two-rank family": (s) =>
    isClassic(s) ? s.weight : ["rank", "distance"].includes(s.statistic) && 6,
  "cacf(0.01, 0.65)": ({ p, q }) => p === 0.01 && q === 0.65 && 1,
  acf: ({ statistic }) => statistic === "acf" && 1,
  acf2: ({ statistic }) => statistic === "acf2" && 1,
};

function powers(pathAt) {
  const rejected = Object.values(TESTS).map(() => 0);
  for (const { first, count } of engine.spans(RUNS, engine.PATHS_PER_SCAN)) {
    const paths = Array.from({ length: count }, (_, i) => pathAt(first + i));
    const resampling = { method: "permutation", seed: engine.seedOfSpan(SEED, first) };
    engine.resampleEach(
      paths,
      STATISTICS,
      resampling,
      { first: 0, count: RESAMPLES },
      (index, rows) => {
        const estimates = engine.estimate(paths[index], STATISTICS);
        Object.values(TESTS).forEach((weightOf, test) => {
          const members = estimates.map(({ value }, i) => ({
            value,
            replicates: rows[i],
            weight: weightOf(STATISTICS[i]),
            tail: "both",
          }));
          const verdicts = engine.judgeJointly(
            members.filter(({ weight }) => weight),
            ALPHA,
          );
          rejected[test] += verdicts.some(({ reject }) => reject);
        });
      },
    );
  }
  return rejected.map((count) => count / RUNS);
}

const settings = powerSettings().filter(([{ table }]) => table !== "garch-jump-scaled");
const results = settings.map((rows, i) => {
  const [{ table, model, noise }] = rows;
  const sampler = engine.pathSampler(engine.parseScenario(model, noise), SEED);
  const all = powers((index) => {
    const path = new Float64Array(1000);
    sampler(path, index);
    return path;
  });
  if (i % 10 === 0) {
    const { power } = records(["power", model, "--noise", noise, "--scan", "--seed", SEED]).at(-1);
    if (power !== all[0])
      throw new Error(`qcc power gives ${power} on ${model} + ${noise}, not ${all[0]}`);
  }
  console.error(`${i + 1} of ${settings.length}: ${model} + ${noise}, ${all[0]}`);
  const hindsight = Math.max(...rows.map(({ recomputed }) => Number(recomputed)));
  return {
    table,
    name: `${model} + ${noise}`,
    figures: [...all, hindsight],
    loss: hindsight - all[0],
  };
});

const means = (rows) => rows[0].map((_, i) => mean(rows.map((row) => row[i])));
const tables = [...new Set(results.map(({ table }) => table))];
const meansOf = (name) =>
  means(results.filter(({ table }) => !name || table === name).map(({ figures }) => figures));
const byTable = [meansOf(), ...tables.map(meansOf)];
printTable(
  `The paper's ${settings.length} settings`,
  ["Test", "All", ...tables],
  [...Object.keys(TESTS), "The paper's best column, by hindsight"].map((name, i) => [
    name,
    ...byTable.map((figures) => figures[i]),
  ]),
);
const losses = results.filter(({ loss }) => loss > 0.05).sort((a, b) => b.loss - a.loss);
const wins = results.filter(({ loss }) => loss < -0.05).length;
printTable(
  `scan loses over 0.05 to hindsight in ${losses.length} settings, and gains as much in ${wins}`,
  ["Setting", "scan", "Hindsight"],
  losses.map(({ name, figures }) => [name, figures[0], figures.at(-1)]),
  2,
);

const others = Object.values(NONLINEAR_MODELS).map((step) =>
  powers((index) => nonlinearPath(step, `${SEED} ${index}`)),
);
printTable(
  "Other models, N = 200",
  ["Model", ...Object.keys(TESTS)],
  [
    ...Object.keys(NONLINEAR_MODELS).map((name, i) => [name, ...others[i]]),
    ["Mean", ...means(others)],
  ],
  2,
);
