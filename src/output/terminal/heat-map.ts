import type { ChalkInstance } from "chalk";
import { strengthOf } from "../../inference/nulls/joint.js";
import type { StatisticRecord } from "../../results/statistics.js";
import { fixed } from "../../words.js";

const ROOM = 73;
const FULL_CELL = 8;

function gradeOf({ reject, p_value }: StatisticRecord): number {
  if (reject) return 3;
  return p_value <= 0.01 ? 2 : Number(p_value <= 0.05);
}

function drawCell(record: StatisticRecord, width: number, paint: ChalkInstance): string {
  const grade = gradeOf(record);
  const isHigh = strengthOf(record) > 0;
  const colour = grade === 0 ? paint.dim : isHigh ? paint.yellow : paint.blue;
  if (width < FULL_CELL) return colour((isHigh ? "·++#" : "·--=")[grade].repeat(width));
  const number = fixed(record.value, 2).padStart(5);
  return ` ${colour(" ░▒█"[grade].repeat(2))}${record.reject ? paint.bold(number) : number}`;
}

/** p down the side and q along the top. Glyphs carry everything that colour does. */
export function drawHeatMap(records: readonly StatisticRecord[], paint: ChalkInstance): string[] {
  const [ps, qs] = [records.map(({ p }) => p), records.map(({ q }) => q)].map((all) => [
    ...new Set(all),
  ]);
  const width = Math.min(FULL_CELL, Math.floor(ROOM / qs.length));
  const perLabel = Math.ceil(6 / width);
  const labels = qs.map((q, i) => {
    if (width === FULL_CELL) return String(q).slice(0, 6).padStart(width);
    return i % perLabel === 0
      ? String(q)
          .slice(0, 5)
          .padEnd(perLabel * width)
      : "";
  });
  const rows = ps.map((p) => {
    const cells = qs.map((q) => {
      const record = records.find((other) => other.p === p && other.q === q);
      return record ? drawCell(record, width, paint) : " ".repeat(width);
    });
    return paint.bold(String(p).slice(0, 5).padEnd(6)) + cells.join("");
  });
  const legend =
    width === FULL_CELL
      ? "██ significant.   Only if tested alone: ▒▒ at 1%, ░░ at 5%"
      : "# significant, high   = significant, low   + high   - low   · typical";
  return [paint.bold(`p \\ q ${labels.join("")}`.trimEnd()), ...rows, "", paint.dim(legend)];
}
