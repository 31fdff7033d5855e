// What a scan found, in words.
import { definitionOf } from "../../statistics/list.js";
import type { Statistic } from "../../statistics/measure.js";
import { mainCycle } from "../cycles/cycles.js";
import { cycleName } from "../cycles/words.js";
import type { Outcome } from "../iid/types.js";
import { strengthOf } from "../nulls/joint.js";
import type { Region } from "../nulls/verdict.js";
import type { Data } from "../procedure.js";

export const NO_FINDING = "no evidence of dependence";

/** What a member shows if it is beyond chance, by the side that it leans to. */
export function patternOf(outcome: Statistic & Region & { readonly value: number }): string {
  const { p, q, lag } = outcome;
  const { findings, tail } = definitionOf(outcome);
  const words = (typeof findings === "function" ? findings(lag) : findings)[
    tail === "upper" || strengthOf(outcome) > 0 ? 0 : 1
  ];
  return p === null ? words : `${words} between quantiles ${p} and ${q}`;
}

/** A cycle takes the place of the strongest pattern only if its p-value is under this share of alpha. */
const CLEAR_CYCLE = 0.02;

export function findingOf(best: Outcome, data: Data, alpha: number): string {
  if (!best.reject) return NO_FINDING;
  const { cycle, calendar } = mainCycle(data, { alpha: CLEAR_CYCLE * alpha });
  if (!cycle) return patternOf(best);
  return (cycle.statistic === "cycle" ? "" : "volatility has ") + cycleName(cycle, calendar);
}
