// What a file format is. list.ts names them all.
import type { Remarks } from "../fault.js";
import type { ReadOptions } from "../options.js";
import type { Chunks } from "./bytes.js";

export type Cell = string | number | Date;

/** `cells` is the row as text. `typed` is the same row, if the format knows numbers from text. */
export type RowHandler = (cells: string[], line: number, typed?: readonly Cell[]) => void;

export interface Dialect {
  /** A space stands for any run of spaces and tabs, and null for rows that need no cutting. */
  readonly delimiter: string | null;
  /** Quoted cells have spaces in front, as in `a, "b"`. */
  readonly padded: boolean;
}

/** The first lines of a table, on which every guess is made. */
export interface Preview {
  /** The lines as text, if they have yet to be cut into cells; else empty. */
  readonly text: string;
  read(dialect: Dialect, onRow: RowHandler): Promise<void>;
}

export interface BodyRequest {
  readonly dialect: Dialect;
  readonly firstLine: number;
  /** The columns that will be used. A format may leave the others empty. */
  readonly columns: readonly number[];
}

export interface RowSource {
  /** How many lines the header takes, if the format knows. */
  readonly headerLines?: number;
  /** The column that tells its series apart, if the format knows. */
  readonly splitsBy?: string;
  /** Given if its lines are not those of the file: the line that a message should name, if any. */
  readonly lineInFile?: (line: number) => number | undefined;
  /** At least this many lines, if there are so many, after those that --skip leaves out. */
  preview(lines: number): Promise<Preview>;
  /** Hands over the rows, and yields after each chunk so that the caller can stop. */
  body(request: BodyRequest, onRow: RowHandler): AsyncGenerator<void>;
}

export interface Format {
  recognises(start: Buffer): boolean;
  /** `diskPath` is given if the bytes are those of a plain file, which can be read in any order, or start a dataset. */
  open(
    bytes: Chunks,
    options: ReadOptions,
    remarks: Remarks,
    diskPath?: string,
  ): RowSource | Promise<RowSource>;
}

/** Stands for the delimiter of a single column: ASCII's unit separator, which text does not contain. */
export const NO_DELIMITER = "\x1f";
