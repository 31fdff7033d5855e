// The coverage and error rates in docs/cross.md: npm run pair-rates -- [RUNS]
import { cacf, cross, qcc, testIid, testIndependence } from "../dist/index.js";
import { mean, printTable } from "./study/common.js";
import {
  INTERVAL_MODELS,
  LEAD_MODELS,
  SHARED_TRAITS,
  UNRELATED_MODELS,
} from "./study/pair-models.js";

const RUNS = Number(process.argv[2] ?? 1000);
const rate = (happens) =>
  mean(Array.from({ length: RUNS }, (_, run) => Number(happens(`rates ${run}`))));
const SIZES = [250, 1000];

const coverage = Object.entries(INTERVAL_MODELS).map(([name, [make, p, q]]) => {
  // Two million values stand in for the distribution.
  const whole = make(2e6, "truth");
  const isPair = Array.isArray(whole);
  const truth = (isPair ? qcc(...whole, { p, q, interval: false }) : cacf(whole, { p, q })).value;
  const covers = (n) => (seed) => {
    const options = { p, q, interval: true, resamples: 399, seed };
    const { ci_lower, ci_upper } = isPair
      ? qcc(...make(n, seed), options)
      : testIid(make(n, seed), { ...options, null: "asymptotic" });
    return ci_lower <= truth && truth <= ci_upper;
  };
  return [name, ...SIZES.map((n) => rate(covers(n)))];
});
printTable("Coverage of 95% intervals", ["Data; split", "250", "1,000"], coverage, 2);

const rejections = Object.entries(UNRELATED_MODELS).map(([name, make]) => {
  const rejects = (n, interval) => (seed) =>
    testIndependence(...make(n, seed), { p: 0.05, q: 0.95, resamples: 199, seed, interval }).reject;
  return [name, ...SIZES.map((n) => rate(rejects(n))), rate(rejects(1000, false))];
});
printTable(
  "qcc corr on unrelated pairs",
  ["Both are", "250", "1,000", "1,000, shuffled"],
  rejections,
  2,
);

const leadRows = (models, runs) =>
  Object.entries(models).map(([name, [xLeads, make]]) => {
    const cells = SIZES.flatMap((n) => {
      const all = Array.from({ length: runs }, (_, run) =>
        cross(...make(n, `rates ${run}`), { resamples: 99, seed: run }),
      );
      const [x, y] = [-1, 0].map((end) =>
        mean(all.map((lags) => Number(lags.at(end).p_overall <= 0.05))),
      );
      return [xLeads ? `**${x.toFixed(2)}**` : x, y];
    });
    return [name, ...cells];
  });

const HEAD = ["Pair", "250: x leads", "y leads", "1,000: x leads", "y leads"];
printTable("qcc cross", HEAD, leadRows(LEAD_MODELS, RUNS), 2);
printTable("qcc cross, on levels that move", HEAD, leadRows(SHARED_TRAITS, RUNS / 4), 2);
