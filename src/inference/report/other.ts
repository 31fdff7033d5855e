// The report's last question: is what is left dependent in any other way?
import { definitionOf } from "../../statistics/list.js";
import { withSeedGroup } from "../nulls/seed-groups.js";
import type { ReportQuestion } from "../questions.js";
import { patternOf, type Pattern } from "../scan/findings.js";
import { strongestOf } from "../scan/outcomes.js";
import { scanTogether } from "../scan/scan.js";
import type { ScanSettings } from "../scan/settings.js";

export interface Other {
  readonly p_value: number;
  readonly reject: boolean;
  readonly pattern: Pattern;
  readonly value: number;
  /** The question that asks about the same kind of dependence, if any does. */
  readonly akinTo?: ReportQuestion;
  readonly method?: string;
  readonly resamples: number;
  readonly maxLag: number;
}

/** A scan whose first resamples give more than this many times its alpha is not going to reject. */
const HOPELESS = 5;

export function scanned(values: Float64Array, sampling: ScanSettings, fewest: number): Other {
  const run = (resamples: number): Other => {
    const settings = withSeedGroup(values, { ...sampling, resamples, isBrief: true });
    const [{ outcomes, maxLag }] = scanTogether([{ column: "rest", values }], settings);
    const best = strongestOf(outcomes);
    return {
      p_value: best.p_adjusted,
      reject: best.reject,
      pattern: patternOf(best),
      value: best.value,
      // A split is asked about by no other question.
      akinTo: best.p === null ? definitionOf(best).speaksOf : undefined,
      method: best.method,
      resamples,
      maxLag,
    };
  };
  const first = run(fewest);
  return first.p_value > HOPELESS * sampling.alpha || fewest === sampling.resamples
    ? first
    : run(sampling.resamples);
}
