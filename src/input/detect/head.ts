// Reads the start of a file and makes every guess that needs no more than that.
import { counted } from "../../words.js";
import type { MissingTest } from "../cells/numbers.js";
import type { Remarks } from "../fault.js";
import type { Dialect, RowSource } from "../formats/format.js";
import type { ReadOptions } from "../options.js";
import { describeColumns, type Column } from "./columns.js";
import { delimiterName, findDialect } from "./dialect.js";
import { withDurations } from "./durations.js";
import { findLayout, type Layout } from "./layout.js";
import { holdsData, type Sample } from "./sample.js";
import { finestPeriods, hasPeriods } from "./mixed-periods.js";
import { withWordedValues } from "./worded-values.js";

export interface Head {
  readonly dialect: Dialect;
  readonly layout: Layout;
  readonly columns: readonly Column[];
  /** The text that the guesses were made on. */
  readonly sampled: string;
}

/** A plain file is settled by a glance; titles, notes and odd rows need a longer look. */
const GLANCE_LINES = 32;
const LOOK_LINES = 2000;
/** This many rows of numbers above the table are more than a note on the export. */
const MANY_SKIPPED_ROWS = 10;

function isPlain({ rows, fault }: Sample, { header, body, width }: Layout): boolean {
  const even = body.every((row) => row.cells.length === width && holdsData(row));
  const keyed = body[0].kinds[0] === "text" && !body[0].kinds.includes("date");
  // Periods of another length may follow.
  const mayBeMixed = hasPeriods(body);
  return (
    !fault &&
    even &&
    !keyed &&
    !mayBeMixed &&
    body.length >= 20 &&
    header.length + body.length === rows.length
  );
}

/** pandas would write a value of zero as 0.0, like the fractions below it. */
function startsWithPandasHeader([first, ...rest]: Layout["body"]): boolean {
  return (
    first.cells[0] === "0" &&
    rest.length > 0 &&
    rest.every(({ cells, kinds }) => kinds[0] === "missing" || /[.e]/.test(cells[0]))
  );
}

function noteLayout(
  { rows, dialect }: Sample,
  { header, body, width }: Layout,
  options: ReadOptions,
  remarks: Remarks,
): void {
  const { delimiter } = dialect;
  if (delimiter !== null) remarks.notes.push(`${delimiterName(delimiter)}-separated`);
  const firstLine = (header[0] ?? body[0]).line;
  if (firstLine > 1) remarks.notes.push(`${counted(firstLine - 1, "line")} skipped`);
  if (header.length !== 1)
    remarks.notes.push(header.length > 0 ? `${header.length} header rows` : "no header");
  // In a single column, a row of units cannot be told from a first value that is text.
  if (header.length > 1 && delimiter === null && width === 1) {
    remarks.warnings.push(
      `the text on line ${header[header.length - 1].line} was read as part of the header`,
    );
  }
  if (
    header.length === 0 &&
    width === 1 &&
    startsWithPandasHeader(body) &&
    options.header !== false
  )
    remarks.warnings.push(
      `the 0 on line ${firstLine} was read as a value, but may be the header that pandas gives a Series; --skip ${firstLine} leaves it out, and --no-header keeps it`,
    );
  const skipped = rows.filter((row) => row.line < firstLine && holdsData(row)).length;
  if (skipped >= MANY_SKIPPED_ROWS) {
    remarks.warnings.push(
      `${skipped} rows with numbers above line ${firstLine} were left out; to read them instead, cut the file above that line`,
    );
  }
}

/** No window is shorter than this, so none waits for the guesses. */
const LIVE_ROWS = 11;

/** The fewest lines that hold enough rows of data, or all there are. */
async function liveSample(sampleOf: (lines: number) => Promise<Sample>): Promise<Sample> {
  for (let [lines, earlier] = [LIVE_ROWS, ""]; ;) {
    const sample = await sampleOf(lines);
    const lacking = LIVE_ROWS - sample.rows.filter(holdsData).length;
    if (lacking <= 0 || sample.text === earlier || lines > LOOK_LINES) return sample;
    lines = lines + lacking;
    earlier = sample.text;
  }
}

export async function readHead(
  source: RowSource,
  options: ReadOptions,
  isMissing: MissingTest,
  remarks: Remarks,
): Promise<Head> {
  const sampleOf = async (lines: number): Promise<Sample> =>
    findDialect(await source.preview(lines), options, isMissing);
  const hasHeader = options.header ?? true;
  let sample = await (options.follow ? liveSample(sampleOf) : sampleOf(GLANCE_LINES));
  const layoutOf = (of: Sample): Layout => findLayout(of, hasHeader, source.headerLines);
  let layout = sample.rows.some(holdsData) ? layoutOf(sample) : undefined;
  if (!layout || !isPlain(sample, layout)) {
    if (!options.follow) sample = await sampleOf(LOOK_LINES);
    layout = layoutOf(sample);
  }
  if (sample.fault && layout.body.length < 3) throw sample.fault;
  if (source.headerLines === undefined) noteLayout(sample, layout, options, remarks);
  layout = finestPeriods(layout, options, remarks);
  return {
    dialect: sample.dialect,
    layout,
    columns: withDurations(withWordedValues(describeColumns(layout), options), options),
    sampled: sample.text,
  };
}
