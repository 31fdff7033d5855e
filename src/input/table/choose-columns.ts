// Which columns to test, and which might split the file into series.
import { groupBy } from "../../arrays.js";
import { preferenceOf } from "../cells/names.js";
import { columnsNamed, isNamed, listColumns, type Column } from "../detect/columns.js";
import { type TimeColumn } from "../detect/time-column.js";
import { Fault } from "../fault.js";
import { columnFlag, NO_COLUMN, type ReadOptions } from "../options.js";
import * as words from "../vocabulary.js";

const MOST_LABEL_COLUMNS = 10;

export function isSymbolColumn(column: Column): boolean {
  if (column.kind === "text") return isNamed(column, words.SYMBOL_NAMES, words.CODE_NAMES);
  return column.kind === "number" && isNamed(column, words.CODE_NAMES);
}

const holdsWholeNumbers = ({ kind, cells }: Column): boolean =>
  kind === "number" && cells.every((cell) => /^\d+$/.test(cell));

function isRowIndex(column: Column, hasHeader: boolean): boolean {
  const { cells, name, index } = column;
  if (!holdsWholeNumbers(column) || preferenceOf(name) < Infinity) return false;
  const steps = new Set(cells.slice(1).map((cell, i) => Number(cell) - Number(cells[i])));
  const counts = cells.length > 4 && steps.size === 1 && (steps.has(1) || steps.has(-1));
  return counts || (hasHeader && index === 0 && name === "") || isNamed(column, words.INDEX_NAMES);
}

/** The columns that could say which series a row belongs to. */
export function labelColumns(
  columns: readonly Column[],
  time: TimeColumn | undefined,
  { by }: ReadOptions,
): Column[] {
  if (by !== undefined)
    return by === NO_COLUMN ? [] : columnsNamed(columns, by, "--by").slice(0, 1);
  const free = columns.filter((column) => !time?.columns.includes(column));
  const isCode = (column: Column): boolean =>
    holdsWholeNumbers(column) && isNamed(column, words.SYMBOL_NAMES);
  const others = free.filter((column) => column.kind === "text" || isCode(column));
  return [...new Set([...free.filter(isSymbolColumn), ...others])].slice(0, MOST_LABEL_COLUMNS);
}

/** Columns that hold numbers, or may yet, and are not time, an index or a label. */
export function dataColumns(columns: readonly Column[], taken: readonly Column[]): Column[] {
  const hasHeader = columns.some(({ name }) => name !== "");
  // A price column full of text is still the one meant: its cells are then reported.
  const isMeant = ({ kind, name, cells }: Column): boolean =>
    kind === "text" && preferenceOf(name) < Infinity && /\d/.test(cells[0]);
  const possible = columns.filter(
    (column) =>
      isMeant(column) ||
      (!taken.includes(column) &&
        (column.kind === "number" || (column.kind === "missing" && column.name !== ""))),
  );
  const isBookkeeping = (column: Column): boolean =>
    isRowIndex(column, hasHeader) ||
    (holdsWholeNumbers(column) &&
      isNamed(
        column,
        words.TIME_NAMES,
        words.YEAR_NAMES,
        words.MONTH_NAMES,
        words.DAY_NAMES,
        words.HOUR_NAMES,
      ));
  const data = possible.filter((column) => !isBookkeeping(column));
  return data.length > 0 ? data : possible;
}

function bestOf(candidates: readonly Column[]): Column | undefined {
  if (candidates.length === 1) return candidates[0];
  const ranks = candidates.map(({ name, isDoubtful }) =>
    isDoubtful ? Infinity : preferenceOf(name),
  );
  const best = ranks.reduce((least, rank) => Math.min(least, rank), Infinity);
  const winners = candidates.filter((_, i) => ranks[i] === best);
  return best < Infinity && winners.length === 1 ? winners[0] : undefined;
}

