// What `cross` says.
import { figuresOf, strongestLead, type LagFigures, type LeadRecord } from "../../results/cross.js";
import type { Result } from "../../results/list.js";
import { decisivePValue } from "../../results/records.js";
import { holdoutSentence } from "../../results/words/holdout.js";
import { counted, equalsP, fixed, grouped, pValueText } from "../../words.js";
import { crossChart } from "../charts/intervals.js";
import { rollingPValueCharts } from "../charts/rolling.js";
import { note, numeric, paragraph, verdict, type Block, type TableBlock } from "../document.js";
import { nullName } from "../run-names.js";
import { drawIntervals } from "../terminal/intervals.js";
import { intervalText, percent } from "../text.js";
import { atAlpha, hasLasted, pHeading, starredPValue } from "./common.js";
import type { View } from "./view.js";

const NOT_A_CAUSE =
  "A lead is not a cause: a third series, or different closing times, can make one.";

function namesOf({ statistic, x, y }: LeadRecord): [leader: string, follower: string] {
  return statistic === "x-leads" ? [x, y] : [y, x];
}

function leadSentence(record: LeadRecord): string {
  const [leader, follower] = namesOf(record);
  const p = equalsP(decisivePValue(record));
  if (!record.reject) return `No evidence that ${leader} leads ${follower} (${p}).`;
  const way = record.z > 0 ? "the same" : "the opposite";
  return `${leader} leads ${follower} by ${counted(Math.abs(record.lag), "step")}, in ${way} direction (${p}).`;
}

const leaderPValue = (record: LeadRecord): string =>
  `${equalsP(decisivePValue(record))} for ${namesOf(record)[0]}`;

function laterSentence(record: LeadRecord): string[] {
  const lead = strongestLead(record);
  return lead.holdout_n === undefined
    ? []
    : [holdoutSentence("The lead", lead.value, lead, record.alpha)];
}

function lagTable(lags: readonly LagFigures[]): TableBlock {
  return {
    kind: "table",
    head: ["lag", "pairs", "value", "interval", "lead z", "lead p"],
    rows: lags.map((figures) => [
      numeric(figures.lag, String),
      numeric(figures.pairs, grouped),
      numeric(figures.value, fixed),
      numeric(figures.ci_lower, () => intervalText(figures)),
      numeric(figures.z, (z) => fixed(z, 1)),
      numeric(
        figures.p_adjusted,
        (p) => (p === null ? "-" : pValueText(p) + (figures.reject ? "*" : " ")),
        figures.reject === true,
      ),
    ]),
  };
}

function document({ records }: Result<"cross">): Block[] {
  const [first] = records;
  const { x, y, p, q, alpha } = first;
  const lags = figuresOf(records);
  const found = records.filter(({ reject }) => reject);
  const rest = records.filter(({ reject }) => !reject).map(leadSentence);
  return [
    paragraph(
      `The correlation of ${x} with ${y} some steps later, when both lie between their ${percent(p)} and ${percent(q)} quantiles. At a positive lag, ${x} comes first.`,
    ),
    { kind: "drawing", draw: (paint) => drawIntervals(lags, paint), instead: lagTable(lags) },
    note(
      `The value and its ${percent(1 - alpha)} interval describe the split. The lead z and p are a separate test (Granger causality, on all the ranks), so --p and --q do not move them. It allows for the follower's own past and for all lags on its side, by ${nullName(first)}. * marks a lead.`,
    ),
    verdict(
      found.length > 0
        ? found.flatMap((record) => [leadSentence(record), ...laterSentence(record)]).join(" ")
        : `No evidence that either series leads, ${atAlpha(first)} (${records.map(leaderPValue).join(", and ")}).`,
    ),
    ...(found.length > 0 ? [paragraph([...rest, NOT_A_CAUSE].join(" "))] : []),
  ];
}

const leadName = (record: LeadRecord): string =>
  record.statistic === "x-leads" ? `${record.x} leads` : `${record.x} follows`;

export const CROSS_VIEW: View<"cross"> = {
  subject: () => "does one lead the other?",
  document,
  charts: ({ records }) => [crossChart(records[0], figuresOf(records))],
  caveats: ({ answer }) => answer.warnings,
  batch: {
    columns: (groups) => {
      const isOneX = groups.every(([{ x }]) => x === groups[0][0].x);
      const heads = isOneX ? groups[0].map(leadName) : ["x leads", "y leads"];
      return {
        head: [
          "at lag 0",
          ...heads.flatMap((head) => [`${head}\n${pHeading(groups[0][0])}`, "by", "value"]),
        ],
        rowsOf: (records) => [
          [
            numeric(records[0].answer.correlations[records[0].lags].value, fixed),
            ...records.flatMap((record) => [
              starredPValue(record),
              numeric(Math.abs(record.lag), (lag) => (record.reject ? String(lag) : "")),
              numeric(record.value, (value) => (record.reject ? fixed(value) : "")),
            ]),
          ],
        ],
        legend: '* marks a lead; "by" is its steps, and "value" the correlation there.',
      };
    },
    headlines: (records) =>
      records.map((record) => ({
        claim: leadName(record),
        reject: record.reject,
        lasted: hasLasted({ ...strongestLead(record), alpha: record.alpha }),
      })),
    dots: (records) =>
      records.map((record) => ({
        ...record.answer.correlations[record.lags + record.lag],
        panel: `${leadName(record)}: the correlation at the strongest lag`,
        reject: record.reject,
        remark: `lag ${record.lag}`,
      })),
    subject: "leads and lags",
    meaning: NOT_A_CAUSE,
    rolling: (records) => rollingPValueCharts(records, leadName),
  },
};
