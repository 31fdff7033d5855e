// Flags for the null and its replicates.
import type { Option } from "commander";
import { availableParallelism } from "node:os";
import { DEFAULT_SAMPLING, type Sampling } from "../../inference/nulls/settings.js";
import { LIMITS } from "../../limits.js";
import { flag, group } from "./define.js";
import * as parse from "./parsers.js";
import { noiseFlag } from "./statistics.js";

export const seedFlag = (): Option =>
  flag("--seed <text>", "the same seed gives the same result").default(
    DEFAULT_SAMPLING.seed,
    DEFAULT_SAMPLING.seed,
  );

export interface SamplingFlags extends Sampling {
  readonly jobs?: number;
}

export const jobsFlag = (): Option =>
  flag("--jobs <count>", "worker threads (default: one per core)", parse.wholeNumber(1, 256));

export const samplingFlags = (resamples = DEFAULT_SAMPLING.resamples): Option[] =>
  group("Resampling", [
    flag(
      "--resamples <count>",
      "replicates of the null",
      parse.wholeNumber(1, LIMITS.resamples),
    ).default(resamples),
    flag("--alpha <level>", "significance level", parse.decimal).default(DEFAULT_SAMPLING.alpha),
    seedFlag(),
    jobsFlag(),
  ]);

export const samplingOf = ({ resamples, alpha, seed }: Sampling): Sampling => ({
  resamples,
  alpha,
  seed,
});

export const jobsOf = ({ jobs }: SamplingFlags): number => jobs ?? availableParallelism();

export interface NullFlags {
  readonly null?: string;
  readonly noise?: string;
}

export const nullFlags = (): Option[] =>
  group("Resampling", [
    flag(
      "--null <method>",
      "bootstrap (default), permutation, asymptotic, or i.i.d. draws from a model such as t:df=4",
    ),
    noiseFlag(),
  ]);

/** For the tests that are exact only by permutation. */
export const permutationFlag = (): Option =>
  flag("--null <method>", "permute the whole series, however long")
    .choices(["permutation"])
    .helpGroup("Resampling:");
