import type { Stream } from "./stream.js";

// Marsaglia and Tsang's ziggurat: 128 layers of equal area under exp(−x²/2).
const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;

const bell = (x: number): number => Math.exp(-0.5 * x * x);

const EDGES = new Float64Array(LAYERS + 1);
EDGES[0] = LAYER_AREA / bell(TAIL_START);
EDGES[1] = TAIL_START;
for (let i = 2; i < LAYERS; i++) {
  EDGES[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / EDGES[i - 1] + bell(EDGES[i - 1])));
}
const HEIGHTS = EDGES.map(bell);

function normalTail(stream: Stream): number {
  for (;;) {
    const excess = -Math.log(stream.uniform()) / TAIL_START;
    if (-2 * Math.log(stream.uniform()) > excess * excess) return TAIL_START + excess;
  }
}

export function fillNormal(out: Float64Array, stream: Stream): void {
  for (let i = 0; i < out.length;) {
    const layer = stream.int32() & (LAYERS - 1);
    const x = (stream.int32() + 0.5) * 2 ** -31 * EDGES[layer];
    if (Math.abs(x) < EDGES[layer + 1]) {
      out[i++] = x;
    } else if (layer === 0) {
      out[i++] = Math.sign(x) * normalTail(stream);
    } else {
      const height = HEIGHTS[layer] + stream.uniform() * (HEIGHTS[layer + 1] - HEIGHTS[layer]);
      if (height < bell(x)) out[i++] = x;
    }
  }
}

/** Student's t, as the cosine of a uniform angle times the radius of a bivariate t (Bailey). */
export function fillStudent(out: Float64Array, stream: Stream, df: number): void {
  for (let i = 0; i < out.length; i++) {
    const radius = Math.sqrt(df * Math.expm1((-2 / df) * Math.log(stream.uniform())));
    out[i] = radius * Math.cos(Math.PI * stream.uniform());
  }
}

/**
 * Symmetric stable with characteristic function exp(−|u|^α), by Chambers, Mallows and Stuck:
 * sin(αU) / cos U × (cos((1 − α)U) / (W cos U))^((1 − α)/α), U uniform on ±π/2, W exponential.
 */
export function fillStable(out: Float64Array, stream: Stream, alpha: number): void {
  if (alpha === 2) {
    fillNormal(out, stream);
    for (let i = 0; i < out.length; i++) out[i] *= Math.SQRT2;
    return;
  }
  const exponent = (1 - alpha) / alpha;
  for (let i = 0; i < out.length; i++) {
    const angle = Math.PI * (stream.uniform() - 0.5);
    const wait = -Math.log(stream.uniform());
    const cosine = Math.cos(angle);
    const base = Math.cos((1 - alpha) * angle) / (wait * cosine);
    out[i] = (Math.sin(alpha * angle) / cosine) * Math.exp(exponent * Math.log(base));
  }
}
