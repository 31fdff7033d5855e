import { NumberList } from "./number-list.js";

/** Line numbers of rows, kept as the rows where they stop counting up by one. */
export class LineIndex {
  private readonly jumps = new NumberList();
  private taken: Float64Array | undefined;
  private shift = 0;

  note(row: number, line: number): void {
    if (line - row === this.shift) return;
    this.shift = line - row;
    this.jumps.push(row);
    this.jumps.push(this.shift);
  }

  lineOf(row: number): number {
    const jumps = (this.taken ??= this.jumps.take());
    let i = jumps.length - 2;
    while (jumps[i] > row) i -= 2;
    return row + jumps[i + 1];
  }
}
