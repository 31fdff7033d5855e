// What `scan` says.
import { groupBy, sum } from "../../arrays.js";
import type { Clustering } from "../../inference/diagnose/clustering.js";
import { patternOf } from "../../inference/scan/findings.js";
import { byScore, strongestOf, type ScanOutcome } from "../../inference/scan/outcomes.js";
import type { ScanAnswer } from "../../inference/scan/scan.js";
import type { Result } from "../../results/list.js";
import { decisivePValue } from "../../results/records.js";
import { SCAN_DETAILS_KIND, scanRecord, type ScanRecord } from "../../results/scan.js";
import { rateSentence, clusteringSentences } from "../../results/words/clustering.js";
import { memoryWords } from "../../results/words/memory.js";
import { patternWords } from "../../results/words/patterns.js";
import { shellCommand } from "../../shell.js";
import { STATISTICS } from "../../statistics/list.js";
import type { Statistic } from "../../statistics/measure.js";
import { counted, equalsP, fixed } from "../../words.js";
import type { Chart } from "../charts/parts.js";
import { rollingPValueCharts } from "../charts/rolling.js";
import { scanChart, seriesChart } from "../charts/single.js";
import { note, numeric, paragraph, ofSender, type Block, type TableBlock } from "../document.js";
import { nullName } from "../run-names.js";
import { FAMILY_BATCH } from "./cacf.js";
import {
  AFTER_REJECTION,
  afterRejection,
  anyRejection,
  pHeading,
  STAR_LEGEND,
  starredPValue,
  statisticsTable,
  verdictLine,
  Z_LEGEND,
  zCell,
} from "./common.js";
import { QUESTION } from "./test.js";
import type { View, ViewContext } from "./view.js";

type Scanned = Pick<Result<"scan">, "series" | "settings" | "answer">;

const PATTERNS_SHOWN = 5;

/** The strongest member for each pattern, strongest first. One whose words are in doubt is left out. */
function distinctPatterns({
  outcomes,
  doubtful,
}: ScanAnswer): (ScanOutcome & { pattern: string })[] {
  const splits = outcomes.filter(({ p }) => p !== null);
  const members = [...outcomes.filter(({ p }) => p === null), strongestOf(splits)];
  const trusted = members.filter(
    ({ statistic, reject }) => !reject || !doubtful.includes(statistic),
  );
  const patterns = groupBy(trusted.toSorted(byScore), (member) => patternWords(patternOf(member)));
  return [...patterns].map(([pattern, [best]]) => ({ ...best, pattern }));
}

function patternBlocks(answer: ScanAnswer): Block[] {
  const rows = distinctPatterns(answer)
    .slice(0, PATTERNS_SHOWN)
    .map((member) => [
      member.pattern,
      numeric(correlationOf(member), fixed),
      starredPValue(member),
    ]);
  const table: TableBlock = {
    kind: "table",
    head: ["pattern looked for", "correlation", "adjusted p"],
    rows,
  };
  const hasDoubts = answer.outcomes.some(
    ({ statistic, reject }) => reject && answer.doubtful.includes(statistic),
  );
  return hasDoubts
    ? [table, note("Left out: patterns that another kind of dependence in this series can fake.")]
    : [table];
}

/** A pool is shown as the mean of its correlations, and a sum of squares as its root, so that all rows compare. */
function correlationOf(member: Statistic & { readonly value: number }): number {
  const form = STATISTICS[member.statistic]?.rankForm?.(member.lag);
  if (!form) return member.value;
  return form.isSquared
    ? Math.sqrt(Math.max(0, member.value))
    : member.value / sum(form.terms.map(({ weight }) => weight));
}

function detailBlocks({ series, settings, answer }: Scanned): Block[] {
  const members = SCAN_DETAILS_KIND.records(series, settings, {
    ...answer,
    outcomes: answer.outcomes.toSorted(byScore),
  });
  const names = new Set(answer.outcomes.map(({ statistic }) => statistic));
  return [
    statisticsTable(members),
    note([...names].map((name) => `${name} is ${STATISTICS[name].meaning}.`).join(" ")),
  ];
}

