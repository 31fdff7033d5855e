// What `cacf` says.
import { groupBy } from "../../arrays.js";
import { clearLags, asksPartial } from "../../inference/iid/order.js";
import { SHORT_CORRELOGRAM } from "../../inference/iid/peaks.js";
import type { Background } from "../../results/background.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { strongestRecord } from "../../results/strength.js";
import { mainCycleSentence } from "../../results/words/cycle.js";
import { orderSentences } from "../../results/words/order.js";
import { isPartial } from "../../statistics/partial.js";
import { counted, fixed, significant } from "../../words.js";
import type { Dot } from "../batch.js";
import { correlogramCharts } from "../charts/correlogram.js";
import { rollingValueCharts } from "../charts/rolling.js";
import { numeric, paragraph, title, verdict, withHint, type Block } from "../document.js";
import { nullName } from "../run-names.js";
import { drawCorrelogram } from "../terminal/correlogram.js";
import { drawSkyline, drawLagAxis } from "../terminal/skyline.js";
import { percent, runsOf, statisticName } from "../text.js";
import {
  AFTER_REJECTION,
  anyRejection,
  cannotTest,
  intervalBlocks,
  overallVerdict,
  pHeading,
  STAR_LEGEND,
  starredPValue,
  statisticsTable,
} from "./common.js";
import { peakBlocks } from "./peaks.js";
import { outcomeCaveats, TEST_BATCH, overlookedCountBlocks } from "./test.js";
import type { BatchColumns, BatchLayout, View } from "./view.js";

const rejectedLags = (records: readonly StatisticRecord[]): string =>
  runsOf(records.filter(({ reject }) => reject).map(({ lag }) => lag));

function drawings(records: readonly StatisticRecord[], scope: string): Block[] {
  const [first] = records;
  const holds = `holds ${percent(1 - first.alpha)} of i.i.d. results for ${scope}, by ${nullName(first)}`;
  return [
    ...[...groupBy(records, statisticName)].flatMap(([name, own]): Block[] => [
      title(`${name} by lag`),
      {
        kind: "drawing",
        draw: (paint) => drawCorrelogram(own, paint),
        instead: statisticsTable(own),
      },
    ]),
    {
      ...paragraph(`The i.i.d. range, drawn as [ ], ${holds}. * marks a value outside it.`),
      onPage: `The i.i.d. range ${holds}.`,
    },
    ...intervalBlocks(records),
  ];
}

function strongestInTime(records: readonly StatisticRecord[]): string {
  const { lag, seconds, reject } = strongestRecord(records);
  return seconds === undefined || !reject
    ? ""
    : ` Lag ${lag}, the strongest, is ${significant(seconds)} s.`;
}

function findings(records: readonly StatisticRecord[]): string {
  const sentences = [...groupBy(records, statisticName)].map(([name, own]) => {
    const lags = rejectedLags(own);
    if (own.every(({ degenerate }) => degenerate))
      return `${name} cannot test these data; qcc scan can.`;
    return `${name} ${lags ? `leaves its band at lag ${lags}` : "stays in its band"}.${strongestInTime(own)}`;
  });
  return sentences.join(" ");
}

function orderVerdict(records: readonly StatisticRecord[]): Block {
  const sentences = [...groupBy(records, statisticName)].map(([name, own]) => {
    if (own.every(({ degenerate }) => degenerate))
      return `${name} cannot be measured on these data.`;
    const last = own[own.length - 1].lag;
    return orderSentences(name, clearLags(own, own[0].alpha), own[0].lag, last);
  });
  return verdict(sentences.join(" "));
}

function partialBlocks(records: readonly StatisticRecord[], scope: string): Block[] {
  const pictures: Block[] = isLong(records)
    ? [...groupBy(records, statisticName).values()].map((own) => ({
        kind: "drawing",
        draw: (paint) => [...drawSkyline(own, 2, paint), drawLagAxis(own, paint)],
      }))
    : drawings(records, scope);
  return [
    ...pictures,
    orderVerdict(records),
    withHint(
      paragraph(
        "A partial correlation is that of two values, given those between. Past an autoregression's order it is 0.",
      ),
      "--residuals ar:order=auto,robust=1 fits one.",
    ),
  ];
}

