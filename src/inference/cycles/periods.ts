// Periods as a user writes them: 12 for steps, or 107.3Hz.
import { inputError, usageError } from "../../errors.js";
import { decimalOf } from "../../models/spec.js";
import { quoted } from "../../words.js";

export interface GivenPeriod {
  /** As it was typed. */
  readonly text: string;
  readonly value: number;
  readonly isHertz: boolean;
}

export function parsePeriod(typed: string): GivenPeriod {
  const text = typed.trim();
  const value = decimalOf(text.replace(/\s*hz$/i, ""));
  const isHertz = /hz$/i.test(text);
  if (isHertz ? value > 0 : value >= 2) return { text, value, isHertz };
  throw usageError(
    `a period is at least 2 steps, as in 12, or a frequency, as in 107.3Hz; not ${quoted(text)}`,
  );
}

export function parseBetween(texts: readonly string[]): [GivenPeriod, GivenPeriod] {
  if (texts.length !== 2)
    throw usageError("--between needs two periods, as in 20,300 or 40Hz,500Hz");
  // In "40,500Hz", the unit is meant for both.
  const unit = texts.some((text) => /hz\s*$/i.test(text)) ? "Hz" : "";
  const [first, second] = texts.map((text) => parsePeriod(text.replace(/\s*(hz\s*)?$/i, unit)));
  if (first.value === second.value) throw usageError("--between needs two different periods");
  return [first, second];
}

/** In cycles per step. */
export function frequencyOf(
  { text, value, isHertz }: GivenPeriod,
  rate: number | undefined,
): number {
  if (!isHertz) return 1 / value;
  if (rate === undefined)
    throw inputError(
      `${text} needs the values per second, which the times do not give; add --rate`,
    );
  return value / rate;
}
