// The two signals that are searched, and how a wave in each is put in the data's terms.
import { sum } from "../../arrays.js";
import { centred, dot } from "../../statistics/least-squares.js";
import { bounded, withoutLine } from "../../statistics/robust-line.js";
import { plainShocks, shocksOf, sizesOf, whitened, type ShocksOf } from "./shocks.js";
import {
  coefficientsAt,
  extremesOf,
  scaled,
  varianceOf,
  withoutWaves,
  type Wave,
} from "./waves.js";

export const CYCLE_QUESTIONS = ["cycle", "size-cycle"] as const;
export type CycleQuestion = (typeof CYCLE_QUESTIONS)[number];

/** One of the two questions: a signal, how to search it, and how to size up a wave in it. */
export interface Signal {
  readonly statistic: CycleQuestion;
  readonly values: Float64Array;
  readonly shocksOf: ShocksOf;
  /** The variance of the signal, of which each cycle's strength is a share. */
  variance(waves: readonly Wave[]): number;
  inUnits(wave: Wave): { wave: Wave; swing: number };
}

const meanSquare = (values: Float64Array): number => dot(values, values) / values.length;

export function levelSignal(values: Float64Array, untied: number, unit: number): Signal {
  return {
    statistic: "cycle",
    values,
    shocksOf: (rest) => shocksOf(rest, untied),
    variance: (waves) =>
      sum(waves.map(varianceOf)) +
      meanSquare(bounded(withoutLine(withoutWaves(values, waves), untied), untied, 0.02)),
    inUnits(fit) {
      const wave = scaled(fit, unit);
      const [low, high] = extremesOf(wave, values.length);
      return { wave, swing: high.height - low.height };
    },
  };
}

/** No phase is taken to have moves smaller than this share of the mean. */
export const LEAST_SCALE = 0.15;

export function sizeSignal(residuals: Float64Array, untied: number): Signal {
  const values = sizesOf(whitened(residuals, untied), untied);
  return {
    statistic: "size-cycle",
    values,
    shocksOf: plainShocks,
    variance: () => meanSquare(centred(values)),
    inUnits({ frequency, harmonics }) {
      const moves = bounded(residuals, untied, 0.01).map(Math.abs);
      const deviations = centred(moves);
      const own = harmonics.map(({ multiple }) => {
        const { cos, sin } = coefficientsAt(deviations, multiple * frequency);
        return { multiple, cos, sin };
      });
      const wave = scaled({ frequency, harmonics: own }, moves.length / sum(moves));
      const [low, high] = extremesOf(wave, values.length);
      return { wave, swing: (1 + high.height) / Math.max(LEAST_SCALE, 1 + low.height) };
    },
  };
}
