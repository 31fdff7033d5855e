// The usual tool for changes in a mean, as a peer: PELT (Killick, Fearnhead and Eckley, 2012).
import { mean } from "./common.js";

const SHORTEST = 2;

/** The first rows of the new pieces, for standardised values, squared errors and a penalty of 3 log n. */
export function pelt(values) {
  const { length } = values;
  const centre = mean(values);
  const deviation = Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
  const totals = [0];
  for (const value of values) totals.push(totals.at(-1) + (value - centre) / deviation);
  const penalty = 3 * Math.log(length);
  const best = [{ cost: -penalty, start: 0 }];
  let starts = [0];
  for (let end = SHORTEST; end <= length; end++) {
    // The sum of all squares is the same for every partition, and is left out.
    const costs = starts.map(
      (start) => best[start].cost - (totals[end] - totals[start]) ** 2 / (end - start),
    );
    const least = Math.min(...costs);
    best[end] = { cost: least + penalty, start: starts[costs.indexOf(least)] };
    starts = starts.filter((_, i) => costs[i] <= least + penalty);
    if (best[end + 1 - SHORTEST]) starts.push(end + 1 - SHORTEST);
  }
  const rows = [];
  for (let row = best[length].start; row > 0; row = best[row].start) rows.unshift(row);
  return rows;
}
