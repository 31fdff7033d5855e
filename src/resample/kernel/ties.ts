// The shared plan cuts between positions. Where a series' ties straddle such a cut, its split is
// wider than the plan's, and the few pairs that this lets in are added one by one.
import { firstTime, getInt, length, nextTime, positions, setInt } from "./state";
import { ties, tiesOf, values, valuesOf, width } from "./state";
import { Totals } from "./totals";

let timesAreListed = false;

export function forgetTimes(): void {
  timesAreListed = false;
}

function listTimes(): void {
  memory.fill(firstTime, 0xff, length * 4);
  for (let t = 0; t < length; t++) {
    const position = getInt(positions, t);
    setInt(nextTime, t, getInt(firstTime, position));
    setInt(firstTime, position, t);
  }
  timesAreListed = true;
}

/** Whether a cut at this position separates equal values in any series of the group. */
export function splitsTie<T>(flags: usize, position: i32): i32 {
  return sizeof<T>() === 8 ? load<u8>(flags + position) : load<u16>(flags + (position << 1));
}

/** Whether positions from … to − 1 of a series that runs alone are all one value. */
export function isOneRun(from: i32, to: i32): bool {
  if (load<f64>(values + from * 8) !== load<f64>(values + (to - 1) * 8)) return false;
  // Centring can round distinct values together, so only the flags are proof.
  while (++from < to) if (!load<u8>(ties + from)) return false;
  return true;
}

export function widened(flags: usize, position: i32, step: i32): i32 {
  while (load<u8>(flags + position * width)) position += step;
  return position;
}

/** Adds the pairs with one end in from … to − 1 and the other, `shift` later, in low … high − 1. */
function addPairs<F>(
  sums: usize,
  series: usize,
  from: i32,
  to: i32,
  shift: i32,
  low: i32,
  high: i32,
): void {
  for (let position = from; position < to; position++) {
    for (let t = getInt(firstTime, position); t >= 0; t = getInt(nextTime, t)) {
      if (<u32>(t + shift) >= <u32>length) continue;
      const partner = getInt(positions, t + shift);
      if (partner < low || partner >= high) continue;
      const x = load<F>(series + (shift > 0 ? position : partner) * width * sizeof<F>());
      const y = load<F>(series + (shift > 0 ? partner : position) * width * sizeof<F>());
      store<F>(sums, load<F>(sums) + x);
      store<F>(sums, load<F>(sums, 16) + y, 16);
      store<F>(sums, load<F>(sums, 32) + x * x, 32);
      store<F>(sums, load<F>(sums, 48) + y * y, 48);
      store<F>(sums, load<F>(sums, 64) + x * y, 64);
      store<F>(sums, load<F>(sums, 80) + 1, 80);
    }
  }
}

/** Widens the split [x0, x1) × [y0, y1) of positions to whole runs of ties, in each lane. */
export function addTiedPairs<F>(
  totals: Totals,
  group: i32,
  lag: i32,
  x0: i32,
  x1: i32,
  y0: i32,
  y1: i32,
): void {
  if (!timesAreListed) listTimes();
  for (let lane = 0; lane < width; lane++) {
    const flags = tiesOf(group) + lane;
    const series = valuesOf<F>(group) + lane * sizeof<F>();
    const sums = changetype<usize>(totals) + lane * sizeof<F>();
    const wideY0 = widened(flags, y0, -1);
    const wideY1 = widened(flags, y1, 1);
    addPairs<F>(sums, series, widened(flags, x0, -1), x0, lag, wideY0, wideY1);
    addPairs<F>(sums, series, x1, widened(flags, x1, 1), lag, wideY0, wideY1);
    addPairs<F>(sums, series, wideY0, y0, -lag, x0, x1);
    addPairs<F>(sums, series, y1, wideY1, -lag, x0, x1);
  }
}
