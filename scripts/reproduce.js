// Regenerates the paper's results with qcc, as Markdown: npm run reproduce [-- PRICE_DIRECTORY]
import { simulate } from "../dist/index.js";
import { mean } from "./study/common.js";
import { reproduceEstimation } from "./study/estimation.js";
import { reproducePower } from "./study/power-tables.js";
import { reproduceStocks } from "./study/stocks.js";

/** The variance of the paper's GARCH equation as printed, which feeds back ε² in place of y². */
function printedGarchVariance(w1, w2, w0 = 0.001) {
  let variance = w0;
  const squares = simulate("normal", { n: 1e6 }).map((innovation) => {
    const square = variance * innovation ** 2;
    variance = w0 + w1 * innovation ** 2 + w2 * variance;
    return square;
  });
  return (mean(squares) / (w0 / (1 - w1 - w2))).toFixed(0);
}

const [prices] = process.argv.slice(2);
if (!reproducePower()) {
  console.error("The power tables do not agree with the NumPy recomputation.");
  process.exitCode = 1;
}
const variances = [0.2, 0.4, 0.6].map((w1) => printedGarchVariance(w1, 0.9 - w1));
console.log(`\nThe GARCH equation as printed has variance ${variances.join(", ")}.`);
reproduceEstimation();
if (prices) reproduceStocks(prices);
else console.log("\nFor the stock table, give a directory of daily prices, 2019-12 to 2024-01.");
