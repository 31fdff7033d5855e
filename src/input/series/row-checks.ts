// Checks that see a series' rows one at a time, and so serve a file and a stream alike.
import { counted } from "../../words.js";
import { caution, Fault, type Remarks } from "../fault.js";
import type { ReadOptions } from "../options.js";
import type { Table } from "../table/table.js";
import type { Values } from "../table/value-column.js";

/** What a row holds, for telling its copies. */
export type RowKey = (row: number) => unknown;

export function valuesKey(all: readonly Values[]): RowKey {
  return (row) => all.map(({ numbers }) => numbers[row]).join();
}

/** Counts the rows that have the time of the one before. */
export class Repeats {
  private repeats = 0;
  private copies = 0;
  private instant = NaN;
  /** The first row of this time. Its key is worked out only if a second comes. */
  private firstRow = 0;
  private firstKey: RowKey = () => undefined;
  private keys: Set<unknown> | undefined;

  /** Returns whether the row is a copy: an earlier one has its time and its key. */
  see(instant: number, row: number, keyOf: RowKey): boolean {
    if (instant !== this.instant) {
      this.instant = instant;
      this.firstRow = row;
      this.firstKey = keyOf;
      this.keys = undefined;
      return false;
    }
    this.repeats++;
    this.keys ??= new Set([this.firstKey(this.firstRow)]);
    const key = keyOf(row);
    const isCopy = this.keys.has(key);
    if (isCopy) this.copies++;
    this.keys.add(key);
    return isCopy;
  }

  report({ drop, follow }: ReadOptions, remarks: Remarks): void {
    const rows = (count: number): string => counted(count, "row repeats", "rows repeat");
    if (this.copies > this.repeats / 2 && !drop?.includes("duplicates")) {
      const advice = follow
        ? "take them out of the stream, as uniq does"
        : "give --drop duplicates";
      caution(
        remarks,
        `${rows(this.copies)} a time and its value, which fakes dependence; ${advice}`,
      );
    } else if (this.repeats > 0) {
      caution(remarks, `${rows(this.repeats)} a time; if the file holds several series, give --by`);
    }
  }
}

/** Counts the rows that lack a value in any of a series' columns. */
export class Gaps {
  private missing = 0;
  /** Those that lie between two values. */
  private inner = 0;
  private sinceValue = 0;
  private hasStarted = false;

  constructor(private readonly options: ReadOptions) {}

  /** Returns whether the row has its values. A gap counts only inside --from and --to. */
  see(
    table: Table,
    sources: readonly Values[],
    row: number,
    isInRange: (row: number) => boolean,
  ): boolean {
    const lacking = lackingAt(sources, row);
    if (!lacking) {
      if (this.hasStarted) this.inner += this.sinceValue;
      this.hasStarted = true;
      this.sinceValue = 0;
      return true;
    }
    if (!isInRange(row)) return false;
    if (this.options.missing === "error") {
      const cause = "a value is missing; --missing drop leaves it out";
      throw new Fault(cause, table.lineOf(row), lacking.column.label);
    }
    this.missing++;
    this.sinceValue++;
    return false;
  }

  report(isPair: boolean, { warnings }: Remarks): void {
    const { missing, every, takesHoles } = this.options;
    if (missing === "keep") {
      const kept = counted(this.inner, "missing value");
      if (this.inner > 0) warnings.push(`${kept} kept in place, so only complete pairs count`);
    } else if (this.missing > 0) {
      const shiftsLags = this.inner > 0 && !isPair && every === undefined;
      const advice = takesHoles ? "; see --missing keep" : "";
      const effect = shiftsLags ? `, which shifts the lags across the gaps${advice}` : "";
      warnings.push(`${counted(this.missing, "missing value")} dropped${effect}`);
    }
  }
}

function lackingAt(sources: readonly Values[], row: number): Values | undefined {
  for (let i = 0; i < sources.length; i++)
    if (Number.isNaN(sources[i].numbers[row])) return sources[i];
  return undefined;
}
