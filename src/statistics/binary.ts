// A series of yes and no, such as breaches of a limit, failures or alarms.

export interface Binary {
  /** The rarer of the two values, or else the higher. */
  readonly event: number;
  /** The rows that hold it, in order. */
  readonly rows: Float64Array;
  readonly length: number;
}

/** Nothing, unless the series has exactly two distinct values. */
export function binaryOf(values: Float64Array): Binary | undefined {
  const [first] = values;
  const second = values.find((value) => value !== first);
  if (second === undefined || values.some((value) => value !== first && value !== second))
    return undefined;
  const [low, high] = first < second ? [first, second] : [second, first];
  const highs = values.reduce((count, value) => count + +(value === high), 0);
  const event = 2 * highs <= values.length ? high : low;
  return binaryAt(values, event);
}

export function binaryAt(values: Float64Array, event: number): Binary {
  const rows = values.map((_, t) => t).filter((t) => values[t] === event);
  return { event, rows, length: values.length };
}

/** Convention: with fewer runs of events, they are a step, an outage or a spike of the level. */
const FEWEST_RUNS = 3;

export function hasRecurringEvents(values: Float64Array): boolean {
  const rows = binaryOf(values)?.rows ?? new Float64Array();
  return rows.filter((row, i) => rows[i - 1] !== row - 1).length >= FEWEST_RUNS;
}

/** The share of events among the rows that come at most `reach` after one. Null, if no row does. */
export function rateAfter({ rows, length }: Binary, reach: number): number | null {
  let [soon, events] = [0, 0];
  rows.forEach((row, i) => {
    const gap = (i + 1 < rows.length ? rows[i + 1] : length - 1) - row;
    soon += Math.min(gap, reach);
    events += +(i + 1 < rows.length && gap <= reach);
  });
  return soon > 0 ? events / soon : null;
}
