import { groupBy } from "../arrays.js";
import { adjustPValues, loneFactor, type Adjustment } from "../inference/nulls/adjust.js";
import { kindNamed, type KindName, type RecordOf } from "./list.js";
import { testKey } from "./records.js";

/** Adjusts across series, each test on its own. `reject` then follows `p_adjusted`. */
export function adjustRecords<K extends KindName>(
  name: K,
  records: readonly RecordOf<K>[],
  method: Adjustment,
): RecordOf<K>[] {
  const kind = kindNamed(name);
  const adjusted = [...records];
  const tests = groupBy(records.keys(), (i) => testKey(kind.testOf(records[i])));
  for (const indices of tests.values()) {
    const pValues = indices.map((i) => records[i].p_value);
    adjustPValues(pValues, method).forEach((p_adjusted, k) => {
      const earlier = records[indices[k]];
      const record = {
        ...earlier,
        p_adjusted,
        adjustment: method,
        reject: p_adjusted <= earlier.alpha,
      };
      adjusted[indices[k]] = record.reject ? record : (kind.withdrawn?.(record) ?? record);
    });
  }
  return adjusted;
}

/**
 * No p-value is below 2 / (resamples + 1). If that floor may be what keeps an adjusted record from
 * being rejected, this gives the resamples with which one series could be rejected alone.
 */
export function resamplesNeeded<K extends KindName>(
  name: K,
  adjusted: readonly RecordOf<K>[],
  method: Adjustment,
): number | undefined {
  const { testOf, leastPValueFactor = 1 } = kindNamed(name);
  let most = 0;
  for (const records of groupBy(adjusted, (record) => testKey(testOf(record))).values()) {
    const [{ resamples, alpha }] = records;
    if (resamples === null || records.some(({ reject }) => reject)) continue;
    const floor = (2 * leastPValueFactor * (1 + 1e-12)) / (resamples + 1);
    const needed =
      Math.ceil((2 * leastPValueFactor * loneFactor(records.length, method)) / alpha) - 1;
    const isHeldBack = method === "holm" || records.some(({ p_value }) => p_value <= floor);
    if (isHeldBack && needed > resamples) most = Math.max(most, needed);
  }
  return most || undefined;
}