function suggestion(record: ScanRecord, readAgain: readonly string[]): Block[] {
  const { split_p, split_q, split_lag, split_p_adjusted, alpha } = record;
  if (split_p_adjusted > alpha) return [];
  const split = ["--p", split_p, "--q", split_q, "--lag", split_lag].map(String);
  return [
    ofSender(
      paragraph(
        `One split shows it too (adjusted ${equalsP(split_p_adjusted)}). To look at it, with a p-value that ignores the search:`,
      ),
    ),
    { kind: "command", text: shellCommand(["qcc", "test", ...readAgain, ...split]) },
  ];
}

function binaryDocument(clustering: Clustering, record: ScanRecord): Block[] {
  const isOther = record.reject && record.finding !== memoryWords(clustering.code);
  return [
    paragraph(rateSentence(clustering)),
    paragraph(clusteringSentences(clustering).join(" ")),
    verdictLine(record, record.reject, `overall ${equalsP(decisivePValue(record))}`),
    ...(isOther ? [paragraph(`Strongest sign: ${record.finding}.`)] : []),
    note(
      `By ${nullName(record)}. A tenth of the significance level goes to other patterns, which --details lists.`,
    ),
  ];
}

function scanDocument(shown: Scanned, record: ScanRecord, context: ViewContext): Block[] {
  const { series, settings, answer } = shown;
  if (answer.clustering && !settings.details) return binaryDocument(answer.clustering, record);
  const lags = answer.maxLag === 1 ? "lag 1" : `lags 1 to ${answer.maxLag}`;
  const more = settings.details ? "" : " The strongest patterns (--details lists all):";
  const blind = `Dependence too weak for ${counted(record.n, "value")}, or further back than ${counted(answer.maxLag, "step")}, would not show.`;
  return [
    paragraph(QUESTION),
    note(
      `One test over ${answer.memberCount} statistics at ${lags}, by ${nullName(record)}.${more}`,
    ),
    ...(settings.details ? detailBlocks(shown) : patternBlocks(answer)),
    verdictLine(record, record.reject, `overall ${equalsP(decisivePValue(record))}`),
    record.reject ? afterRejection(`Strongest sign: ${record.finding}.`) : paragraph(blind),
    ...suggestion(record, context.readAgain(series)),
  ];
}

function scanCharts({ series, settings, answer }: Scanned): Chart[] {
  if (answer.clustering) return [seriesChart(series)];
  return [seriesChart(series), scanChart(distinctPatterns(answer), settings)];
}

export const SCAN_VIEW: View<"scan"> = {
  document: (result, context) => scanDocument(result, result.records[0], context),
  charts: scanCharts,
  batch: {
    columns: ([[first]]) => ({
      head: ["value", "z", pHeading(first), "strongest sign"],
      rowsOf: ([record]) => [
        [
          numeric(correlationOf(record), fixed),
          zCell(record),
          starredPValue(record),
          record.reject ? record.finding : "",
        ],
      ],
      legend: `The value is the strongest pattern's correlation, and ${Z_LEGEND} ${STAR_LEGEND}`,
    }),
    headlines: anyRejection,
    dots: ([record]) => {
      const [value, lower, upper] = [record.value, record.lower, record.upper].map((each) =>
        correlationOf({ ...record, value: each }),
      );
      const remark = record.reject ? record.finding : undefined;
      return [
        {
          panel: "The strongest pattern of each series",
          value,
          lower,
          upper,
          reject: record.reject,
          remark,
        },
      ];
    },
    ...AFTER_REJECTION,
    rolling: (records) => rollingPValueCharts(records, () => "scan"),
  },
};

export const SCAN_DETAILS_VIEW: View<"scan-details"> = {
  document: (result, context) =>
    scanDocument(result, scanRecord(result.series, result.settings, result.answer), context),
  charts: scanCharts,
  batch: FAMILY_BATCH,
};
