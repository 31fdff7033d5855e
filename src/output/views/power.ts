import type { Study } from "../../inference/power/power.js";
import { formatModel, type Model } from "../../models/spec.js";
import type { PowerRecord } from "../../results/power.js";
import { counted, fixed, grouped } from "../../words.js";
import {
  note,
  numeric,
  paragraph,
  title,
  verdict,
  type Block,
  type TableBlock,
} from "../document.js";
import { percent, statisticName } from "../text.js";
import { levelOf, statisticHeading } from "./common.js";

/** The study's model and noise, without the parameters that vary. */
export function studyName({ settings: [{ model, noise, n, varied }] }: Study): string {
  const fixedPart = ({ name, given }: Model, prefix: string): string => {
    const kept = Object.entries(given).filter(([key]) => !(prefix + key in varied));
    return formatModel({ name, given: Object.fromEntries(kept) });
  };
  const length = "n" in varied ? "" : `, n = ${grouped(n)}`;
  return `${fixedPart(model, "")}${noise ? ` with noise ${fixedPart(noise, "noise.")}` : ""}${length}`;
}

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

/** `rows` has the records of each setting. */
export function powerView(study: Study, rows: readonly (readonly PowerRecord[])[]): Block[] {
  const { runs, resamples, seed, alpha, statistics, scanLags } = study;
  const means = rows[0].map(
    (_, i) => rows.reduce((sum, records) => sum + records[i].power, 0) / rows.length,
  );
  const best = means.indexOf(Math.max(...means));
  const largestError = rows.flat().reduce((most, { std_error }) => Math.max(most, std_error), 0);
  const scan = scanLags ? ` scan covers lags up to ${scanLags}.` : "";
  const lead = means.length > 1 ? `${statisticName(rows[0][best])} does best: it` : "The test";
  return [
    title(`Power against ${studyName(study)}`),
    note(
      `${counted(runs, "simulated path")}, tested at lag ${statistics[0].lag} ${levelOf(study)} against ${counted(resamples, "i.i.d. sample")}, seed ${seed}.${scan}`,
    ),
    powerTable(rows, Object.keys(study.settings[0].varied)),
    ...(rows.length > 1 ? [note(`Standard errors are at most ${fixed(largestError)}.`)] : []),
    verdict(`${lead} rejects on ${fixed(100 * means[best], 1)}% of the paths.`),
    paragraph(
      `Power is the chance of detecting this dependence. A test that sees nothing has ${percent(alpha)}.`,
    ),
  ];
}
