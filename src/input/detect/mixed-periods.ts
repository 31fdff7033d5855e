// One series given several times over: by year, by quarter and by month, in blocks or among each other.

import { groupBy } from "../../arrays.js";
import { joined } from "../../words.js";
import type { Remarks } from "../fault.js";
import { NO_COLUMN, type ReadOptions } from "../options.js";
import type { Layout } from "./layout.js";
import { holdsData, isBlank, isComment, type Row } from "./sample.js";

/** From the coarsest. A month is a date of two parts. */
const GRAINS = [
  { name: "years", perYear: 1, pattern: /^\s*(1[6-9]|2[01])\d\d\s*$/ },
  { name: "quarters", perYear: 4, pattern: /q[1-4]/i },
  { name: "months", perYear: 12, pattern: /^(\d+\D+|\D+\d+|\d+\D+\d+)$/ },
];
const [YEARS] = GRAINS;

/** Its place in GRAINS, or −1 for a cell that is no such period. */
function grainOf({ cells, kinds }: Row, column: number): number {
  if (kinds[column] !== "date") return YEARS.pattern.test(cells[column]) ? 0 : -1;
  return GRAINS.findIndex(({ pattern }) => pattern.test(cells[column]));
}

/** Whether a column holds only years, quarters or months. */
export function hasPeriods(rows: readonly Row[]): boolean {
  return rows[0].cells.some((_, column) => rows.every((row) => grainOf(row, column) >= 0));
}

/** The rows of data above any title or header, since another table may hold another series. */
function firstTableOf(body: readonly Row[]): Row[] {
  const end = body.findIndex((row) => !holdsData(row) && !isBlank(row) && !isComment(row));
  return body.slice(0, end < 0 ? undefined : end).filter(holdsData);
}

/**
 * Whether two years of the coarser rows have all of their finer periods too. That is not so in a
 * series that only becomes finer, or among events that are dated more or less exactly.
 */
function repeatsYears(coarser: readonly Row[], finer: readonly Row[], column: number): boolean {
  const yearOf = ({ cells }: Row): string => /\d{4}/.exec(cells[column])?.[0] ?? "";
  const { perYear } = GRAINS[grainOf(finer[0], column)];
  const ofYears = groupBy(finer, yearOf);
  const isWhole = (year: string): boolean =>
    new Set(ofYears.get(year)?.map(({ cells }) => cells[column])).size >= perYear;
  return [...new Set(coarser.map(yearOf))].filter(isWhole).length >= 2;
}

function shareLabels(coarser: readonly Row[], finer: readonly Row[]): boolean {
  const labelOf = ({ cells, kinds }: Row): string =>
    cells.filter((_, i) => kinds[i] === "text").join();
  const known = new Set(finer.map(labelOf));
  return coarser.some((row) => known.has(labelOf(row)));
}

/** The layout of the finest periods alone, if coarser ones only repeat them. */
export function finestPeriods(layout: Layout, { by }: ReadOptions, remarks: Remarks): Layout {
  const table = firstTableOf(layout.body);
  const column = table.find(({ kinds }) => kinds.includes("date"))?.kinds.indexOf("date");
  if (column === undefined) return layout;
  if (table.some((row) => row.kinds[column] === "date" && grainOf(row, column) < 0)) return layout;
  const ofGrains = GRAINS.map((grain, i) => ({
    ...grain,
    rows: table.filter((row) => grainOf(row, column) === i),
  }));
  const present = ofGrains.filter(({ rows }) => rows.length > 0);
  const left = present.slice(0, -1);
  if (left.length === 0) return layout;
  const finer = present[left.length].rows;
  const coarser = left.flatMap(({ rows }) => rows);
  if (!repeatsYears(coarser, finer, column)) return layout;
  // A panel may hold a quarterly series beside a monthly one. Bare years cannot stand among dates.
  const isPanel = (by ?? NO_COLUMN) !== NO_COLUMN || !shareLabels(coarser, finer);
  if (isPanel && left[0].name !== YEARS.name) return layout;
  const names = joined(left.map(({ name }) => name));
  const example = Math.min(...coarser.map(({ line }) => line));
  remarks.warnings.push(
    `the rows of ${names}, such as line ${example}, were left out, since finer periods cover them`,
  );
  const isLeftOut = (cells: readonly string[]): boolean =>
    left.some(({ pattern }) => pattern.test(cells[column]));
  const firstLine = finer[0].line;
  const body = layout.body.filter(({ cells, line }) => line >= firstLine && !isLeftOut(cells));
  return { ...layout, body, firstLine, isLeftOut };
}
