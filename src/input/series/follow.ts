// --follow: an input that may never end → its rolling windows, each as soon as it is full.
import { LIMITS } from "../../limits.js";
import type { Failure, Identity, Series, Track } from "../../prepare/series.js";
import type { TimeScale } from "../../prepare/time.js";
import { leadOf } from "../../prepare/transform.js";
import type { Windows } from "../../prepare/windows.js";
import { grouped } from "../../words.js";
import { caution, copyOf, failure, Fault, type Remarks } from "../fault.js";
import { unpacked } from "../formats/bytes.js";
import { openSource, type Source } from "../formats/sources.js";
import type { ReadOptions } from "../options.js";
import { findCodes } from "./codes.js";
import { SHIFTS_LAGS, VALUE_MISSING } from "./extract.js";
import { openLiveTable, type LiveTable, type Stretch } from "./live-rows.js";
import { periodTest } from "./period.js";
import { identify, seriesOf, wholeFile } from "./read.js";

/** The last rows of one series. */
class Tail {
  /** The times, then each track's values. */
  private readonly lists: number[][];
  /** The rows that one window is made from. */
  private readonly size: number;
  private count = 0;
  private lastInstant = -Infinity;
  private scale: TimeScale | undefined;
  /** The count at which a value was last missing, and at which the time last fell. */
  private readonly last = { gap: 0, fall: 0 };

  constructor(
    private readonly about: Identity & Remarks,
    private readonly tracks: readonly Track[],
    /** Where its tracks are among a stretch's values. */
    private readonly places: readonly number[],
    private readonly windows: Windows,
    private readonly options: ReadOptions,
  ) {
    this.size = windows.length + leadOf(tracks);
    this.lists = [[], ...tracks.map(() => [])];
  }

  private isPresent({ values, lines }: Stretch, row: number): boolean {
    let isPresent = true;
    for (const place of this.places) {
      const { numbers, problemAt, column } = values[place];
      if (Number.isFinite(numbers[row])) continue;
      if (numbers[row] === Infinity) throw new Fault(problemAt(row), lines[row], column.label);
      if (this.options.missing === "error")
        throw new Fault(VALUE_MISSING, lines[row], column.label);
      isPresent = false;
    }
    return isPresent;
  }

  /** Takes a row, and gives the window that it fills, if any. A row before --from serves only the first change. */
  add(stretch: Stretch, row: number, isInPeriod: boolean): Series | Failure | undefined {
    const { lists, size } = this;
    const lead = size - this.windows.length;
    if (
      !isInPeriod &&
      (lead === 0 ||
        this.count > lead ||
        !this.places.every((place) => Number.isFinite(stretch.values[place].numbers[row])))
    )
      return undefined;
    if (!this.isPresent(stretch, row)) {
      this.last.gap = this.count;
      if (this.options.missing !== "keep" || this.count === 0) return undefined;
    }
    if (!isInPeriod) this.count = 0;
    const { times, values } = stretch;
    if (times && times.scale !== "clock" && times.instants[row] < this.lastInstant)
      this.last.fall = this.count;
    [this.scale, this.lastInstant] = [times?.scale, times?.instants[row] ?? 0];
    if (lists[0].length >= 2 * size) for (const list of lists) list.splice(0, size);
    lists[0].push(times ? times.local[row] : this.count + 1 - lead);
    for (let i = 0; i < this.places.length; i++)
      lists[i + 1].push(values[this.places[i]].numbers[row]);
    const start = ++this.count - size;
    return start >= 0 && start % this.windows.step === 0 ? this.window(start) : undefined;
  }

  private window(start: number): Series | Failure {
    const { options } = this;
    const [times, ...levels] = this.lists.map((list) => new Float64Array(list.slice(-this.size)));
    const remarks = copyOf(this.about);
    if (this.last.gap > start)
      remarks.warnings.push(
        options.missing === "keep"
          ? "missing values kept in place"
          : `missing values dropped${SHIFTS_LAGS}`,
      );
    if (this.last.fall > start)
      caution(remarks, "the times go back, and --follow takes rows in the order they come");
    for (const code of options.keepCodes ? [] : levels.flatMap(findCodes))
      caution(remarks, `${code} looks like a code for no data; give --na ${code}, or --keep-codes`);
    const [track, partner] = this.tracks.map((each, i) => ({ ...each, values: levels[i] }));
    const series = {
      ...this.about,
      ...remarks,
      ...track,
      partner,
      times: { scale: this.scale ?? "count", values: times },
    };
    const blame = (index: number, _row: number, cause: string): Fault =>
      new Fault(cause, undefined, this.tracks[index].column);
    return seriesOf({ series, blame }, { ...options, from: undefined, to: undefined });
  }
}

/** Windows that are ready together are handed over together, up to these sizes. */
const BURST = { windows: 256, values: 500_000 };

async function* burstsOf(
  path: string,
  table: LiveTable,
  windows: Windows,
  options: ReadOptions,
): AsyncGenerator<(Series | Failure)[]> {
  const [columns, tracks] = [[...table.tracks.keys()], [...table.tracks.values()]];
  const choices = options.pair ? [[...columns.keys()]] : columns.map((_, place) => [place]);
  const tails = new Map<string | undefined, Tail[]>();
  const tailsOf = (label: string | undefined): Tail[] => {
    if (tails.size * columns.length >= LIMITS.seriesPerFile)
      throw new Fault(
        `more than the limit of ${grouped(LIMITS.seriesPerFile)} series; give --by none`,
      );
    const own = choices.flatMap((places) => {
      const identity = identify(
        path,
        columns,
        label,
        places.map((place) => columns[place]),
      );
      if (options.series && !options.series.includes(identity.name)) return [];
      return [
        new Tail(
          { ...identity, ...table.remarks },
          places.map((place) => tracks[place]),
          places,
          windows,
          options,
        ),
      ];
    });
    tails.set(label, own);
    return own;
  };
  const most = Math.min(BURST.windows, BURST.values / windows.length);
  let hasFilled = false;
  for await (const stretch of table.stretches) {
    const inPeriod = periodTest(stretch.times, options);
    const burst: (Series | Failure)[] = [];
    try {
      for (let row = 0; row < stretch.lines.length; row++) {
        const label = stretch.labels.at(row);
        for (const tail of tails.get(label) ?? tailsOf(label)) {
          const window = tail.add(stretch, row, inPeriod?.(row) ?? true);
          if (!window) continue;
          hasFilled = true;
          if (burst.push(window) >= most) yield burst.splice(0);
        }
      }
    } catch (fault) {
      yield burst;
      throw fault;
    }
    yield burst;
  }
  if (!hasFilled)
    throw new Fault(`the input ended before it filled one --window of ${windows.length}`);
}

/** Never throws: a fault in the input ends it with a Failure. */
export async function* followWindows(
  source: Source,
  windows: Windows,
  options: ReadOptions,
): AsyncGenerator<(Series | Failure)[]> {
  const bytes = unpacked(openSource(source), true);
  try {
    yield* burstsOf(source.path, await openLiveTable(bytes, options), windows, options);
  } catch (error) {
    yield [failure(wholeFile(source.path), error)];
  } finally {
    await bytes.return(undefined);
  }
}
