// Flags for many series.
import type { Option } from "commander";
import { ADJUSTMENTS, type Adjustment } from "../../inference/nulls/adjust.js";
import { flag, group } from "./define.js";
import * as parse from "./parsers.js";
import { jobsFlag } from "./sampling.js";

export interface BatchFlags {
  readonly recursive?: boolean;
  readonly adjust?: Adjustment;
  readonly window?: number;
  readonly step?: number;
  readonly failOnReject?: boolean;
  readonly top?: number;
}

export const allColumnsFlag = (): Option =>
  flag("--all-columns", "test every numeric column").conflicts("column");

const recursiveFlag = (): Option => flag("--recursive", "look in subdirectories too");

/** For a command that reads many series and tests none. */
export const manyFlags = (): Option[] =>
  group("Batches", [allColumnsFlag(), recursiveFlag(), jobsFlag()]);

export const batchFlags = (own = [allColumnsFlag()]): Option[] =>
  group("Batches", [
    ...own,
    recursiveFlag(),
    flag("--window <count>", "test rolling windows of this many values", parse.length),
    flag("--step <count>", "values from one window to the next (default: 1)", parse.length),
    flag("--follow", "print each window as its rows arrive on a pipe"),
    flag("--adjust <method>", "adjust p-values across series").choices(Object.keys(ADJUSTMENTS)),
    flag(
      "--top <count>",
      "only the series with the strongest evidence, strongest first",
      parse.length,
    ),
    flag("--fail-on-reject", "exit with code 3 if anything is rejected"),
  ]);
