// Smoothed noise, which has no cycle.
import { simulate } from "../../dist/index.js";

const LEAD = 400;

/** `smooth` gets LEAD more values than are kept. */
const of =
  (smooth, model = "normal") =>
  (n, seed) =>
    smooth(simulate(model, { n: n + LEAD, seed })).slice(LEAD);

const weighted = (weights) => (values) =>
  values.map((_, t) =>
    weights.reduce((total, weight, k) => total + weight * (values[t - k] ?? 0), 0),
  );
const meanOf = (count) => weighted(Array(count).fill(1 / count));
const kernel = (count, at) =>
  weighted(Array.from({ length: count }, (_, k) => at((2 * k) / (count - 1) - 1)));

function recursive(slopes) {
  return (values) => {
    for (let t = 0; t < values.length; t++)
      slopes.forEach((slope, k) => (values[t] += slope * (values[t - 1 - k] ?? 0)));
    return values;
  };
}

/** A second-order Butterworth low-pass, with its corner at a period. */
function butterworth(period) {
  const k = Math.tan(Math.PI / period);
  const norm = 1 + Math.SQRT2 * k + k * k;
  const poles = recursive([(2 * (1 - k * k)) / norm, -(1 - Math.SQRT2 * k + k * k) / norm]);
  return (values) => poles(weighted([1, 2, 1])(values));
}

const medianOf = (count) => (values) =>
  values.map(
    (_, t) => values.slice(Math.max(0, t + 1 - count), t + 1).sort()[Math.min(t, count) >> 1],
  );
const between = (span) => (values) =>
  values.map((_, t) => {
    const [first, share] = [t - (t % span), (t % span) / span];
    return (1 - share) * values[first] + share * (values[first + span] ?? 0);
  });
const held = (span) => (values) => values.map((_, t) => values[t - (t % span)]);
const then =
  (...steps) =>
  (values) =>
    steps.reduce((result, step) => step(result), values);

export const SMOOTHED = {
  tuned: {
    "Means of 3": of(meanOf(3)),
    "Means of 7": of(meanOf(7)),
    "Means of 30": of(meanOf(30)),
    "Means of 7, twice": of(then(meanOf(7), meanOf(7))),
    "Means of 12 of a walk": of(then(recursive([1]), meanOf(12))),
    "A Gaussian kernel": of(kernel(31, (x) => Math.exp(-4.5 * x * x))),
    "Butterworth at 20": of(butterworth(20)),
    "Interpolated from 1 in 6": of(between(6)),
    "Medians of 9": of(medianOf(9)),
  },
  heldOut: {
    "Means of 5 of t(3)": of(meanOf(5), "t:df=3"),
    "Means of 14 of an AR(1)": of(meanOf(14), "ar1:phi=0.5"),
    "Sums of 52": of(weighted(Array(52).fill(1))),
    "Means of 4, and then of 12": of(then(meanOf(4), meanOf(12))),
    "Hann's window of 15": of(kernel(15, (x) => 1 + Math.cos(Math.PI * x))),
    "Savitzky-Golay of 11": of(weighted([-36, 9, 44, 69, 84, 89, 84, 69, 44, 9, -36])),
    "An exponential average, twice": of(then(recursive([0.8]), recursive([0.8]))),
    "Butterworth at 8, twice": of(then(butterworth(8), butterworth(8))),
    "Filled forward from 1 in 4": of(held(4)),
  },
};
