// Delimited text. Any bytes that no other format knows are read this way.
import { Fault } from "../fault.js";
import { resumed } from "./bytes.js";
import { textLines } from "./decode.js";
import type { BodyRequest, Format, Preview, RowHandler, RowSource } from "./format.js";
import { RowSplitter } from "./row-splitter.js";

/** Very wide rows are sampled by size, as long as a few of them are seen. */
const PREVIEW_CHARACTERS = 1 << 20;
const FEWEST_LINES = 8;

/** The offset after `count` lines, or the end of the text; and the lines that it is after. */
function afterLines(text: string, count: number): { end: number; lines: number } {
  let end = 0;
  let lines = 0;
  for (; lines < count && end < text.length; lines++) end = text.indexOf("\n", end) + 1;
  return { end, lines };
}

class TextSource implements RowSource {
  /** What has been read so far, from the first line that is not skipped. */
  private text = "";
  private skipped = 0;

  constructor(
    private readonly pieces: AsyncGenerator<string>,
    private readonly skip: number,
    private readonly isLive: boolean,
  ) {}

  private holds(lines: number): boolean {
    const needed = this.text.length < PREVIEW_CHARACTERS ? lines : FEWEST_LINES;
    return afterLines(this.text, lines).lines >= needed;
  }

  async preview(lines: number): Promise<Preview> {
    const { skip } = this;
    while (!this.holds(lines)) {
      const next = await this.pieces.next();
      if (next.done) break;
      const dropped = afterLines(next.value, skip - this.skipped);
      this.skipped += dropped.lines;
      this.text += next.value.slice(dropped.end);
    }
    if (this.text === "" && this.skipped > 0)
      throw new Fault(`nothing is left after --skip ${skip}`);
    const text = this.text.slice(0, afterLines(this.text, lines).end);
    return {
      text,
      async read(dialect, onRow) {
        const parser = new RowSplitter(dialect, skip, onRow);
        await parser.feed(text);
        await parser.end();
      },
    };
  }

  async *body({ dialect, firstLine }: BodyRequest, onRow: RowHandler): AsyncGenerator<void> {
    const parser = new RowSplitter(dialect, firstLine - 1, onRow);
    const held = this.text.slice(afterLines(this.text, firstLine - 1 - this.skip).end);
    for await (const piece of resumed([held], this.pieces)) {
      await parser.feed(piece);
      if (this.isLive) await parser.flush();
      yield;
    }
    await parser.end();
  }
}

export const CSV: Format = {
  recognises: () => true,
  open: (bytes, options, remarks) =>
    new TextSource(textLines(bytes, options, remarks), options.skip ?? 0, options.follow ?? false),
};
