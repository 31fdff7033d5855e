// Picks out the few rough replicates that an answer could turn on.

/** i32[replicate] and f32[replicate]: the slots that were kept, and their values. */
export let keptSlots: usize = 0;
export let keptValues: usize = 0;
/** How many of the others lie below the value. */
export let omittedBelow: i32 = 0;

/** Which of low, high, nearLow and nearHigh lie under a replicate that is omitted, from the last bit. */
const BELOW = 0b0001;
const ABOVE = 0b1101;

/**
 * Of the `count` replicates of one lane at `row`, keeps the first `head`, those outside (low, high],
 * those inside (nearLow, nearHigh], and NaN. Returns how many that is.
 */
export function sift(
  row: usize,
  count: i32,
  head: i32,
  low: f32,
  high: f32,
  nearLow: f32,
  nearHigh: f32,
): i32 {
  const slots = keptSlots;
  const values = keptValues;
  const limits = f32x4(low, high, nearLow, nearHigh);
  let kept = 0;
  let below = 0;
  for (let slot = 0; slot < count; slot++) {
    const replicate = v128.load32_splat(row + ((<usize>slot) << 4));
    store<i32>(slots + (kept << 2), slot);
    v128.store32_lane(values + (kept << 2), replicate, 0);
    const under = slot < head ? 0 : i32x4.bitmask(f32x4.lt(limits, replicate));
    // No branch: which are kept cannot be predicted.
    kept += i32(under !== BELOW) & i32(under !== ABOVE);
    below += i32(under === BELOW);
  }
  omittedBelow = below;
  return kept;
}
