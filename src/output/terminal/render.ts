// A document → lines of at most 80 columns.
import chalk, { Chalk, type ChalkInstance } from "chalk";
import CliTable from "cli-table3";
import { chunks, range } from "../../arrays.js";
import { asCell, isNumericColumn, type Block, type TableBlock } from "../document.js";
import { displayWidth, escapeControls, shortenedAlike, wrapped } from "../text.js";

const WIDTH = 80;
const GAP = 2;
const NARROWEST_TEXT = 10;
/** cli-table3's layout takes time quadratic in the rows, so long tables go through it in parts. */
const ROWS_PER_PART = 50;

const BORDERS = ["top", "bottom", "left", "right", "mid"].flatMap((side) => [
  side,
  `${side}-mid`,
  `${side}-left`,
  `${side}-right`,
]);
const NO_BORDERS = Object.fromEntries(BORDERS.map((name) => [name, ""]));

const total = (widths: readonly number[], gap: number): number =>
  widths.reduce((sum, width) => sum + width + gap, -gap);

function columnWidths(table: TableBlock): number[] {
  return table.head.map((heading, column) =>
    (table.widths && !isNumericColumn(table, column) ? [] : table.rows).reduce(
      (width, row) => Math.max(width, displayWidth(escapeControls(asCell(row[column]).text))),
      Math.max(table.widths?.[column] ?? 0, ...heading.split("\n").map(displayWidth)),
    ),
  );
}

function* renderColumns(
  table: TableBlock,
  columns: readonly number[],
  widths: readonly number[],
  paint: ChalkInstance,
): Generator<string[], void, void> {
  const colWidths = columns.map((column) => widths[column]);
  const colAligns = columns.map((column) => (isNumericColumn(table, column) ? "right" : "left"));
  const gap = total(colWidths, GAP) > WIDTH ? 1 : GAP;
  const layOut = (rows: string[][]): string[] => {
    const part = new CliTable({
      chars: { ...NO_BORDERS, middle: " ".repeat(gap) },
      style: { "padding-left": 0, "padding-right": 0, head: [], border: [] },
      colWidths,
      colAligns,
    });
    part.push(...rows);
    return part
      .toString()
      .split("\n")
      .map((line) => line.trimEnd());
  };
  const depth = Math.max(...columns.map((column) => table.head[column].split("\n").length));
  const head = columns.map((column) => {
    const heading = table.head[column];
    return "\n".repeat(depth - heading.split("\n").length) + heading;
  });
  const textsOf = (row: TableBlock["rows"][number]): string[] =>
    columns.map((column) => {
      const { text, marked } = asCell(row[column]);
      return marked ? paint.bold.yellow(escapeControls(text)) : escapeControls(text);
    });
  if (!table.continues)
    yield [
      ...layOut([head]).map((line) => paint.bold(line)),
      paint.dim("─".repeat(Math.min(WIDTH, total(colWidths, gap)))),
    ];
  for (const rows of chunks(table.rows, ROWS_PER_PART)) yield layOut(rows.map(textsOf));
}

/** The first column names the rows, so it is cut where the names are alike. */
function withNamesCut(table: TableBlock, width: number): TableBlock {
  const names = [...new Set(table.rows.map(([first]) => asCell(first).text))];
  if (names.every(({ length }) => length <= width)) return table;
  const short = new Map(shortenedAlike(names, width).map((text, i) => [names[i], text]));
  return {
    ...table,
    rows: table.rows.map(([first, ...others]) => [
      { ...asCell(first), text: short.get(asCell(first).text) as string },
      ...others,
    ]),
  };
}

/** Shortens text columns first; if that is not enough, continues the columns in further tables. */
function* renderTable(whole: TableBlock, paint: ChalkInstance): Generator<string[], void, void> {
  let table = whole;
  const widths = columnWidths(table);
  const texts = [...widths.keys()].filter((column) => !isNumericColumn(table, column));
  if (table.widths) return yield* renderColumns(table, [...widths.keys()], widths, paint);
  for (let excess = total(widths, 1) - WIDTH; excess > 0 && texts.length > 0; excess--) {
    const widest = texts.reduce((a, b) => (widths[b] > widths[a] ? b : a));
    if (widths[widest] <= NARROWEST_TEXT) break;
    widths[widest]--;
  }
  if (texts[0] === 0) table = withNamesCut(table, widths[0]);
  const keys = range(0, (table.keys ?? 1) - 1);
  const parts = [[...keys]];
  for (const column of range(keys.length, widths.length - 1)) {
    const last = parts[parts.length - 1];
    const overflows =
      total(
        [...last, column].map((i) => widths[i]),
        1,
      ) > WIDTH;
    if (overflows && last.length > keys.length) parts.push([...keys, column]);
    else last.push(column);
  }
  for (const [i, columns] of parts.entries()) {
    if (i > 0) yield [""];
    yield* renderColumns(table, columns, widths, paint);
  }
}

/** A long command continues after a backslash, so that it can still be pasted. */
function renderCommand(command: string): string[] {
  const lines = [" "];
  for (const part of escapeControls(command).match(/(?:'[^']*'|\\.|[^ ]| (?!--))+/g) ?? []) {
    if (lines[lines.length - 1].length + part.length > WIDTH - 3 && lines[0] !== " ") {
      lines[lines.length - 1] += " \\";
      lines.push("   ");
    }
    lines[lines.length - 1] += ` ${part}`;
  }
  return lines;
}

function renderBlock(block: Exclude<Block, TableBlock>, paint: ChalkInstance): string[] {
  if (block.kind === "drawing") return block.draw(paint).map((line) => line.trimEnd());
  if (block.kind === "command") return renderCommand(block.text).map((line) => paint.cyan(line));
  const style = {
    title: paint.bold,
    verdict: paint.bold,
    note: paint.dim,
    caveat: paint.yellow,
    text: paint,
  }[block.kind];
  return wrapped(escapeControls(block.text), WIDTH).map((line) => style(line));
}

/** The text in pieces, so that a long table can be written, and interrupted, as it is laid out. */
export function* renderTerminal(blocks: readonly Block[], colour: boolean): Generator<string> {
  const paint = new Chalk({ level: colour ? chalk.level : 0 });
  for (const [i, block] of blocks.entries()) {
    const continues =
      (i === 0 && block.kind !== "verdict") || ["note", "command", "caveat"].includes(block.kind);
    const follows = block.kind === "text" && blocks[i - 1]?.kind === "verdict";
    if ((!continues && !follows) || ("isApart" in block && block.isApart)) yield "\n";
    const parts = block.kind === "table" ? renderTable(block, paint) : [renderBlock(block, paint)];
    for (const lines of parts) yield `${lines.join("\n")}\n`;
  }
}
