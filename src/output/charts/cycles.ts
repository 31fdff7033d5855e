// The charts of cycles: each spectrum against its threshold, and the mean shape over one period.
import { gather, groupBy, range, sum } from "../../arrays.js";
import type { Cycle, CyclesAnswer } from "../../inference/cycles/cycles.js";
import { shocksOf } from "../../inference/cycles/shocks.js";
import type { CycleQuestion } from "../../inference/cycles/signals.js";
import type { Sketch } from "../../inference/cycles/sketch.js";
import { addWave, heightAt, withoutWaves, type Wave } from "../../inference/cycles/waves.js";
import {
  cycleFinding,
  hertzText,
  periodText,
  showsHertz,
  SIGNAL_NAMES,
} from "../../inference/cycles/words.js";
import type { Series } from "../../prepare/series.js";
import { phaseName } from "../../results/words/phases.js";
import { centred } from "../../statistics/least-squares.js";
import { locationOf } from "../../statistics/moments.js";
import { bounded, untiedShare, withoutLine } from "../../statistics/robust-line.js";
import { capitalised } from "../../words.js";
import {
  BLUE,
  GREY,
  horizontalLine,
  INTERVAL_MARK,
  layer,
  quantity,
  thinned,
  titled,
  VERMILION,
  WIDTH,
  type Chart,
} from "./parts.js";

const MOST_HARMONICS_MARKED = 12;

function heightNear({ frequencies, heights }: Sketch, frequency: number): number {
  const at = frequencies.findLastIndex((own) => own <= frequency);
  return Math.max(0, ...heights.subarray(Math.max(0, at - 1), at + 2));
}

export function spectrumChart(name: string, statistic: CycleQuestion, answer: CyclesAnswer): Chart {
  const { calendar } = answer;
  const sketch = answer.sketches[statistic];
  const { frequencies, heights, threshold } = sketch;
  const rate = showsHertz(calendar) ? calendar.rate : undefined;
  const placeOf = (frequency: number): number => (rate ? frequency * rate : 1 / frequency);
  const pointAt = (frequency: number): { place: number; height: number } => ({
    place: placeOf(frequency),
    height: heightNear(sketch, frequency) / threshold,
  });
  const highest = frequencies[frequencies.length - 1];
  const isShown = (frequency: number): boolean =>
    frequency >= frequencies[0] && frequency <= 1.01 * highest;
  const own = answer.cycles.filter(
    (cycle) => cycle.statistic === statistic && cycle.period !== null,
  );
  const found = own.filter(({ given }) => given === null).map(({ period }) => 1 / Number(period));
  const peaks = found.filter(isShown).map((frequency) => ({
    ...pointAt(frequency),
    mark: "a cycle",
    text: rate ? hertzText(frequency * rate) : periodText(1 / frequency, calendar),
  }));
  const harmonics = found
    .flatMap((frequency) => range(2, MOST_HARMONICS_MARKED).map((multiple) => multiple * frequency))
    .filter(isShown)
    .map((frequency) => ({ ...pointAt(frequency), mark: "a harmonic" }))
    .filter(({ height }) => height > 0.5);
  const asked = own.flatMap(({ given, period }) =>
    given !== null && isShown(1 / Number(period)) ? [{ place: placeOf(1 / Number(period)) }] : [],
  );
  const curve = [...frequencies].map((frequency, i) => ({
    place: placeOf(frequency),
    height: heights[i] / threshold,
  }));
  const ends = [placeOf(frequencies[0]), placeOf(highest)];
  const ticks = range(-1, 7)
    .flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)))
    .filter((tick) => tick >= 0.99 * Math.min(...ends) && tick <= Math.max(...ends));
  const x = quantity("place", rate ? "frequency (Hz)" : `period (${calendar.unit}s)`, {
    scale: { type: "log", domain: ends, nice: false, padding: 10 },
    axis: { format: ",~f", grid: false, ...(ticks.length > 2 && { values: ticks }) },
  });
  const top = 1.45 * Math.max(1.2, ...curve.map(({ height }) => height));
  const y = quantity("height", "evidence (1 = threshold)", {
    scale: { type: "sqrt", domain: [0, top], nice: false },
    axis: { tickCount: 5 },
  });
  const legend = (range: readonly string[]): Chart => ({
    field: "mark",
    title: null,
    scale: { domain: ["a cycle", "a harmonic"], range },
  });
  // Neighbouring labels lean away from each other.
  const labels = peaks.map((peak) => {
    const across = ({ place }: typeof peak): number =>
      Math.log(place / ends[0]) / Math.log(ends[1] / ends[0]);
    const rival = peaks.find(
      (other) => other !== peak && Math.abs(across(other) - across(peak)) < 0.15,
    );
    const leansLeft = rival ? across(rival) > across(peak) : across(peak) > 0.85;
    const mark = {
      type: "text",
      fontWeight: "bold",
      align: leansLeft ? "right" : "left",
      dx: leansLeft ? -6 : 6,
      dy: -8,
    };
    return layer([peak], mark, { x, y, text: { field: "text" } });
  });
  const point = { type: "point", filled: true, size: 55, opacity: 1 };
  const markStyle = { color: legend([VERMILION, GREY]), shape: legend(["diamond", "circle"]) };
  return {
    ...titled(
      `${name}: spectrum of ${SIGNAL_NAMES[statistic].full}`,
      "Each frequency is set against its neighbours. A peak past the dashed line is a cycle by itself; lower ones can add up to one.",
      asked.length > 0 ? "Dotted lines are the periods that were asked about." : undefined,
    ),
    width: WIDTH,
    height: 170,
    layer: [
      ...(asked.length > 0 ? [layer(asked, { type: "rule", strokeDash: [1, 3] }, { x })] : []),
      layer(curve, { type: "line", color: BLUE, strokeWidth: 0.9, strokeJoin: "round" }, { x, y }),
      horizontalLine(1, { strokeDash: [4, 3] }),
      ...(peaks.length > 0 ? [layer([...harmonics, ...peaks], point, { x, y, ...markStyle })] : []),
      ...labels,
    ],
  };
}

