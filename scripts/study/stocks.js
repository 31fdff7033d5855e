import { groups, nameOf, printTable, records, referenceTable, splitFlags } from "./common.js";

const periods = () => groups(referenceTable("stock-table.csv"), ({ from, alpha }) => from + alpha);

/** The flags of the paper's stock study. */
export function studyFlags(from = "2020-01-01") {
  return ["--from", from, "--to", "2024-01-01", "--compare", ...splitFlags(periods()[0])];
}

/** A p-value does not depend on alpha, so one run of a period serves both levels. */
function summaryAt(alpha, tested) {
  const judged = tested.map((record) => ({ ...record, alpha, reject: record.p_value <= alpha }));
  return records(["summary"], JSON.stringify(judged));
}

/** The reference table's rows, each with our `rejects` and `unique`. */
export function stockTable(directory) {
  const runs = new Map();
  return periods().flatMap((rows) => {
    const [{ from, alpha }] = rows;
    if (!runs.has(from)) runs.set(from, records(["test", directory, ...studyFlags(from)]));
    const summary = summaryAt(Number(alpha), runs.get(from));
    return rows.map((row) => {
      const { rejects, unique } = summary.find((record) => nameOf(record) === nameOf(row));
      return { ...row, rejects, unique };
    });
  });
}

export const largestDifference = (rows) =>
  Math.max(
    ...rows.map((row) => Math.abs(row.rejects - row.recomputed_rejects)),
    ...rows.map((row) =>
      row.recomputed_unique ? Math.abs(row.unique - row.recomputed_unique) : 0,
    ),
  );

export function reproduceStocks(directory) {
  const all = stockTable(directory);
  const beside = (ours, printed) =>
    printed === "" ? "" : `${ours.toFixed(2)} (${Number(printed).toFixed(2)})`;
  for (const ofLevel of groups(all, ({ alpha }) => alpha)) {
    const years = groups(ofLevel, ({ from }) => from).map(([{ from }]) => from.slice(0, 4));
    printTable(
      `Stocks at alpha ${ofLevel[0].alpha}: ours (the paper's)`,
      ["Statistic", ...years.flatMap((year) => [`Rejects, from ${year}`, "U"])],
      groups(ofLevel, nameOf).map((rows) => [
        nameOf(rows[0]),
        ...rows.flatMap((row) => [
          beside(row.rejects, row.printed_rejects),
          beside(row.unique, row.printed_unique),
        ]),
      ]),
    );
  }
  const near = all.filter((row) => Math.abs(row.rejects - row.printed_rejects) <= 0.1).length;
  console.log(`\nRates within 0.10 of the paper's: ${near} of ${all.length}.`);
  console.log(`Largest difference from NumPy: ${largestDifference(all).toFixed(3)}.`);
}
