// Replicates as lists of positions. They depend on the key, the replicate's number and the length.
// Each random word gives two draws.
import { mix, STEP, streamStart } from "../../random/kernel/splitmix";
import { counts, getInt, length, positions, setInt } from "./state";

export let keyLow: u32 = 0;
export let keyHigh: u32 = 0;
export let withReplacement: bool = false;

/** Lemire's rejection step, which takes the bias out of multiply-and-shift. Rarely needed. */
function unbiased(product: u64, bound: u32, counter: u64): u64 {
  const threshold = (~bound + 1) % bound; // 2³² mod bound
  for (let spare = ~counter; <u32>product < threshold;) {
    spare = mix(spare + STEP);
    product = (spare >> 32) * bound;
  }
  return product;
}

/** A uniform whole number below `bound`, from 32 random bits. */
function below(bits: u64, bound: u32, counter: u64): i32 {
  let product = bits * bound;
  if (<u32>product < bound) product = unbiased(product, bound, counter);
  return <i32>(product >> 32);
}

/** A byte is enough: the chance of drawing one position 256 times is below 1e-490. */
export function count(address: usize, change: i32): void {
  store<u8>(address, load<u8>(address) + change);
}

function drawWithReplacement(counter: u64): void {
  const size = length;
  const tally = counts;
  memory.fill(tally, 0, size);
  for (let at = positions, end = at + (size << 2); at < end; at += 8) {
    counter += STEP;
    const word = mix(counter);
    const first = below(word >> 32, size, counter);
    const second = below(word & 0xffffffff, size, word);
    store<i32>(at, first);
    store<i32>(at, second, 4);
    count(tally + first, 1);
    count(tally + second, 1);
  }
  // An odd length has drawn once too often.
  if (size & 1) count(tally + getInt(positions, size), -1);
}

function insertAt(drawn: usize, t: i32, place: i32): void {
  setInt(drawn, t, getInt(drawn, place));
  setInt(drawn, place, t);
}

/** Fisher and Yates's shuffle, inside out. The host has set every count to 1. */
function drawPermutation(counter: u64): void {
  const size = length;
  const drawn = positions;
  for (let t = 0; t < size; t += 2) {
    counter += STEP;
    const word = mix(counter);
    insertAt(drawn, t, below(word >> 32, t + 1, counter));
    if (t + 1 === size) break;
    insertAt(drawn, t + 1, below(word & 0xffffffff, t + 2, word));
  }
}

export function draw(replicate: i32): void {
  const counter = streamStart(keyLow, keyHigh, replicate);
  if (withReplacement) drawWithReplacement(counter);
  else drawPermutation(counter);
}
