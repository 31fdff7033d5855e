// Every flag that more than one command has, defined once so that it means the same on each.
import { Option } from "commander";
import { availableParallelism } from "node:os";
import type { Analysis } from "../../inference/iid/analysis.js";
import { CLASSICAL_NAMES } from "../../inference/iid/classical.js";
import { ADJUSTMENTS, type Adjustment } from "../../inference/nulls/adjust.js";
import { ALTERNATIVES, type Alternative } from "../../inference/nulls/verdict.js";
import { DEFAULT_SAMPLING, type Sampling } from "../../inference/settings.js";
import { DATE_ORDERS, DROPS } from "../../input/options.js";
import { LIMITS } from "../../limits.js";
import { OUTPUT_FORMATS, type OutputFormat } from "../../output/formats.js";
import { AGGREGATES, PERIODS } from "../../prepare/every.js";
import { parseResidualModel } from "../../prepare/residuals.js";
import { TRANSFORMS } from "../../prepare/series.js";
import { checkSplit, DEFAULT_SPLIT, type Split } from "../../statistics/split.js";
import { BASELINES, cacfMeasure, type Measure } from "../../statistics/statistic.js";
import * as parse from "./parsers.js";

export function flag<T>(
  flags: string,
  description: string,
  parser?: (text: string, earlier: T) => T,
): Option {
  const option = new Option(flags, description);
  return parser ? option.argParser(parser) : option;
}

function group(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(`${heading}:`));
}

const texts = parse.repeatable(String);

export interface SplitFlags {
  readonly p?: number;
  readonly q?: number;
  readonly split?: readonly Split[];
  readonly compare?: boolean;
}

export const levelFlags = ({ p, q } = DEFAULT_SPLIT): Option[] => [
  flag("--p <level>", `lower quantile of the split (default: ${p})`, parse.decimal),
  flag("--q <level>", `upper quantile of the split (default: ${q})`, parse.decimal),
];

export const splitFlags = (): Option[] => [
  ...levelFlags(),
  flag(
    "--split <p,q>",
    "both quantiles; repeat it for several",
    parse.repeatable(parse.split),
  ).conflicts(["p", "q"]),
  flag("--compare", "add the ordinary autocorrelation (acf) and that of squares (acf2)"),
];

export function measuresOf({
  p = DEFAULT_SPLIT.p,
  q = DEFAULT_SPLIT.q,
  split = [{ p, q }],
  compare,
}: SplitFlags): Measure[] {
  const distinct = new Map(split.map((each) => [`${each.p} ${each.q}`, checkSplit(each)]));
  return [...[...distinct.values()].map(cacfMeasure), ...(compare ? BASELINES : [])];
}

export const withFlag = (): Option =>
  flag(
    "--with <test>",
    `add a classical test: ${CLASSICAL_NAMES.join(", ")} or all; repeatable`,
    texts,
  );

export interface IntervalFlags {
  readonly interval?: boolean;
  readonly block?: number;
  readonly alternative?: Alternative;
}

export const alternativeFlag = (): Option =>
  flag("--alternative <side>", "the side that rejects, if you know the sign").choices(
    Object.keys(ALTERNATIVES),
  );

export const blockFlag = (): Option =>
  flag(
    "--block <count>",
    "length of the bootstrap's blocks (default: about the root of n)",
    parse.length,
  );

export const intervalFlags = (): Option[] => [
  flag("--interval", "add confidence intervals that hold under dependence"),
  blockFlag(),
];

export function intervalOf({
  interval,
  block,
  alternative,
}: IntervalFlags): Pick<Analysis, "interval" | "alternative"> {
  return { alternative, interval: (interval ?? block) ? { block } : undefined };
}

export const lagFlag = (): Option =>
  flag("--lag <steps>", "distance between the values of a pair", parse.length).default(1);

export const maxLagFlag = (byDefault: string): Option =>
  flag("--max-lag <steps>", `the last lag (default: ${byDefault})`, parse.wholeNumber(1, 100_000));

