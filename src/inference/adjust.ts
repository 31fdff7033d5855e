// p-values adjusted for testing many series.
import { groupBy } from "../arrays.js";
import { testKey, type TestRecord } from "../results/records.js";
import { NO_FINDING } from "./scan.js";

export const ADJUSTMENTS = {
  bh: "Benjamini-Hochberg",
  by: "Benjamini-Yekutieli",
  holm: "Holm",
} as const;

export type Adjustment = keyof typeof ADJUSTMENTS;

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
  const c = method === "by" ? order.reduce((sum, _, i) => sum + 1 / (i + 1), 0) : 1;
  let runningMin = 1;
  for (let i = m - 1; i >= 0; i--) {
    runningMin = Math.min(runningMin, ((c * m) / (i + 1)) * pValues[order[i]]);
    adjusted[order[i]] = runningMin;
  }
  return adjusted;
}

/** Adjusts across series, each statistic on its own. `reject` then follows `p_adjusted`. */
export function adjustRecords(records: readonly TestRecord[], method: Adjustment): TestRecord[] {
  const adjusted = [...records];
  for (const indices of groupBy(records.keys(), (i) => testKey(records[i])).values()) {
    const pValues = indices.map((i) => records[i].p_value);
    adjustPValues(pValues, method).forEach((p_adjusted, k) => {
      const record = records[indices[k]];
      const reject = p_adjusted <= record.alpha;
      const finding = reject ? record.finding : record.finding && NO_FINDING;
      adjusted[indices[k]] = { ...record, p_adjusted, reject, finding };
    });
  }
  return adjusted;
}
