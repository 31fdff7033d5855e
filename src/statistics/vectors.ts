// Room in the memory of the kernel that loops over long arrays.
import { instantiate, type Memory } from "../wasm.js";
import { KERNEL_BASE64 } from "./kernel.generated.js";

/** See kernel/. */
interface Kernel {
  readonly memory: Memory;
  heap(): number;
  dot(a: number, b: number, count: number): number;
  fourier(data: number, size: number, twiddles: number): void;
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
