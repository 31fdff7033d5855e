import { Argument } from "commander";
import { usageError } from "../../errors.js";
import { CROSS_LAGS, CROSS_SPLIT } from "../../inference/cross/cross.js";
import { isDirectory } from "../../input/formats/sources.js";
import { readPairs } from "../../input/pairs/pairs.js";
import { checkSplit, type Split } from "../../statistics/split.js";
import * as flags from "../flags/flags.js";
import type { SeriesFlags } from "../flags/flags.js";
import { runSeriesCommand } from "../run/series-command.js";
import type { CommandDefinition } from "./command.js";

interface Flags extends SeriesFlags, Partial<Split> {
  readonly x?: string;
  readonly y?: string;
  readonly maxLag?: number;
  readonly block?: number;
}

function run(paths: readonly string[], given: Flags): Promise<number> {
  const { x, y, p = CROSS_SPLIT.p, q = CROSS_SPLIT.q, maxLag = CROSS_LAGS, block } = given;
  if (paths.length > 0 && isDirectory(paths[0]))
    throw usageError(`${paths[0]} is a directory; name one file first, to set against the others`);
  const { remove = ["auto"] } = given;
  const options = { ...given, remove, pair: { x, y } };
  const isRaw = remove.every((name) => name === "none");
  return runSeriesCommand(paths, options, {
    kind: "cross",
    settings: { ...flags.samplingOf(given), split: checkSplit({ p, q }), maxLag, block, isRaw },
    read: (sources) => readPairs(sources, options),
  });
}

export const cross: CommandDefinition<Flags> = {
  name: "cross",
  summary: "find whether one series leads another",
  description:
    "Correlate x with y at each lag, and test in each direction whether one leads the other. The test allows for " +
    "trends, steps and seasons (unless --remove none), each series' own past, their same-day correlation and shared volatility. Files are joined on time.",
  argument: new Argument(
    "[path...]",
    "x's file, then files or directories of y; or one file with both",
  ),
  options: () => [
    flags.flag("--x <name>", "x's column, or its group in a panel"),
    flags.flag("--y <name>", "y's column, or its group in a panel"),
    ...flags.levelFlags(CROSS_SPLIT),
    flags.maxLagFlag(`${CROSS_LAGS}; in both directions`),
    flags.blockFlag(),
    flags.holdoutFlag(),
    ...flags.seriesFlags(flags.batchFlags([])),
  ],
  examples: [
    "qcc cross fixtures/tickers/CALM.csv fixtures/follower.csv --plot cross.svg",
    "qcc cross fixtures/follower.csv fixtures/tickers --adjust bh",
  ],
  run,
};
