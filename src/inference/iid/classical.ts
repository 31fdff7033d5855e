// The classical tests, judged by their textbook nulls.
import { sum } from "../../arrays.js";
import { inputError, usageError } from "../../errors.js";
import { FEWEST_PAIRS } from "../../limits.js";
import { numbersIn, parseSpec } from "../../models/spec.js";
import { definitionOf, estimate, STATISTICS } from "../../statistics/list.js";
import { unsplitMeasure, type Measure, type Statistic } from "../../statistics/measure.js";
import type { Textbook } from "../../statistics/statistic.js";
import { grouped } from "../../words.js";
import { chiSquareCriticalValue, chiSquareTail, chiSquareZ } from "../nulls/chi-square.js";
import { normalCriticalValue, normalTwoTail } from "../nulls/normal.js";
import type { Verdict } from "../nulls/verdict.js";
import type { Outcome } from "./types.js";

export const CLASSICAL_NAMES = Object.keys(STATISTICS).filter((name) => STATISTICS[name].textbook);

/** What "all" stands for. Scripts count its records, so it never grows. */
const ALL = ["ljung-box", "mcleod-li", "arch-lm", "bds", "runs"];

export const namesClassical = (spec: string): boolean =>
  CLASSICAL_NAMES.includes(spec.split(":")[0]);

const textbookOf = (statistic: Pick<Measure, "statistic">): Textbook =>
  definitionOf(statistic).textbook as Textbook;

/** Reads specs such as "ljung-box:lags=20" and "all". A test that is named twice is run once. */
export function parseClassical(specs: readonly string[]): Statistic[] {
  const keys = CLASSICAL_NAMES.map((statistic): [string, string[]] => [
    statistic,
    Object.keys(textbookOf({ statistic }).defaults),
  ]);
  const tests = specs.flatMap((spec) => {
    const { name, given } = parseSpec("test", spec, { ...Object.fromEntries(keys), all: [] });
    return (name === "all" ? ALL : [name]).map((statistic) => {
      const { defaults, fromSpec } = textbookOf({ statistic });
      return {
        ...unsplitMeasure(statistic),
        ...fromSpec({ ...defaults, ...numbersIn(name, given) }),
      };
    });
  });
  return [...new Map(tests.map((test) => [JSON.stringify(test), test])).values()];
}

export function checkClassical(
  tests: readonly Statistic[],
  length: number,
  fitted = 0,
  toError = inputError,
): void {
  for (const { statistic, lag } of tests) {
    const { longest = Infinity, degrees } = textbookOf({ statistic });
    const shortest = 2 * lag + FEWEST_PAIRS;
    if (length > longest)
      throw toError(
        `${statistic} takes at most ${grouped(longest)} values, since its time grows with their square; give --window`,
      );
    if (length < shortest)
      throw toError(`too few values: ${length}, and ${statistic} at lag ${lag} needs ${shortest}`);
    if (degrees && degrees(lag, fitted) < 1)
      throw usageError(`${statistic} needs more lags than the fit's ${fitted}`);
  }
}

export function classicalMs(tests: readonly Statistic[], length: number): number {
  return sum(tests.map((test) => textbookOf(test).nanoseconds(length, test.lag))) * length * 1e-6;
}

function textbookVerdict(
  test: Statistic,
  value: number,
  alpha: number,
  fitted: number,
): Verdict & { z: number } {
  const degrees = textbookOf(test).degrees?.(test.lag, fitted);
  const p_value = Math.max(
    Number.MIN_VALUE,
    degrees ? chiSquareTail(value, degrees) : normalTwoTail(value),
  );
  const upper = degrees ? chiSquareCriticalValue(alpha, degrees) : normalCriticalValue(alpha);
  return {
    z: degrees ? chiSquareZ(value, degrees) : value,
    lower: degrees ? -Infinity : -upper,
    upper,
    p_value,
    reject: p_value <= alpha,
  };
}

export function classicalOutcomes(
  values: Float64Array,
  tests: readonly Statistic[],
  alpha: number,
  fitted = 0,
): Outcome[] {
  return estimate(values, tests).map(({ value, pairs, figures, degenerate = false }, i) => {
    const { statistic } = tests[i];
    const { roughBelow = 0 } = textbookOf(tests[i]);
    const isRough = values.length < roughBelow;
    const caveats = isRough
      ? [
          `with under ${roughBelow} values, ${statistic} rejects i.i.d. data too often; trust qcc scan instead`,
        ]
      : [];
    return {
      ...tests[i],
      ...figures,
      ...textbookVerdict(tests[i], value, alpha, fitted),
      ...(degenerate && { z: null }),
      value,
      pairs,
      degenerate,
      caveats,
      warnings: degenerate ? [`${statistic} does not exist for these data`] : caveats,
    };
  });
}
