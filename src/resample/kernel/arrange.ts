// Makes a simulated sample look like one permutation of a sorted series, without sorting it: the
// values go into coarse buckets, and only the buckets in which a bound can fall are put in order.
import {
  Cut,
  entry,
  getInt,
  length,
  timeOfPosition,
  Pass,
  passCount,
  passes,
  positions,
} from "./state";
import { sample, scoreCount, scores, setInt, ties, values } from "./state";

const BUCKETS = 1024;
/** After `scatter`, where each bucket ends. The entry before the first is 0. */
const ENDS = memory.data((BUCKETS + 1) * 4, 16) + 4;
const IS_ORDERED = memory.data(BUCKETS);

function valueAt(position: i32): f64 {
  return load<f64>(values + (position << 3));
}

/** Buckets by x / (|x| + scale), in a form whose rounding keeps the order. They go in `positions`. */
function countBuckets(scale: f64): void {
  const source = sample;
  const buckets = positions;
  const size = length;
  const scales = f64x2.splat(scale);
  const half = f64x2.splat(BUCKETS / 2 - 0.5);
  const sign = f64x2.splat(-0);
  for (let t = 0; t < size; t += 2) {
    const x = v128.load(source + (t << 3));
    const reach = f64x2.sub(
      half,
      f64x2.mul(half, f64x2.div(scales, f64x2.add(f64x2.abs(x), scales))),
    );
    const bucket = f64x2.add(half, v128.or(reach, v128.and(x, sign)));
    v128.store64_lane(buckets + (t << 2), i32x4.trunc_sat_f64x2_s_zero(bucket), 0);
  }
  memory.fill(ENDS, 0, BUCKETS * 4);
  for (let t = 0; t < size; t++)
    setInt(ENDS, getInt(buckets, t), getInt(ENDS, getInt(buckets, t)) + 1);
}

/** Fills `values`, and `timeOfPosition` with the time that each came from. */
function scatter(): void {
  for (let bucket = 0, start = 0; bucket < BUCKETS; bucket++) {
    const size = getInt(ENDS, bucket);
    setInt(ENDS, bucket, start);
    start += size;
  }
  const source = sample;
  const target = values;
  const placeOf = positions;
  const timeOf = timeOfPosition;
  for (let t = 0, size = length; t < size; t++) {
    const bucket = getInt(placeOf, t);
    const place = getInt(ENDS, bucket);
    setInt(ENDS, bucket, place + 1);
    setInt(placeOf, t, place);
    setInt(timeOf, place, t);
    store<f64>(target + (place << 3), load<f64>(source + (t << 3)));
  }
}

/** Shell's sort. A bucket usually holds a value or two, and many only if they are tied. */
function orderBucket(start: i32, end: i32): void {
  let gap = 1;
  while (gap < (end - start) / 3) gap = 3 * gap + 1;
  for (; gap > 0; gap /= 3) {
    for (let i = start + gap; i < end; i++) {
      const value = valueAt(i);
      const time = getInt(timeOfPosition, i);
      let place = i;
      for (; place - gap >= start && valueAt(place - gap) > value; place -= gap) {
        store<f64>(values + (place << 3), valueAt(place - gap));
        setInt(timeOfPosition, place, getInt(timeOfPosition, place - gap));
      }
      store<f64>(values + (place << 3), value);
      setInt(timeOfPosition, place, time);
    }
  }
  for (let i = start; i < end; i++) {
    setInt(positions, getInt(timeOfPosition, i), i);
    store<u8>(ties + i, i > start && valueAt(i) === valueAt(i - 1));
  }
}

/** A margin lacks `lag` values, so its k-th smallest is among the sample's k-th to (k + lag)-th. */
function orderAroundCuts(pass: Pass): void {
  for (let i = 0, first = 0; i < pass.cutCount; i++) {
    const rank = entry<Cut>(pass.cuts, i).rank;
    while (getInt(ENDS, first) < rank) first++;
    for (
      let bucket = first;
      bucket < BUCKETS && getInt(ENDS, bucket - 1) < rank + pass.lag;
      bucket++
    ) {
      if (!load<u8>(IS_ORDERED + bucket))
        orderBucket(getInt(ENDS, bucket - 1), getInt(ENDS, bucket));
      store<u8>(IS_ORDERED + bucket, 1);
    }
  }
}

/** Sets the values, positions, ties and squares from `sample`. `scale` is a typical |value|. */
export function arrange(scale: f64): void {
  countBuckets(scale);
  scatter();
  memory.fill(IS_ORDERED, 0, BUCKETS);
  memory.fill(ties, 0, length);
  for (let i = 0; i < passCount; i++) orderAroundCuts(entry<Pass>(passes, i));
  const source = values;
  const squares = scores;
  for (let at: usize = 0, end = <usize>(scoreCount * length * 8); at < end; at += 16) {
    v128.store(squares + at, f64x2.mul(v128.load(source + at), v128.load(source + at)));
  }
}
