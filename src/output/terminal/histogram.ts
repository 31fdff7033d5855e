import type { ChalkInstance } from "chalk";
import { range } from "../../arrays.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { fixed } from "../../words.js";
import { nullHistogram } from "../histogram.js";

const BINS = 72;
const ROWS = 9;
const EIGHTHS = " ▁▂▃▄▅▆▇█";

export function drawHistogram(
  replicates: Float64Array,
  record: StatisticRecord,
  paint: ChalkInstance,
): string[] {
  const { start, end, counts, binOf } = nullHistogram(replicates, record, BINS);
  const [lower, upper, observed] = [record.lower, record.upper, record.value].map(binOf);
  const tallest = Math.max(...counts);
  const bars = range(1, ROWS).map((row) =>
    counts
      .map((count, bin) => {
        const eighths = Math.ceil((count / tallest) * ROWS * 8) - (ROWS - row) * 8;
        const glyph = EIGHTHS[Math.max(0, Math.min(8, eighths))];
        if (glyph === " ") return glyph;
        return bin < lower || bin > upper ? paint.yellow(glyph) : paint.blue(glyph);
      })
      .join(""),
  );
  const axis = counts.map((_, bin) =>
    bin === lower ? "[" : bin === upper ? "]" : bin < lower || bin > upper ? "═" : "─",
  );
  const label = `observed ${fixed(record.value)}`;
  const pointer =
    observed > BINS / 2 ? `${label} ▲`.padStart(observed + 1) : `${" ".repeat(observed)}▲ ${label}`;
  const scale = fixed(start).padEnd(BINS / 2) + fixed(end).padStart(BINS / 2);
  return [...bars, axis.join(""), paint.bold(pointer), paint.dim(scale)].map((line) => `  ${line}`);
}
