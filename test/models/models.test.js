import { expect, test } from "vitest";
import { qcc, simulate } from "../../src/index.js";
import { pathSampler, stationarySampler } from "../../src/models/sampling.js";
import { parseScenario } from "../../src/models/spec.js";
import { mean, pearson, rateTolerance, variance } from "../support/naive.js";

const N = 400_000;
const path = (model, noise) => [...simulate(model, { n: N, noise })];
const lagged = (values, lag) => pearson(values.slice(0, -lag), values.slice(lag));

function expectNear(estimate, truth, standardError) {
  expect(Math.abs(estimate - truth)).toBeLessThan(4 * standardError);
}

/** The standard error of a statistic of dependent values, from its spread over 100 stretches. */
function errorOf(statistic, values) {
  const size = values.length / 100;
  const parts = Array.from({ length: 100 }, (_, i) => values.slice(i * size, (i + 1) * size));
  return Math.sqrt(variance(parts.map(statistic)) / 100);
}

function sample(makeSampler, model, n, index = 0) {
  const values = new Float64Array(n);
  makeSampler(parseScenario(model), "1")(values, index);
  return [...values];
}

// Published quantiles: normal and t tables, Nolan's stable densities, and tan(π(u − ½)) for Cauchy.
test.each([
  ["normal", { 0.6: 0.253347, 0.9: 1.281552, 0.99: 2.326348, 0.9999: 3.719016 }],
  ["t:df=4", { 0.75: 0.740697, 0.9: 1.533206, 0.99: 3.746947 }],
  ["stable:alpha=1.5", { 0.75: 0.96893, 0.9: 2.06146, 0.99: 7.73645 }],
  ["stable:alpha=1.05", { 0.75: 0.99381, 0.9: 2.88842, 0.99: 26.2942 }],
  ["stable:alpha=1,scale=3", { 0.75: 3, 0.9: 9.233051 }],
  ["stable:alpha=2", { 0.9: 1.281552 * Math.SQRT2 }],
])("%s has its known quantiles in both tails", (model, quantiles) => {
  const values = path(model);
  for (const [level, quantile] of Object.entries(quantiles)) {
    for (const sign of [1, -1]) {
      const share = values.filter((v) => sign * v <= quantile).length / N;
      expect(Math.abs(share - level)).toBeLessThan(rateTolerance(level, N));
    }
  }
});

test("MA(1) has unit variance and autocorrelation θ/(1 + θ²) at lag 1 only", () => {
  const values = path("ma1:theta=0.5");
  // Bartlett's variances, with ρ = 0.4: 2(1 + 2ρ²), 1 − 3ρ² + 4ρ⁴ and 1 + 2ρ², each over N.
  expectNear(variance(values), 1, Math.sqrt(2.64 / N));
  expectNear(lagged(values, 1), 0.4, Math.sqrt(0.6224 / N));
  expectNear(lagged(values, 2), 0, Math.sqrt(1.32 / N));
});

test("AR(1) has autocorrelation φ, and variance 1/(1 − φ²) from its first value on", () => {
  expectNear(lagged(path("ar1:phi=-0.8"), 1), -0.8, Math.sqrt((1 - 0.8 ** 2) / N));
  const firsts = Array.from(
    { length: 8000 },
    (_, i) => sample(pathSampler, "ar1:phi=0.8", 1, i)[0],
  );
  expect(Math.abs(variance(firsts) * 0.36 - 1)).toBeLessThan(4 * Math.sqrt(2 / 8000));
});

test("GARCH has unit variance and Bollerslev's autocorrelation of squares", () => {
  const [w1, w2] = [0.15, 0.5];
  const squares = path(`garch:w1=${w1},w2=${w2}`).map((v) => v * v);
  const known = (w1 * (1 - w1 * w2 - w2 ** 2)) / (1 - 2 * w1 * w2 - w2 ** 2);
  expectNear(mean(squares), 1, errorOf(mean, squares));
  expectNear(
    lagged(squares, 1),
    known,
    errorOf((part) => lagged(part, 1), squares),
  );
});

test("stationary GARCH draws have a path's distribution and no memory", () => {
  const model = "garch:w1=0.6,w2=0.3";
  const sizes = sample(stationarySampler, model, N).map(Math.abs);
  const small = (values) => values.filter((v) => Math.abs(v) < 0.5).length / values.length;
  // Three errors: the draws', the path's, and that of the longer path that the draws come from.
  const error = Math.hypot(
    errorOf(small, sizes),
    Math.sqrt(1 + N / 2 ** 20) * errorOf(small, path(model)),
  );
  expectNear(small(sizes), small(path(model)), error);
  expect(Math.abs(lagged(sizes, 1))).toBeLessThan(4 / Math.sqrt(N));
});

test("jumps of each sign have probability prob/2, and noise adds to the same signal", () => {
  const [clean, noisy] = [path("ma1:theta=0.3"), path("ma1:theta=0.3", "jump:prob=0.1,size=8")];
  const jumps = noisy.map((v, t) => Math.round(v - clean[t]) + 0);
  expect(new Set(jumps)).toEqual(new Set([0, 8, -8]));
  for (const size of [8, -8]) {
    const share = jumps.filter((jump) => jump === size).length / N;
    expect(Math.abs(share - 0.05)).toBeLessThan(rateTolerance(0.05, N));
  }
});

function example(model) {
  const values = sample(pathSampler, model, 2e6);
  return qcc(values.slice(0, 1e6), values.slice(1e6), { p: 0.05, q: 0.75 });
}

test("the estimator converges on the paper's normal example", () => {
  const result = example("normal2:rho=0.4,mean=0.5");
  const known = { mean_x: 0.16156, mean_y: 0.16156, var_x: 0.35523, cov: 0.05893, value: 0.16591 };
  // The error of a mean is its spread over √pairs, and the estimated bounds double its variance.
  const ofMean = Math.sqrt((2 * known.var_x) / result.pairs);
  const errors = { value: result.std_error, cov: known.var_x * result.std_error };
  for (const [field, value] of Object.entries(known))
    expectNear(result[field], value, errors[field] ?? ofMean);
});

test("the estimator converges on the paper's stable example", () => {
  const { value, std_error, x_upper } = example("stable2:alpha=1.5");
  expect(Math.abs(value - 0.096)).toBeLessThan(0.002 + 4 * std_error);
  expect(x_upper).toBeCloseTo(0.96893 * Math.SQRT1_2, 2); // each margin has scale 1/√2
});

test.each([
  ["garch:w1=0.6,w2=0.4", /w1 \+ w2 must be below 1/],
  ["ar1:phi=-1", /phi must be above -1 and below 1/],
  ["stable:alpha=2.1", /above 0 and at most 2/],
  ["stable:alpha=0", /above 0 and at most 2/],
  ["arma", /there are ma1, ar1, garch/],
  ["constructor", /unknown model/],
  ["ma1:phi=1", /it takes theta/],
  ["ma1", /needs theta/],
  ["ma1:theta=", /not key=number/],
  ["stable:alpha=0.001", /too large/],
])("%s is refused with what is allowed", (model, message) => {
  expect(() => simulate(model)).toThrow(message);
});

test("noise must be i.i.d.", () => {
  expect(() => simulate("normal", { noise: "ar1:phi=0.5" })).toThrow(/normal, t, stable, jump/);
});
