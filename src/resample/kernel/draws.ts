// Replicates as lists of positions. They depend on the key, the replicate's number and the length.
import { counts, getInt, length, positions, setInt } from "./state";

export let keyLow: u32 = 0;
export let keyHigh: u32 = 0;
export let withReplacement: bool = false;

// SplitMix64 (Steele, Lea and Flood): a counter through a mixer, so no draw waits for the last.
const STEP: u64 = 0x9e3779b97f4a7c15;

function mix(word: u64): u64 {
  word = (word ^ (word >> 30)) * 0xbf58476d1ce4e5b9;
  word = (word ^ (word >> 27)) * 0x94d049bb133111eb;
  return word ^ (word >> 31);
}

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

// Both loops take two draws from each word.
function drawWithReplacement(counter: u64): void {
  const size = length;
  const drawn = positions;
  const tally = counts;
  for (let t = 0; t < size; t += 2) {
    counter += STEP;
    const word = mix(counter);
    setInt(drawn, t, below(word >> 32, size, counter));
    setInt(drawn, t + 1, below(word & 0xffffffff, size, word));
  }
  // A byte is enough: the chance of drawing one position 256 times is below 1e-490.
  memory.fill(tally, 0, size);
  for (let t = 0; t < size; t++) {
    const address = tally + getInt(drawn, t);
    store<u8>(address, load<u8>(address) + 1);
  }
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
  const counter = mix((((<u64>keyHigh) << 32) | keyLow) + mix(<u64>replicate + 1));
  if (withReplacement) drawWithReplacement(counter);
  else drawPermutation(counter);
}
