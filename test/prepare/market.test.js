import { expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { MARKET_STEP } from "../../src/prepare/market.js";
import { naiveRanks, pearson } from "../support/naive.js";

test("tied values do not take on the market's memory", () => {
  const market = simulate("ar1:phi=0.9", { n: 2000 });
  // Independent ticks, of which two in three are 0.
  const ticks = simulate("normal", { n: 2000, seed: 2 }).map((value) => Math.round(value / 2) + 0);
  const { values } = MARKET_STEP.apply({ values: ticks, market: { name: "m", values: market } });
  const ranks = naiveRanks(values);
  // Four standard errors.
  expect(Math.abs(pearson(ranks.slice(1), ranks.slice(0, -1)))).toBeLessThan(4 / Math.sqrt(2000));
});