export const lengthFlag = (): Option =>
  flag("--n <count>", "values in a path", parse.length).default(1000);

export const noiseFlag = (): Option => flag("--noise <model>", "i.i.d. noise added to the model");

export const seedFlag = (): Option =>
  flag("--seed <text>", "the same seed gives the same result").default(
    DEFAULT_SAMPLING.seed,
    DEFAULT_SAMPLING.seed,
  );

export interface SamplingFlags extends Sampling {
  readonly jobs?: number;
}

const jobsFlag = (): Option =>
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
  flag("--null <method>", "this test has only one null")
    .choices(["permutation"])
    .helpGroup("Resampling:");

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

export const columnFlag = (): Option =>
  flag("--column <name|number>", "the column to test; repeat it for several", texts).helpGroup(
    "Choosing the data:",
  );

export const inputFlags = (): Option[] => [
  ...group("Choosing the data", [
    flag("--sheet <name|number>", "the sheet of a workbook"),
    flag("--by <column>", 'the column that names each row\'s series, or "none"'),
    flag("--series <name>", "only this series of a panel or wide file; repeatable", texts),
    flag("--from <date>", "first date to test"),
    flag("--to <date>", "last date to test"),
  ]),
  ...group("Preparing the series", [
    flag("--transform <kind>", "auto takes log returns of prices").choices(["auto", ...TRANSFORMS]),
    flag(
      "--residuals <model>",
      "use what a fit leaves: ar:order=1, garch or gjr, with ar=P and errors=t|normal",
      parseResidualModel,
    ),
    flag("--every <period>", `one value per ${PERIODS.join(", ")} or N rows`, parse.every),
    flag("--aggregate <rule>", "how --every joins values, if their name does not tell").choices(
      Object.keys(AGGREGATES),
    ),
    flag("--missing <action>", "keep leaves holes in place, for test, cacf and read").choices([
      "drop",
      "keep",
      "error",
    ]),
    flag("--drop <rows>", "leave out copied rows, weekends or overnight changes; repeatable")
      .choices(DROPS)
      .argParser(parse.repeatable(parse.oneOf(DROPS))),
  ]),
  ...group("If the file is misread", [
    flag("--time <column>", 'the column that orders the rows, or "none"'),
    flag("--date-order <order>", "how to read 01/02/03").choices(DATE_ORDERS),
    flag("--na <text>", "another marker of a missing value; repeatable", texts),
    flag("--keep-codes", "read -999 and its kin as numbers"),
    flag("--delimiter <character>", "also comma, semicolon, tab, bar or space", parse.delimiter),
    flag("--decimal <mark>", '"." or ","', parse.decimalMark),
    flag("--encoding <name>", "such as utf-16le or windows-1250"),
    flag("--skip <lines>", "lines to ignore at the top", parse.wholeNumber(0, 1e9)),
    flag("--no-header", "the first row is data"),
  ]),
];

export interface OutputFlags {
  /** About the command line itself. */
  readonly warnings: readonly string[];
  /** The names of the flags that were typed. */
  readonly typed: ReadonlySet<string>;
  readonly format?: OutputFormat;
  readonly json?: boolean;
  readonly output?: string;
  readonly plot?: string;
  readonly quiet?: boolean;
  readonly color: boolean;
  readonly seed?: string;
}

export const outputFlags = (): Option[] =>
  group("Output", [
    flag("--format <format>", "how to print the result").choices(OUTPUT_FORMATS),
    flag("--json", "short for --format json").conflicts("format"),
    flag("-o, --output <file>", "write to a file, in the format of its ending"),
    flag("--plot <file>", "draw a chart, as .svg or .png"),
    flag("--quiet", "no warnings or progress bar"),
    flag("--no-color", "no colour (NO_COLOR does the same)"),
  ]);

/** What every command that tests a series takes. */
export function seriesFlags(batch: readonly Option[] = []): Option[] {
  return [...samplingFlags(), columnFlag(), ...inputFlags(), ...batch, ...outputFlags()];
}
