// Traits of a file that make a series look dependent when what it records is not.
import { gather, sum } from "../../arrays.js";
import { lastDigitOf } from "../../prepare/digits.js";
import { tracksOf, type Series, type Track } from "../../prepare/series.js";
import { isWeekend } from "../../prepare/time.js";
import { orderStatistics } from "../../statistics/select.js";
import { meaningOf } from "../cells/names.js";

const FEWEST_CASES = 8;

/** Whether nearly every weekend row merely carries Friday on, as weekday rows do not. */
function fillsWeekends({ values, transform }: Track, times: Float64Array): boolean {
  const rows = [0, 0];
  const stale = [0, 0];
  for (let t = 1; t < values.length; t++) {
    const side = +isWeekend(times[t]);
    rows[side]++;
    stale[side] += +(values[t] === 0 || (transform === "none" && values[t] === values[t - 1]));
  }
  return rows[1] >= FEWEST_CASES && stale[1] >= 0.9 * rows[1] && stale[0] < 0.5 * rows[0];
}

/** A night's typical change is this many times the day's mean change before it is warned of. */
const LARGE_NIGHT = 2.5;

/** How many times larger the overnight changes are than the rest; 0 if that cannot be told. */
function overnightRatio({ values, transform, column }: Track, nights: readonly number[]): number {
  if (nights.length < FEWEST_CASES || nights.length > values.length / 2) return 0;
  if (transform === "none" && meaningOf(column) !== "returns") return 0;
  const sizes = gather(values, nights).map((value) => Math.abs(value) || 0);
  let rest = -sum(sizes);
  for (let t = 0; t < values.length; t++) rest += Math.abs(values[t]) || 0;
  const [median] = orderStatistics(sizes, [sizes.length >> 1]);
  return median / (rest / (values.length - nights.length));
}

/** `nights` are the indices of the changes that span two days. */
export function artefactWarnings(series: Series, nights: readonly number[]): string[] {
  const { times } = series;
  const warnings: string[] = [];
  const tracks = tracksOf(series);
  if (times?.scale === "calendar" && tracks.some((track) => fillsWeekends(track, times.values))) {
    warnings.push(
      "weekend rows only repeat the last value, which fakes dependence; give --drop weekends",
    );
  }
  if (tracks.some((track) => overnightRatio(track, nights) > LARGE_NIGHT)) {
    warnings.push(
      "overnight changes are far larger than the rest, which fakes dependence; give --drop overnight",
    );
  }
  return warnings;
}

/**
 * Whether levels are a straight line, or for returns a constant growth, written to a fixed number
 * of digits. A walk in whole ticks is not: it strays from the line by more than a tick.
 */
export function isRoundedRamp({ values: levels, transform }: Track): boolean {
  const last = levels.length - 1;
  if (transform === "none" || last < FEWEST_CASES) return false;
  const sign = Math.sign(levels[1] - levels[0]);
  for (let t = 1; t <= last; t++) if (!(sign * (levels[t] - levels[t - 1]) > 0)) return false;
  const isLinear = transform === "diff";
  const digitAt = lastDigitOf(levels);
  const height = (t: number): number => (isLinear ? levels[t] : Math.log(levels[t]));
  const slack = (t: number): number => digitAt(levels[t]) / (isLinear ? 1 : levels[t]) / 2;
  const slope = (height(last) - height(0)) / last;
  const ends = Math.max(slack(0), slack(last));
  if (Math.abs(slope) < 4 * ends) return false;
  return levels.every((_, t) => Math.abs(height(t) - height(0) - slope * t) <= slack(t) + ends);
}