const strongestOfEach = (
  records: readonly StatisticRecord[],
): [StatisticRecord, StatisticRecord[]][] =>
  [...groupBy(records, statisticName).values()].map((own) => [strongestRecord(own), own]);

/** One row for each statistic of a series, with its strongest lag. */
function perLagColumns(
  groups: readonly (readonly StatisticRecord[])[],
): BatchColumns<StatisticRecord> {
  if (groups.every((records) => records.every(({ lag }) => lag === groups[0][0].lag)))
    return TEST_BATCH.columns(groups);
  const hasOrder = isPartial(groups[0][0]);
  return {
    head: [
      "statistic",
      "top lag",
      "value",
      pHeading(groups[0][0]),
      hasOrder ? "order" : "lags rejected",
    ],
    rowsOf: (records) =>
      strongestOfEach(records).map(([best, own]) => [
        statisticName(best),
        numeric(best.lag, String),
        numeric(best.value, fixed),
        starredPValue(best),
        hasOrder ? numeric(clearLags(own, best.alpha).at(-1) ?? 0, String) : rejectedLags(own),
      ]),
    legend: STAR_LEGEND,
  };
}

const strongestDots = (records: readonly StatisticRecord[]): Dot[] =>
  strongestOfEach(records).map(([best]) => ({
    ...best,
    panel: `${statisticName(best)} at its strongest lag`,
    remark: `lag ${best.lag}`,
  }));

const isLong = (records: readonly StatisticRecord[]): boolean =>
  records[records.length - 1].lag - records[0].lag >= SHORT_CORRELOGRAM &&
  !records.every(({ degenerate }) => degenerate);

/** Enough to set a worn part beside a sound one, or a few sensors side by side. */
const MOST_COMPARED = 4;

export const FAMILY_BATCH: BatchLayout<StatisticRecord> = {
  columns: perLagColumns,
  dots: strongestDots,
  headlines: anyRejection,
  ...AFTER_REJECTION,
  rolling: (records) => rollingValueCharts(records),
};

function cycleBlocks({ main }: Background): Block[] {
  const sentence = mainCycleSentence(main);
  return sentence ? [paragraph(sentence)] : [];
}

export const CACF_VIEW: View<"cacf"> = {
  document({ series, background, settings, records }) {
    if (asksPartial(settings)) return partialBlocks(records, "each lag");
    if (isLong(records)) return peakBlocks(background, settings);
    const lagCount = new Set(records.map(({ lag }) => lag)).size;
    return [
      ...drawings(records, "each lag"),
      verdict(findings(records)),
      withHint(
        paragraph(
          `Of ${counted(lagCount, "lag")}, about ${fixed(lagCount * records[0].alpha, 1)} would leave it by chance.`,
        ),
        "; --simultaneous gives one test for all lags.",
      ),
      ...overlookedCountBlocks(series, records),
      ...cycleBlocks(background),
    ];
  },
  charts: (result, all) => correlogramCharts(result, all, "each lag"),
  caveats: outcomeCaveats,
  mostInFull: MOST_COMPARED,
  batch: { ...TEST_BATCH, columns: perLagColumns, dots: strongestDots },
};

export const SIMULTANEOUS_VIEW: View<"simultaneous"> = {
  document({ series, background, settings, records }) {
    if (asksPartial(settings))
      return [...partialBlocks(records, "all lags at once"), overallVerdict(records)];
    if (isLong(records)) return peakBlocks(background, settings, overallVerdict(records).text);
    return [
      ...drawings(records, "all lags at once"),
      ...(records.every(({ degenerate }) => degenerate)
        ? cannotTest(records[0])
        : [overallVerdict(records), paragraph(findings(records))]),
      ...overlookedCountBlocks(series, records),
      ...cycleBlocks(background),
    ];
  },
  charts: (result, all) => correlogramCharts(result, all, "all lags at once"),
  caveats: outcomeCaveats,
  mostInFull: MOST_COMPARED,
  batch: FAMILY_BATCH,
};
