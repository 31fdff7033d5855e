// Each column's name and kind.
import { listed, quoted } from "../../words.js";
import { bareWord } from "../cells/names.js";
import { Fault, LackedColumn } from "../fault.js";
import { columnFlag, type ReadOptions } from "../options.js";
import {
  CURRENCIES,
  isKnownName,
  SERIES_COLUMNS,
  SYMBOL_NAMES,
  UNIT_WORDS,
  wordOf,
} from "../vocabulary.js";
import { columnKinds, type Layout } from "./layout.js";
import { holdsData, isComment, type Kind, type Row } from "./sample.js";

export interface Column {
  readonly index: number;
  /** From the header; empty if it has none. */
  readonly name: string;
  /** The name or, failing that, the column's number. */
  readonly label: string;
  /** Its cell in each header row. */
  readonly headings: readonly string[];
  /** Its cell in each row above the data, by which a flag may name it too. */
  readonly titles: readonly string[];
  /** Its ticker, where a header row of tickers tells columns of one name apart. */
  readonly group?: string;
  /** Its name is a word of a comment that may be no header, and so must not decide a choice. */
  readonly isDoubtful: boolean;
  /** "missing" if the sampled rows have nothing in it. */
  readonly kind: Kind;
  /** Its numbers are seconds, which the file writes as on a clock. */
  readonly isDuration?: boolean;
  /** Its numbers are written as True and False. */
  readonly isTruth?: boolean;
  /** Its numbers are written with units, and are read in this one. */
  readonly unit?: string;
  /** The sampled cells of that kind. */
  readonly cells: readonly string[];
}

function isUnit(cell: string): boolean {
  return (
    /^[([].*[)\]]$|^\P{L}*$|^°|^\p{Ll}{1,4}\d?\/\S*$/u.test(cell) ||
    UNIT_WORDS.has(wordOf(cell)) ||
    CURRENCIES.includes(cell)
  );
}

const distinctCount = (cells: readonly string[]): number => new Set(cells.filter(Boolean)).size;

/** The row with most known names, then fewest units, then most names, then the last. */
function namesRow(header: readonly Row[]): Row | undefined {
  const merit = ({ cells }: Row): number[] => [
    Number(
      cells.length >= (header.at(-1)?.cells.length ?? 0) &&
        distinctCount(cells) > Number(cells.length > 2),
    ),
    cells.filter((cell) => isKnownName(bareWord(cell))).length,
    Number(!cells.every(isUnit)),
    -cells.filter((cell) => /\p{L}.|.\p{L}/u.test(cell) && isUnit(cell)).length,
    distinctCount(cells),
  ];
  return header.reduce<Row | undefined>((best, row) => {
    const own = merit(row);
    const rival = best ? merit(best) : [];
    const differs = rival.findIndex((value, i) => value !== own[i]);
    return differs < 0 || own[differs] > rival[differs] ? row : best;
  }, undefined);
}

/** A spreadsheet writes a merged cell once, above the first of its columns. */
function filledRightwards(cells: readonly string[]): string[] {
  let last = "";
  return cells.map((cell) => (last = cell || last));
}

function tickersOf(header: readonly Row[], names: Row, kinds: readonly Kind[]): string[] {
  const values = [...kinds.keys()].filter((i) => kinds[i] === "number" || kinds[i] === "missing");
  const named = values.filter((i) => names.cells[i]);
  const repeats = distinctCount(named.map((i) => names.cells[i])) < named.length;
  const rows = header.filter((row) => row !== names);
  const found = rows.find((row) => {
    const tickers = filledRightwards(row.cells);
    const distinct = distinctCount(named.map((i) => `${tickers[i]}\n${names.cells[i]}`));
    return repeats
      ? distinct === named.length
      : SYMBOL_NAMES.has(wordOf(row.cells[0])) && row.cells.length > 2;
  });
  const tickers = found ? filledRightwards(found.cells) : [];
  return distinctCount(named.map((i) => tickers[i])) > 1 ? tickers : [];
}

export function describeColumns({ header, titles = [], body, width }: Layout): Column[] {
  const names = namesRow(header);
  const count = names?.cells.length ?? width;
  const known =
    names?.cells.map(bareWord).filter((word) => isKnownName(word) && !SYMBOL_NAMES.has(word))
      .length ?? 0;
  const isDoubtful = names?.isFromComment === true && known < count / 2;
  // A gap and then text start a footer or another table, whose cells would blur the kinds.
  const end = body.findIndex(
    (row, i) =>
      i > 0 &&
      !holdsData(row) &&
      !isComment(row) &&
      row.kinds.includes("text") &&
      row.line > body[i - 1].line + 1,
  );
  const data = body
    .slice(0, end > 2 ? end : undefined)
    .filter((row) => row.cells.length === width && holdsData(row));
  const kinds = columnKinds(data, count);
  // In what `qcc read` prints, a series may be named by a number or a date.
  if (names?.cells.join() === SERIES_COLUMNS.join()) kinds[0] = "text";
  const tickers = names ? tickersOf(header, names, kinds) : [];
  return kinds.map((kind, index) => {
    const name = (names?.cells[index] ?? "").normalize("NFC");
    return {
      index,
      name,
      label: name || String(index + 1),
      headings: header.map(({ cells }) => cells[index] ?? ""),
      titles: titles.map(({ cells }) => cells[index] ?? ""),
      group: tickers[index],
      isDoubtful,
      kind,
      cells: data.filter((row) => row.kinds[index] === kind).map((row) => row.cells[index]),
    };
  });
}

export function listColumns(columns: readonly Column[]): string {
  return listed([...new Set(columns.map(({ label }) => label))], 12);
}

const folded = (text: string): string => text.normalize("NFKC").trim().toLowerCase();

/**
 * The columns that a flag names: by name, by number from 1, by another header row, or by name
 * without punctuation. Several match only under different tickers.
 */
export function columnsNamed(columns: readonly Column[], wanted: string, flag: string): Column[] {
  const matchers: ((column: Column) => boolean)[] = [
    ({ name }) => name === wanted,
    ({ name }) => folded(name) === folded(wanted),
    ({ index }) => String(index + 1) === wanted.trim(),
    ({ headings, group = "" }) => [...headings, group].map(folded).includes(folded(wanted)),
    ({ name }) => wordOf(name) !== "" && [wordOf(name), bareWord(name)].includes(wordOf(wanted)),
    ({ titles }) => titles.map(folded).includes(folded(wanted)),
  ];
  const found = matchers.map((matches) => columns.filter(matches)).find(({ length }) => length > 0);
  if (!found) {
    const cause = `${flag} ${quoted(wanted)} is not a column; there are ${listColumns(columns)}`;
    throw new LackedColumn(cause, flag);
  }
  if (found.length > 1 && found.some(({ group }) => group === undefined)) {
    const numbers = listed(found.map(({ index }) => String(index + 1)));
    throw new Fault(
      `${quoted(wanted)} names columns ${numbers}; give ${flag} one of these numbers`,
    );
  }
  return found;
}

export function columnsChosenByFlags(columns: readonly Column[], options: ReadOptions): Column[] {
  const { column = [], pair } = options;
  const names = pair ? [pair.x, pair.y] : column;
  return names.flatMap((name, place) =>
    name === undefined ? [] : columnsNamed(columns, name, columnFlag(options, place)),
  );
}

export function isNamed({ headings }: Column, ...lists: ReadonlySet<string>[]): boolean {
  return headings.some((heading) => lists.some((list) => list.has(bareWord(heading))));
}
