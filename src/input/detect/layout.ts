// Where the table starts, and which rows above it are its header.
import { bareWord } from "../cells/names.js";
import { Fault } from "../fault.js";
import {
  DATE_NAMES,
  INDEX_NAMES,
  SENTENCE_WORDS,
  SYMBOL_NAMES,
  TIME_NAMES,
  wordOf,
} from "../vocabulary.js";
import {
  commonest,
  commonWidth,
  filledWidth,
  holdsData,
  isComment,
  isErrorCell,
  isTyped,
  type Kind,
  type Row,
  type Sample,
} from "./sample.js";

export interface Layout {
  /** The header rows, top first, with any comment mark removed. */
  readonly header: readonly Row[];
  /** Rows further up, which describe each column in other words. */
  readonly titles?: readonly Row[];
  /** The sampled rows from the first row of data on. */
  readonly body: readonly Row[];
  /** Where the data start, if that is known and may be above the first row that holds any. */
  readonly firstLine?: number;
  /** Rows among the data that only sum up others. */
  readonly isLeftOut?: (cells: readonly string[]) => boolean;
  /** The number of cells in a typical row of data. */
  readonly width: number;
}

const MOST_HEADER_ROWS = 4;
/** A comment with more lines of words between it and the data is prose, and no header. */
const MOST_NOTES_BELOW = 2;
const JSON_START = /^(\[\s*)?\{|^\[$/;

/** The kind that most of a column's cells have, leaving aside the missing ones. */
export function columnKinds(rows: readonly Row[], width: number): Kind[] {
  return Array.from({ length: width }, (_, column) => {
    const kinds = rows.map((row) => row.kinds[column] ?? "missing");
    return commonest(kinds.filter((kind) => kind !== "missing")) ?? "missing";
  });
}

function compare(row: Row, kinds: readonly Kind[]): { matches: number; conflicts: number } {
  let matches = 0;
  let conflicts = 0;
  kinds.forEach((kind, column) => {
    const found = row.kinds[column] ?? "missing";
    if (!isTyped(kind) || found === "missing") return;
    if (found === kind) matches++;
    else conflicts++;
  });
  return { matches, conflicts };
}

/** A header whose names are numbers: "Date,10107,12490", or the ",0,1,2" that pandas writes. */
function namesInDigits({ cells }: Row, kinds: readonly Kind[]): boolean {
  const word = bareWord(cells[0]);
  const named = [DATE_NAMES, TIME_NAMES, INDEX_NAMES, SYMBOL_NAMES].some((set) => set.has(word));
  if (isTyped(kinds[0]) && (named || (kinds[0] === "date" && cells[0] === ""))) return true;
  const labels = cells[0] === "" ? cells.slice(1) : cells;
  return cells.length > 1 && labels.every((cell, i) => cell === String(i));
}

/** Whether a row is data, though with gaps or bad cells, which must be reported and not skipped. */
function isFlawedData(row: Row, kinds: readonly Kind[], above: Row | undefined): boolean {
  if (isComment(row) || namesInDigits(row, kinds)) return false;
  if (row.cells.every((cell, i) => row.kinds[i] === "missing" || isErrorCell(cell))) return true;
  const date = kinds.indexOf("date");
  if (date >= 0 && row.kinds[date] === "date") return true;
  // Units, field types and notes match none of several columns, where data with a typo match some.
  if (
    kinds.filter(isTyped).length > 1 &&
    compare(row, kinds).conflicts > 1 &&
    compare(row, kinds).matches === 0
  )
    return false;
  const isInTable = above?.line === row.line - 1 && above.cells.length >= row.cells.length;
  if (!isInTable) return date < 0 && row.kinds[0] !== "text" && compare(row, kinds).matches > 0;
  // "Rate,25600" under "Channels,2" is one of the notes above a table.
  const isNote = row.kinds[0] === "text" && holdsData(above) && compare(above, kinds).conflicts > 0;
  return (
    !isNote &&
    row.cells.some((cell, i) => isTyped(kinds[i] ?? "text") && /(^|\s)[+-]?\d/.test(cell))
  );
}

function uncommented(row: Row, splitsOnSpaces: boolean): Row {
  if (!isComment(row)) return row;
  const first = row.cells[0].replace(/^[#/]+\s*/, "");
  const rest = row.cells.slice(1);
  const cells = first === "" && splitsOnSpaces ? rest : [first, ...rest];
  return { ...row, cells, isFromComment: true };
}

/** By its small words, its full stop, or a capital on the first word only. */
function isSentence({ cells }: Row): boolean {
  const text = cells.join(" ");
  return (
    cells.some((cell) => SENTENCE_WORDS.has(wordOf(cell))) ||
    /\p{Ll}{4}[.!]$|^\p{Lu}\p{Ll}{2,}:?( \p{Ll}{3,})+$/u.test(text)
  );
}

/** Comments between a full row of names and the data are no part of the header, however they look. */
function withoutCommentsBelowNames(above: readonly Row[], width: number): readonly Row[] {
  const last = above.findLastIndex((row) => !isComment(row));
  const names = above[last] as Row | undefined;
  const areNames =
    names && filledWidth(names.cells) === width && !holdsData(names) && !isSentence(names);
  const hasRival = width === 1 && above.length - last - 1 <= MOST_NOTES_BELOW;
  return areNames && !hasRival ? above.slice(0, last + 1) : above;
}

/** The rows just above the data that have a table's shape. Titles and notes do not. */
function headerAbove(above: readonly Row[], width: number, splitsOnSpaces: boolean): Row[] {
  const header: Row[] = [];
  let notes = 0;
  for (const original of above.toReversed()) {
    const row = uncommented(original, splitsOnSpaces);
    const { length } = row.cells;
    const isTitle =
      width > 2 && filledWidth(row.cells) === 1 && !DATE_NAMES.has(bareWord(row.cells[0]));
    const mustFit = splitsOnSpaces || isComment(original);
    const fits = mustFit
      ? length === width && !(row.isFromComment && isSentence(row))
      : length >= Math.min(width, 2) && !isTitle;
    if (!fits && isComment(original) && header.length === 0) {
      notes += Number(/\p{L}/u.test(original.cells.join()));
      if (notes > MOST_NOTES_BELOW) break;
      continue;
    }
    if (!fits || header.length === MOST_HEADER_ROWS || /^(sep=|```)/i.test(row.cells[0])) break;
    const below = header.at(0);
    if (below && (isComment(original) || below.line - row.line > 1)) break;
    header.unshift(row);
  }
  return header;
}

/** R's write.table quotes a number in front of each row, and gives that column no name. */
function hasRowNames(header: Row, body: readonly Row[], text: string): boolean {
  const isNumbered = ({ cells }: Row, i: number): boolean =>
    cells[0] === String(i + 1) && cells.length === header.cells.length + 1;
  return /^"1"/m.test(text) && body.every(isNumbered);
}

function explainNoData({ rows, fault }: Sample): Fault {
  if (fault) return fault;
  if (rows.length === 0) return new Fault("the file is empty");
  const start = rows[0].cells[0];
  if (/^<(!doctype|html|\?xml)/i.test(start)) return new Fault("the file is HTML or XML, not CSV");
  if (JSON_START.test(start))
    return new Fault("the file starts like JSON, but holds no list of records");
  if (rows.length === 1) return new Fault("the file has a header but no rows of data");
  return new Fault("no numbers found; check the file, or give --delimiter or --skip");
}

const MOST_SETTINGS = 40;

/** The first row after settings such as "Samples,80,80", if a header and rows without labels follow. */
function afterSettings(rows: readonly Row[], start: number): number {
  const next = rows.findIndex((row, i) => i >= start && holdsData(row) && row.kinds[0] !== "text");
  const areSettings =
    next > start &&
    holdsData(rows[start]) &&
    next - start <= MOST_SETTINGS &&
    !holdsData(rows[next - 1]);
  return areSettings && rows.length - next > next - start ? next : start;
}

export function findLayout(sample: Sample, hasHeader: boolean, headerLines?: number): Layout {
  const { rows } = sample;
  const width = commonWidth(rows);
  if (width === 0 || JSON_START.test(rows[0].cells[0])) throw explainNoData(sample);
  if (headerLines !== undefined) {
    const body = rows.filter(({ line }) => line > headerLines);
    if (body.length === 0) throw new Fault("the file has a header but no rows of data");
    return { header: rows.slice(0, -body.length), body, width, firstLine: headerLines + 1 };
  }
  const typical = rows.filter((row) => holdsData(row) && row.cells.length === width);
  const kinds = columnKinds(typical, width);
  if (!hasHeader) {
    return { header: [], body: rows.slice(rows.findIndex((row) => !isComment(row))), width };
  }
  const firstFitting = (needed: number): number =>
    rows.findIndex((row, index) => {
      const { matches, conflicts } = compare(row, kinds);
      const isNames = namesInDigits(row, kinds) && rows[index - 1]?.line !== row.line - 1;
      return matches >= needed && conflicts === 0 && !isNames && !isComment(row);
    });
  let start = [firstFitting(2), firstFitting(1), rows.indexOf(typical[0])].find((i) => i >= 0) ?? 0;
  while (start > 0 && isFlawedData(rows[start - 1], kinds, rows[start - 2])) start--;
  start = afterSettings(rows, start);
  const above = rows.slice(0, start);
  const body = rows.slice(start);
  const last = above.at(-1);
  if (last && hasRowNames(last, body, sample.text)) {
    return { header: [{ ...last, cells: ["", ...last.cells] }], body, width };
  }
  const header = headerAbove(
    withoutCommentsBelowNames(above, width),
    width,
    sample.dialect.delimiter === " ",
  );
  const titles = above.filter((row) => row.cells.length === width && !isComment(row));
  return { header, titles, body, width };
}
