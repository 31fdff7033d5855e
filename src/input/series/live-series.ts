// One series of a stream: its last rows, and the window that each new row fills.
import type { Failure, Identity, Series, Track } from "../../prepare/series.js";
import type { SeriesTimes } from "../../prepare/time.js";
import { leadOf } from "../../prepare/transform.js";
import type { Windows } from "../../prepare/windows.js";
import { caution, copyOf, Fault, type Remarks } from "../fault.js";
import type { ReadOptions } from "../options.js";
import type { Table } from "../table/table.js";
import type { Values } from "../table/value-column.js";
import { findCodes } from "./codes.js";
import { trackOf } from "./extract.js";
import { seriesOf } from "./read.js";
import { Gaps, Repeats, valuesKey } from "./row-checks.js";

/** What the file's reader does to a whole series, a stream can only warn of. */
function cautionOfCodes(tracks: readonly Track[], remarks: Remarks): void {
  for (const code of tracks.flatMap(({ values }) => findCodes(values)))
    caution(remarks, `${code} looks like a code for no data; give --na ${code}, or --keep-codes`);
}

export class LiveSeries {
  hasFilled = false;
  private readonly times: number[] = [];
  private readonly levels: number[][];
  /** Without values. The transforms are guessed once, when a window's worth has come. */
  private tracks: readonly Track[] | undefined;
  /** The last row before --from, from which the first change starts. */
  private earlier: { readonly time: number; readonly levels: readonly number[] } | undefined;
  private count = 0;
  private lastInstant = -Infinity;
  private lineOfFall: number | undefined;
  private readonly repeats = new Repeats();
  private readonly gaps: Gaps;

  constructor(
    readonly identity: Identity,
    /** Where its columns are among the table's. */
    private readonly places: readonly number[],
    private readonly windows: Windows,
    private readonly options: ReadOptions,
  ) {
    this.levels = places.map(() => []);
    this.gaps = new Gaps(options);
  }

  private checkTime(table: Table, row: number): void {
    if (!table.times) return;
    const instant = table.times.instants[row];
    const hasFallen = instant < this.lastInstant && table.times.scale !== "clock";
    if (hasFallen) this.lineOfFall ??= table.lineOf(row);
    this.lastInstant = instant;
    this.repeats.see(instant, row, valuesKey(table.values));
  }

  private hold(time: number, levels: readonly number[]): void {
    const size = this.windows.length + 1;
    if (this.times.length >= 2 * size)
      for (const list of [this.times, ...this.levels]) list.splice(0, size);
    this.times.push(time);
    levels.forEach((level, i) => this.levels[i].push(level));
    this.count++;
  }

  private guessTracks(sources: readonly Values[]): Track[] {
    const tracks = sources.map(({ column }, i) =>
      trackOf(
        column,
        Float64Array.from(this.levels[i]),
        sources.length > 1,
        this.options.transform,
      ),
    );
    if (this.earlier && leadOf(tracks) > 0) {
      this.times.unshift(this.earlier.time);
      this.earlier.levels.forEach((level, i) => this.levels[i].unshift(level));
      this.count++;
    }
    return tracks;
  }

  /** Takes a row, and gives the window that it fills, if any. */
  add(
    table: Table,
    row: number,
    isInRange: (row: number) => boolean,
  ): Series | Failure | undefined {
    const sources = this.places.map((place) => table.values[place]);
    const levels = sources.map(({ numbers }) => numbers[row]);
    const time = table.times?.local[row] ?? 0;
    this.checkTime(table, row);
    const isPresent = this.gaps.see(table, sources, row, isInRange);
    if (!isInRange(row)) {
      if (this.count === 0 && levels.every(Number.isFinite)) this.earlier = { time, levels };
      return undefined;
    }
    const bad = sources.find(({ numbers }) => numbers[row] === Infinity);
    if (bad) throw new Fault(bad.problemAt(row), table.lineOf(row), bad.column.label);
    const keepsHole =
      this.options.missing === "keep" && (this.count > 0 || this.earlier !== undefined);
    if (!isPresent && !keepsHole) return undefined;

    this.hold(time, levels);
    if (this.count < this.windows.length) return undefined;
    this.tracks ??= this.guessTracks(sources);
    const start = this.count - this.windows.length - leadOf(this.tracks);
    const isDue = start >= 0 && start % this.windows.step === 0;
    return isDue ? this.window(table, this.tracks, start) : undefined;
  }

  /** The warnings of all the rows so far. */
  remarksOn(table: Table): Remarks {
    const remarks = copyOf(table.remarks);
    if (this.lineOfFall !== undefined)
      caution(
        remarks,
        `the times go back at line ${this.lineOfFall}, and --follow takes rows in the order they come; ` +
          "if the file holds several series, give --by",
      );
    this.repeats.report(this.options, remarks);
    this.gaps.report(this.places.length > 1, remarks);
    return remarks;
  }

  private window(table: Table, guessed: readonly Track[], start: number): Series | Failure {
    this.hasFilled = true;
    const lead = leadOf(guessed);
    const last = (list: readonly number[]): Float64Array =>
      Float64Array.from(list.slice(-this.windows.length - lead));
    const tracks = guessed.map((track, i) => ({ ...track, values: last(this.levels[i]) }));
    // Without times, a window is known by the numbers of its values.
    const times: SeriesTimes = table.times
      ? { scale: table.times.scale, values: last(this.times) }
      : { scale: "count", values: last(this.times).map((_, i) => start + i + 1 - lead) };
    const remarks = this.remarksOn(table);
    if (!this.options.keepCodes) cautionOfCodes(tracks, remarks);
    const series = {
      ...this.identity,
      ...remarks,
      ...tracks[0],
      partner: tracks.at(1),
      isWindow: true,
      times,
    };
    const faultAt = (track: number, _index: number, cause: string): Fault =>
      new Fault(cause, undefined, tracks[track].column);
    return seriesOf({ series, faultAt }, { ...this.options, from: undefined, to: undefined });
  }
}
