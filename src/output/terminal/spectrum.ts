// The two spectra in a few lines, from the slowest cycles on the left to the fastest.
import type { ChalkInstance } from "chalk";
import { range } from "../../arrays.js";
import type { CyclesAnswer } from "../../inference/decomposition/periodic/cycle.js";
import type { SpectrumOutline } from "../../inference/decomposition/periodic/outline.js";
import type { Calendar } from "../../prepare/calendar.js";
import { showsHertz } from "../../results/words/periods.js";

const COLUMNS = 70;
const GUTTER = 8;
const EIGHTHS = " ▁▂▃▄▅▆▇█";

/** Places are on a log scale that both spectra share. */
function columnOf(frequency: number, { frequencies }: SpectrumOutline): number {
  const share =
    Math.log(frequency / frequencies[0]) /
    Math.log(frequencies[frequencies.length - 1] / frequencies[0]);
  return Math.min(COLUMNS - 1, Math.floor(share * COLUMNS));
}

/** The lower line reaches the threshold, so only a peak past it shows in the upper one. */
function drawOne(
  name: string,
  outline: SpectrumOutline,
  scale: SpectrumOutline,
  paint: ChalkInstance,
): string[] {
  const heights = new Float64Array(COLUMNS);
  outline.frequencies.forEach((frequency, i) => {
    const column = columnOf(frequency, scale);
    heights[column] = Math.max(heights[column], outline.heights[i] / outline.threshold);
  });
  const tallest = Math.max(2, ...heights);
  const line = (shareOf: (height: number) => number): string =>
    [...heights]
      .map((height) => EIGHTHS[Math.ceil(8 * Math.max(0, Math.min(1, shareOf(height))))])
      .join("");
  const gutter = (text: string): string => paint.dim(`${text.padStart(GUTTER - 2)} │`);
  return [
    gutter(name) + paint.yellow(line((height) => (height - 1) / (tallest - 1))),
    gutter("") + paint.blue(line((height) => height)),
  ];
}

function drawAxis(scale: SpectrumOutline, calendar: Calendar): string {
  const hertz = showsHertz(calendar) ? calendar.rate : undefined;
  const marks = range(-1, 7)
    .flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)))
    .map((value) => ({ value, frequency: hertz ? value / hertz : 1 / value }))
    .filter(
      ({ frequency }) =>
        frequency >= scale.frequencies[0] &&
        frequency <= 1.01 * scale.frequencies[scale.frequencies.length - 1],
    )
    .sort((a, b) => a.frequency - b.frequency);
  let line = (hertz ? "hertz" : "period").padStart(GUTTER - 2);
  for (const { value, frequency } of marks) {
    const column = GUTTER + columnOf(frequency, scale);
    const next = `${line.padEnd(column)}╵${value}`;
    if (column > line.length && next.length <= 80) line = next;
  }
  return line;
}

export function drawSpectra({ outlines, calendar }: CyclesAnswer, paint: ChalkInstance): string[] {
  const scale = outlines.cycle;
  return [
    ...drawOne("level", outlines.cycle, scale, paint),
    ...drawOne("size", outlines["size-cycle"], scale, paint),
    paint.dim(drawAxis(scale, calendar)),
  ];
}
