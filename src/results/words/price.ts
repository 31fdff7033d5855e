// The few words on a price, whose returns are what is tested.
import { extent } from "../../arrays.js";
import type { Prices } from "../../prepare/series.js";
import { capitalised, dataValue, rounded, toDistinct } from "../../words.js";
import { Timing } from "./times.js";

/** A peak or a low is told if it lies beyond both ends by this factor, and a fall if it is by this factor. */
const TOLD_FROM = 1.1;

/** The rows between which a price lost the largest share of itself (its maximum drawdown). */
function deepestFall(prices: Float64Array): { from: number; to: number } | undefined {
  let deepest = { from: 0, to: 0 };
  for (let row = 1, peak = 0; row < prices.length; row++) {
    if (prices[row] > prices[peak]) peak = row;
    if (prices[row] / prices[peak] < prices[deepest.to] / prices[deepest.from])
      deepest = { from: peak, to: row };
  }
  return prices[deepest.from] > TOLD_FROM * prices[deepest.to] ? deepest : undefined;
}

/** The peak and the low that are worth telling, and that the deepest fall does not tell. */
function otherTurns({ before, after }: Prices): { name: string; row: number }[] {
  const ends = [before[0], after[after.length - 1]];
  const [low, peak] = extent(after);
  const fall = deepestFall(after);
  return [
    ...(peak > TOLD_FROM * Math.max(...ends) ? [{ name: "peak", row: after.indexOf(peak) }] : []),
    ...(low * TOLD_FROM < Math.min(...ends) ? [{ name: "low", row: after.indexOf(low) }] : []),
  ]
    .filter(({ row }) => row !== fall?.from && row !== fall?.to)
    .sort((a, b) => a.row - b.row);
}

/** The rows of the prices that are told. */
export function priceTurns(prices: Prices): number[] {
  return [
    ...Object.values(deepestFall(prices.after) ?? {}),
    ...otherTurns(prices).map(({ row }) => row),
  ];
}

export function priceClause({ before, after }: Prices): string {
  const [from, to] = [before[0], after[after.length - 1]];
  const verb = to > from ? "rose" : "fell";
  const texts = [from, to].map(dataValue);
  const distinct = texts[0] === texts[1] ? toDistinct([from, to], from / 100) : texts;
  return from === to
    ? `the price began and ended at ${texts[0]}`
    : `the price ${verb} from ${distinct.join(" to ")}`;
}

export function priceSentences(prices: Prices, timing: Timing): string[] {
  const { after } = prices;
  const dated = (row: number): string => `${dataValue(after[row])} ${timing.when(row, true)}`;
  const turns = otherTurns(prices).map(({ name, row }) => `a ${name} of ${dated(row)}`);
  const fall = deepestFall(after);
  const loss = fall && Math.min(99, Math.round(100 * (1 - after[fall.to] / after[fall.from])));
  return [
    `${capitalised(priceClause(prices))}${turns.length > 0 ? `, with ${turns.join(" and ")}` : ""}.`,
    ...(fall
      ? [`Its deepest fall was ${loss}%, from ${dated(fall.from)} to ${dated(fall.to)}.`]
      : []),
  ];
}

export function extremeReturnsSentence({ before, after }: Prices, timing: Timing): string {
  const returns = after.map((price, t) => price / before[t] - 1);
  const [worst, best] = extent(returns).map(
    (own) => `${own > 0 ? "+" : ""}${rounded(100 * own)}% ${timing.when(returns.indexOf(own))}`,
  );
  return `The worst return was ${worst}, and the best ${best}.`;
}
