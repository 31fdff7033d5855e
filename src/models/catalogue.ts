import type { Stream } from "../random/stream.js";

export type ParameterValues = Readonly<Record<string, number>>;
export type Fill = (out: Float64Array, stream: Stream, parameters: ParameterValues) => void;

export interface Parameter {
  readonly allows: (value: number) => boolean;
  /** The allowed values, in words. */
  readonly range: string;
  readonly default?: number;
}

interface Common {
  readonly parameters: Readonly<Record<string, Parameter>>;
  /** A rule that ties parameters together: returns it in words when it is broken. */
  readonly brokenRule?: (parameters: ParameterValues) => string | undefined;
}

export type ModelDefinition = Common &
  (
    | { readonly kind: "iid"; readonly fill: Fill }
    // `stationary` draws independent values, where their distribution has a closed form.
    | { readonly kind: "process"; readonly fill: Fill; readonly stationary?: Fill }
    // `fill` puts x in the first half and y in the second.
    | { readonly kind: "pairs"; readonly fill: Fill }
  );

const ANY: Parameter = { allows: () => true, range: "any number" };
const POSITIVE: Parameter = { allows: (v) => v > 0, range: "above 0" };
const WEIGHT: Parameter = { allows: (v) => v >= 0 && v < 1, range: "at least 0 and below 1" };
const STABLE_INDEX: Parameter = { allows: (v) => v > 0 && v <= 2, range: "above 0 and at most 2" };

function multiply(out: Float64Array, factor: number): void {
  for (let i = 0; i < out.length; i++) out[i] *= factor;
}

const fillNormal: Fill = (out, stream) => stream.normal(out);

const fillMovingAverage: Fill = (out, stream, { theta }) => {
  const first = new Float64Array(1);
  stream.normal(first);
  stream.normal(out);
  const scale = 1 / Math.hypot(1, theta);
  let previous = first[0];
  for (let t = 0; t < out.length; t++) {
    const innovation = out[t];
    out[t] = theta * scale * previous + scale * innovation;
    previous = innovation;
  }
};

const autoregressionSpread = (phi: number): number => 1 / Math.sqrt(1 - phi * phi);

const fillAutoregression: Fill = (out, stream, { phi }) => {
  stream.normal(out);
  out[0] *= autoregressionSpread(phi);
  for (let t = 1; t < out.length; t++) out[t] += phi * out[t - 1];
};

/** Turns innovations into values, from a starting variance. Returns the next variance. */
function runGarch(
  values: Float64Array,
  { w1, w2, gamma = 0 }: ParameterValues,
  variance: number,
): number {
  const w0 = 1 - w1 - w2 - gamma / 2;
  for (let t = 0; t < values.length; t++) {
    const innovation = values[t];
    values[t] = Math.sqrt(variance) * innovation;
    variance = w0 + ((w1 + gamma * +(innovation < 0)) * innovation * innovation + w2) * variance;
  }
  return variance;
}

// Scaling to unit variance is the same as running with w0 = 1 − persistence, so w0 drops out.
const fillGarch: Fill = (out, stream, parameters) => {
  const { w1, w2, gamma = 0 } = parameters;
  // The start is forgotten as persistence^t; burn in until a millionth of it is left.
  const burnIn = new Float64Array(
    Math.min(1e5, Math.ceil(Math.log(1e-6) / Math.log(w1 + w2 + gamma / 2))),
  );
  stream.normal(burnIn);
  stream.normal(out);
  runGarch(out, parameters, runGarch(burnIn, parameters, 1));
};

const fillJumps: Fill = (out, stream, { prob, size }) => {
  stream.uniform(out);
  const down = prob / 2;
  const up = 1 - prob / 2;
  for (let t = 0; t < out.length; t++) out[t] = out[t] < down ? -size : out[t] > up ? size : 0;
};

/** Turns the independent halves (a, b) of `out` into the pairs mix(a, b). */
function mixHalves(out: Float64Array, mix: (a: number, b: number) => [number, number]): void {
  const n = out.length / 2;
  for (let i = 0; i < n; i++) [out[i], out[n + i]] = mix(out[i], out[n + i]);
}

export const CATALOGUE: Readonly<Record<string, ModelDefinition>> = {
  ma1: {
    kind: "process",
    parameters: { theta: ANY },
    fill: fillMovingAverage,
    stationary: fillNormal,
  },
  ar1: {
    kind: "process",
    parameters: { phi: { allows: (v) => Math.abs(v) < 1, range: "above -1 and below 1" } },
    fill: fillAutoregression,
    stationary: (out, stream, { phi }) => {
      stream.normal(out);
      multiply(out, autoregressionSpread(phi));
    },
  },
  garch: {
    kind: "process",
    parameters: { w0: { ...POSITIVE, default: 0.001 }, w1: WEIGHT, w2: WEIGHT },
    brokenRule: ({ w1, w2 }) => (w1 + w2 < 1 ? undefined : "w1 + w2 must be below 1"),
    fill: fillGarch,
  },
  // Glosten, Jagannathan and Runkle (1993): a fall adds gamma to w1.
  gjr: {
    kind: "process",
    parameters: { w0: { ...POSITIVE, default: 0.001 }, w1: WEIGHT, gamma: ANY, w2: WEIGHT },
    brokenRule({ w1, gamma, w2 }) {
      if (w1 + gamma < 0) return "w1 + gamma must be at least 0";
      return w1 + gamma / 2 + w2 < 1 ? undefined : "w1 + gamma/2 + w2 must be below 1";
    },
    fill: fillGarch,
  },
  normal: { kind: "iid", parameters: {}, fill: fillNormal },
  t: {
    kind: "iid",
    parameters: { df: POSITIVE },
    fill: (out, stream, { df }) => stream.student(out, df),
  },
  stable: {
    kind: "iid",
    parameters: { alpha: STABLE_INDEX, scale: { ...POSITIVE, default: 1 } },
    fill: (out, stream, { alpha, scale }) => stream.stable(out, alpha, scale),
  },
  jump: {
    kind: "iid",
    parameters: {
      prob: { allows: (v) => v >= 0 && v <= 1, range: "from 0 to 1" },
      size: { allows: (v) => v >= 0, range: "at least 0" },
    },
    fill: fillJumps,
  },
  normal2: {
    kind: "pairs",
    parameters: {
      rho: { allows: (v) => Math.abs(v) <= 1, range: "from -1 to 1" },
      mean: { ...ANY, default: 0 },
    },
    fill: (out, stream, { rho, mean }) => {
      stream.normal(out);
      mixHalves(out, (a, b) => [mean + a, mean + rho * a + Math.sqrt(1 - rho * rho) * b]);
    },
  },
  stable2: {
    kind: "pairs",
    parameters: { alpha: STABLE_INDEX },
    // Spectral mass 1/4 at each of (±1, ±1)/√2: one stable of scale 2^(−1/α) along each diagonal.
    fill: (out, stream, { alpha }) => {
      stream.stable(out, alpha, 2 ** (-1 / alpha) * Math.SQRT1_2);
      mixHalves(out, (a, b) => [a + b, a - b]);
    },
  },
};
