// A document → Markdown or LaTeX, to paste into a report or a paper.
import { chunks } from "../arrays.js";
import {
  asCell,
  isNumericColumn,
  type Block,
  type TableBlock,
  type TableCell,
  type TextBlock,
} from "./document.js";
import { escapeControls } from "./text.js";

interface Markup {
  table(table: TableBlock): string;
  text(block: TextBlock): string;
}

const alignmentsOf = (table: TableBlock): ("l" | "r")[] =>
  table.head.map((_, column) => (isNumericColumn(table, column) ? "r" : "l"));
const oneLine = (heading: string): string => heading.replaceAll("\n", " ");

function markdownText(text: string): string {
  return escapeControls(text).replace(
    /[\\`*_[\]<>|&~$]|^[#+=]|^-(?![\d.])|(?<=^\d+)[.)](?= )|(?<=https?):|(?<=www)\./g,
    "\\$&",
  );
}

const MARKDOWN: Markup = {
  table(table) {
    const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |`;
    return [
      line(table.head.map(oneLine).map(markdownText)),
      line(alignmentsOf(table).map((side) => (side === "r" ? "--:" : ":--"))),
      ...table.rows.map((row) => line(row.map((cell) => markdownText(asCell(cell).text.trim())))),
    ].join("\n");
  },
  text({ kind, text }) {
    if (kind === "command") return `    ${escapeControls(text)}`;
    const safe = markdownText(text.trim());
    return kind === "title"
      ? `### ${safe}`
      : kind === "verdict" || kind === "caveat"
        ? `**${safe}**`
        : safe;
  },
};

const LATEX_SIGNS: Readonly<Record<string, string>> = {
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  "`": "\\textasciigrave{}",

  // After the end of a row, either would be read as its argument.
  "[": "{[}",
  "*": "{*}",
  "-": "-{}",
  χ: "$\\chi$",
  "≤": "$\\le$",
  "≥": "$\\ge$",
  "−": "$-$",
};

function latexText(text: string): string {
  return escapeControls(text)
    .replace(/[\\^~<>|`[*χ≤≥−{}$&#_%]|-(?=-)/g, (sign) => LATEX_SIGNS[sign] ?? `\\${sign}`)
    .replace(/(?<=^|\s)"/g, "``")
    .replaceAll('"', "''");
}

/** A true minus, and a star that keeps the digits of a column in line. */
function latexCell({ text, number }: TableCell): string {
  if (number === undefined) return latexText(text);
  const figures = latexText(text.replace(/[* ]$/, "")).replace(/(?<=^| )-(?=\d)/g, () => "$-$");
  return text.endsWith("*") ? `${figures}\\rlap{$^*$}` : figures;
}

/** A tabular cannot break across pages, so a long table comes in parts. */
const ROWS_PER_PAGE = 40;

const LATEX: Markup = {
  table(table) {
    const line = (cells: readonly string[]): string => `${cells.join(" & ")} \\\\`;
    const parts = chunks(table.rows, ROWS_PER_PAGE).map((rows) => [
      "\\begin{center}\\small",
      `\\begin{tabular}{${alignmentsOf(table).join("")}}`,
      "\\hline",
      line(table.head.map(oneLine).map(latexText)),
      "\\hline",
      ...rows.map((row) => line(row.map(asCell).map(latexCell))),
      "\\hline",
      "\\end{tabular}",
      "\\end{center}",
    ]);
    return parts.flat().join("\n");
  },
  text({ kind, text }) {
    const safe = latexText(text.trim());
    if (kind === "text") return `\\noindent ${safe}`;
    if (kind === "note") return `\\noindent{\\small ${safe}}`;
    return `\\medskip\\noindent\\${kind === "command" ? "texttt" : "textbf"}{${safe}}`;
  },
};

/** The LaTeX is a fragment for \input, and needs no package. */
export function renderMarkup(blocks: readonly Block[], format: "markdown" | "latex"): string {
  const markup = format === "latex" ? LATEX : MARKDOWN;
  const parts = blocks.flatMap((block) => {
    if (block.kind === "drawing") return block.instead ? [markup.table(block.instead)] : [];
    return [block.kind === "table" ? markup.table(block) : markup.text(block)];
  });
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
