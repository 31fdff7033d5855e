// The charts of cycles: each spectrum against its threshold, and the mean shape over one period.
import { range } from "../../arrays.js";
import type { Profile } from "../../inference/decomposition/periodic/profile.js";
import type { Cycle, CyclesAnswer } from "../../inference/decomposition/periodic/cycle.js";
import { heightNear } from "../../inference/decomposition/periodic/outline.js";
import type { CycleQuestion } from "../../inference/questions.js";
import type { Calendar, SeasonName } from "../../prepare/calendar.js";
import { cycleFinding, periodText, showsHertz, SIGNAL_NAMES } from "../../results/words/periods.js";
import { phaseLabel } from "../../results/words/phases.js";
import { capitalised } from "../../words.js";
import {
  BLUE,
  GREY,
  horizontalLine,
  INTERVAL_MARK,
  layer,
  quantity,
  SKY,
  titled,
  VERMILION,
  WIDTH,
  type Chart,
} from "./parts.js";

const MOST_HARMONICS_MARKED = 12;

export function spectrumChart(name: string, statistic: CycleQuestion, answer: CyclesAnswer): Chart {
  const { calendar } = answer;
  const outline = answer.outlines[statistic];
  const { frequencies, heights, threshold } = outline;
  const rate = showsHertz(calendar) ? calendar.rate : undefined;
  const placeOf = (frequency: number): number => (rate ? frequency * rate : 1 / frequency);
  const pointAt = (frequency: number): { place: number; height: number } => ({
    place: placeOf(frequency),
    height: heightNear(outline, frequency) / threshold,
  });
  const highest = frequencies[frequencies.length - 1];
  const isShown = (frequency: number): boolean =>
    frequency >= frequencies[0] && frequency <= 1.01 * highest;
  const own = answer.cycles.filter(
    (cycle) => cycle.statistic === statistic && cycle.period !== null,
  );
  const found = own.filter(({ given }) => given === null);
  const peaks = found
    .filter(({ period }) => isShown(1 / Number(period)))
    .map(({ period, lacksPeak, season }) => ({
      ...pointAt(1 / Number(period)),
      mark: "a cycle",
      lacksPeak,
      text:
        periodText(Number(period), calendar) +
        (!lacksPeak ? "" : season ? ", by the dates" : ", the spacing of its harmonics"),
    }));
  const harmonics = found
    .flatMap(({ period, multiples = [], lacksPeak }) =>
      [...new Set([...range(2, MOST_HARMONICS_MARKED), ...(lacksPeak ? multiples : [])])]
        .filter((multiple) => multiple > 1)
        .map((multiple) => multiple / Number(period)),
    )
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
  const labels = peaks.flatMap((peak) => {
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
    if (!peak.lacksPeak) return [layer([peak], mark, { x, y, text: { field: "text" } })];
    // Among the lower peaks, its label would be lost.
    const raised = { ...peak, height: 0.75 * top, foot: peak.height };
    return [
      layer(
        [raised],
        { type: "rule", color: VERMILION, opacity: 0.5 },
        { x, y, y2: { field: "foot" } },
      ),
      layer([raised], mark, { x, y, text: { field: "text" } }),
    ];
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

/** The phases at which a season's axis is named. */
function ticksOf(season: SeasonName, period: number, isWide: boolean): number[] {
  const count = { day: isWide ? 8 : 4, week: 7, month: 31, year: period === 4 || !isWide ? 4 : 12 }[
    season
  ];
  const parts = season === "month" ? [0, 7, 14, 21, 28] : range(0, count - 1);
  // A year of days starts its months a little after its twelfths.
  const slack = season === "year" && 12 % period !== 0 ? 0.003 : 0;
  return parts.map((part) => part / count + slack);
}

function phaseAxis({ season, period }: Cycle, calendar: Calendar, isWide: boolean): Chart {
  const scale = { nice: false, padding: 8 };
  if (!season)
    return quantity(
      "phase",
      `share of ${showsHertz(calendar) ? "one period" : periodText(Number(period), calendar)}`,
      { scale, axis: { grid: false, format: "%", tickCount: 4 } },
    );
  const values = ticksOf(season, Number(period), isWide);
  const names = values.map((phase) => phaseLabel(season, Number(period), phase));
  const labelExpr = `${JSON.stringify(Object.fromEntries(values.map((phase, i) => [Math.round(1000 * phase), names[i]])))}[round(1000 * datum.value)]`;
  return quantity("phase", null, {
    scale,
    axis: { grid: false, values, labelExpr, labelOverlap: false, labelFlush: false },
  });
}

export function shapeChart(cycle: Cycle, calendar: Calendar, width = WIDTH): Chart {
  const { curve, means } = cycle.profile as Profile;
  const isLevel = cycle.statistic === "cycle";
  const isWide = width >= WIDTH;
  const points = means.map(({ phase, height, error }) => ({
    phase,
    height,
    low: height - 2 * error,
    high: height + 2 * error,
  }));
  const x = phaseAxis(cycle, calendar, isWide);
  const y = (field: string): Chart =>
    quantity(field, isLevel ? "above the level" : "size (1 = mean)", {
      axis: { tickCount: 4 },
    });
  // Means that are coarser than the shape, as over a week of hours, would seem to miss it.
  const showsMeans =
    cycle.season === "week"
      ? means.length >= curve.length
      : Math.max(0, ...(cycle.multiples ?? [])) < means.length;
  return {
    ...titled(
      capitalised(cycleFinding(cycle, calendar)),
      isWide && showsMeans
        ? "Dots are the means at each point of the period, with two standard errors. The line is the fitted shape."
        : undefined,
    ),
    width,
    height: 150,
    layer: [
      horizontalLine(isLevel ? 0 : 1),
      ...(showsMeans
        ? [
            layer(
              points,
              { ...INTERVAL_MARK, color: SKY, strokeWidth: 1 },
              { x, y: y("low"), y2: { field: "high" } },
            ),
            layer(
              points,
              { type: "circle", color: BLUE, size: isWide ? 28 : 14, opacity: 1 },
              { x, y: y("height") },
            ),
          ]
        : []),
      layer(curve, { type: "line", color: VERMILION, strokeWidth: 1.8 }, { x, y: y("height") }),
    ],
  };
}
