import { defineConfig } from "vitest/config";

const project = (name, include, exclude = [], isolate = true) => ({
  test: { name, include: [include].flat(), exclude, isolate, testTimeout: 120_000 },
});

/** The files that take longest run apart, so that `npm test` stays quick. */
const SLOW = [
  "cli/commands",
  "cli/cycles",
  "cli/examples",
  "cli/listings",
  "cli/market",
  "cli/memory",
  "cli/named-periods",
  "cli/released",
  "cli/stopping",
  "execution/batch",
  "inference/cross/cross",
  "inference/diagnose/diagnose",
  "inference/iid/interval",
  "inference/iid/shared-nulls",
  "inference/scan/scan",
  "input/properties",
  "input/series/follow",
  "library/preparation",
  "output/charts",
  "output/output",
  "output/views",
  "resample/rough",
].map((name) => `test/${name}.test.js`);

/** These are mostly long simulations of error rates, for which the quarter of an hour of .ci/run has no room. */
const RATES = [
  "inference/nulls/joint",
  "inference/nulls/stand-in",
  "inference/power/power",
  "prepare/fit-artefacts",
  "rates/*",
].map((name) => `test/${name}.test.js`);

/** These keep no state, so their many small files share one load of the source. */
const PURE = ["inference/decomposition", "inference/memory", "results/words"].map(
  (folder) => `test/${folder}/**/*.test.js`,
);

export default defineConfig({
  test: {
    // The default leaves one core idle, which doubles the time on a machine with two.
    maxWorkers: "100%",
    // Tests of the built program run in other processes, so only the pure layers are counted.
    coverage: {
      include: [
        "src/{library,results,inference,prepare,resample,statistics,models,random}/**/*.ts",
      ],
      exclude: ["**/kernel/**", "**/*.generated.ts", "**/*.d.ts"],
      reporter: ["text", "html"],
    },
    projects: [
      project("unit", "test/**/*.test.js", [
        "test/shared/**",
        "test/system/**",
        ...SLOW,
        ...RATES,
        ...PURE,
      ]),
      project("unit-pure", PURE, [], false),
      project("slow", SLOW),
      project("rates", RATES),
      project("shared", "test/shared/*.test.js"),
      project("system", "test/system/**/*.test.js"),
    ],
  },
});
