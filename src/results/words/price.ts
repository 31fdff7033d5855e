// The one sentence on a price, whose returns are what is tested.
import { extent } from "../../arrays.js";
import type { Prices } from "../../prepare/series.js";
import { capitalised, dataValue, rounded } from "../../words.js";
import type { Timing } from "./times.js";

/** A peak or a low is told if it lies beyond both ends by this factor. */
const BEYOND_THE_ENDS = 1.1;

/** The rows of the peak and the low that are worth telling, in the order of time. */
export function priceTurns({ before, after }: Prices): { name: string; row: number }[] {
  const ends = [before[0], after[after.length - 1]];
  const [low, peak] = extent(after);
  return [
    ...(peak > BEYOND_THE_ENDS * Math.max(...ends)
      ? [{ name: "peak", row: after.indexOf(peak) }]
      : []),
    ...(low * BEYOND_THE_ENDS < Math.min(...ends)
      ? [{ name: "low", row: after.indexOf(low) }]
      : []),
  ].sort((a, b) => a.row - b.row);
}

export function priceClause({ before, after }: Prices): string {
  const [from, to] = [before[0], after[after.length - 1]];
  const verb = to > from ? "rose" : to < from ? "fell" : "went";
  return `the price ${verb} from ${dataValue(from)} to ${dataValue(to)}`;
}

export function priceSentence(prices: Prices, timing: Timing): string {
  const turns = priceTurns(prices).map(
    ({ name, row }) => `a ${name} of ${dataValue(prices.after[row])} ${timing.when(row, true)}`,
  );
  return `${capitalised(priceClause(prices))}${turns.length > 0 ? `, with ${turns.join(" and ")}` : ""}.`;
}

export function extremeReturnsSentence({ before, after }: Prices, timing: Timing): string {
  const returns = after.map((price, t) => price / before[t] - 1);
  const [worst, best] = extent(returns).map(
    (own) => `${own > 0 ? "+" : ""}${rounded(100 * own)}% ${timing.when(returns.indexOf(own))}`,
  );
  return `The worst return was ${worst}, and the best ${best}.`;
}
