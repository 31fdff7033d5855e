// A journal's tables → Markdown.
import { asCell, isNumericColumn } from "../document.js";
import { escapeControls } from "../text.js";
import type { PaperTable } from "./table.js";

function escaped(text: string): string {
  return escapeControls(text).replace(
    /[\\`*_[\]<>|&~$]|^[#+=]|^-(?![\d.])|(?<=^\d+)[.)](?= )|(?<=https?):|(?<=www)\./g,
    "\\$&",
  );
}

function markdownTable({ caption, table, notes }: PaperTable): string {
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
  const lines = [
    line(table.head.map((heading) => escaped(heading.replaceAll("\n", " ")))),
    line(table.head.map((_, column) => (isNumericColumn(table, column) ? "--:" : ":--"))),
    ...table.rows.map((row) => line(row.map((cell) => escaped(asCell(cell).text.trim())))),
  ];
  const below = notes.length > 0 ? `\n_Notes:_ ${escaped(notes.join(" "))}\n` : "";
  return `**${escaped(caption)}**\n\n${lines.join("\n")}\n${below}`;
}

export const renderMarkdown = (tables: readonly PaperTable[]): string =>
  tables.map(markdownTable).join("\n");
