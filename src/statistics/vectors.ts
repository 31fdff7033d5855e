// Room in the memory of the kernel that loops over long arrays.
import { concatenate, spans } from "../arrays.js";
import { instantiate, type Memory } from "../wasm.js";
import { KERNEL_BASE64 } from "./kernel.generated.js";

/** See kernel/. */
interface Kernel {
  readonly memory: Memory;
  heap(): number;
  dot(a: number, b: number, count: number): number;
  fourier(data: number, size: number, twiddles: number): void;
  largestSizes(draws: number, count: number, loadings: number, members: number, out: number): void;
  mediansOfSeven(values: number, count: number): void;
  runningGeometricMeans(
    values: number,
    count: number,
    unit: number,
    reach: number,
    totals: number,
  ): void;
  addSinusoid(at: number, count: number, first: number, angle: number, a: number, b: number): void;
  sinusoidSums(values: number, count: number, first: number, angle: number, out: number): void;
}

/** It is spent once room is next asked for. */
export interface Room {
  readonly kernel: Kernel;
  readonly doubles: Float64Array;
  /** The address of one of the doubles. */
  at(index: number): number;
}

const PAGE_BYTES = 65_536;

let room: Room | undefined;

function newRoom(kernel: Kernel, count: number): Room {
  const start = kernel.heap();
  const lacking = start + 8 * count - kernel.memory.buffer.byteLength;
  if (lacking > 0) kernel.memory.grow(Math.ceil(lacking / PAGE_BYTES));
  const doubles = new Float64Array(kernel.memory.buffer, start);
  return { kernel, doubles, at: (index) => start + 8 * index };
}

/** Room that starts with a copy of the values, and has at least `more` doubles after them. */
export function roomWith(values: Float64Array, more: number): Room {
  const count = values.length + more;
  if (!room || room.doubles.length < count)
    room = newRoom(room?.kernel ?? (instantiate(KERNEL_BASE64) as Kernel), count);
  room.doubles.set(values);
  return room;
}

/** Σ values[t] × values[t + lag], for any lag. It is spent once room is next asked for. */
export function laggedDotsOf(values: Float64Array): (lag: number) => number {
  const { kernel, at } = roomWith(values, 0);
  return (lag) => kernel.dot(at(0), at(lag), values.length - lag);
}

export const laggedDots = (values: Float64Array, lags: readonly number[]): Float64Array =>
  new Float64Array(lags.map(laggedDotsOf(values)));

/** The dot product of `a` with each row of a matrix, which is given row by row. */
export function rowDots(a: Float64Array, rows: Float64Array): Float64Array {
  const { length } = a;
  const { kernel, doubles, at } = roomWith(a, rows.length);
  doubles.set(rows, length);
  const totals = new Float64Array(rows.length / length);
  for (let i = 0; i < totals.length; i++)
    totals[i] = kernel.dot(at(0), at((i + 1) * length), length);
  return totals;
}

/** So many entries of each column are taken at a time, which bounds the room. */
const STRETCH = 1000;

/** For each entry b, the largest over the rows of |Σ row[k] × columns[k][b]|. Row i has i + 1 entries. */
export function largestSizes(
  rows: readonly Float64Array[],
  columns: readonly Float64Array[],
): Float64Array {
  const loadings = concatenate(rows);
  const { kernel, doubles, at } = roomWith(loadings, (rows.length + 1) * STRETCH);
  const placeOf = (column: number): number => loadings.length + column * STRETCH;
  const out = placeOf(rows.length);
  const largest = new Float64Array(columns[0].length);
  for (const { first, count } of spans(largest.length, STRETCH)) {
    rows.forEach((_, k) => doubles.set(columns[k].subarray(first, first + count), placeOf(k)));
    kernel.largestSizes(at(placeOf(0)), STRETCH, at(0), rows.length, at(out));
    largest.set(doubles.subarray(out, out + count), first);
  }
  return largest;
}
