// A long correlogram in a few lines: each column shows the extremes of a run of lags.
import type { ChalkInstance } from "chalk";
import { chunks, extent, range } from "../../arrays.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { fixed } from "../../words.js";
import { statisticName } from "../text.js";

const COLUMNS = 70;
const GUTTER = 8;
const RISING = " ▁▂▃▄▅▆▇█";
const FALLING = " ▔▔▀▀▀▀██";

/** `depth` lines above zero, and as many below. */
export function drawSkyline(
  records: readonly StatisticRecord[],
  depth: number,
  paint: ChalkInstance,
): string[] {
  const runs = chunks(records, Math.ceil(records.length / COLUMNS));
  const extremes = runs.map((run) => extent(run.map(({ value }) => value)));
  const limit = Math.max(0.001, ...extremes.flat().map(Math.abs));
  const line = (level: number, sign: 1 | -1): string => {
    const cells = extremes.map(([least, most]) => {
      const eighths = Math.round(8 * ((depth * (sign > 0 ? most : -least)) / limit - level));
      return (sign > 0 ? RISING : FALLING)[Math.max(0, Math.min(8, eighths))];
    });
    const label = level === depth - 1 ? fixed(sign * limit) : "";
    return `${paint.dim(`${label.padStart(GUTTER - 2)} │`)}${paint.blue(cells.join(""))}`;
  };
  const levels = range(0, depth - 1);
  return [
    paint.bold(statisticName(records[0])),
    ...levels.toReversed().map((level) => line(level, 1)),
    ...levels.map((level) => line(level, -1)),
  ];
}

/** Labels at round lags, each starting in its lag's column. */
export function drawLagAxis(records: readonly StatisticRecord[], paint: ChalkInstance): string {
  const first = records[0].lag;
  const size = Math.ceil(records.length / COLUMNS);
  const power = 10 ** Math.floor(Math.log10(8 * size));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= 8 * size) ?? 10);
  let line = "lag".padStart(GUTTER - 2);
  for (let lag = Math.ceil(first / step) * step; lag < first + records.length; lag += step) {
    const next = `${line.padEnd(GUTTER + Math.floor((lag - first) / size))}╵${lag}`;
    if (next.length <= 80) line = next;
  }
  return paint.dim(line);
}
