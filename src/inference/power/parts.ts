// The parts of a power study: groups of tests that are run together on a setting's paths.
import { range, spans, sum, type Span } from "../../arrays.js";
import { pathSampler, stationarySampler } from "../../models/sampling.js";
import { simulateStatistics } from "../../resample/simulated.js";
import { classicalMs, classicalOutcomes } from "../iid/classical.js";
import { liesOutside, regionOf, tailOf } from "../nulls/verdict.js";
import type { Data } from "../procedure.js";
import { strongestOf } from "../scan/outcomes.js";
import { scanTogether } from "../scan/scan.js";
import type { Setting, Study } from "./power.js";

/** A study without its grid, which a task has no need of. */
export type StudyTests = Omit<Study, "settings">;

/** A part's work is a number of units, of which any span can be done on any thread. */
export interface StudyPart {
  /** 0 if the study does not have this part. */
  units(study: StudyTests): number;
  /** The rough load of one unit. */
  load(setting: Setting, study: StudyTests): { ms: number; bytes: number };
  /** A span of fewer units is not worth a task. */
  readonly fewestUnits?: number;
  rows(setting: Setting, study: StudyTests, span: Span): Float64Array[];
  /** From the rows of all the units, each test's count. */
  rejections(rows: readonly Float64Array[], study: StudyTests): number[];
}

const SAMPLE_MS_PER_VALUE = 5e-5;
const SCAN_MS_PER_VALUE = 5e-6;
const BYTES_PER_VALUE = 100;

function pathsOf(setting: Setting, seed: string, { first, count }: Span): Data[] {
  const sampler = pathSampler(setting, seed);
  return range(first, first + count - 1).map((index) => {
    const values = new Float64Array(setting.n);
    sampler(values, index);
    return { column: "value", values };
  });
}

/** The units are the null's i.i.d. samples, and then the paths. */
const STATISTICS_PART: StudyPart = {
  units: ({ statistics, resamples, runs }) => (statistics.length > 0 ? resamples + runs : 0),
  load: ({ n }) => ({ ms: n * SAMPLE_MS_PER_VALUE, bytes: n * BYTES_PER_VALUE }),
  rows(setting, { statistics, resamples, seed }, span) {
    const needsNull = span.first < resamples;
    const drawNull = needsNull ? stationarySampler(setting, seed) : undefined;
    const drawPath = pathSampler(setting, seed);
    const draw = (sample: Float64Array, unit: number): void =>
      drawNull && unit < resamples ? drawNull(sample, unit) : drawPath(sample, unit - resamples);
    return simulateStatistics(draw, setting.n, statistics, span);
  },
  rejections: (rows, study) =>
    rows.map((row, i) => {
      const tail = tailOf(study.statistics[i], study);
      const region = regionOf(row.subarray(0, study.resamples), study.alpha, tail);
      return row.subarray(study.resamples).filter((value) => liesOutside(region, value)).length;
    }),
};

/** The units are the paths. */
const CLASSICAL_PART: StudyPart = {
  units: ({ classical, runs }) => (classical.length > 0 ? runs : 0),
  load: ({ n }, { classical }) => ({
    ms: classicalMs(classical, n) + n * SAMPLE_MS_PER_VALUE,
    bytes: n * BYTES_PER_VALUE,
  }),
  rows(setting, { classical, seed, alpha }, { first, count }) {
    const outcomes = range(first, first + count - 1).map((index) =>
      classicalOutcomes(
        pathsOf(setting, seed, { first: index, count: 1 })[0].values,
        classical,
        alpha,
      ),
    );
    return classical.map((_, i) => Float64Array.from(outcomes, (own) => Number(own[i].reject)));
  },
  rejections: (rows) => rows.map(sum),
};

/** Paths that share their permutations. It is fixed, so that --jobs changes nothing. */
const PATHS_PER_SCAN = 32;

/** The units are groups of paths. */
const SCAN_PART: StudyPart = {
  units: ({ scanLags, runs }) => (scanLags ? Math.ceil(runs / PATHS_PER_SCAN) : 0),
  load: ({ n }, { resamples }) => ({
    ms: PATHS_PER_SCAN * resamples * n * SCAN_MS_PER_VALUE,
    bytes: PATHS_PER_SCAN * n * BYTES_PER_VALUE,
  }),
  fewestUnits: 1,
  rows(setting, { resamples, alpha, seed, scanLags, runs }, { first, count }) {
    const groups = spans(runs, PATHS_PER_SCAN).slice(first, first + count);
    const counts = Float64Array.from(groups, (group) => {
      const settings = { resamples, alpha, seed: `${seed} ${group.first}`, maxLag: scanLags };
      const answers = scanTogether(pathsOf(setting, seed, group), settings);
      return answers.filter(({ outcomes }) => strongestOf(outcomes).reject).length;
    });
    return [counts];
  },
  rejections: (rows) => rows.map(sum),
};

/** In the order of a study's records. */
export const STUDY_PARTS: readonly StudyPart[] = [STATISTICS_PART, CLASSICAL_PART, SCAN_PART];

/** Each test's count of rejections, worked out on this thread. */
export function countRejections(setting: Setting, study: StudyTests): number[] {
  return STUDY_PARTS.filter((part) => part.units(study) > 0).flatMap((part) => {
    const rows = part.rows(setting, study, { first: 0, count: part.units(study) });
    return part.rejections(rows, study);
  });
}
