// The order that a partial correlogram suggests.

import { counted } from "../../words.js";

/** Convention: a lag this far past the one before it stands alone. */
const ALONE = 5;

/** `clear` are the lags that stand out among those from `first` to `last`. */
export function orderSentences(
  name: string,
  clear: readonly number[],
  first: number,
  last: number,
): string {
  const allowing = `allowing for ${counted(last - first + 1, "lag")}`;
  const order = clear.at(-1);
  if (order === undefined)
    return `${name} suggests ${first > 1 ? `an order under ${first}` : "no autoregression"}: no lag stands out, ${allowing}.`;
  const before = clear.at(-2) ?? first - 1;
  const isAlone = order - before >= ALONE && first === 1;
  if (order === last && !isAlone)
    return `${name} suggests an order of at least ${order}, the last lag looked at; raise --max-lag.`;
  const suggested = `${name} suggests order ${order}: no later lag stands out, ${allowing}.`;
  if (!isAlone) return suggested;
  return `${suggested} But lag ${order} stands alone, as a season or chance can make it, and without it the order is ${before}.`;
}
