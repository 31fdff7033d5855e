// Every flag that more than one command has, defined once so that it means the same on each.
import type { Option } from "commander";
import type { ReadOptions } from "../../input/options.js";
import { batchFlags, type BatchFlags } from "./batch.js";
import { columnFlag, inputFlags } from "./input.js";
import { outputFlags, type OutputFlags } from "./output.js";
import { samplingFlags, type SamplingFlags } from "./sampling.js";

export * from "./batch.js";
export { flag } from "./define.js";
export * from "./input.js";
export * from "./output.js";
export * from "./sampling.js";
export * from "./statistics.js";

export type SeriesFlags = ReadOptions & BatchFlags & SamplingFlags & OutputFlags;

/** What every command that tests a series takes. */
export function seriesFlags(batch: readonly Option[] = []): Option[] {
  return [...samplingFlags(), columnFlag(), ...inputFlags(), ...batch, ...outputFlags()];
}

/** For a command that draws nothing at random. A script may still pass --resamples and --seed to every command. */
export const undrawnSeriesFlags = (): Option[] =>
  seriesFlags(batchFlags()).map((option) =>
    option.hideHelp(["--resamples", "--seed"].includes(String(option.long))),
  );
