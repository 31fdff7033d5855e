import type { ChalkInstance } from "chalk";
import { range } from "../../arrays.js";
import type { LagFigures } from "../../results/cross.js";
import { fixed, pValueText } from "../../words.js";
import { intervalText } from "../text.js";

/** Characters on each side of zero. */
const REACH = 14;

/** One row per lag: the value as a dot inside its confidence interval. */
export function drawIntervals(lags: readonly LagFigures[], paint: ChalkInstance): string[] {
  const limit = Math.max(
    0.01,
    ...lags.flatMap(({ value, ci_lower, ci_upper }) =>
      [value, ci_lower ?? 0, ci_upper ?? 0].map(Math.abs),
    ),
  );
  const place = (value: number): number => REACH + Math.round((value / limit) * REACH);
  const axis = `${fixed(-limit, 2).padEnd(REACH)}0${fixed(limit, 2).padStart(REACH)}`;
  const rows = lags.map((figures) => {
    const { lag, value, ci_lower, ci_upper, p_adjusted, reject, z } = figures;
    const from = place(ci_lower ?? value);
    const to = place(ci_upper ?? value);
    const cells = range(0, 2 * REACH).map((i) => {
      if (i === place(value)) return "●";
      if (i >= from && i <= to) return i === REACH ? "┼" : "─";
      return i === REACH ? "│" : " ";
    });
    const p = p_adjusted === null ? "" : pValueText(p_adjusted);
    const line = `${String(lag).padStart(5)} ${fixed(value).padStart(7)} ${intervalText(figures).padStart(16)} ${(z === null ? "" : fixed(z, 1)).padStart(7)} ${p.padStart(8)} ${reject ? "*" : " "} ${cells.join("")}`;
    return reject ? paint.bold.yellow(line) : line;
  });
  return [paint.bold(`  lag   value         interval  lead z   lead p   ${axis}`), ...rows];
}
