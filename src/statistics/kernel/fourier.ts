// The fast Fourier transform in place, by decimation in frequency with radix 4. A vector is one complex number.

function swapped(z: v128): v128 {
  return f64x2.shuffle(z, z, 1, 2);
}

function timesMinusI(z: v128): v128 {
  return v128.xor(swapped(z), f64x2(0, -0.0));
}

function times(z: v128, w: v128): v128 {
  const real = f64x2.shuffle(w, w, 0, 0);
  const imaginary = f64x2.shuffle(w, w, 1, 1);
  return f64x2.sub(f64x2.mul(z, real), f64x2.mul(timesMinusI(z), imaginary));
}

/** Makes each of `count` transforms of `size` into four of a quarter of it. */
function split(data: usize, size: usize, count: usize, twiddles: usize): void {
  const quarter = size * 4;
  for (; count > 0; count--, data += 4 * quarter) {
    for (let offset: usize = 0; offset < quarter; offset += 16) {
      const at = data + offset;
      const a = v128.load(at);
      const b = v128.load(at + quarter);
      const c = v128.load(at + 2 * quarter);
      const d = v128.load(at + 3 * quarter);
      const evenSum = f64x2.add(a, c);
      const evenGap = f64x2.sub(a, c);
      const oddSum = f64x2.add(b, d);
      const oddGap = timesMinusI(f64x2.sub(b, d));
      const once = v128.load(twiddles + offset);
      const twice = times(once, once);
      v128.store(at, f64x2.add(evenSum, oddSum));
      v128.store(at + quarter, times(f64x2.sub(evenSum, oddSum), twice));
      v128.store(at + 2 * quarter, times(f64x2.add(evenGap, oddGap), once));
      v128.store(at + 3 * quarter, times(f64x2.sub(evenGap, oddGap), times(once, twice)));
    }
  }
}

/** The transforms of size 2. */
function splitPairs(data: usize, end: usize): void {
  for (let at = data; at < end; at += 32) {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    v128.store(at, f64x2.add(a, b));
    v128.store(at, f64x2.sub(a, b), 16);
  }
}

/** So many complex numbers fit the nearest cache. A larger transform finishes one quarter before it starts the next. */
const CACHED: usize = 1024;

function transform(data: usize, size: usize, twiddles: usize): void {
  if (size > CACHED) {
    split(data, size, 1, twiddles);
    for (let i: usize = 0; i < 4; i++)
      transform(data + i * size * 4, size / 4, twiddles + size * 4);
    return;
  }
  let part = size;
  for (; part >= 4; twiddles += part * 4, part /= 4) split(data, part, size / part, twiddles);
  if (part === 2) splitPairs(data, data + 16 * size);
}

/** The transform leaves each result at the index with the reversed bits. */
function reverseBits(data: usize, size: u32): void {
  for (let i: u32 = 1, reversed: u32 = 0; i < size; i++) {
    // Adding 1 flips the lowest bits up to the first 0, and so the highest of the reversed index.
    reversed ^= size - (size >> (ctz(i) + 1));
    if (i >= reversed) continue;
    const kept = v128.load(data + 16 * i);
    v128.store(data + 16 * i, v128.load(data + 16 * reversed));
    v128.store(data + 16 * reversed, kept);
  }
}

/** `twiddles` are exp(−2πi k / m) for k below m / 4: for m = size, then for a quarter of that, and so on. */
export function fourier(data: usize, size: u32, twiddles: usize): void {
  transform(data, size, twiddles);
  reverseBits(data, size);
}
