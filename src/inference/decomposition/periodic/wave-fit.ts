// A cycle's exact frequency and its shape, by a robust fit.
import { extent, gather, range, withoutHoles } from "../../../arrays.js";
import { centred } from "../../../statistics/least-squares.js";
import { medianOf, sampledPlaces } from "../../../statistics/robust-line.js";
import type { Prewhitening } from "../noise/prewhiten.js";
import { harmonicCount } from "./harmonic-sums.js";
import { evidenceAt, type Spectrum } from "./spectrum.js";
import { improved, withoutWaves, type Wave } from "./wave.js";

/** Calibrated (cycle-rates): a short period has all its harmonics fitted. A longer one has the first few, and those that show. */
const HARMONICS = { all: 12, most: 48, last: 400 };

function multiplesOf(spectrum: Spectrum, frequency: number, isWhole: boolean): number[] {
  const count = harmonicCount(frequency);
  if (isWhole && count <= HARMONICS.all) return range(1, count);
  const height = (multiple: number): number => evidenceAt(spectrum, multiple * frequency);
  // A late harmonic must be taller, since there are more chances of one.
  const shown = range(2, Math.min(count, HARMONICS.last)).filter(
    (multiple) => height(multiple) > 3 + Math.log(multiple),
  );
  return [1, ...shown.sort((a, b) => height(b) - height(a)).slice(0, HARMONICS.most)];
}

function withMultiples(wave: Wave, multiples: readonly number[]): Wave {
  const harmonics = multiples.map(
    (multiple) =>
      wave.harmonics.find((harmonic) => harmonic.multiple === multiple) ?? {
        multiple,
        cos: 0,
        sin: 0,
      },
  );
  return { frequency: wave.frequency, harmonics };
}

export const hasWholePeriod = ({ frequency }: Wave): boolean =>
  Math.abs(1 / frequency - Math.round(1 / frequency)) < 1e-9;

/** Cap for speed: Gauss–Newton steps. */
const FIT_STEPS = 3;

/** `rest` is the signal without any other cycle. */
function refitted(
  rest: Float64Array,
  start: Wave,
  whiten: Prewhitening,
  isTuned: boolean,
  steps: number,
): Wave & { error: number } {
  let wave = { ...start, error: Infinity };
  for (let step = 0; step < steps; step++)
    wave = improved(wave, whiten(withoutWaves(rest, [wave])), isTuned);
  return wave;
}

/** Convention: a phase's median needs so many repeats, and is taken of at most so many. */
const REPEATS = { fewest: 5, most: 500 };

/** The robust fit takes a regular spike for outliers. So a phase whose median is still clipped gets that median at once. */
function withSpikes(rest: Float64Array, wave: Wave, whiten: Prewhitening): Wave {
  const period = Math.round(1 / wave.frequency);
  const repeats = Math.floor(rest.length / period);
  if (repeats < REPEATS.fewest) return wave;
  const whitened = whiten(withoutWaves(rest, [wave]));
  const places = sampledPlaces(0, repeats, REPEATS.most);
  const medians = range(0, period - 1).map((phase) => {
    const ofPhase = withoutHoles(
      gather(
        whitened.residuals,
        places.map((repeat) => repeat * period + phase),
      ),
    );
    return ofPhase.length >= REPEATS.fewest ? medianOf(ofPhase) : 0;
  });
  const [lowest, highest] = extent(whitened.scores);
  if (medians.every((median) => median >= lowest && median <= highest)) return wave;
  const scores = centred(rest.map((_, t) => medians[t % period]));
  const count = harmonicCount(wave.frequency);
  const full = count <= HARMONICS.most ? withMultiples(wave, range(1, count)) : wave;
  return refitted(rest, improved(full, { ...whitened, scores }, false), whiten, false, 2);
}

/** A frequency that is a little off leaves a false cycle behind, so it is tuned by least squares. */
export function fittedWave(
  rest: Float64Array,
  spectrum: Spectrum,
  frequency: number,
  isKnown: boolean,
  whiten: Prewhitening,
): Wave {
  let wave: Wave = { frequency, harmonics: [] };
  if (!isKnown) {
    const tuned = refitted(
      rest,
      withMultiples(wave, multiplesOf(spectrum, frequency, false)),
      whiten,
      true,
      FIT_STEPS + 1,
    );
    const whole = 1 / Math.round(1 / tuned.frequency);
    const isWhole =
      Math.abs(tuned.frequency - whole) <
      Math.min(3 * tuned.error + 0.01 / rest.length, 0.25 / rest.length);
    wave = { ...tuned, frequency: isWhole ? whole : tuned.frequency };
  }

  const start = withMultiples(wave, multiplesOf(spectrum, wave.frequency, hasWholePeriod(wave)));
  const fitted = refitted(rest, start, whiten, false, isKnown ? FIT_STEPS + 1 : 1);
  return hasWholePeriod(fitted) ? withSpikes(rest, fitted, whiten) : fitted;
}
