import type { ChalkInstance } from "chalk";
import { decisivePValue } from "../../results/records.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { fixed, pValueText } from "../../words.js";

/** Characters on each side of zero. */
const REACH = 24;

/** One row per lag: a bar from zero to the value, over the band that i.i.d. data stays in. */
export function drawCorrelogram(
  records: readonly StatisticRecord[],
  paint: ChalkInstance,
): string[] {
  const limit = records.reduce(
    (most, { value, lower, upper }) =>
      Math.max(most, ...[value, lower, upper].filter(Number.isFinite).map(Math.abs)),
    0.01,
  );
  const place = (value: number): number => REACH + Math.round((value / limit) * (REACH - 1));
  const axis = `${fixed(-limit, 2).padEnd(REACH)}0${fixed(limit, 2).padStart(REACH)}`;
  const rows = records.map((record) => {
    const { lag, value, lower, upper, reject } = record;
    const from = place(lower);
    const to = place(upper);
    const cells = Array.from({ length: 2 * REACH + 1 }, (_, i) => {
      if (i === REACH) return "│";
      if (i === from || i === to) return i === from ? "[" : "]";
      const inBar = (i - REACH) * (place(value) - i) >= 0;
      if (inBar) return reject ? paint.yellow("█") : paint.blue("▒");
      return i > from && i < to ? paint.dim("·") : " ";
    });
    const numbers = `${String(lag).padStart(5)} ${fixed(value).padStart(7)} ${pValueText(decisivePValue(record)).padStart(8)}`;
    return `${reject ? paint.bold.yellow(`${numbers} *`) : `${numbers}  `}  ${cells.join("")}`;
  });
  const pHeading = records[0].p_adjusted === undefined ? "p-value" : "adj. p";
  return [paint.bold(`  lag   value ${pHeading.padStart(8)}    ${axis}`), ...rows];
}
