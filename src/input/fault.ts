import { causeOf } from "../errors.js";
import type { Failure, Identity } from "../prepare/series.js";

/** Something wrong with a file's content. The reader puts the file's name in front of it. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly line?: number,
    readonly column?: string,
  ) {
    super(message);
  }
}

/** A flag names a column that the file does not have. */
export class LackedColumn extends Fault {
  constructor(
    message: string,
    readonly flag: string,
  ) {
    super(message);
  }
}

/** "prices.csv, line 7, column Close: …", for a Fault or any other error. */
export function describeError(file: string, error: unknown): string {
  const { line, column } = error instanceof Fault ? error : {};
  const place = [file, line && `line ${line}`, column && `column ${column}`];
  return `${place.filter(Boolean).join(", ")}: ${causeOf(error)}`;
}

/** What the reader has to tell about a file: its guesses, and what deserves a warning. */
export interface Remarks {
  readonly notes: string[];
  readonly warnings: string[];
  readonly caveats: string[];
}

export function copyOf({
  notes = [],
  warnings = [],
  caveats = [],
}: Partial<Remarks> = {}): Remarks {
  return { notes: [...new Set(notes)], warnings: [...warnings], caveats: [...caveats] };
}

/** A warning that undermines the verdict. */
export function caution(remarks: Remarks, warning: string): void {
  remarks.warnings.push(warning);
  remarks.caveats.push(warning);
}

/** The failure of a series, with a message that starts with its title. */
export function failure({ file, name, title }: Identity, error: unknown): Failure {
  const described = { file, name, title, error: describeError(title, error) };
  return error instanceof LackedColumn ? { ...described, lackedFlag: error.flag } : described;
}
