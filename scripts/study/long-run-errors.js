// The usual standard errors of a mean, as peers for qcc memory.
import { mean } from "./common.js";

function autocovariancesOf(values) {
  const centre = mean(values);
  return (lag) => {
    let total = 0;
    for (let t = lag; t < values.length; t++)
      total += (values[t] - centre) * (values[t - lag] - centre);
    return total / values.length;
  };
}

export const independent = (values) => Math.sqrt(autocovariancesOf(values)(0) / values.length);

/** Newey and West (1987), with their rule of 1994 for the lags. */
export function neweyWest(values) {
  const at = autocovariancesOf(values);
  const lags = Math.floor(4 * (values.length / 100) ** (2 / 9));
  let total = at(0);
  for (let lag = 1; lag <= lags; lag++) total += 2 * (1 - lag / (lags + 1)) * at(lag);
  return Math.sqrt(total / values.length);
}

/** Geyer's (1992) initial monotone sequence. As in Stan, the effective size is at most n log₁₀ n. */
export function geyer(values) {
  const at = autocovariancesOf(values);
  let total = -at(0);
  for (let lag = 0, last = Infinity; lag + 1 < values.length; lag += 2) {
    last = Math.min(last, at(lag) + at(lag + 1));
    if (last <= 0) break;
    total += 2 * last;
  }
  return Math.sqrt(Math.max(total, at(0) / Math.log10(values.length)) / values.length);
}
