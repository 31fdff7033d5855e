// The definitions in docs/method.md, written as directly as possible and sharing no code with src.
export const mean = (values) => values.reduce((sum, v) => sum + v, 0) / values.length;

export const variance = (values) => mean(values.map((v) => v * v)) - mean(values) ** 2;

export function pearson(x, y) {
  if (new Set(x).size < 2 || new Set(y).size < 2) return 0;
  const [u, v] = [x, y].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  return dot(u, v) / Math.sqrt(dot(u, u) * dot(v, v));
}

/** Levels are in whole percent, so that ⌊np⌋ is integer arithmetic. */
export function naiveCacf(series, percentP, percentQ, lag) {
  return naiveQcc([...series].slice(0, -lag), [...series].slice(lag), percentP, percentQ);
}

export function naiveQcc(x, y, percentP, percentQ) {
  const [inX, inY] = [x, y].map((values) => {
    const sorted = values.toSorted((a, b) => a - b);
    const first = Math.floor((values.length * percentP) / 100);
    const last = Math.floor((values.length * percentQ) / 100) - 1;
    return values.map((v) => first <= last && v >= sorted[first] && v <= sorted[last]);
  });
  const inside = (_, t) => inX[t] && inY[t];
  return { pairs: x.filter(inside).length, value: pearson(x.filter(inside), y.filter(inside)) };
}

/** Mean ranks, mapped to (−1, 1). */
export function naiveRanks(series) {
  return [...series].map(
    (value, _, all) =>
      (all.filter((v) => v < value).length - all.filter((v) => v > value).length) / all.length,
  );
}

export function permutations(items) {
  if (items.length < 2) return [items];
  return items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((p) => [item, ...p]));
}

/** Four standard errors of a rate estimated from `runs` trials. */
export const rateTolerance = (rate, runs) => 4 * Math.sqrt((rate * (1 - rate)) / runs);

/** Weighted least squares by Gauss-Jordan elimination, with no constant unless it is among the columns. */
export function leastSquares(columns, y, weights = y.map(() => 1)) {
  const inner = (a, b) => [...a].reduce((total, value, t) => total + weights[t] * value * b[t], 0);
  const rows = columns.map((a) => [...columns, y].map((b) => inner(a, b)));
  for (const [i, pivot] of rows.entries()) {
    rows[i] = pivot.map((value) => value / pivot[i]);
    for (const [k, row] of rows.entries())
      if (k !== i) rows[k] = row.map((value, j) => value - row[i] * rows[i][j]);
  }
  const slopes = rows.map((row) => row.at(-1));
  const fitted = [...y].map((_, t) =>
    columns.reduce((total, column, i) => total + slopes[i] * column[t], 0),
  );
  const left = fitted.map((value, t) => y[t] - value);
  return { slopes, fitted, left, misfit: inner(left, left) };
}
