// The step that takes out what a series shares with its market at the same times.
import { inputError } from "../errors.js";
import { centred } from "../statistics/least-squares.js";
import { robustLine, untiedShare } from "../statistics/robust-line.js";
import { isOnlyRounding, withTiesBroken } from "../statistics/ties.js";
import { counted } from "../words.js";
import type { Step } from "./step.js";

/** With fewer, a slope would be mostly chance. */
const FEWEST_FOR_BETA = 20;

/** By Huber's regression, so that one crash does not set the slope. */
export const MARKET_STEP: Step = {
  label: ({ label }) => label,
  apply({ market, ...series }) {
    if (!market) return series;
    const { length } = series.values;
    if (length < FEWEST_FOR_BETA)
      throw inputError(
        `only ${counted(length, "value")} meet the market's, and a fit needs ${FEWEST_FOR_BETA}`,
      );
    const { slope: beta } = robustLine(market.values, series.values, untiedShare(series.values));
    const without = (values: Float64Array): Float64Array =>
      values.map((value, t) => value - beta * market.values[t]);
    if (isOnlyRounding(centred(without(series.values)), centred(series.values)))
      throw inputError("the series moves exactly with the market, so nothing is left to test");
    // Tied values would take the market's order, and with it the market's memory.
    const values = without(withTiesBroken(series.values));
    return {
      ...series,
      values,
      beta,
      resolution: undefined,
      removed: [{ kind: "market", name: market.name, beta }],
    };
  },
};
