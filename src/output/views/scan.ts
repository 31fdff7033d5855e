// What `scan` says.
import { byEvidence } from "../../inference/joint.js";
import type { Result } from "../../results/list.js";
import { scanRecord } from "../../results/scan.js";
import { FAMILY } from "../../results/statistics.js";
import type { Chart } from "../charts/parts.js";
import { rollingPValueCharts } from "../charts/rolling.js";
import { scanChart, seriesChart } from "../charts/single.js";
import { note, paragraph, type Block } from "../document.js";
import { shellCommand } from "../text.js";
import {
  AFTER_REJECTION,
  anyRejection,
  equalsP,
  nullName,
  pHeading,
  starredPValue,
  statisticsTable,
  verdictLine,
} from "./common.js";
import { FAMILY_BATCH } from "./correlogram.js";
import { QUESTION } from "./test.js";
import type { View, ViewContext } from "./view.js";

type Scanned = Pick<Result<"scan">, "series" | "settings" | "answer">;

function scanDocument(
  { series, settings, answer }: Scanned,
  context: ViewContext,
  details: boolean,
): Block[] {
  const record = scanRecord(series, settings, answer);
  const members = FAMILY.records(series, settings, answer);
  const { split_p, split_q, split_lag, split_p_adjusted, max_lag, reject, alpha } = record;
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
    ...(reject ? [paragraph(`Strongest sign: ${record.finding}. ${AFTER_REJECTION}`)] : []),
    paragraph(
      `The strongest split ${splitEvidence} (adjusted ${equalsP(split_p_adjusted)}). To look at it, with a p-value that ignores the search:`,
    ),
    {
      kind: "command",
      text: shellCommand(["qcc", "test", ...context.readAgain(series), ...split]),
    },
  ];
}

function scanCharts({ series, settings, answer }: Scanned): Chart[] {
  return [seriesChart(series), scanChart(FAMILY.records(series, settings, answer))];
}

export const SCAN_VIEW: View<"scan"> = {
  document: (result, context) => scanDocument(result, context, false),
  charts: scanCharts,
  batch: {
    columns: ([[first]]) => ({
      head: [pHeading(first), "strongest sign"],
      rowsOf: ([record]) => [[starredPValue(record), record.reject ? record.finding : ""]],
    }),
    headlines: anyRejection,
    meaning: AFTER_REJECTION,
    rolling: (records) => rollingPValueCharts(records, () => "scan"),
  },
};

export const SCAN_DETAILS_VIEW: View<"scan-details"> = {
  document: (result, context) => scanDocument(result, context, true),
  charts: scanCharts,
  batch: FAMILY_BATCH,
};
