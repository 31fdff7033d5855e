// What `cacf` says of more lags than fit on a screen: a small picture, the cycle, and the strongest peaks.
import { resistsOutliers } from "../../inference/iid/peaks.js";
import type { Analysis } from "../../inference/iid/types.js";
import type { Background, Correlogram } from "../../results/background.js";
import { decisivePValue } from "../../results/records.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { mainCycleSentence } from "../../results/words/cycle.js";
import { counted, fixed, grouped, pValueText, significant } from "../../words.js";
import {
  note,
  numeric,
  paragraph,
  verdict,
  withHint,
  type Block,
  type TableBlock,
} from "../document.js";
import { nullName } from "../run-names.js";
import { drawLagAxis, drawSkyline } from "../terminal/skyline.js";
import { percent, statisticName } from "../text.js";
import { intervalBlocks, pHeading, starredValue, zCell } from "./common.js";

type Found = Correlogram & { readonly name: string };

function answer(all: readonly Found[], rate: number | undefined): string {
  for (const { name, clear, fadesAt } of all) {
    const { lag = 0 } = clear.at(0) ?? {};
    const time = rate === undefined ? "" : ` (${significant(lag / rate)} s)`;
    if (lag > fadesAt) return `No cycle, but a peak at lag ${lag}${time}, in ${name}.`;
  }
  const fading = all.find(({ clear }) => clear.length > 0);
  if (fading)
    return `No cycle: the correlation fades after lag ${fading.fadesAt}, in ${fading.name}.`;
  return `No cycle, and no peak that clearly stands out among ${counted(all[0].lags.length, "lag")}.`;
}

function peakTable(all: readonly Found[], peaks: readonly StatisticRecord[]): TableBlock {
  const [first] = peaks;
  const hasRate = first.hertz !== undefined;
  return {
    kind: "table",
    head: [
      ...(all.length > 1 ? ["peak of"] : []),
      "lag",
      ...(hasRate ? ["seconds"] : []),
      "value",
      "z",
      pHeading(first),
    ],
    rows: peaks.map((peak) => [
      ...(all.length > 1 ? [statisticName(peak)] : []),
      numeric(peak.lag, String),
      ...(hasRate ? [numeric(peak.seconds ?? null, significant)] : []),
      starredValue({ value: peak.value, reject: all.some(({ clear }) => clear.includes(peak)) }),
      zCell(peak),
      numeric(decisivePValue(peak), pValueText),
    ]),
  };
}

/** `overall` is the verdict of a test of all lags at once, if there is one. */
export function peakBlocks(
  { main, correlograms }: Background,
  settings: Analysis,
  overall?: string,
): Block[] {
  const all = correlograms.map((own) => ({ ...own, name: statisticName(own.lags[0]) }));
  const [first] = all[0].lags;
  const isAlone = all.length === 1;
  const peaks = all.flatMap((found) => found.peaks.slice(0, isAlone ? 5 : 2));
  const counts = all.map(
    ({ name, lags }) =>
      `${isAlone ? "" : `${name} `}${grouped(lags.filter(({ reject }) => reject).length)}`,
  );
  const lagCount = all[0].lags.length;
  const outside = `Of ${counted(lagCount, "lag")}, ${counts.join(", ")} leave their ${percent(1 - first.alpha)} band; chance gives about ${fixed(lagCount * first.alpha, 0)}.`;
  const outliers = all.some(({ lags }) => !resistsOutliers(lags[0]))
    ? " Two outliers can make a lone peak of acf or acf2."
    : "";
  return [
    {
      kind: "drawing",
      draw: (paint) => [
        ...all.flatMap(({ lags }) => drawSkyline(lags, isAlone ? 2 : 1, paint)),
        drawLagAxis(all[0].lags, paint),
      ],
    },
    verdict(mainCycleSentence(main) ?? answer(all, settings.rate)),
    paragraph(overall ?? outside),
    peakTable(all, peaks),
    withHint(
      note(`* stands out among all the lags.${outliers} By ${nullName(first)}.`),
      "; --format csv has every lag.",
    ),
    ...intervalBlocks(peaks),
  ];
}
