// A journal's tables → LaTeX: a fragment for \input, which needs no package.
import { chunks } from "../../arrays.js";
import { asCell, isNumericColumn, type TableBlock, type TableCell } from "../document.js";
import { latexText, needingUnicode } from "./latex-text.js";
import type { PaperTable } from "./table.js";

/** A true minus, a power of ten, and stars that keep the digits of a column in line. */
function latexCell({ text, number }: TableCell): string {
  if (number === undefined) return latexText(text);
  const [, figures, stars] = /^(.*?)(\**) ?$/.exec(text) as RegExpExecArray;
  const set = latexText(figures)
    .replace(/(?<=\d)e\+?(-?\d+)/, (_, power: string) => `$\\cdot10^{${power}}$`)
    .replace(/(?<=^|[ (]|\[\})-(?=\d)/g, () => "$-$")
    .replace(/^-$/, "--");
  return stars ? `${set}\\rlap{$^{${stars}}$}` : set;
}

/** A column of longer texts wraps. */
const LONGEST_UNWRAPPED = 30;

function columnSpec(table: TableBlock, column: number): string {
  const cells = table.rows.map((row) => asCell(row[column]));
  if (!isNumericColumn(table, column))
    return cells.some(({ text }) => text.length > LONGEST_UNWRAPPED) ? "p{0.36\\linewidth}" : "l";
  // Stars hang into the gap after their column.
  return cells.some(({ text }) => text.endsWith("*")) ? "r@{\\hspace{1.8em}}" : "r";
}

function headingOf(text: string, isNumeric: boolean): string {
  const lines = text.split("\n").map(latexText);
  return lines.length > 1
    ? `\\shortstack[${isNumeric ? "r" : "l"}]{\\strut ${lines.join("\\\\")}}`
    : lines[0];
}

/** A float cannot break across pages, so a long table comes in parts. Even, since a fit has two rows. */
const ROWS_PER_PAGE = 36;

/** With more columns than this, the type is smaller. */
const MOST_ROOMY_COLUMNS = 6;

function latexTable({ caption, table, notes }: PaperTable): string {
  const line = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;
  const size =
    table.head.length > MOST_ROOMY_COLUMNS
      ? "\\scriptsize\\setlength{\\tabcolsep}{2.5pt}"
      : "\\small";
  const parts = chunks(table.rows, ROWS_PER_PAGE);
  const below = [
    "\\par\\smallskip",
    "\\begin{minipage}{\\linewidth}\\footnotesize",
    `\\textit{Notes:} ${latexText(notes.join(" "))}`,
    "\\end{minipage}",
  ];
  const floats = parts.map((rows, i) => [
    "\\begin{table}[htbp]",
    i === 0
      ? `\\caption{${latexText(caption)}}`
      : "\\centerline{\\tablename~\\thetable, continued}",
    `\\smallskip\\centering${size}`,
    `\\begin{tabular}{${table.head.map((_, column) => columnSpec(table, column)).join("")}}`,
    "\\hline",
    line(table.head.map((heading, column) => headingOf(heading, isNumericColumn(table, column)))),
    "\\hline",
    ...rows.map((row) => line(row.map(asCell).map(latexCell))),
    "\\hline",
    "\\end{tabular}",
    ...(i === parts.length - 1 && notes.length > 0 ? below : []),
    "\\end{table}\n",
  ]);
  // LaTeX can hold back only so many floats.
  return floats.map((lines) => lines.join("\n")).join("\\clearpage\n");
}

export function renderLatex(tables: readonly PaperTable[]): string {
  const latex = tables.map(latexTable).join("\n");
  const foreign = needingUnicode(latex).slice(0, 10);
  if (foreign.length === 0) return latex;
  return `% pdflatex cannot set ${foreign.join(" ")}. Use XeLaTeX or LuaLaTeX, with a font that has them.\n${latex}`;
}
