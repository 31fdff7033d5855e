import { identity } from "../../arrays.js";
import { quoted } from "../../words.js";
import { rowsByLabel } from "../table/panel.js";
import type { Table } from "../table/table.js";
import { TOTAL_WORDS, wordOf } from "../vocabulary.js";

/** The rows of each series. A lone row labelled like a total is a footer; several are a ticker. */
export function groupsOf({
  panel,
  rowCount,
  lineOf,
  remarks,
}: Table): { label?: string; rows: Int32Array }[] {
  if (!panel) return [{ rows: identity(rowCount) }];
  const groups = rowsByLabel(panel).map((rows, i) => ({ label: panel.names[i], rows }));
  return groups.filter(({ label, rows }) => {
    const isTotal = rows.length === 1 && groups.length > 1 && TOTAL_WORDS.has(wordOf(label));
    if (isTotal)
      remarks.warnings.push(
        `the row ${quoted(label)} at line ${lineOf(rows[0])} is a footer, and was left out`,
      );
    return !isTotal;
  });
}
