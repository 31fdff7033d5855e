import { sliceOf, type Series } from "./series.js";

export interface Windows {
  readonly length: number;
  readonly step: number;
}

export function windowCount({ values }: Series, { length, step }: Windows): number {
  return Math.max(0, Math.floor((values.length - length) / step) + 1);
}

/** The `index`-th rolling window. Without times, it is known by the numbers of its values. */
export function windowOf(series: Series, { length, step }: Windows, index: number): Series {
  const start = index * step;
  const window = { ...sliceOf(series, start, start + length), isWindow: true };
  if (window.times) return window;
  const numbers = new Float64Array(length).map((_, i) => start + i + 1);
  return { ...window, times: { scale: "count", values: numbers } };
}
