// What a column's name says about it.
import { OTHER_PRICES, QUALIFIERS, VALUE_NAMES, wordOf } from "../vocabulary.js";

const { returns, adjusted, close, value } = VALUE_NAMES;
const PREFERRED = [...returns, ...adjusted, ...close, ...value];
const RANKS = new Map(PREFERRED.map((word, rank) => [word, rank] as const).reverse());

/** The word of a name without its unit: "Close (USD)" is "close". */
export function bareWord(name: string): string {
  return wordOf(name.replace(/[([][^()[\]]*[)\]]/g, "")) || wordOf(name);
}

/** The words of a longer name, alone and in twos; none if one of them changes the meaning. */
function partsOf(name: string): string[] {
  const parts = name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .map(wordOf);
  if (name.includes("%") || parts.some((part) => QUALIFIERS.has(part))) {
    return parts.filter((part) => returns.includes(part) && !parts.includes("index"));
  }
  return [...parts, ...parts.slice(1).map((part, i) => parts[i] + part)];
}

/** Lower is a better column to test, and Infinity no evidence. A whole name beats a part of one. */
export function preferenceOf(name: string): number {
  const whole = RANKS.get(bareWord(name));
  if (whole !== undefined) return whole;
  const parts = partsOf(name);
  if (parts.some((part) => OTHER_PRICES.has(part))) return Infinity;
  return PREFERRED.length + Math.min(...parts.map((part) => RANKS.get(part) ?? Infinity));
}

export function meaningOf(name: string): "returns" | "price" | undefined {
  const words = [bareWord(name), ...partsOf(name)];
  if (words.some((word) => returns.includes(word))) return "returns";
  const isPrice = (word: string): boolean =>
    adjusted.includes(word) || close.includes(word) || OTHER_PRICES.has(word);
  return !name.includes("%") && words.some(isPrice) ? "price" : undefined;
}
