// What test, bootstrap, cacf, map and scan say about one series.
import { groupBy } from "../../arrays.js";
import { byEvidence, strongest } from "../../inference/joint.js";
import { decisivePValue, type TestRecord } from "../../results/records.js";
import { counted, listed } from "../../words.js";
import { note, paragraph, title, verdict, type Block } from "../document.js";
import { drawCorrelogram } from "../terminal/correlogram.js";
import { drawHeatMap } from "../terminal/heat-map.js";
import { drawHistogram } from "../terminal/histogram.js";
import { fixed, percent, pValueText, runsOf, shellCommand, statisticName } from "../text.js";
import { levelOf, NOT_IID, nullName, statisticsTable } from "./common.js";

const QUESTION = "Are the values independent and identically distributed (i.i.d.)?";

function equalsP(p: number): string {
  return p < 1e-4 ? "p < 0.0001" : `p = ${pValueText(p)}`;
}

function verdictLine(record: TestRecord, reject: boolean, evidence: string): Block {
  const answer = reject ? "Not i.i.d.: independence is rejected" : "No evidence against i.i.d.";
  return verdict(`${answer} ${levelOf(record)} (${evidence}).`);
}

function overallVerdict(records: readonly TestRecord[]): Block {
  const [first] = records;
  const p = first.p_overall ?? first.p_value;
  return verdictLine(first, p <= first.alpha, `overall ${equalsP(p)}`);
}

function glossary(records: readonly TestRecord[]): Block {
  const [{ lag, p, q }] = records;
  const splits = records.filter(({ statistic }) => statistic === "cacf").length;
  const window =
    splits === 1 ? `the ${percent(p ?? 0)} and ${percent(q ?? 1)} quantiles` : "quantiles p and q";
  const baselines = " acf is the ordinary autocorrelation, and acf2 that of the squares.";
  return paragraph(
    `The cacf is the correlation of values ${counted(lag, "step")} apart when both lie between ` +
      `${window}.${splits < records.length ? baselines : ""}`,
  );
}

function testVerdict(records: readonly TestRecord[]): Block[] {
  const [first] = records;
  const rejecting = records.filter(({ reject }) => reject);
  const evidence =
    records.length === 1
      ? equalsP(first.p_value)
      : rejecting.length > 0
        ? `by ${listed(rejecting.map(statisticName), 4)}`
        : `${records.length} statistics`;
  const several =
    records.length > 1
      ? " Each row is a test of its own; qcc scan gives one p-value for many."
      : "";
  const meaning =
    rejecting.length > 0
      ? NOT_IID + several
      : "Another split or lag may still show dependence; qcc scan tries many at once.";
  return [verdictLine(first, rejecting.length > 0, evidence), paragraph(meaning)];
}

export function testView(records: readonly TestRecord[]): Block[] {
  return [
    paragraph(QUESTION),
    statisticsTable(records),
    note(
      `The range holds ${percent(1 - records[0].alpha)} of i.i.d. results, by ${nullName(records[0])}.`,
    ),
    glossary(records),
    ...testVerdict(records),
  ];
}

export function bootstrapView(
  records: readonly TestRecord[],
  replicates: readonly Float64Array[],
): Block[] {
  const histograms = records.flatMap((record, i): Block[] => [
    title(`${statisticName(record)} at lag ${record.lag} if the values were i.i.d.`),
    note(
      `From ${nullName(record)}. Values outside [${fixed(record.lower)}, ${fixed(record.upper)}] are rejected.`,
    ),
    { kind: "drawing", draw: (paint) => drawHistogram(replicates[i], record, paint) },
  ]);
  return [...histograms, statisticsTable(records), glossary(records), ...testVerdict(records)];
}

export const rejectedLags = (records: readonly TestRecord[]): string =>
  runsOf(records.filter(({ reject }) => reject).map(({ lag }) => lag));

export function correlogramView(records: readonly TestRecord[]): Block[] {
  const [first] = records;
  const byStatistic = [...groupBy(records, statisticName)];
  const isJoint = first.p_overall !== undefined;
  const drawings = byStatistic.flatMap(([name, own]): Block[] => [
    title(`${name} by lag`),
    {
      kind: "drawing",
      draw: (paint) => drawCorrelogram(own, paint),
      instead: statisticsTable(own),
    },
  ]);
  const findings = byStatistic.map(([name, own]) => {
    const lags = rejectedLags(own);
    return `${name} ${lags ? `leaves its band at lag ${lags}` : "stays in its band"}.`;
  });
  const lagCount = byStatistic[0][1].length;
  const byChance = `Of ${counted(lagCount, "lag")}, about ${fixed(lagCount * first.alpha, 1)} would leave it by chance; --simultaneous gives one test for all lags.`;
  const scope = isJoint ? "all lags at once" : "each lag";
  return [
    ...drawings,
    paragraph(
      `[ ] is the ${percent(1 - first.alpha)} band of i.i.d. data for ${scope}, by ${nullName(first)}. * marks a value outside it.`,
    ),
    ...(isJoint
      ? [overallVerdict(records), paragraph(findings.join(" "))]
      : [verdict(findings.join(" ")), paragraph(byChance)]),
  ];
}

export function mapView(records: readonly TestRecord[]): Block[] {
  const [first] = records;
  const best = strongest(records);
  const count = records.filter(({ reject }) => reject).length;
  const finding = `${count} of ${records.length} splits reject. The strongest is ${statisticName(best)} = ${fixed(best.value)}, adjusted ${equalsP(decisivePValue(best))}.`;
  return [
    title(`Correlation at lag ${first.lag} of the values between quantiles p and q`),
    note(`Adjusted for all ${counted(records.length, "split")}, by ${nullName(first)}.`),
    {
      kind: "drawing",
      draw: (paint) => drawHeatMap(records, paint),
      instead: statisticsTable(records),
    },
    overallVerdict(records),
    ...(count > 0 ? [paragraph(finding)] : []),
  ];
}

/** `readAgain` is the part of the command line that selects this series. */
export function scanView(
  record: TestRecord,
  members: readonly TestRecord[],
  details: boolean,
  readAgain: readonly string[],
): Block[] {
  const { split_p, split_q, split_lag, split_p_adjusted = 1, max_lag, reject, alpha } = record;
  const rows = members.toSorted(byEvidence).slice(0, details ? undefined : 5);
  const lags = max_lag === 1 ? "lag 1" : `lags 1 to ${max_lag}`;
  const split = ["--p", split_p, "--q", split_q, "--lag", split_lag].map(String);
  const splitEvidence = split_p_adjusted <= alpha ? "rejects too" : "does not reject";
  return [
    paragraph(QUESTION),
    note(
      `One test over ${members.length} statistics at ${lags}, by ${nullName(record)}.${details ? "" : " The strongest five (--details lists all):"}`,
    ),
    statisticsTable(rows),
    verdictLine(record, reject, `overall ${equalsP(record.p_value)}`),
    ...(reject ? [paragraph(`Strongest sign: ${record.finding}. ${NOT_IID}`)] : []),
    paragraph(
      `The strongest split ${splitEvidence} (adjusted ${equalsP(split_p_adjusted)}). To look at it, with a p-value that ignores the search:`,
    ),
    { kind: "command", text: shellCommand(["qcc", "test", ...readAgain, ...split]) },
  ];
}
