import { groups, mean, nameOf, powerSettings, printTable, records, splitFlags } from "./common.js";

/** The rows of one setting, each with our `power`. */
function withPower(rows, model = rows[0].model) {
  const sizes = ["--runs", 10_000, "--resamples", 10_000];
  const ours = records([
    "power",
    model,
    "--noise",
    rows[0].noise,
    "--compare",
    ...splitFlags(rows),
    ...sizes,
  ]);
  return rows.map((row) => ({
    ...row,
    power: ours.find((record) => nameOf(record) === nameOf(row)).power,
  }));
}

const gaps = (rows, column) => rows.map((row) => Math.abs(row.power - row[column]));
const nearPrinted = (rows) =>
  `${gaps(rows, "printed").filter((gap) => gap <= 0.1).length} of ${rows.length}`;

function agreement(name, rows) {
  const differences = gaps(rows, "recomputed");
  return [name, mean(differences), Math.max(...differences), nearPrinted(rows)];
}

/** Each unstable heading of the paper, as printed and as corrected. */
function corrections(all) {
  const cells = (table, test) => all.filter((row) => row.table === table && test(row));
  const middle = cells("ma1-jump", ({ p }) => p === "0.1");
  const third = cells("garch-stable", ({ model }) => model.includes("w1=0.6"));
  const [faint] = cells(
    "ma1-stable",
    (row) =>
      `${row.model} ${row.noise} ${row.statistic}` === "ma1:theta=0.1 stable:alpha=2,scale=1.5 acf",
  );
  console.log(
    `\nMA(1), θ = 0.1, stable noise of alpha 2 and scale 1.5: acf has power ${faint.power}, printed ${faint.printed}.`,
  );
  return [
    [
      "MA(1), jumps: split (0.05, 0.95), or (0.1, 0.9)",
      nearPrinted(middle.flatMap((row) => withPower([{ ...row, p: "0.05", q: "0.95" }]))),
      nearPrinted(middle),
    ],
    [
      "GARCH, stable: w1 = 0.1, or 0.6",
      nearPrinted(
        groups(third, ({ noise }) => noise).flatMap((rows) =>
          withPower(rows, "garch:w1=0.1,w2=0.8"),
        ),
      ),
      nearPrinted(third),
    ],
  ];
}

/** Returns whether the cells agree with NumPy's: 0.015 on average, and 0.06 at worst. */
export function reproducePower() {
  const all = powerSettings().flatMap((rows) => withPower(rows));
  const tables = groups(all, ({ table }) => table);
  const overall = agreement("all", all);
  printTable(
    "Power tables",
    ["Table", "Mean gap to NumPy", "Largest gap", "Within 0.10 of the paper"],
    [...tables.map((rows) => agreement(rows[0].table, rows)), overall],
  );
  printTable(
    "Cells within 0.10 of the paper",
    ["Heading", "As printed", "Corrected"],
    corrections(all),
  );
  const names = groups(all, nameOf).map(([row]) => nameOf(row));
  const meanOf = (rows, column) => mean(rows.map((row) => Number(row[column]))).toFixed(2);
  printTable(
    "Mean power: ours (the paper's)",
    ["Statistic", ...tables.map(([{ table }]) => table)],
    names.map((name) => [
      name,
      ...tables.map((rows) => {
        const own = rows.filter((row) => nameOf(row) === name);
        return own.length > 0 ? `${meanOf(own, "power")} (${meanOf(own, "printed")})` : "";
      }),
    ]),
  );
  return overall[1] <= 0.015 && overall[2] <= 0.06;
}
