// The two signals that are searched, and how a repeat in each is put in the data's terms.
import { sum } from "../../../arrays.js";
import type { Season } from "../../../prepare/calendar.js";
import { centred, difference, meanSquare, plus } from "../../../statistics/least-squares.js";
import { bounded, withoutLine } from "../../../statistics/robust-line.js";
import type { CycleQuestion } from "../../questions.js";
import { curveOf, extremesOf, mapped, meansOf, type Height, type Profile } from "./profile.js";
import { unfiltered, type Prewhitening } from "../noise/prewhiten.js";
import type { Grid } from "./grid.js";
import { coefficientsAt, varianceOf, type Wave } from "./wave.js";

/** A calendar's season that was taken out of a signal before its search. */
export interface KnownSeason extends Season {
  readonly logP: number;
  readonly harmonics: number;
  /** By row, in the signal's units. */
  readonly path: Float64Array;
  /** The same shape, fitted to other values. */
  refit(values: Float64Array): Repeat;
}

/** A wave or a season: its heights by row and by phase, and each row's phase. */
export interface Repeat {
  readonly path: Float64Array;
  readonly curve: readonly Height[];
  phaseOf(row: number): number;
}

export function repeatOf(wave: Wave, slots: Grid): Repeat {
  return {
    path: slots.pathOf([wave]),
    curve: curveOf(wave, slots.length),
    phaseOf: (row) => (slots.slotOf(row) * wave.frequency + 1e-9) % 1,
  };
}

/** One of the two questions. */
export interface Signal {
  readonly statistic: CycleQuestion;
  readonly slots: Grid;
  /** By slot, without the seasons. */
  readonly values: Float64Array;
  readonly shocksOf: Prewhitening;
  readonly seasons: readonly KnownSeason[];
  /** The logarithm of the least p-value among the seasons that were tried in vain; nothing, if none could be tried. */
  readonly seasonsLogP?: number;
}

/** How to size up what was found in a signal. */
export interface Gauge {
  /** The variance of the signal, of which each cycle's strength is a share. */
  variance(waves: readonly Wave[]): number;
  measure(found: Wave | KnownSeason): { profile: Profile; swing: number };
}

export const isWave = (found: Wave | KnownSeason): found is Wave => "frequency" in found;

/** Variances are taken with this share of the values clipped, so that they exist. */
const CLIPPED_IN_VARIANCE = 0.02;

/** `rows` are the signal's values by row, `remainder` what its level and cycles leave, and `inUnits` converts a height. */
export function levelGauge(
  { slots, seasons }: Signal,
  rows: Float64Array,
  remainder: Float64Array,
  untied: number,
  inUnits: (height: number) => number,
): Gauge {
  return {
    variance: (waves) =>
      sum([...waves.map(varianceOf), ...seasons.map(({ path }) => meanSquare(path))]) +
      meanSquare(
        bounded(
          withoutLine(difference(rows, slots.pathOf(waves)), untied),
          untied,
          CLIPPED_IN_VARIANCE,
        ),
      ),
    measure(found) {
      const { path, curve, phaseOf } = isWave(found)
        ? repeatOf(found, slots)
        : found.refit(found.path);
      const alone = plus(path, centred(bounded(remainder, untied, CLIPPED_IN_VARIANCE)));
      const profile = mapped({ curve, means: meansOf(alone, phaseOf, curve.length) }, inUnits);
      const [low, high] = extremesOf(profile.curve);
      return { profile, swing: high.height - low.height };
    },
  };
}

/** No phase is taken to have moves smaller than this share of the mean. */
export const LEAST_SCALE = 0.15;

/** The share of the moves that is clipped before their mean size is taken. */
export const CLIPPED_MOVES = 0.01;

/** The size of each move, in shares of the mean size. */
export function movesOf(residuals: Float64Array, untied: number): Float64Array {
  const moves = bounded(residuals, untied, CLIPPED_MOVES).map(Math.abs);
  const mean = sum(moves) / moves.length || 1;
  return moves.map((move) => move / mean);
}

/** A repeat that was found in the bounded sizes, fitted to the moves themselves. */
export function repeatInMoves(found: Wave | KnownSeason, moves: Float64Array, slots: Grid): Repeat {
  if (!isWave(found)) return found.refit(moves);
  const { scores } = slots.acrossGaps(unfiltered)(slots.spread(moves));
  const harmonics = found.harmonics.map(({ multiple }) => {
    const { cos, sin } = coefficientsAt(scores, multiple * found.frequency);
    return { multiple, cos, sin };
  });
  return repeatOf({ ...found, harmonics }, slots);
}

export function sizeGauge({ slots }: Signal, sizes: Float64Array, moves: Float64Array): Gauge {
  return {
    variance: () => meanSquare(centred(sizes)),
    measure(found) {
      const { curve, phaseOf } = repeatInMoves(found, moves, slots);
      const means = meansOf(moves, phaseOf, curve.length);
      // Harmonics overshoot, so no trough is deeper than the moves themselves show.
      const least = Math.max(LEAST_SCALE, extremesOf(means)[0].height);
      const sized = curve.map(({ phase, height }) => ({
        phase,
        height: Math.max(least, 1 + height),
      }));
      const [low, high] = extremesOf(sized);
      return { profile: { curve: sized, means }, swing: high.height / low.height };
    },
  };
}