function bestOfEachTicker(candidates: readonly Column[], flag: string, otherwise = ""): Column[] {
  if (candidates.length === 0) {
    throw new Fault(`no column holds numbers; check the file, or give --delimiter or ${flag}`);
  }
  return [...groupBy(candidates, ({ group }) => group).values()].map((ofTicker) => {
    const best = bestOf(ofTicker);
    if (best) return best;
    const looksSplit =
      ofTicker.length === 2 && ofTicker.every((c) => holdsWholeNumbers(c) && !c.name);
    const ifSplit = looksSplit ? '; if these are decimal commas, give --decimal ","' : "";
    throw new Fault(
      `several columns hold numbers (${listColumns(ofTicker)}); choose with ${flag}${otherwise}${ifSplit}`,
    );
  });
}

function namedColumns(
  columns: readonly Column[],
  data: readonly Column[],
  wanted: string,
  flag: string,
): Column[] {
  const found = columnsNamed(columns, wanted, flag);
  const usable = found.filter((column) => data.includes(column));
  return found.length > 1 ? bestOfEachTicker(usable, `${flag} NUMBER`) : found;
}

function pairOf(
  columns: readonly Column[],
  data: readonly Column[],
  { x, y }: NonNullable<ReadOptions["pair"]>,
): Column[] {
  const [first, second] = [x, y].map((wanted, i) => {
    const flag = i === 0 ? "--x" : "--y";
    if (wanted === undefined) return data.find(({ name }) => `--${name.toLowerCase()}` === flag);
    const found = namedColumns(columns, data, wanted, flag);
    if (found.length > 1) throw new Fault(`${flag} matches several tickers; name one, or a number`);
    return found[0];
  });
  const spare = data.filter((c) => c !== first && c !== second && c.kind !== "missing");
  if (spare.length === [first, second].filter((column) => !column).length || (first && second)) {
    return [first ?? spare[0], second ?? spare[spare.length - 1]];
  }
  throw new Fault(
    `choose two columns with --x and --y; those with numbers are ${listColumns(data)}`,
  );
}

/** The ways to settle a choice of column, beside the flag that names one. */
function otherChoices({ sideFlag, isMarket }: ReadOptions): string {
  if (sideFlag) return ", or with --column in both files";
  const alone = "qcc read FILE --column NAME --transform none > market.csv";
  return `, or take --all-columns${isMarket ? `; to choose for the market alone, run: ${alone}` : ""}`;
}

/** `isEmpty` tells which columns hold no value, as far as is known. */
export function chooseColumns(
  columns: readonly Column[],
  data: readonly Column[],
  options: ReadOptions,
  isEmpty: (column: Column) => boolean,
): Column[] {
  if (options.pair) return pairOf(columns, data, options.pair);
  const flag = columnFlag(options);
  if (options.column)
    return [...new Set(options.column.flatMap((name) => namedColumns(columns, data, name, flag)))];
  const filled = data.filter((column) => !isEmpty(column));
  if (options.allColumns && filled.length > 0) return filled;
  // An empty price column must not hand the test to whatever else is numeric, such as volume.
  const named = data.filter(({ name }) => preferenceOf(name) < Infinity);
  const lacksNamed = named.length > 0 && named.every(isEmpty);
  const candidates = lacksNamed ? named : filled.length > 0 ? filled : data;
  return bestOfEachTicker(candidates, flag, otherChoices(options));
}

/** The columns to read: those chosen now, and those that start empty but could change the choice. */
export function columnsToRead(
  columns: readonly Column[],
  data: readonly Column[],
  options: ReadOptions,
): Column[] {
  const startsEmpty = ({ kind }: Column): boolean => kind === "missing";
  const chosen = chooseColumns(columns, data, options, startsEmpty);
  if (options.pair ?? options.column) return [...new Set(chosen)];
  const wasNamed = chosen.every(({ name }) => preferenceOf(name) < Infinity);
  const mayMatter = ({ name }: Column): boolean =>
    options.allColumns === true || !wasNamed || preferenceOf(name) < Infinity;
  return [...new Set([...chosen, ...data.filter((c) => startsEmpty(c) && mayMatter(c))])];
}
