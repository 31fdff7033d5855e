// The error rates in docs/diagnose.md: npm run diagnose-rates -- [RUNS] [tuning]
// It fails if a rate of false alarms is past its limit.
import { diagnose, residuals, scan, testIid } from "../dist/index.js";
import { mean, printTable } from "./study/common.js";
import { DIAGNOSIS_MODELS, HELD_OUT_DIAGNOSIS_MODELS } from "./study/diagnosis-models.js";
import { ar, garch, SHOCKS } from "./study/paths.js";

const RUNS = Number(process.argv[2] ?? 1000);
const isTuning = process.argv[3] === "tuning";

/** The share of runs in which each of the verdicts rejects. */
function rates(verdictsOf, runs = RUNS) {
  const all = Array.from({ length: runs }, (_, run) =>
    verdictsOf(`${isTuning ? "tuning" : "rates"} ${run}`),
  );
  return all[0].map((_, i) => mean(all.map((verdicts) => Number(verdicts[i].reject))));
}

const falseAlarms = [[], [], []];

function printRates(title, models) {
  const rows = Object.entries(models).map(([name, [truth, make]]) => {
    const cells = [250, 1000].flatMap((n) =>
      rates((seed) => Object.values(diagnose(make(n, seed), { resamples: 999, seed }))).map(
        (rate, i) => {
          if (truth[i] === "n") falseAlarms[i].push(rate);
          return truth[i] === "y" ? `**${rate.toFixed(2)}**` : rate;
        },
      ),
    );
    return [name, ...cells];
  });
  printTable(
    title,
    ["Model", "250: dir.", "vol.", "asym.", "1,000: dir.", "vol.", "asym."],
    rows,
    2,
  );
}

printRates("Models that the method was developed on", DIAGNOSIS_MODELS);
if (!isTuning) printRates("Models held out", HELD_OUT_DIAGNOSIS_MODELS);
printTable(
  "False alarms",
  ["", "direction", "volatility", "asymmetry"],
  [
    ["Mean", ...falseAlarms.map(mean)],
    ["Largest", ...falseAlarms.map((own) => Math.max(...own))],
  ],
);
let isSound = falseAlarms.every((own) => mean(own) <= 0.07 && Math.max(...own) <= 0.1);

const FITS = {
  "ar:order=1": ar(0.5),
  garch: garch(0.1, 0.85, SHOCKS.t5),
  gjr: garch(0.03, 0.88, SHOCKS.t5, 0.12),
  "garch:ar=1,errors=normal": ar(0.3, garch(0.1, 0.85)),
};
const STATISTICS = ["cacf", "acf", "acf2", "ljung-box", "mcleod-li", "arch-lm", "bds", "runs"];

if (!isTuning) {
  const columns = Object.entries(FITS).map(([spec, make]) =>
    rates((seed) => {
      const path = make(1000, seed);
      const left = residuals(path, spec);
      const options = { resamples: 399, seed };
      const tests = STATISTICS.map((statistic) =>
        testIid(left.values, { ...options, statistic, fitted: left.order }),
      );
      return [
        ...tests,
        scan(left.values, options),
        ...Object.values(diagnose(left.values, options)),
      ];
    }),
  );
  const names = [...STATISTICS, "scan", "direction", "volatility", "asymmetry"];
  printTable(
    "After a correct fit",
    ["Test", ...Object.keys(FITS)],
    names.map((name, i) => [name, ...columns.map((own) => own[i])]),
    2,
  );
  isSound &&= Math.max(...columns.flat()) <= 0.08;
}
process.exitCode = isSound ? 0 : 1;
