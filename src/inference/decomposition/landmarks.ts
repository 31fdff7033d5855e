// The landmarks of a series, read off its running median. They need no fit, and are true of the values by construction.

import { extent, leastBy, spans } from "../../arrays.js";
import { changesOf } from "../../statistics/least-squares.js";
import { medianOf, reachOf, sampled } from "../../statistics/robust-line.js";
import { quantilesOf } from "../../statistics/select.js";

export interface Landmark {
  readonly row: number;
  readonly height: number;
}

export interface Extremum extends Landmark {
  /** Its distance from the nearer side's median. */
  readonly prominence: number;
  /** The series went further at another time, as it does beside a bubble on a trend. */
  readonly isLocal: boolean;
}

export interface Landmarks {
  /** The rows that one median spans. */
  readonly width: number;
  readonly start: number;
  readonly end: number;
  readonly range: number;
  /** The most prominent peak and trough. Only if it stands clear of the noise. */
  readonly high?: Extremum;
  readonly low?: Extremum;
  /** The largest change within one width, if it is much of the range. */
  readonly sharpest?: { readonly from: Landmark; readonly to: Landmark };
}

/** Convention: a median spans a sixtieth of the series. In a long one, it is taken so many times in each width. */
const RUNNING = { widths: 60, perWidth: 8 };

/**
 * Calibrated (change-rates). A landmark stands out by `share` of the range, by `deviations` of the noise, and by `errors`
 * standard errors of a median. A sharp move covers `sharpShare` of the range.
 */
const CLEAR = { share: 0.35, deviations: 0.7, errors: 4.8, sharpShare: 0.5 };

/** Convention: the spread may change, so the noise is that within so many widths. */
const NOISE_WIDTHS = 10;

/** Numerical: an exact season leaves about this share of the level as its rounding. */
const ROUNDING = 1e-12;

/** The median around evenly spread rows, from the first to the last. Near an end, its span is cut short. */
function runningMedians(values: Float64Array, half: number): Landmark[] {
  const stride = Math.max(1, Math.floor((2 * half) / RUNNING.perWidth));
  const rows = [...spans(values.length - 1, stride).map(({ first }) => first), values.length - 1];
  return rows.map((row) => {
    const span = values.subarray(Math.max(0, row - half), row + half + 1);
    return { row, height: span.length % 2 ? medianOf(span) : quantilesOf(span, [0.5])[0] };
  });
}

/** Each point's rise above the lowest on both sides of it: its topographic prominence. */
function risesOf(heights: Float64Array): Float64Array {
  const lowestAfter = heights.slice();
  for (let i = heights.length - 2; i >= 0; i--)
    lowestAfter[i] = Math.min(heights[i], lowestAfter[i + 1]);
  const rises = new Float64Array(heights.length);
  for (let i = 0, lowestBefore = Infinity; i < heights.length; i++) {
    lowestBefore = Math.min(lowestBefore, heights[i]);
    rises[i] = heights[i] - Math.max(lowestBefore, lowestAfter[i]);
  }
  return rises;
}

/** Convention: a bubble on a trend is low beside the later median. So this share of its rise above the valleys counts too. */
const RISE_SHARE = 0.62;

/** The highest point if it stands out by `leastAt` its row, or else the most raised one. A sign of −1 gives the trough. */
function peakOf(
  points: readonly Landmark[],
  sign: number,
  leastAt: (row: number) => number,
): Extremum | undefined {
  const heights = new Float64Array(points.map(({ height }) => sign * height));
  const rises = risesOf(heights);
  const places = [heights, rises].map((all) => all.indexOf(extent(all)[1]));
  const peaks = places.map((place) => {
    const sides = [heights.subarray(0, place + 1), heights.subarray(place)].map(medianOf);
    // A flat top is dated at its middle.
    let last = place;
    while (heights[last + 1] === heights[place]) last++;
    const prominence = Math.max(heights[place] - Math.max(...sides), RISE_SHARE * rises[place]);
    const isLocal = heights[place] < heights[places[0]];
    return { ...points[(place + last) >> 1], prominence, isLocal };
  });
  return peaks.find(({ prominence, row }) => prominence > leastAt(row));
}

function sharpestOf(
  points: readonly Landmark[],
  width: number,
  leastAt: (row: number) => number,
): Landmarks["sharpest"] {
  const reach = Math.ceil(width / (points[1].row - points[0].row));
  const moves = points.slice(reach).map((to, i) => ({ from: points[i], to }));
  const sizeOf = ({ from, to }: (typeof moves)[number]): number =>
    Math.abs(to.height - from.height);
  const sharpest = leastBy(moves, (move) => -sizeOf(move));
  return sizeOf(sharpest) > leastAt(sharpest.to.row) ? sharpest : undefined;
}

/** `values` are without their periodic components. */
export function landmarksOf(values: Float64Array): Landmarks {
  const half = Math.max(1, Math.round(values.length / RUNNING.widths / 2));
  const width = 2 * half + 1;
  const points = runningMedians(values, half);
  const [lowest, highest] = extent(points.map(({ height }) => height));
  const range = highest - lowest;
  const changes = changesOf(values);
  const ofNoise = (row: number): number => {
    const near = changes.subarray(
      Math.max(0, row - NOISE_WIDTHS * width),
      row + NOISE_WIDTHS * width,
    );
    // The median size of a normal change is 0.954 standard deviations of the values, and a median's error is 1.25 / √width.
    const noise = reachOf(sampled(near), 0.5) / 0.954;
    const least = noise * Math.max(CLEAR.deviations, (CLEAR.errors * 1.25) / Math.sqrt(width));
    return Math.max(least, ROUNDING * Math.max(-lowest, highest));
  };
  const leastAt = (row: number): number => Math.max(CLEAR.share * range, ofNoise(row));
  return {
    width,
    start: points[0].height,
    end: points[points.length - 1].height,
    range,
    high: peakOf(points, 1, leastAt),
    low: peakOf(points, -1, leastAt),
    sharpest: sharpestOf(points, width, (row) =>
      Math.max(CLEAR.sharpShare * range, 2 * ofNoise(row)),
    ),
  };
}

/** A peak or a trough beyond every raw value was made by taking out a cycle that was lower at that time. */
export function withinValues(landmarks: Landmarks, raw: Float64Array): Landmarks {
  const [least, most] = extent(raw);
  const { high, low } = landmarks;
  return {
    ...landmarks,
    high: high && high.height <= most ? high : undefined,
    low: low && low.height >= least ? low : undefined,
  };
}
