// A document and its chart → one page that needs nothing else.
import type { Chart } from "../charts/parts.js";
import { renderSvg, SIZES } from "../charts/render.js";
import { asCell, isNumericColumn, type Block, type TableBlock } from "../document.js";
import { escapeControls } from "../text.js";

export interface Page {
  readonly blocks: readonly Block[];
  readonly charts: readonly Chart[];
  readonly warnings: readonly string[];
  readonly leadsWithTable?: boolean;
  /** How many series are told one after another. Default: 1. */
  readonly seriesInFull?: number;
}

export interface Provenance {
  readonly command: string;
  readonly seed?: string;
  readonly version: string;
}

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1b1f24; background: #fff; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.4rem; margin-bottom: 0 }
h2 { font-size: 1.1rem; margin: 2rem 0 0 }
.note, footer { color: #57606a; font-size: .9rem; margin-top: .3rem }
.verdict { background: #eef5fb; border-left: 4px solid #0072b2; padding: .7rem 1rem; margin: 1.2rem 0 }
.verdict p { margin: 0 }
.verdict p + p { margin-top: .5rem }
.wide { overflow-x: auto; margin-top: 1rem }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: pre }
th, td { padding: .2rem .5rem; font-size: .95rem; text-align: left; border-bottom: 1px solid #e3e6ea }
th { vertical-align: bottom; border-bottom-color: #8c959f }
th button { all: unset; cursor: pointer }
th button:hover { color: #0072b2 }
.sorts th button::after { content: " ⇅"; color: #8c959f }
th button:focus-visible { outline: 2px solid #0072b2 }
.sorts th[aria-sort=ascending] button::after { content: " ▲"; color: inherit }
.sorts th[aria-sort=descending] button::after { content: " ▼"; color: inherit }
.number { text-align: right }
td.long { white-space: normal; overflow-wrap: normal }
.caveat, .marked { color: #a84300; font-weight: 600 }
figure { margin: 1.5rem 0; overflow-x: auto }
svg { max-width: 100%; height: auto }
@media (max-width: 640px) { body { margin: 1rem auto } .wide { margin-inline: -.75rem } table { margin-inline: auto; min-width: calc(100% - 1.2rem) }
  th, td { padding: .2rem .15rem; font-size: .75rem } th, td.words { white-space: normal; overflow-wrap: normal }
  .sorts th:not([aria-sort]) button::after { content: none } }
pre { background: #f6f8fa; padding: .6rem .8rem; white-space: pre-wrap }
footer { margin-top: 2.5rem; border-top: 1px solid #e3e6ea }`;

const SORTING = `
for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => {
    const body = heading.closest("table").tBodies[0];
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.cells) other.ariaSort = null;
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const rows = [...body.rows].map((row) => ({ row, cell: row.cells[heading.cellIndex] }));
    rows.sort(({ cell: a }, { cell: b }) =>
      sign * (a.dataset.number - b.dataset.number || a.textContent.localeCompare(b.textContent)));
    for (const { row } of rows) body.append(row);
  });
}`;

/** A phone gets charts drawn for its width, since shrinking the wide ones would shrink their text. */
const RESIZING = `
const figure = document.querySelector("figure");
const pictures = [figure.firstElementChild, document.querySelector("template").content.firstElementChild];
const phone = matchMedia("(max-width: 640px)");
(phone.onchange = () => figure.replaceChildren(pictures[+phone.matches]))();`;

const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:";

function escaped(text: string): string {
  return escapeControls(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

const MOST_UNHINTED_ROWS = 5;
const LONGEST_UNWRAPPED = 24;

/** Long text wraps at any width, and a few words on a phone. A date or a number never does. */
function wrappingOf(text: string): "long" | "words" | undefined {
  if (text.length > LONGEST_UNWRAPPED) return "long";
  return text.trim().includes(" ") ? "words" : undefined;
}

function withoutEmptyColumns(table: TableBlock): TableBlock {
  const isFilled = table.head.map((_, i) =>
    table.rows.some((row) => !/^[\s·]*$/.test(asCell(row[i]).text)),
  );
  const filled = <T>(cells: readonly T[]): T[] => cells.filter((_, i) => isFilled[i]);
  return { ...table, head: filled(table.head), rows: table.rows.map(filled) };
}

function renderTable(whole: TableBlock): string {
  const table = withoutEmptyColumns(whole);
  const alignments = table.head.map((_, column) =>
    isNumericColumn(table, column) ? "number" : "text",
  );
  const head = table.head.map(
    (heading, i) =>
      `<th class="${alignments[i]}"><button>${heading.split("\n").map(escaped).join("<br>")}</button></th>`,
  );
  const rows = table.rows.map((row) => {
    const cells = row.map(asCell).map(({ text, number, marked }, i) => {
      const key = number === undefined ? "" : ` data-number="${number}"`;
      const classes = [alignments[i], marked && "marked", wrappingOf(text)].filter(Boolean);
      return `<td class="${classes.join(" ")}"${key}>${escaped(text)}</td>`;
    });
    return `<tr>${cells.join("")}</tr>\n`;
  });
  const sorts = rows.length > 1;
  const hint =
    rows.length > MOST_UNHINTED_ROWS ? `<p class="note">Click a heading to sort by it.</p>` : "";
  return `${hint}<div class="wide"><table${sorts ? ' class="sorts"' : ""}><thead><tr>${head.join("")}</tr></thead><tbody>\n${rows.join("")}</tbody></table></div>`;
}

function renderBlock(block: Block): string {
  if (block.kind === "table") return renderTable(block);
  if (block.kind === "drawing") return block.instead ? renderTable(block.instead) : "";
  const text = escaped(block.text);
  if (block.kind === "title") return `<h2>${text}</h2>`;
  return block.kind === "verdict"
    ? `<p><strong>${text}</strong></p>`
    : `<p class="${block.kind}">${text}</p>`;
}

/** A block without what is only for the sender. */
function forReader(block: Block): Block[] {
  if (block.kind === "table" || block.kind === "drawing") return [block];
  const text = block.onPage ?? block.text;
  return block.kind === "command" || block.isOfSender || text === "" ? [] : [{ ...block, text }];
}

const TO_CHARTS = '<p class="note">The <a href="#charts">charts</a> follow the table.</p>';

/** The page leads with the verdict, unless it tells several series in turn. The other blocks keep their order. */
export async function renderHtml(
  { blocks: all, charts, warnings, leadsWithTable, seriesInFull = 1 }: Page,
  { command, seed, version }: Provenance,
): Promise<string> {
  const blocks = all.flatMap(forReader);
  const [first, second] = blocks;
  const isOne = seriesInFull <= 1;
  const heading = isOne && "text" in first ? escaped(first.text) : `${seriesInFull} series`;
  const subheading = isOne && second?.kind === "note" ? [second] : [];
  const at = blocks.findIndex(({ kind }) => kind === "verdict");
  const end = blocks.findIndex(({ kind }, i) => i > at && kind !== "text");
  const lead = isOne
    ? [
        ...(at < 0 ? [] : blocks.slice(at, end < 0 ? undefined : end)),
        ...blocks.filter(({ kind }) => kind === "caveat"),
      ]
    : [];
  const rest = blocks
    .slice(Number(isOne) + subheading.length)
    .filter((block) => !lead.includes(block));
  const body = rest.map(renderBlock).join("\n");
  const figure = `<figure id="charts">${await renderSvg(charts)}</figure>
<template>${await renderSvg(charts, SIZES.narrow)}</template>`;
  const items = warnings.map((warning) => `<li>${escaped(warning)}</li>`).join("\n");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${heading}</title>
<style>${STYLE}</style>
</head>
<body>
<h1>${heading}</h1>
${subheading.map(renderBlock).join("")}
${lead.length > 0 ? `<div class="verdict">${lead.map(renderBlock).join("")}</div>` : ""}
${(leadsWithTable ? [TO_CHARTS, body, figure] : [figure, body]).join("\n")}
${items ? `<h2>Warnings and errors</h2>\n<ul>${items}</ul>` : ""}
<footer>
<p>Made by qcc ${escaped(version)}${seed === undefined ? "" : ` with seed ${escaped(seed)}`}:</p>
<pre>${escaped(command)}</pre>
</footer>
<script>${SORTING}${RESIZING}</script>
</body>
</html>
`;
}