const MOST_PHASES = 60;

/** The values in which one cycle shows alone: without the line and the other cycles, and with outliers clipped. */
function isolated(values: Float64Array, cycle: Cycle, waves: readonly Wave[]): Float64Array {
  const untied = untiedShare(values);
  const rest = withoutWaves(values, waves);
  if (cycle.statistic === "cycle")
    return addWave(centred(bounded(withoutLine(rest, untied), untied)), cycle.wave as Wave);
  const moves = bounded(shocksOf(rest, untied).residuals, untied, 0.01).map(Math.abs);
  const mean = sum(moves) / moves.length;
  return moves.map((move) => move / mean);
}

export function shapeChart(
  series: Series,
  cycle: Cycle,
  { waves, calendar }: Pick<CyclesAnswer, "waves" | "calendar">,
): Chart {
  const period = Number(cycle.period);
  const { length } = series.values;
  const isLevel = cycle.statistic === "cycle";
  const fastest = Math.max(...(cycle.wave as Wave).harmonics.map(({ multiple }) => multiple));
  const isShortAndWhole = Number.isInteger(period) && period <= MOST_PHASES;
  const count = isShortAndWhole
    ? period
    : Math.floor(Math.min(period, Math.max(MOST_PHASES, 4 * fastest), Math.max(6, length / 15)));
  const values = isolated(series.values, cycle, waves);
  const phases = groupBy(values.keys(), (t) => Math.floor(((t % period) / period) * count + 1e-9));
  const points = [...phases.values()].map((steps) => {
    const { mean, deviation } = locationOf(gather(values, steps));
    const reach = (2 * deviation) / Math.sqrt(steps.length);
    return {
      step: sum(steps.map((t) => t % period)) / steps.length,
      mean,
      low: mean - reach,
      high: mean + reach,
    };
  });
  const curveSteps = isShortAndWhole
    ? range(0, period - 1)
    : range(0, 900).map((i) => (i * period) / 900);
  const curve = curveSteps.map((step) => ({
    step,
    mean: heightAt(cycle.wave as Wave, step, length) + (isLevel ? 0 : 1),
  }));
  const tickSteps = thinned(Math.floor(period), cycle.season === "week" ? 7 : 12);
  const names = tickSteps.map((step) =>
    phaseName(series, cycle, step)?.replace(/^([A-Z][a-z]{2}).*/, "$1"),
  );
  const hasNames = names.every(Boolean);
  const labelExpr = `${JSON.stringify(Object.fromEntries(tickSteps.map((step, i) => [step, names[i]])))}[datum.value]`;
  const x = quantity("step", hasNames ? null : `${calendar.unit}s into the period`, {
    scale: { nice: false, padding: 10 },
    axis: { grid: false, ...(hasNames ? { values: tickSteps, labelExpr } : { tickMinStep: 1 }) },
  });
  const y = (field: string): Chart =>
    quantity(field, isLevel ? "distance from the level" : "size (1 = average)");
  return {
    ...titled(
      capitalised(cycleFinding(cycle, calendar)),
      "Dots are the means at each point of the period, with two standard errors. The line is the fitted shape.",
    ),
    width: WIDTH,
    height: 150,
    layer: [
      horizontalLine(isLevel ? 0 : 1),
      layer(
        points,
        { ...INTERVAL_MARK, strokeWidth: 0.6 },
        { x, y: y("low"), y2: { field: "high" } },
      ),
      layer(points, { type: "circle", color: BLUE, size: 28, opacity: 1 }, { x, y: y("mean") }),
      layer(curve, { type: "line", color: VERMILION, strokeWidth: 1.8 }, { x, y: y("mean") }),
    ],
  };
}
