// Symmetric stable values, by Chambers, Mallows and Stuck. With U uniform on ±π/2, W exponential
// and e = (1 − α)/α, a value is sin(αU) / cos U × (cos((1 − α)U) / cos U)^e times W^−e.
//
// Each factor is a smooth function of one uniform number, and is tabulated as polynomial pieces.
// A piece that misses by more than 1e-9, as near a pole, is left to the formula.
import { mix, STEP, uniformOf } from "./splitmix";

const PIECES = 1024;
const TERMS = 6;
const TOLERANCE = 1e-9;
const FACTOR_BYTES = PIECES * TERMS * 8;
/** Two tables, so that a stable model and stable noise need not evict each other. */
const TABLES = memory.data(2 * 2 * FACTOR_BYTES, 16);
const ALPHAS = memory.data(2 * 8, 8);
let lastBuilt = 0;

function exact(factor: i32, alpha: f64, u: f64): f64 {
  const exponent = (1 - alpha) / alpha;
  if (factor === 1) return Math.pow(-Math.log(u), -exponent);
  const angle = Math.PI * (u - 0.5);
  const cosine = Math.cos(angle);
  return (
    (Math.sin(alpha * angle) / cosine) * Math.pow(Math.cos((1 - alpha) * angle) / cosine, exponent)
  );
}

/** Chebyshev's nodes on (0, 1), where interpolation errs least. */
function node(i: i32): f64 {
  return (1 - Math.cos((Math.PI * (<f64>i + 0.5)) / TERMS)) / 2;
}

function term(piece: usize, i: i32): f64 {
  return load<f64>(piece + (i << 3));
}

function approximate(table: usize, u: f64): f64 {
  const start = Math.floor(u * PIECES);
  const s = u * PIECES - start;
  const c = table + <i32>start * (TERMS * 8);
  const high = load<f64>(c, 24) + s * (load<f64>(c, 32) + s * load<f64>(c, 40));
  return load<f64>(c) + s * (load<f64>(c, 8) + s * (load<f64>(c, 16) + s * high));
}

function tabulatePiece(table: usize, factor: i32, alpha: f64, index: i32): void {
  const c = table + index * (TERMS * 8);
  for (let i = 0; i < TERMS; i++)
    store<f64>(c + i * 8, exact(factor, alpha, (node(i) + index) / PIECES));
  // Newton's divided differences, then multiplied out into powers.
  for (let order = 1; order < TERMS; order++) {
    for (let i = TERMS - 1; i >= order; i--) {
      store<f64>(c + i * 8, (term(c, i) - term(c, i - 1)) / (node(i) - node(i - order)));
    }
  }
  for (let k = TERMS - 2; k >= 0; k--) {
    for (let i = k; i < TERMS - 1; i++)
      store<f64>(c + i * 8, term(c, i) - node(k) * term(c, i + 1));
  }
  // The error peaks at the ends and in the middle.
  for (let part = 1e-6; part < 1; part += 0.5 - 1e-6) {
    const u = (part + index) / PIECES;
    if (!(Math.abs(approximate(table, u) / exact(factor, alpha, u) - 1) < TOLERANCE))
      store<f64>(c, NaN);
  }
}

function tablesFor(alpha: f64): usize {
  for (let slot = 0; slot < 2; slot++) {
    if (load<f64>(ALPHAS + slot * 8) === alpha) return TABLES + slot * 2 * FACTOR_BYTES;
  }
  lastBuilt ^= 1;
  store<f64>(ALPHAS + lastBuilt * 8, alpha);
  const tables = TABLES + lastBuilt * 2 * FACTOR_BYTES;
  for (let index = 0; index < PIECES; index++) {
    tabulatePiece(tables, 0, alpha, index);
    tabulatePiece(tables + FACTOR_BYTES, 1, alpha, index);
  }
  return tables;
}

/** The characteristic function is exp(−|scale × u|^α). */
export function fillStable(out: usize, count: i32, counter: u64, alpha: f64, scale: f64): void {
  const tables = tablesFor(alpha);
  for (const end = out + (count << 3); out < end; out += 8) {
    const u = uniformOf(mix((counter += STEP)));
    const v = uniformOf(mix((counter += STEP)));
    let ofAngle = approximate(tables, u);
    let ofWait = approximate(tables + FACTOR_BYTES, v);
    if (isNaN(ofAngle)) ofAngle = exact(0, alpha, u);
    if (isNaN(ofWait)) ofWait = exact(1, alpha, v);
    store<f64>(out, scale * ofAngle * ofWait);
  }
}
