// Samplers in AssemblyScript, where tight loops run several times faster than in JavaScript.
// `seek` chooses a stream; each sampler then puts `count` values in the buffer.
import { fillNormal } from "./normal";
import { mix, PART_LENGTH, partStart, STEP, uniformOf } from "./splitmix";
import { fillStable } from "./stable";

export const capacity = PART_LENGTH;
export const buffer = memory.data(capacity * 8, 16);
let start: u64 = 0;

export function seek(keyLow: u32, keyHigh: u32, index: u32, part: u32): void {
  start = partStart(keyLow, keyHigh, index, part);
}

export function uniform(count: i32): void {
  let counter = start;
  for (let i = 0; i < count; i++) store<f64>(i << 3, uniformOf(mix((counter += STEP))), buffer);
}

export function normal(count: i32): void {
  fillNormal(buffer, count, start);
}

export function stable(count: i32, alpha: f64, scale: f64): void {
  fillStable(buffer, count, start, alpha, scale);
}
