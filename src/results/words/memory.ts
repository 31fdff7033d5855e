// The memory of what the level and the cycles leave, in words for any series or for returns.
import { NOTHING_FOUND, type Finding } from "../../inference/diagnose/diagnose.js";
import type { Calendar } from "../../prepare/calendar.js";
import { capitalised, counted, fixed, strengthWord } from "../../words.js";

/** The findings of `diagnose` speak of moves and volatility. These are their words for values that are no returns. */
const PLAIN_WORDS: Readonly<Record<string, string>> = {
  "moves tend to continue": "a high VALUE tends to be followed by another",
  "moves tend to reverse": "a high VALUE tends to be followed by a low one",
  "large moves are followed by rises": "an extreme VALUE tends to be followed by a high one",
  "large moves are followed by falls": "an extreme VALUE tends to be followed by a low one",
  "large moves come in short bursts": "extreme VALUEs come in short bursts",
  "calm and stormy spells last": "the spread has calm and rough spells",
  "large and small moves alternate": "extreme and ordinary VALUEs alternate",
  "rises raise volatility more than falls": "high VALUEs widen the later spread more than low ones",
  "falls raise volatility more than rises": "low VALUEs widen the later spread more than high ones",
  [NOTHING_FOUND.volatility]: "no evidence that extreme VALUEs cluster",
  [NOTHING_FOUND.asymmetry]: "no evidence that high and low VALUEs differ in their effect",
};

const RETURN_WORDS: Readonly<Record<string, string>> = {
  "moves tend to continue": "returns tend to keep their direction",
  "moves tend to reverse": "returns tend to reverse",
  "calm and stormy spells last": "volatility comes in calm and stormy spells",
};

/** What the values that are left are called. */
export type Noun = "return" | "change" | "value";

export function memoryFinding(finding: string, noun: Noun): string {
  if (noun === "return") return RETURN_WORDS[finding] ?? finding;
  if (noun === "change" && finding.startsWith("moves tend"))
    return finding.replace("moves", "the changes");
  return (PLAIN_WORDS[finding] ?? finding).replace("VALUE", noun);
}

/** A scan's pattern speaks of volatility, rises and falls. */
export function patternFinding(pattern: string, noun: Noun): string {
  if (noun === "return") return pattern;
  return pattern
    .replace(/^rises/, "high values")
    .replace(/^falls/, "low values")
    .replace("raise volatility", "widen the spread")
    .replace("volatility", "the spread");
}

export function memorySentence(
  { statistic, finding, value, lag }: Finding,
  noun: Noun,
  { unit }: Calendar,
): string {
  const words = capitalised(memoryFinding(finding, noun));
  const size = `${strengthWord(value)}: ${fixed(value, 2)}`;
  return statistic === "direction"
    ? `${words} ${counted(lag, unit)} later (${size}).`
    : `${words} (${size}).`;
}
