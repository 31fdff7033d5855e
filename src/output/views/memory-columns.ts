// The columns that a decision on a batch's memory needs: the lag, the p-value, whether it lasted and whether it changed.
import type { Holdout } from "../../inference/nulls/multipliers.js";
import { decisivePValue, type VerdictRecord } from "../../results/records.js";
import type { TurningFigures } from "../../results/turning.js";
import { pValueText } from "../../words.js";
import { numeric, type TableCell } from "../document.js";
import { laterCell, pHeading } from "./common.js";
import type { TableRow } from "./view.js";

type Row = VerdictRecord &
  Partial<Holdout> &
  Partial<TurningFigures> & { readonly statistic: string; readonly lag?: number };

interface Column {
  readonly head: string;
  readonly legend?: string;
  cellOf(record: Row): TableCell | string;
}

/** `all` are one question's records. Among other questions, only the direction has its lag and p-value. */
export function memoryColumns(
  all: readonly Row[],
  isAlone: boolean,
): { head: string[]; legend: string; cellsOf(record: Row): TableRow } {
  const [first] = all;
  const isFull = isAlone || first.statistic === "direction";
  const ofFound = (record: Row, value: number, text: (value: number) => string): TableCell =>
    record.reject || isAlone ? numeric(value, text) : numeric(null, () => "");
  const columns: (Column | false)[] = [
    isFull && { head: "lag", cellOf: (record) => ofFound(record, Number(record.lag), String) },
    isFull && {
      head: pHeading(first).replace(" ", "\n"),
      cellOf: (record) => ofFound(record, decisivePValue(record), pValueText),
    },
    isFull &&
      first.holdout_start !== undefined && {
        head: "later",
        legend:
          " Under later is the same correlation in the values set aside, with * if it lasted.",
        cellOf: laterCell,
      },
    all.some(({ changed_at }) => (changed_at ?? null) !== null) && {
      head: "changed\naround",
      legend: " A direction that changed has its date.",
      cellOf: ({ changed_at }) => String(changed_at ?? "").slice(0, "2024-01-31".length),
    },
  ];
  const shown = columns.filter((column) => column !== false);
  return {
    head: shown.map(({ head }) => head),
    legend: shown.map(({ legend = "" }) => legend).join(""),
    cellsOf: (record) => shown.map(({ cellOf }) => cellOf(record)),
  };
}
