// Marsaglia and Tsang's ziggurat: 128 layers of equal area under exp(−x²/2).
import { mix, STEP, uniformOf } from "./splitmix";

const LAYERS = 128;
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;
const EDGES = memory.data((LAYERS + 1) * 8, 8);

function bell(x: f64): f64 {
  return Math.exp(-0.5 * x * x);
}

function edge(layer: i32): f64 {
  return load<f64>(layer << 3, EDGES);
}

store<f64>(EDGES, LAYER_AREA / bell(TAIL_START));
store<f64>(EDGES, TAIL_START, 8);
for (let i = 1; i < LAYERS - 1; i++) {
  store<f64>(EDGES + (i + 1) * 8, Math.sqrt(-2 * Math.log(LAYER_AREA / edge(i) + bell(edge(i)))));
}

function tail(spare: u64): f64 {
  let excess: f64;
  do {
    excess = -Math.log(uniformOf(mix((spare += STEP)))) / TAIL_START;
  } while (-2 * Math.log(uniformOf(mix((spare += STEP)))) <= excess * excess);
  return TAIL_START + excess;
}

function isUnderBell(x: f64, layer: i32, spare: u64): bool {
  const floor = bell(edge(layer));
  return floor + uniformOf(mix(spare)) * (bell(edge(layer + 1)) - floor) < bell(x);
}

/** A word gives a point its layer (low bits) and its place; the rare extra draws start from it. */
export function fillNormal(out: usize, count: i32, counter: u64): void {
  for (const end = out + (count << 3); out < end;) {
    const word = mix((counter += STEP));
    const layer = (<i32>word) & (LAYERS - 1);
    let x = (2 * uniformOf(word) - 1) * edge(layer);
    if (Math.abs(x) >= edge(layer + 1)) {
      if (layer === 0) x = copysign(tail(word), x);
      else if (!isUnderBell(x, layer, word)) continue;
    }
    store<f64>(out, x);
    out += 8;
  }
}
