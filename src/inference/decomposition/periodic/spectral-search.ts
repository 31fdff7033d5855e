// The spectrum's detector: the cycles of a signal beside its seasons.

import type { SeasonName } from "../../../prepare/calendar.js";
import { difference, plus } from "../../../statistics/least-squares.js";
import type { CycleQuestion } from "../../questions.js";
import { prewhitened, type Prewhitening } from "../noise/prewhiten.js";
import { innerCycleOf } from "./inner-cycle.js";
import { outlineOf, type SpectrumOutline } from "./outline.js";
import { periodicOfWave, type Periodic } from "./periodic.js";
import type { KnownSeasons, Seasons } from "./seasons.js";
import { bandOf, type Setting } from "./setting.js";
import { spectrumOf, type Spectrum } from "./spectrum.js";
import { searchWaves } from "./wave-search.js";

/** What is searched: the values, or the sizes of their innovations. */
export interface Signal {
  readonly statistic: CycleQuestion;
  /** By row, without the seasons. */
  readonly adjusted: Float64Array;
  /** It takes values by slot of the grid. */
  readonly whiten: Prewhitening;
  readonly seasons: Seasons;
}

export interface SpectralSearch {
  readonly signal: Signal;
  readonly cycles: readonly Periodic[];
  /** The log p of the best candidate that was no cycle. */
  readonly missedLogP: number;
  /** Of the signal without its seasons. The outline has them in. */
  readonly spectrum: Spectrum;
  readonly outline: SpectrumOutline;
}

export function levelSignal(
  values: Float64Array,
  untied: number,
  seasons: Seasons,
  { grid }: Setting,
): Signal {
  return {
    statistic: "cycle",
    adjusted: seasons.found.length > 0 ? difference(values, seasons.path) : values,
    whiten: grid.acrossGaps((rest) => prewhitened(rest, untied)),
    seasons,
  };
}

export function searchSpectrum(signal: Signal, setting: Setting): SpectralSearch {
  const { statistic, adjusted, whiten, seasons } = signal;
  const { grid, alpha } = setting;
  const band = bandOf(statistic, grid.length, setting.band);
  // Where there are seasons to test, they have half of alpha.
  const share = seasons.missedLogP === undefined ? 1 : 0.5;
  // The search gets back each shorter cycle that a season took, and may then name that season's harmonics.
  const inner = seasons.found.map(innerCycleOf);
  const searched = inner.reduce<Float64Array>(
    (all, path) => (path ? plus(all, path) : all),
    adjusted,
  );
  const { found, missedLogP, spectrum } = searchWaves(grid.spread(searched), {
    ...{ band, share, whiten },
    alpha: setting.skipsCycles ? 0 : alpha,
    isOfSizes: statistic === "size-cycle",
    seasons: seasons.found.filter((_, i) => !inner[i]),
  });
  // The outline also says whether a cycle has a peak of its own.
  const needsOutline = !setting.isUndrawn || found.length > 0;
  const shown =
    seasons.found.length > 0 && needsOutline
      ? spectrumOf(whiten(grid.spread(plus(adjusted, seasons.path))))
      : spectrum;
  return {
    signal,
    cycles: found.map(({ wave, logP, isNamed }) => periodicOfWave(wave, grid, logP, isNamed)),
    missedLogP,
    spectrum,
    outline: outlineOf(shown, band, alpha * share),
  };
}

/** A cycle within half a bin of a season's frequency is that season. */
export function splitAtSeasons(
  cycles: readonly Periodic[],
  { candidates, grid }: Setting,
): { known: KnownSeasons; others: Periodic[] } {
  const known = new Map<SeasonName, number>();
  const others: Periodic[] = [];
  for (const cycle of cycles) {
    const season = candidates.find(
      ({ period }) => Math.abs(1 / cycle.period - 1 / period) * grid.length < 0.5,
    );
    if (season) known.set(season.name, cycle.logP);
    else others.push(cycle);
  }
  return { known, others };
}
