// The memory of what the level and the cycles leave, in words for any series or for returns.
import type { Finding, MemoryCode } from "../../inference/diagnose/diagnose.js";
import { counted } from "../../words.js";
import { NOT_OF_A_COUNTER } from "./periods.js";

/** What the values are called. `diagnose` speaks of moves, whatever they are. */
export type Noun = "move" | "return" | "change" | "forecast error" | "value";

type Wording = readonly [ofMoves: string, ofOthers?: (noun: Noun) => string];

const WORDS: Readonly<Record<MemoryCode, Wording>> = {
  continues: [
    "moves tend to continue",
    (noun) => `a high ${noun} tends to be followed by a high one`,
  ],
  reverses: ["moves tend to reverse", (noun) => `a high ${noun} tends to be followed by a low one`],
  "size-then-rise": [
    "large moves are followed by rises",
    (noun) => `an extreme ${noun} tends to be followed by a high one`,
  ],
  "size-then-fall": [
    "large moves are followed by falls",
    (noun) => `an extreme ${noun} tends to be followed by a low one`,
  ],
  bursts: ["large moves come in short bursts", (noun) => `extreme ${noun}s come in short bursts`],
  spells: ["calm and stormy spells last", () => "volatility comes in calm and stormy spells"],
  alternates: [
    "large and small moves alternate",
    (noun) => `extreme and ordinary ${noun}s alternate`,
  ],
  "rises-widen": [
    "rises raise volatility more than falls",
    (noun) => `high ${noun}s raise volatility more than low ones`,
  ],
  "falls-widen": [
    "falls raise volatility more than rises",
    (noun) => `low ${noun}s raise volatility more than high ones`,
  ],
  "no-direction": ["no evidence that the past shifts the next value"],
  "no-volatility": [
    "no evidence that large moves cluster",
    (noun) => `no evidence that extreme ${noun}s cluster`,
  ],
  "no-asymmetry": [
    "no evidence that falls and rises differ in their effect",
    (noun) => `no evidence that high and low ${noun}s differ in their effect`,
  ],
  "events-cluster": ["the events cluster"],
  "events-apart": ["the events keep apart"],
  "no-clustering": ["no evidence that the events cluster"],
  "two-values": ["cannot be told from two distinct values"],
  "too-few": ["too few values to tell"],
  counter: [NOT_OF_A_COUNTER],
  unasked: ["not asked"],
  exact: ["nothing is left to ask about"],
};

/** Where a noun has plainer words of its own. */
const OWN_WORDS: Partial<Record<Noun, Partial<Record<MemoryCode, string>>>> = {
  return: {
    continues: "returns tend to keep their direction",
    reverses: "returns tend to reverse",
    spells: "volatility comes in calm and stormy spells",
  },
  change: {
    continues: "the changes tend to continue",
    reverses: "the changes tend to reverse",
    "rises-widen": "rises raise volatility more than falls",
    "falls-widen": "falls raise volatility more than rises",
  },
};

export function memoryWords(code: MemoryCode, noun: Noun = "move"): string {
  const [ofMoves, ofOthers] = WORDS[code];
  const areMoves = noun === "move" || noun === "return";
  return OWN_WORDS[noun]?.[code] ?? (areMoves || !ofOthers ? ofMoves : ofOthers(noun));
}

export function memoryFinding({ code, laterLag }: Finding, maxLag: number, noun?: Noun): string {
  if (laterLag === undefined) return memoryWords(code, noun);
  return `none within ${counted(maxLag, "step")}, but values ${laterLag} steps apart are related`;
}
