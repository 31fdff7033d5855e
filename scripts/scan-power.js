// The power of qcc scan beside its rivals: npm run scan-power -- [RUNS]
// Every figure comes from the commands: `power` for the models that qcc has, and for the others
// `scan` and `test` on a file of simulated paths.

import { groups, mean, powerSettings, printTable, records } from "./study/common.js";

import { HELD_OUT_MODELS, TEXTBOOK_MODELS, WIDE_MODELS } from "./study/scan-models.js";

const RUNS = Number(process.argv[2] ?? 400);
const SAMPLING = ["--resamples", 499, "--seed", "evaluation"];
const RIVALS = ["--with", "ljung-box", "--with", "mcleod-li", "--with", "bds"];
const RIVAL_NAMES = ["Ljung-Box", "McLeod-Li", "BDS"];

const share = (all) => mean(all.map(({ reject }) => Number(reject)));
const means = (rows) => rows[0].map((_, i) => mean(rows.map((row) => row[i])));

function printModels(title, models, n, flags = []) {
  const rows = Object.values(models).map((make) => {
    const paths = Array.from({ length: RUNS }, (_, run) => make(n, `evaluation ${run}`));
    const lines = Array.from({ length: n }, (_, t) =>
      paths.map((path) => path[t].toPrecision(9)).join(),
    );
    const input = `${paths.map((_, run) => `path ${run}`).join()}\n${lines.join("\n")}\n`;
    const reading = ["--all-columns", "--transform", "none", "--time", "none"];
    const scan = ["scan", ...reading, ...SAMPLING, ...flags].map(String);
    const rivals = groups(
      records(["test", ...reading, "--null", "asymptotic", ...RIVALS], input),
      ({ statistic }) => statistic,
    );
    return [records(scan, input), ...rivals.slice(1)].map(share);
  });
  const named = Object.keys(models).map((name, i) => [name, ...rows[i]]);
  printTable(title, ["Model", "`scan`", ...RIVAL_NAMES], [...named, ["Mean", ...means(rows)]], 2);
}

function printPaper() {
  const settings = powerSettings().filter(([{ table }]) => table !== "garch-jump-scaled");
  const results = settings.map((rows) => {
    const [{ table, model, noise }] = rows;
    const study = ["power", model, "--noise", noise, "--runs", RUNS, "--scan", ...SAMPLING];
    const [split, ...rivals] = records([...study, ...RIVALS]).map(({ power }) => power);
    const wide = records([...study, "--max-lag", 60]).at(-1).power;
    const hindsight = Math.max(...rows.map(({ recomputed }) => Number(recomputed)));
    return { table, figures: [wide, rivals.pop(), hindsight, split, ...rivals] };
  });
  const tables = groups(results, ({ table }) => table);
  const columns = [results, ...tables].map((own) => means(own.map(({ figures }) => figures)));
  const names = [
    "`scan`",
    "`scan --max-lag 1`",
    "The paper's best column, with hindsight",
    "`cacf` (0.01, 0.65)",
    ...RIVAL_NAMES,
  ];
  printTable(
    `The paper's ${settings.length} settings, with 1,000 values`,
    ["Test", "All", ...tables.map(([{ table }]) => table)],
    names.map((name, i) => [name, ...columns.map((figures) => figures[i])]),
  );
}

printModels("Held out, with 500 values", HELD_OUT_MODELS, 500);
printModels("Tuned on: thin, oscillating and joint dependence, with 500 values", WIDE_MODELS, 500);
printModels("Tuned on: textbook models, with 200 values and `--max-lag 1`", TEXTBOOK_MODELS, 200, [
  "--max-lag",
  1,
]);
printPaper();
