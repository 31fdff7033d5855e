import { sum } from "../../arrays.js";
import type { Study } from "../../inference/power/power.js";
import type { PowerRecord } from "../../results/power.js";
import { counted, fixed } from "../../words.js";
import {
  note,
  numeric,
  paragraph,
  title,
  verdict,
  type Block,
  type TableBlock,
} from "../document.js";
import { studyName } from "../run-names.js";
import { percent, statisticName } from "../text.js";
import { atAlpha, statisticHeading } from "./common.js";

function powerTable(
  rows: readonly (readonly PowerRecord[])[],
  varied: readonly string[],
): TableBlock {
  if (varied.length === 0) {
    return {
      kind: "table",
      head: ["statistic", "power", "std. error"],
      rows: rows[0].map((record) => [
        statisticName(record),
        numeric(record.power, fixed),
        numeric(record.std_error, fixed),
      ]),
    };
  }
  return {
    kind: "table",
    keys: varied.length,
    head: [...varied.map((name) => name.replace(".", "\n")), ...rows[0].map(statisticHeading)],
    rows: rows.map((records) => [
      ...varied.map((name) => numeric(Number(records[0][name]), String)),
      ...records.map(({ power }) => numeric(power, fixed)),
    ]),
  };
}

/** A grid may well hold the null, so its powers are never averaged: the verdict gives their range. */
function powerVerdict(
  rows: readonly (readonly PowerRecord[])[],
  varied: readonly string[],
): string {
  const totals = rows[0].map((_, i) => sum(rows.map((records) => records[i].power)));
  const best = totals.indexOf(Math.max(...totals));
  const own = rows.map((records) => records[best]).sort((a, b) => a.power - b.power);
  const share = ({ power }: PowerRecord): string => `${fixed(100 * power, 1)}%`;
  const where = (record: PowerRecord): string =>
    varied.map((name) => `${name} = ${record[name]}`).join(", ");
  const subject =
    totals.length > 1
      ? `${statisticName(own[0])} does best${own.length > 1 ? " overall" : ""}: it`
      : "The test";
  if (own.length === 1) return `${subject} rejects on ${share(own[0])} of the paths.`;
  const most = own[own.length - 1];
  return `${subject} rejects on ${share(own[0])} of the paths at ${where(own[0])}, and up to ${share(most)} at ${where(most)}.`;
}

/** `rows` has the records of each setting. */
export function powerView(study: Study, rows: readonly (readonly PowerRecord[])[]): Block[] {
  const { runs, resamples, seed, alpha, statistics, scanLags } = study;
  const largestError = rows.flat().reduce((most, { std_error }) => Math.max(most, std_error), 0);
  const scan = scanLags ? ` scan covers lags up to ${scanLags}.` : "";
  return [
    title(`Power against ${studyName(study)}`),
    note(
      `${counted(runs, "simulated path")}, tested at lag ${statistics[0].lag} ${atAlpha(study)} against ${counted(resamples, "i.i.d. sample")}, seed ${seed}.${scan}`,
    ),
    powerTable(rows, Object.keys(study.settings[0].varied)),
    ...(rows.length > 1 ? [note(`Standard errors are at most ${fixed(largestError)}.`)] : []),
    verdict(powerVerdict(rows, Object.keys(study.settings[0].varied))),
    paragraph(
      `Power is the chance of detecting this dependence. A test that sees nothing has ${percent(alpha)}.`,
    ),
  ];
}
