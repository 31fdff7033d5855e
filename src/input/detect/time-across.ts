// One row for each series and one column for each time, as the World Bank and the IMF publish. The table is turned.
import { LIMITS } from "../../limits.js";
import { counted, grouped, listed } from "../../words.js";
import { Fault, type Remarks } from "../fault.js";
import type { Cell, RowSource } from "../formats/format.js";
import { namesOf } from "../formats/row-names.js";
import { typedRows } from "../formats/typed-rows.js";
import type { ReadOptions } from "../options.js";
import type { Head } from "./head.js";
import { columnKinds } from "./layout.js";
import { filledWidth, holdsData, type Row } from "./sample.js";
import { findTimeColumn } from "./time-column.js";

const FEWEST_ACROSS = 8;

/** 1960, "1960 [YR1960]", X1960 as R writes it, or 2020p with a mark. */
const yearIn = (cell = ""): number =>
  Number(/^\p{L}{0,2}((?:1[6-9]|2[01])\d\d)\p{L}{0,4}(?![\p{L}\d])/u.exec(cell)?.[1]);

interface TimesRow {
  readonly row: Row;
  readonly times: readonly { readonly index: number; readonly text: string }[];
}

/** Its dates, or else its years, if they run one way. */
function timesIn(row: Row): TimesRow {
  const cells = row.cells.map((text, index) => ({ index, text }));
  const dates = cells.filter(({ index }) => row.kinds[index] === "date");
  if (dates.length >= FEWEST_ACROSS) return { row, times: dates };
  const years = cells.filter(({ text }) => yearIn(text) > 0);
  const steps = years.slice(1).map(({ text }, i) => yearIn(text) - yearIn(years[i].text));
  const areYears =
    (steps.every((step) => step > 0) || steps.every((step) => step < 0)) &&
    (new Set(steps).size === 1 ||
      steps.filter((step) => Math.abs(step) === 1).length >= FEWEST_ACROSS - 1);
  const times = years.map(({ index, text }) => ({ index, text: String(yearIn(text)) }));
  return { row, times: areYears ? times : [] };
}

/** Notes, and series with no value at all, are passed over. */
async function rowsBelow(
  source: RowSource,
  { dialect }: Head,
  { row: header, times }: TimesRow,
): Promise<(readonly Cell[])[]> {
  const rows: (readonly Cell[])[] = [];
  const request = { dialect, firstLine: header.line + 1, columns: [...header.cells.keys()] };
  const body = source.body(request, (cells, line, typed) => {
    if (!times.some(({ index }) => /\d/.test(cells[index] ?? ""))) return;
    if (cells.length <= times[times.length - 1].index || filledWidth(cells) > header.cells.length)
      throw new Fault(
        `the row is ragged: it has ${counted(cells.length, "field")}, and the header has ${header.cells.length}`,
        line,
      );
    rows.push(typed ?? cells);
    if (rows.length >= LIMITS.columns || rows.length * times.length > LIMITS.valuesPerFile)
      throw new Fault(
        `time runs across the columns, and such a table is past its limit at ${grouped(rows.length)} rows; keep only the rows that you need`,
      );
  });
  while (!(await body.next()).done);
  return rows;
}

/** The table with a column for each series, if a row of times stands over rows that each have a name. */
export async function turnedTable(
  source: RowSource,
  head: Head,
  options: ReadOptions,
  remarks: Remarks,
): Promise<RowSource | undefined> {
  const { layout, columns } = head;
  if (layout.width <= FEWEST_ACROSS) return undefined;
  const found = [...layout.header, layout.body[0]]
    .map(timesIn)
    .find(({ row, times }) => times.length >= Math.max(FEWEST_ACROSS, row.cells.length / 2));
  if (!found) return undefined;
  const below = layout.body.filter((row) => row.line > found.row.line && holdsData(row));
  const kinds = columnKinds(below, found.row.cells.length);
  const labels = [...kinds.keys()].filter(
    (index) => kinds[index] === "text" && !found.times.some((time) => time.index === index),
  );
  // Years look like data, so a note above them may have been taken for the header.
  const runsDown = columns.length >= layout.width && findTimeColumn(columns, {});
  if (labels.length === 0 || runsDown) return undefined;
  if (options.follow)
    throw new Fault(
      "time runs across the columns, so --follow has no rows to follow",
      found.row.line,
    );
  const left = found.row.cells.filter(
    (_, index) =>
      index > found.times[0].index &&
      kinds[index] === "number" &&
      !found.times.some((time) => time.index === index),
  );
  if (left.length > 0)
    remarks.warnings.push(`columns of numbers that name no time were left out: ${listed(left)}`);
  const rows = await rowsBelow(source, head, found);
  const turned = typedRows(async function* () {
    yield [["Date", ...namesOf(rows, labels)]];
    for (const { index, text } of found.times) yield [[text, ...rows.map((row) => row[index])]];
  }, {});
  return { ...turned, headerLines: 1, lineInFile: () => undefined };
}
