// Flags that say what to compute.
import type { Option } from "commander";
import type { CyclesSettings } from "../../inference/cycles/given.js";
import { distinctPeriods, parsePeriod, type GivenPeriod } from "../../inference/cycles/periods.js";
import { CLASSICAL_NAMES } from "../../inference/iid/classical.js";
import type { Analysis } from "../../inference/iid/types.js";
import { ALTERNATIVES, type Alternative } from "../../inference/nulls/verdict.js";
import { checkHoldoutText } from "../../input/series/holdout.js";
import { BASELINES, unsplitMeasure, type Measure } from "../../statistics/measure.js";
import { PARTIAL_SPLIT } from "../../statistics/partial.js";
import { checkSplit, DEFAULT_SPLIT, type Split } from "../../statistics/split.js";
import { flag, texts } from "./define.js";
import * as parse from "./parsers.js";

export interface SplitFlags {
  readonly p?: number;
  readonly q?: number;
  readonly split?: readonly Split[];
  readonly compare?: boolean;
  readonly hits?: boolean;
  readonly partial?: boolean;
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

export const hitsFlag = (): Option =>
  flag("--hits", "also test the number of pairs inside each split, as for a narrow one in a tail");

export function measuresOf(given: SplitFlags): Measure[] {
  const { compare, hits, partial } = given;
  const usual = partial ? PARTIAL_SPLIT : DEFAULT_SPLIT;
  const splits = given.split ?? [{ p: given.p ?? usual.p, q: given.q ?? usual.q }];
  const distinct = new Map(splits.map((each) => [`${each.p} ${each.q}`, checkSplit(each)]));
  const names = [partial ? "cpacf" : "cacf", ...(hits ? ["hits"] : [])];
  const measures = [...distinct.values()].flatMap((each) =>
    names.map((statistic) => ({ statistic, ...each })),
  );
  const baselines = partial ? [unsplitMeasure("pacf")] : BASELINES;
  return compare ? [...measures, ...baselines] : measures;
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

export interface CycleFlags {
  readonly rate?: number;
  readonly period?: readonly GivenPeriod[];
}

export const cycleFlags = (): Option[] => [
  flag("--rate <hertz>", "values per second, if the times do not say", parse.positive),
  flag(
    "--period <[name=]period>",
    "a period to test, such as 12, 24h or inner=162.1Hz; repeatable",
    parse.repeatable(parsePeriod),
  ),
];

export function cyclesOf({
  rate,
  period = [],
}: CycleFlags): Pick<CyclesSettings, "rate" | "periods"> {
  return { rate, periods: distinctPeriods(period) };
}

export const holdoutFlag = (): Option =>
  flag(
    "--holdout <date|share>",
    "search the earlier values only, then test what was found on the rest",
    checkHoldoutText,
  ).conflicts("window");

export const onlyFlag = (questions: readonly string[]): Option =>
  flag("--only <question>", "keep, rank and chart by this question alone").choices(questions);
