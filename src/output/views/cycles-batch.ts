// What `cycles` says of many series or windows.
import { parsePeriod } from "../../inference/cycles/periods.js";
import type { CycleRecord } from "../../results/cycles.js";
import { strongestRecord } from "../../results/strength.js";
import { hertzText, SIGNAL_NAMES } from "../../results/words/periods.js";
import { questionTitle } from "../../results/words/questions.js";
import { fixed, significant } from "../../words.js";
import { rollingPValueCharts } from "../charts/rolling.js";
import { numeric, type TableCell } from "../document.js";
import { pHeading, starredPValue } from "./common.js";
import type { BatchColumns, BatchLayout, Headline } from "./view.js";

export const shareText = (share: number | null): string =>
  share === null ? "-" : share < 0.001 ? "<0.1%" : `${fixed(100 * share, 1)}%`;

/** The first record of each question, and of each given period in the order of their names. */
function leading(records: readonly CycleRecord[]): CycleRecord[] {
  const key = ({ given, statistic }: CycleRecord): string => `${given ?? ""} ${statistic}`;
  return records.filter(({ rank }) => (rank ?? 1) === 1).sort((a, b) => (key(a) < key(b) ? -1 : 1));
}

const isOfMachine = ({ period, hertz }: Pick<CycleRecord, "period" | "hertz">): boolean =>
  Number(hertz) * Number(period) > 1;

/** In hertz for a machine, and else in steps. */
export function shortPeriod({ period, hertz }: Pick<CycleRecord, "period" | "hertz">): string {
  return isOfMachine({ period, hertz }) ? hertzText(Number(hertz)) : significant(period);
}

const isTone = (record: CycleRecord): boolean =>
  record.statistic === "cycle" && isOfMachine(record);

/** "inner" for inner=162.1Hz. */
export const givenName = (given: string): string => parsePeriod(given).name;

/** The given periods that were found, strongest first. A defect shows in the size, and a sound machine has tones, so there the size comes first. */
export function foundAmongGiven(records: readonly CycleRecord[]): CycleRecord[] {
  return records
    .filter(({ given, reject }) => given !== null && reject)
    .sort(
      (a, b) => Number(isTone(a)) - Number(isTone(b)) || Number(b.strength) - Number(a.strength),
    );
}

const strengthCell = (record: CycleRecord | undefined): TableCell =>
  numeric(record?.strength ?? null, (share) => (record ? shareText(share) : ""));

function givenColumns(first: readonly CycleRecord[]): BatchColumns<CycleRecord> {
  const hasBoth = new Set(first.map(({ statistic }) => statistic)).size > 1;
  const names = [
    ...new Set(first.flatMap(({ given }) => (given === null ? [] : givenName(given)))),
  ];
  const width = Math.max(...names.map(({ length }) => length));
  const nameOf = (record: CycleRecord | undefined): string =>
    (record ? givenName(String(record.given)) : "-").padEnd(width);
  return {
    head: [
      "strongest",
      ...(hasBoth ? ["in the"] : []),
      "strength",
      pHeading(first[0]),
      ...(names.length > 1 ? ["runner-up", "strength"] : []),
    ],
    rowsOf(records) {
      const [best, ...others] = foundAmongGiven(records);
      const next = others.find(
        ({ given, statistic }) => statistic === best.statistic && given !== best.given,
      );
      return [
        [
          { text: nameOf(best), marked: best !== undefined },
          ...(hasBoth ? [best ? SIGNAL_NAMES[best.statistic].short : ""] : []),
          strengthCell(best),
          starredPValue(best ?? strongestRecord(records.filter(({ given }) => given !== null))),
          ...(names.length > 1 ? [nameOf(next), strengthCell(next)] : []),
        ],
      ];
    },
    legend: `Of the given periods that are beyond chance, the strongest explains most of the variation.${hasBoth && first.some(isOfMachine) ? " One in the size comes before any in the level, where a sound machine has tones too." : ""}`,
  };
}

function searchedColumns(first: readonly CycleRecord[]): BatchColumns<CycleRecord> {
  return {
    head: leading(first).flatMap((record) => [
      `${SIGNAL_NAMES[record.statistic].short}\ncycle`,
      pHeading(record),
    ]),
    rowsOf: (records) => [
      leading(records).flatMap((record) => [
        numeric(record.reject ? record.period : null, () =>
          record.reject ? shortPeriod(record) : "-",
        ),
        starredPValue(record),
      ]),
    ],
    legend:
      "Each is the strongest cycle, in steps unless in hertz, with its p-value. * marks one that is beyond chance.",
  };
}

const hasGiven = (records: readonly CycleRecord[]): boolean =>
  records.some(({ given }) => given !== null);

/** With given periods, the verdict counts the series in which each is the strongest. */
function headlines(records: readonly CycleRecord[]): Headline[] {
  if (!hasGiven(records))
    return leading(records).map((record) => ({
      claim: `${questionTitle(record)} is found in`,
      reject: record.reject,
    }));
  const [best] = foundAmongGiven(records);
  const all = [...new Set(leading(records).flatMap(({ given }) => given ?? []))];
  return all.map((given) => ({
    claim: `The period ${givenName(given)} is ${all.length > 1 ? "the strongest" : "found"} in`,
    reject: given === best?.given,
  }));
}

export const CYCLES_BATCH: BatchLayout<CycleRecord> = {
  columns: ([first]) => (hasGiven(first) ? givenColumns(first) : searchedColumns(first)),
  headlines,
  weightOf(records) {
    if (!hasGiven(records)) return undefined;
    const [best] = foundAmongGiven(records);
    // A strength is at most 1.
    return best ? Number(best.strength) + Number(!isTone(best)) : -1;
  },
  dots: (records) =>
    leading(records).map((record) => ({
      panel: questionTitle(record),
      measure: "share of the variation explained",
      value: record.strength ?? 0,
      reject: record.reject,
      remark: record.reject ? shortPeriod(record) : undefined,
    })),
  subject: "cycles",
  meaning: "A cycle in size is one in how large the moves are, as knocks make.",
  rolling: (records) =>
    rollingPValueCharts(
      records.filter(({ rank }) => (rank ?? 1) === 1),
      questionTitle,
    ),
};
