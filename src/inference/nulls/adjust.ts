// p-values adjusted for testing many series.
import { range, sum } from "../../arrays.js";

export const ADJUSTMENTS = {
  bh: "Benjamini-Hochberg",
  by: "Benjamini-Yekutieli",
  holm: "Holm",
} as const;

export type Adjustment = keyof typeof ADJUSTMENTS;

/** What the least of m p-values is multiplied by, if it stands alone. */
export function loneFactor(m: number, method: Adjustment): number {
  return method === "by" ? m * sum(range(1, m).map((i) => 1 / i)) : m;
}

/**
 * With the m p-values ascending, Holm's i-th is the running maximum of (m − i + 1) p. The other two
 * are the running minimum, from the top, of c m p / i, with c = 1 (bh) or 1 + 1/2 + … + 1/m (by).
 * Holm (1979), Benjamini and Hochberg (1995), Benjamini and Yekutieli (2001).
 */
export function adjustPValues(pValues: readonly number[], method: Adjustment): number[] {
  const m = pValues.length;
  const order = [...pValues.keys()].sort((a, b) => pValues[a] - pValues[b]);
  const adjusted = new Array<number>(m);
  if (method === "holm") {
    let runningMax = 0;
    for (let i = 0; i < m; i++) {
      runningMax = Math.max(runningMax, (m - i) * pValues[order[i]]);
      adjusted[order[i]] = Math.min(1, runningMax);
    }
    return adjusted;
  }
  const c = loneFactor(m, method) / m;
  let runningMin = 1;
  for (let i = m - 1; i >= 0; i--) {
    runningMin = Math.min(runningMin, ((c * m) / (i + 1)) * pValues[order[i]]);
    adjusted[order[i]] = runningMin;
  }
  return adjusted;
}
