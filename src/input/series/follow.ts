// --follow: an input that may never end → its rolling windows, each as soon as it is full.
import { LIMITS } from "../../limits.js";
import type { Failure, Identity, Series } from "../../prepare/series.js";
import type { Windows } from "../../prepare/windows.js";
import { grouped } from "../../words.js";
import { failure, Fault, type Remarks } from "../fault.js";
import { openSource, type Source } from "../formats/sources.js";
import type { ReadOptions } from "../options.js";
import { readTable, type Table } from "../table/table.js";
import { dateRangeTest } from "./date-range.js";
import { LiveSeries } from "./live-series.js";
import { identify, wholeFile } from "./read.js";

/** Windows that are ready together, and at the end what was learnt after the last of them. */
export interface Burst {
  readonly windows: readonly (Series | Failure)[];
  readonly closing?: readonly (Identity & Remarks)[];
}

const BURST = { windows: 256, values: 500_000 };

/** The series of a stream, made as their labels first come. */
class LivePanel {
  private readonly byLabel = new Map<string | undefined, LiveSeries[]>();

  constructor(
    private readonly path: string,
    private readonly windows: Windows,
    private readonly options: ReadOptions,
  ) {}

  get all(): LiveSeries[] {
    return [...this.byLabel.values()].flat();
  }

  private create(table: Table, label: string | undefined): LiveSeries[] {
    const { path, windows, options } = this;
    const columns = table.values.map(({ column }) => column);
    if (this.byLabel.size * columns.length >= LIMITS.seriesPerFile)
      throw new Fault(
        `more than the limit of ${grouped(LIMITS.seriesPerFile)} series; give --by none if it is one series`,
      );
    const choices = options.pair ? [[...columns.keys()]] : columns.map((_, place) => [place]);
    return choices.flatMap((places) => {
      const identity = identify(
        path,
        columns,
        label,
        places.map((place) => columns[place]),
      );
      const isWanted = options.series?.includes(identity.name) ?? true;
      return isWanted ? [new LiveSeries(identity, places, windows, options)] : [];
    });
  }

  seriesAt(table: Table, row: number): LiveSeries[] {
    const label = table.panel?.names[table.panel.ids[row]];
    const series = this.byLabel.get(label) ?? this.create(table, label);
    this.byLabel.set(label, series);
    return series;
  }
}

function* windowsIn(
  table: Table,
  panel: LivePanel,
  options: ReadOptions,
): Generator<Series | Failure> {
  // Dates that could be day first or month first cannot wait for the thirteenth of a month.
  if (table.times?.rival) throw table.times.rival.fault;
  const isInRange = dateRangeTest(table.times, options) ?? (() => true);
  for (let row = 0; row < table.rowCount; row++) {
    for (const series of panel.seriesAt(table, row)) {
      const window = series.add(table, row, isInRange);
      if (window) yield window;
    }
  }
}

function closingRemarks(
  panel: LivePanel,
  table: Table,
  { length }: Windows,
): (Identity & Remarks)[] {
  const unfilled = `the input ended before it filled one --window of ${length}`;
  if (!panel.all.some(({ hasFilled }) => hasFilled)) throw new Fault(unfilled);
  return panel.all.map((series) => {
    const remarks = series.remarksOn(table);
    if (!series.hasFilled) remarks.warnings.push(unfilled);
    return { ...series.identity, ...remarks };
  });
}

/** Never throws: a fault in the input ends it with a Failure. */
export async function* followWindows(
  source: Source,
  windows: Windows,
  options: ReadOptions,
  chunks: AsyncIterable<Uint8Array> = openSource(source),
): AsyncGenerator<Burst> {
  const panel = new LivePanel(source.path, windows, options);
  const most = Math.min(BURST.windows, BURST.values / windows.length);
  const ready: (Series | Failure)[] = [];
  let last: Table | undefined;
  try {
    // No window is full before so many rows, so the guesses can wait for them.
    for await (last of readTable(chunks, options, windows.length)) {
      for (const window of windowsIn(last, panel, options)) {
        ready.push(window);
        if (ready.length >= most) yield { windows: ready.splice(0) };
      }
      yield { windows: ready.splice(0) };
    }
    yield { windows: [], closing: closingRemarks(panel, last as Table, windows) };
  } catch (error) {
    yield { windows: [...ready, failure(wholeFile(source.path), error)] };
  }
}
