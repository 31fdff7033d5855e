// What is tested for memory: the remainder, in a form in which the fit itself has left no pattern.
import { concatenate, extent, identity, sum } from "../../arrays.js";
import type { RestForm } from "../../prepare/series.js";
import { keyFor, Stream } from "../../random/stream.js";
import {
  addColumns,
  centred,
  changesOf,
  difference,
  meanSquare,
  plus,
} from "../../statistics/least-squares.js";
import { bounded, medianOf, sampled } from "../../statistics/robust-line.js";
import { tiedChangesOf } from "../../statistics/tied-changes.js";
import {
  hasHeavyTies,
  isOnlyRounding,
  tieBreakers,
  withTiesBroken,
} from "../../statistics/ties.js";
import { areAlike, type Data } from "../procedure.js";
import type { Decomposition } from "./decompose.js";
import { exponentialAverage } from "./noise/autoregression.js";
import { CLIPPED_LIGHTLY, winsorized } from "./noise/winsorize.js";
import type { Setting } from "./periodic/setting.js";
import { isChangepoint } from "./trend/piecewise-linear.js";
import { spreadOf, type Spread } from "./variance-steps.js";

export interface Residuals extends RestForm {
  /** The series itself, if nothing was found. One value shorter, if it wanders. */
  readonly values: Float64Array;
  /** Nothing is left but rounding. */
  readonly isExact: boolean;
  /** Only if it moves. Its rows are those of the series. */
  readonly spread?: Spread;
}

/** From the second value: its distance from an exponential average of `past`, less the mean distance, which a drift makes. */
function forecastErrors(values: Float64Array, past: Float64Array, decay: number): Float64Array {
  const errors = difference(values, exponentialAverage(past, decay)).subarray(1);
  return centred(errors, medianOf(errors));
}

function normalDraws(length: number, stream: number): Float64Array {
  const draws = new Float64Array(length);
  // A fixed key, so that the series is the same whatever --seed the test has.
  new Stream(keyFor("fit", "ties"), stream).normal(draws);
  return draws;
}

/**
 * A season of p parameters takes some noise with it, which can move a correlation by p / √n standard errors.
 * Where that is more than one, the same fit to fresh noise is put back.
 */
function refilled(
  rest: Float64Array,
  { seasons, untied }: Decomposition,
  length: number,
): Float64Array {
  const greedy = seasons.found.filter(({ parameters }) => parameters > Math.sqrt(length));
  if (greedy.length === 0) return rest;
  const variances = [centred(rest), changesOf(rest).map((change) => change * Math.SQRT1_2)].map(
    (noise) => meanSquare(bounded(noise, untied, CLIPPED_LIGHTLY)),
  );
  const filled = rest.slice();
  for (const [i, season] of greedy.entries()) {
    const kept = 1 - season.parameters / length;
    const noise = season.fittedTo(normalDraws(length, 1 + i)).path.subarray(-rest.length);
    addColumns(filled, [noise], Float64Array.of(Math.sqrt(Math.min(...variances) / kept)));
  }
  return filled;
}

/** Calibrated (report-rates): groups are this large, or this many. Within one, the fitted mean hardly differs. */
const GROUPS = { fewestValues: 25, most: 40 };

/**
 * The distribution of a count depends on its mean, so each is ranked among those with a like fitted mean.
 * Sorted normal draws stand for the ranks (Bell and Doksum, 1965), which keeps independent values exactly so.
 */
function scored(rest: Float64Array, fitted: Float64Array): Float64Array {
  const { length } = rest;
  const size = Math.max(GROUPS.fewestValues, Math.ceil(length / GROUPS.most));
  const order = identity(length).sort((a, b) => fitted[a] - fitted[b]);
  const draws = normalDraws(length, 0x10000);
  const scores = new Float64Array(length);
  for (let start = 0, end: number; start < length; start = end) {
    end = start + 2 * size > length ? length : start + size;
    while (end < length && fitted[order[end]] === fitted[order[end - 1]]) end++;
    const sorted = draws.subarray(start, end).sort();
    order
      .slice(start, end)
      .sort((a, b) => rest[a] - rest[b])
      .forEach((t, rank) => (scores[t] = sorted[rank]));
  }
  return scores;
}

const dividedBy = (rest: Float64Array, scales: Float64Array): Float64Array =>
  centred(rest, medianOf(rest)).map((value, t) => value / scales[t]);

/** What the trend and the cycles leave, in the units that were fitted. */
function leftBy(fit: Decomposition, values: Float64Array): Pick<Residuals, "values" | "of"> {
  const { trend, periodic, remainder } = fit;
  const jitter = tieBreakers(values);
  if (trend.isStationary)
    return { of: "remainder", values: jitter ? plus(remainder, jitter) : remainder };
  const adjusted = difference(values, plus(periodic, trend.surePath));
  const { decay } = trend;
  if (decay > 0)
    return {
      of: "forecast-errors",
      values: forecastErrors(
        jitter ? plus(adjusted, jitter) : adjusted,
        winsorized(adjusted).values,
        decay,
      ),
    };
  const changes = changesOf(values);
  return {
    of: "changes",
    values: periodic.some(Boolean)
      ? difference(withTiesBroken(changes), changesOf(periodic))
      : changes,
  };
}

/** `scales` are those of the cycles in size. */
export function residualsOf(
  data: Data,
  fit: Decomposition,
  scales: Float64Array | undefined,
  { clock, alpha, isBinary }: Setting,
): Residuals {
  const { trend, periodic, remainder, isOfLogs, unit } = fit;
  const { length } = remainder;
  const hasCycles = periodic.some(Boolean);
  const hasFit = hasCycles || isOfLogs || trend.terms.length > 0;
  const isPlainWalk = !trend.isStationary && !hasCycles && !isOfLogs;
  const left = hasFit ? leftBy(fit, fit.values) : { of: "values" as const, values: data.values };
  const isExact =
    hasFit &&
    isOnlyRounding(
      centred(trend.isStationary ? remainder : changesOf(difference(fit.values, periodic))),
      trend.isStationary ? fit.values : changesOf(fit.values),
      isOfLogs,
    );
  const lost = length - left.values.length;
  // Ties among the changes of a plain walk must stay exact.
  let values =
    isPlainWalk && left.of === "changes"
      ? tiedChangesOf(data.values)
      : hasFit
        ? refilled(left.values, fit, length).map((value) => value * unit)
        : left.values;
  const form = { isOfLogs, of: left.of, isExact: isExact || areAlike(...extent(values), data) };
  if (form.isExact) return { ...form, values };
  if (left.of === "remainder" && isMostlyTied(data.values))
    return { ...form, evened: "scored", values: scored(values, plus(trend.path, periodic)) };

  if (isBinary) return { ...form, values };
  if (scales) values = dividedBy(withTiesBroken(values), scales.subarray(lost));
  const spread = spreadOf(values, clock.positions.subarray(lost), alpha);
  if (!spread) return { ...form, values, evened: scales && "rescaled" };
  const mean = sum(spread.path) / spread.path.length;
  return {
    ...form,
    evened: "rescaled",
    values: dividedBy(
      withTiesBroken(values),
      spread.path.map((size) => size / mean),
    ),
    spread: {
      terms: spread.terms.filter(isChangepoint).map((term) => ({ ...term, row: term.row + lost })),
      path: concatenate([spread.path.subarray(0, lost), spread.path]),
    },
  };
}

const isMostlyTied = (values: Float64Array): boolean => hasHeavyTies(sampled(values).toSorted());
