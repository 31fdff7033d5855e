// The delimiter is the one that turns most of the text into numbers and dates.
import { measureIn } from "../cells/measures.js";
import type { MissingTest } from "../cells/numbers.js";
import type { Preview } from "../formats/format.js";
import type { ReadOptions } from "../options.js";
import {
  commonWidth,
  holdsData,
  isComment,
  isTyped,
  kindOf,
  parseSample,
  type Sample,
} from "./sample.js";

/** In order of trust: commas and spaces also occur inside numbers and dates. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
const NEAR_BEST = 0.8;
const FREQUENT = 0.2;

const DELIMITER_NAMES: Readonly<Record<string, string>> = {
  "\t": "tab",
  ";": "semicolon",
  "|": "bar",
  ",": "comma",
  " ": "space",
};

export function delimiterName(delimiter: string): string {
  return DELIMITER_NAMES[delimiter] ?? delimiter;
}

/** The delimiter that a name such as "tab" or "\t" stands for; other text stands for itself. */
export function delimiterNamed(text: string): string {
  const name = { "\\t": "tab", pipe: "bar", spaces: "space" }[text] ?? text.toLowerCase();
  return DELIMITERS.find((delimiter) => DELIMITER_NAMES[delimiter] === name) ?? text;
}

/** The characters in typed cells. Counting each one's delimiter makes all full readings equal. */
function score({ rows, dialect }: Sample): number {
  const width = commonWidth(rows);
  if (width < 2 && dialect.delimiter !== null) return 0;
  let characters = 0;
  for (const { cells, kinds } of rows.filter(holdsData)) {
    if (cells.length !== width && width > 2) continue;
    cells.forEach(
      (cell, i) => (characters += isTyped(kinds[i]) || measureIn(cell) ? cell.length + 1 : 0),
    );
  }
  return characters;
}

/** "12,5" and "1 234" are one number or two. The header tells; without one, the digits may. */
function isOneColumn({ rows, dialect }: Sample, { decimal }: ReadOptions): boolean {
  if (dialect.delimiter === decimal) return true;
  const data = rows.filter(holdsData);
  const uneven = data.some(({ cells }) => cells.length !== data[0].cells.length);
  const header = rows.slice(0, rows.indexOf(data[0])).findLast((row) => !isComment(row));
  if (header) return header.cells.length === 1 || (uneven && dialect.delimiter === " ");
  return uneven || data.some(({ cells }) => cells[0] === "-0" || /^0\d/.test(cells[1]));
}

export async function findDialect(
  preview: Preview,
  options: ReadOptions,
  isMissing: MissingTest,
): Promise<Sample> {
  const parse = (delimiter: string | null): Promise<Sample> =>
    parseSample(preview, delimiter, isMissing);
  const { text } = preview;
  if (text === "") return parse(null);
  // Excel reads a first line "sep=;" as a declaration.
  const declared = options.delimiter ?? /^"?sep=(.)"?\n/i.exec(text)?.[1];
  if (declared !== undefined) return parse(declared);

  // Trying a delimiter costs a parse, so those on few lines, as in a title, wait their turn.
  const lines = text.split("\n");
  const shares = DELIMITERS.map(
    (d) => lines.filter((line) => line.includes(d)).length / lines.length,
  );
  let split: Sample[] = [];
  for (const least of [FREQUENT, 0]) {
    split = await Promise.all(DELIMITERS.filter((_, i) => shares[i] > least).map(parse));
    if (split.some((sample) => score(sample) > 0 && sample.dialect.delimiter !== " ")) break;
  }
  const scores = split.map(score);
  const best = Math.max(0, ...scores);
  const chosen = split.find((_, i) => scores[i] > 0 && scores[i] >= NEAR_BEST * best);
  if (!chosen) return split.find(({ fault }) => fault) ?? parse(null);

  const { delimiter } = chosen.dialect;
  if (delimiter !== "," && delimiter !== " ") return chosen;
  const mayBeWhole = chosen.rows
    .filter(holdsData)
    .slice(-3)
    .some(({ cells }) => isTyped(kindOf(cells.join(delimiter), isMissing)));
  if (!mayBeWhole && commonWidth(chosen.rows) > 1 && chosen.rows.filter(holdsData).length > 3) {
    return chosen;
  }
  const whole = await parse(null);
  if (score(whole) < NEAR_BEST * best) return chosen;
  return score(whole) * NEAR_BEST > best || isOneColumn(chosen, options) ? whole : chosen;
}
