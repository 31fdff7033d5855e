// One series given several times over: by year, then by quarter, then by month.

import { joined } from "../../words.js";
import type { Remarks } from "../fault.js";
import type { Layout } from "./layout.js";
import { holdsData, type Row } from "./sample.js";

/** From the coarsest. */
const GRAINS = ["years", "quarters", "months"] as const;

function grainOf({ cells: [cell], kinds: [kind] }: Row): number {
  if (/^(1[6-9]|2[01])\d\d$/.test(cell)) return 0;
  return kind !== "date" ? -1 : /q[1-4]/i.test(cell) ? 1 : 2;
}

export const isCoarsePeriod = (row: Row): boolean => [0, 1].includes(grainOf(row));

const yearOf = ({ cells: [cell] }: Row): number => Number(/\d{4}/.exec(cell)?.[0]);

/** The layout of the finest block alone, if the times start again with finer periods. */
export function finestPeriods(layout: Layout, remarks: Remarks): Layout {
  const rows = layout.body.filter(holdsData);
  const grains = rows.map(grainOf);
  const start = grains.indexOf(Math.max(...grains));
  const isStacked =
    start > 0 && grains[0] >= 0 && grains.every((grain, i) => i === 0 || grain >= grains[i - 1]);
  if (!isStacked) return layout;
  // A series that only becomes finer goes on, and shares one year at most with its coarser part.
  const finerYears = new Set(rows.slice(start).map(yearOf));
  if (
    new Set(
      rows
        .slice(0, start)
        .map(yearOf)
        .filter((year) => finerYears.has(year)),
    ).size < 2
  )
    return layout;
  const coarser = [...new Set(grains.slice(0, start))].map((grain) => GRAINS[grain]);
  const { line } = rows[start];
  remarks.warnings.push(
    `the ${joined(coarser)} above line ${line} were left out, since finer periods follow`,
  );
  return { ...layout, body: layout.body.filter((row) => row.line >= line), firstLine: line };
}
