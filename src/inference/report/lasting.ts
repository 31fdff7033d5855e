// How long each memory that a report found lasts, and what it costs.

import { difference } from "../../statistics/least-squares.js";
import type { Parts } from "../decomposition/parts.js";
import { valueDurationOf, type Duration, type HalfLife } from "../memory/duration.js";
import { meanOf } from "../memory/mean.js";
import { reversionOf } from "../memory/reversion.js";
import { sizesOf } from "../memory/sizes.js";
import type { Data } from "../procedure.js";
import type { MemoryQuestion } from "../questions.js";

export interface Lasting {
  readonly duration: Duration;
  /** The effective sample size for the mean. */
  readonly ess: number;
}

export interface Lastings {
  /** Of what is left, and of its sizes. Each only if that question found something. */
  readonly direction?: Lasting;
  readonly volatility?: Partial<Lasting> & Pick<Lasting, "ess">;
  /** Of a series that wanders, without its seasons. That is the series as its reader knows it. */
  readonly wander?: Lasting;
  /** Of the price whose returns these are, if it returns to its mean. */
  readonly reversion?: HalfLife;
}

const lastingOf = (values: Float64Array, alpha: number): Lasting => ({
  duration: valueDurationOf(values, alpha),
  ess: meanOf(values, alpha).ess,
});

export function lastingsOf(
  { values, prices }: Data,
  { rest, season }: Parts,
  isFound: (question: MemoryQuestion) => boolean,
  alpha: number,
): Lastings {
  const wanders = rest.of === "changes" || rest.of === "forecast-errors";
  const sizes = isFound("volatility") ? sizesOf(rest.values, alpha) : undefined;
  return {
    direction: isFound("direction") ? lastingOf(rest.values, alpha) : undefined,
    volatility: sizes && { duration: sizes.duration, ess: meanOf(sizes.sizes, alpha).ess },
    wander: wanders ? lastingOf(difference(values, season), alpha) : undefined,
    reversion: reversionOf(prices, alpha),
  };
}
