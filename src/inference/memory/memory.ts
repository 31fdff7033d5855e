// How long a series' memory lasts, and what it costs the mean and the median. docs/memory.md has the methods.

import { inputError } from "../../errors.js";
import { clockOf, type Calendar } from "../../prepare/calendar.js";
import type { Component } from "../../prepare/series.js";
import { confoundersIn, isOfLevel } from "../decomposition/confounders.js";
import { checkAlpha } from "../nulls/settings.js";
import { checkVaries, lightCost, type Data, type Procedure } from "../procedure.js";
import { valueDurationOf, type Duration, type HalfLife } from "./duration.js";
import { meanOf, medianEstimateOf, type MeanEstimate } from "./mean.js";
import { hasHeavyTails, levelObstacles } from "./obstacles.js";
import { reversionOf } from "./reversion.js";
import { sizesOf } from "./sizes.js";
import { warmupOf } from "./warmup.js";

export interface MemorySettings {
  readonly alpha: number;
}

export interface MemoryAnswer {
  readonly mean: MeanEstimate;
  readonly median: ReturnType<typeof medianEstimateOf>;
  readonly ofValues: Duration;
  /** Nothing, if the sizes show no memory. */
  readonly ofSizes?: Duration;
  /** Of the price whose returns these are, if it returns to its mean. */
  readonly reversion?: HalfLife;
  /** How many first values are still settling. */
  readonly warmup: number;
  /** What the level has after those, besides memory. */
  readonly obstacles: readonly Component[];
  readonly hasHeavyTails: boolean;
  readonly calendar: Calendar;
}

export const SHORTEST_FOR_MEMORY = 10;

/** A start has settled only if the level stays put after it. */
function startOf(
  data: Data,
  mean: MeanEstimate,
  duration: Duration,
): Pick<MemoryAnswer, "warmup" | "obstacles"> {
  const warmup = warmupOf(data.values);
  if (warmup > 0) {
    const { values, times } = data;
    const later = times && { scale: times.scale, values: times.values.subarray(warmup) };
    const obstacles = confoundersIn({ ...data, values: values.subarray(warmup), times: later });
    const ofLevel = obstacles.filter(isOfLevel);
    if (ofLevel.every(({ kind }) => kind === "cycle")) return { warmup, obstacles: ofLevel };
  }
  return { warmup: 0, obstacles: levelObstacles(data, mean, duration) };
}

function memoryOf(data: Data, { alpha }: MemorySettings): MemoryAnswer {
  const { values, times, prices } = data;
  const mean = meanOf(values, alpha);
  const median = medianEstimateOf(values, alpha);
  const ofValues = valueDurationOf(values, alpha);
  const { warmup, obstacles } = startOf(data, mean, ofValues);
  return {
    mean,
    median,
    ofValues,
    ofSizes: sizesOf(values, alpha).duration,
    reversion: reversionOf(prices, alpha),
    warmup,
    obstacles,
    hasHeavyTails: hasHeavyTails(values.subarray(warmup), median.value),
    calendar: clockOf(times, values.length).calendar,
  };
}

export const MEMORY: Procedure<MemorySettings, MemoryAnswer> = {
  usesTimes: true,
  checkSettings: ({ alpha }) => checkAlpha(alpha),
  shortest: () => SHORTEST_FOR_MEMORY,
  check(data) {
    const { length } = data.values;
    if (length < SHORTEST_FOR_MEMORY)
      throw inputError(`too few values: ${length}, and qcc memory needs ${SHORTEST_FOR_MEMORY}`);
    checkVaries(data);
  },
  // A lone series of a million values is done before a worker could start and be sent it.
  cost: (length) => lightCost(3 + length * 2e-4, 120 * length, 1),
  answerAll: (block, settings) => block.map((data) => memoryOf(data, settings)),
};
