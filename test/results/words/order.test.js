import { expect, test } from "vitest";
import { orderSentences } from "../../../src/results/words/order.js";

const ALONE = "stands alone, as a season or chance can make it, and without it the order is";

test.each([
  [[], 1, "no autoregression: no lag stands out, allowing for 12 lags."],
  [[], 3, "an order under 3: no lag stands out, allowing for 10 lags."],
  [[1, 5], 1, "order 5: no later lag stands out, allowing for 12 lags."],
  [[9], 3, "order 9: no later lag stands out, allowing for 10 lags."],
  [[1, 6], 1, `order 6: no later lag stands out, allowing for 12 lags. But lag 6 ${ALONE} 1.`],
  [[12], 1, `order 12: no later lag stands out, allowing for 12 lags. But lag 12 ${ALONE} 0.`],
  [[10, 12], 1, "an order of at least 12, the last lag looked at; raise --max-lag."],
])("the lags %j, from %d", (clear, first, words) => {
  expect(orderSentences("pacf", clear, first, 12)).toBe(`pacf suggests ${words}`);
});
