// Text and numbers as people see them.
import stringWidth from "string-width";
import { extent, leastBy, range } from "../arrays.js";
import type { Interval } from "../inference/iid/interval.js";
import { parametersOf } from "../statistics/list.js";
import type { Measure } from "../statistics/measure.js";
import { fixed } from "../words.js";

/** Control characters, and those that reorder or break a line unseen. */
// eslint-disable-next-line no-control-regex
export const UNSAFE = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/g;

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text from the input, with anything that a terminal would obey written out as an escape. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, unicodeEscape);
}

/** Terminal columns, as cli-table3 counts them. */
export function displayWidth(text: string): number {
  return stringWidth(text);
}

/** Lines of at most `width`. A word too long for a line is cut; one that may have wide characters, at half a line. */
export function wrapped(text: string, width: number): string[] {
  const words = new RegExp(`[!-~]{1,${width}}(?![^ -~])|\\S{1,${width >> 1}}`, "gu");
  const lines = [""];
  for (const word of text.match(words) ?? []) {
    const last = lines[lines.length - 1];
    if (last === "") lines[lines.length - 1] = word;
    else if (displayWidth(last) + 1 + displayWidth(word) > width) lines.push(word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

export function percent(share: number): string {
  return `${Number((share * 100).toPrecision(10))}%`;
}

/** "cacf(0.01, 0.65)", "bds(1.5)", "acf2". */
export function statisticName(test: Measure): string {
  const split = test.p === null ? [] : [test.p, test.q];
  const figures = [...split, ...Object.values(parametersOf(test))];
  return figures.length > 0 ? `${test.statistic}(${figures.join(", ")})` : test.statistic;
}

/** "1-3, 7, 9-10" for ascending whole numbers. */
export function runsOf(numbers: readonly number[]): string {
  const starts = numbers.filter((n, i) => numbers[i - 1] !== n - 1);
  const ends = numbers.filter((n, i) => numbers[i + 1] !== n + 1);
  return starts.map((start, i) => (start === ends[i] ? start : `${start}-${ends[i]}`)).join(", ");
}

export function intervalText({ ci_lower = null, ci_upper = null }: Partial<Interval>): string {
  return ci_lower === null ? "-" : `${fixed(ci_lower)} to ${fixed(ci_upper)}`;
}

const MOST_SKIPPED = 200;

/** Names cut to `width`, all at one place: the last at which they stay as distinct as they can. */
export function shortenedAlike(names: readonly string[], width: number): string[] {
  const cutAt = (kept: number, skipped: number): string[] =>
    names.map((name) => {
      if (name.length <= width) return name;
      const rest = name.slice(Math.min(kept + skipped, name.length - (width - kept - 1)));
      const room = width - kept - 1;
      return `${name.slice(0, kept)}…${rest.length > room ? `${rest.slice(0, Math.max(0, room - 1))}${room > 0 ? "…" : ""}` : rest}`;
    });
  const longest = extent(names.map(({ length }) => length))[1];
  // Either the middle goes, or the start and the end around the part that differs.
  const cuts = [
    ...range(0, width - 1)
      .reverse()
      .map((kept) => [kept, longest]),
    ...range(1, Math.min(MOST_SKIPPED, longest - width)).map((skipped) => [0, skipped]),
  ];
  const [kept, skipped] = leastBy(cuts, ([head, gap]) => -new Set(cutAt(head, gap)).size);
  return cutAt(kept, skipped);
}
