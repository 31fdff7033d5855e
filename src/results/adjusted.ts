import { groupBy } from "../arrays.js";
import { adjustPValues, type Adjustment } from "../inference/adjust.js";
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
      const record = { ...earlier, p_adjusted, reject: p_adjusted <= earlier.alpha };
      adjusted[indices[k]] = record.reject ? record : (kind.withdrawn?.(record) ?? record);
    });
  }
  return adjusted;
}
