// The commonest cells, such as -12.345, read without a pattern and rounded as `Number` rounds them.

/** These are exact. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** A whole number below this takes one more digit exactly. */
const EXACT = 9e14;

const SPLITTER = 2 ** 27 + 1;

/** a × b − product exactly, where `product` is the rounded a × b (Dekker, 1971). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** (high × shift + low) / divisor, in twice the precision. NaN, if that lies too near the middle of two numbers to round. */
function longQuotient(high: number, shift: number, low: number, divisor: number): number {
  const whole = high * shift;
  const quotient = whole / divisor;
  const product = quotient * divisor;
  const rest = productError(high, shift, whole) + low;
  const correction = (whole - product - productError(quotient, divisor, product) + rest) / divisor;
  const slack = quotient * 2 ** -80;
  const rounded = quotient + (correction - slack);
  return rounded === quotient + (correction + slack) ? rounded : NaN;
}

/** NaN, if the cell is anything else or has over 19 digits. */
export function readPlainDecimal(cell: string, markCode: number): number {
  const start = cell.charCodeAt(0) === 45 ? 1 : 0;
  let high = 0;
  let low = 0;
  let shift = 1;
  let markAt = -1;
  for (let i = start; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code < 48 || code > 57) {
      if (code !== markCode || markAt >= 0 || i === start) return NaN;
      markAt = i;
    } else if (high < EXACT) high = high * 10 + (code - 48);
    else {
      low = low * 10 + (code - 48);
      shift *= 10;
    }
  }
  const places = markAt < 0 ? 0 : cell.length - 1 - markAt;
  if (cell.length === start || shift > 1e4 || places >= POWERS_OF_TEN.length) return NaN;
  const divisor = POWERS_OF_TEN[places];
  const size = shift === 1 ? high / divisor : longQuotient(high, shift, low, divisor);
  return start === 1 ? -size : size;
}
