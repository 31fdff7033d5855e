// One record for each cycle, or for each question that found none.
import type { CyclesSettings } from "../inference/cycles/given.js";
import { CYCLES } from "../inference/cycles/procedure.js";
import type { Cycle, CyclesAnswer } from "../inference/decomposition/periodic/cycle.js";
import type { SeasonName } from "../prepare/calendar.js";
import { CYCLES_FIELDS } from "./fields.js";
import type { Kind } from "./kind.js";
import {
  joinWarnings,
  seriesFields,
  UNSAMPLED,
  type FlatRecord,
  type SeriesFields,
  type Test,
  type Value,
  type VerdictRecord,
} from "./records.js";
import { cycleFinding, noCycleAt } from "./words/periods.js";

export type CycleRecord = VerdictRecord &
  Pick<Cycle, "statistic" | "period" | "given" | "strength" | "swing"> & {
    readonly hertz: number | null;
    readonly season: SeasonName | null;
    /** Among the cycles that a question found, from 1. Null for a given period. */
    readonly rank: number | null;
    readonly finding: string;
    /** Not a field: it ranks p-values that are too small to tell apart. */
    readonly z: number;
  };

/** What is said of a cycle, whatever series it is of. */
export type CycleFigures = Omit<
  CycleRecord,
  keyof SeriesFields | keyof typeof UNSAMPLED | "alpha" | "warnings"
>;

export function cycleFigures({
  cycles,
  calendar,
}: Pick<CyclesAnswer, "cycles" | "calendar">): CycleFigures[] {
  return cycles.map((cycle, i) => {
    const { statistic, period, given, strength, swing, p_value, reject, logP } = cycle;
    const first = cycles.findIndex((other) => other.statistic === statistic);
    return {
      statistic,
      period,
      hertz: period !== null && calendar.rate !== undefined ? calendar.rate / period : null,
      season: cycle.season ?? null,
      given,
      rank: given === null ? i - first + 1 : null,
      strength,
      swing,
      p_value,
      reject,
      finding: cycleFinding(cycle, calendar),
      z: Math.sqrt(2 * Math.max(0, -logP)),
    };
  });
}

/** Each given period is a test of its own. */
export function cycleTest({ statistic, given }: { statistic?: Value; given?: Value }): Test {
  const name = (given ?? null) === null ? String(statistic) : `${statistic} at ${given}`;
  return { statistic: name, p: null, q: null, lag: null };
}

/** A series counts once for each question, however many cycles it has. */
export function countedCycle(record: FlatRecord): FlatRecord | undefined {
  return Number(record.rank) > 1 ? undefined : { ...record, ...cycleTest(record) };
}

export const CYCLES_KIND: Kind<CyclesSettings, CyclesAnswer, CycleRecord> = {
  procedure: CYCLES,
  fields: CYCLES_FIELDS,
  records(series, { alpha }, answer) {
    const common = {
      ...seriesFields(series),
      ...UNSAMPLED,
      method: "spectrum",
      alpha,
      warnings: joinWarnings(series.warnings),
    };
    return cycleFigures(answer).map((figures) => ({ ...common, ...figures }));
  },
  warnings: () => [],
  testOf: cycleTest,
  counted: countedCycle,
  withdrawn: (record) => ({ ...record, finding: noCycleAt(record) }),
};
