// csv-parse is the reference for the faster ways through text with no quote, or with plain ones.
import fc from "fast-check";
import { expect, test } from "vitest";
import { RowParser } from "../../../src/input/formats/row-parser.js";
import { RowSplitter } from "../../../src/input/formats/row-splitter.js";
import { holds } from "../../support/data.js";

/** The rows with their line numbers, and then any error. */
async function outcome(Reader, dialect, pieces) {
  const seen = [];
  const reader = new Reader(dialect, 3, (cells, line) => seen.push([line, ...cells]));
  try {
    for (const piece of pieces) await reader.feed(piece);
    await (Reader === RowParser ? reader.feed() : reader.end());
  } catch ({ message, line }) {
    seen.push({ message, line });
  }
  return seen;
}

const PLAIN = ["1", "2.5", "a", "é", "日", " ", "\t", ",", ",", ";", "|", "\n", "\n", "\n"];
const lines = (atoms) =>
  fc
    .array(fc.constantFrom(...atoms), { maxLength: 60, size: "max" })
    .map((own) => `${own.join("")}\n`);
const pieces = fc.array(
  fc.oneof(
    lines(PLAIN),
    lines(['"a",', '"x,y",', '"",', '"1"\n', '""\n', "2,", "3\n", ";", "\n"]),
    lines([...PLAIN, '"', '"x,y"', '"p\nq"', '""']),
  ),
  { maxLength: 8 },
);
const dialect = fc.record({
  delimiter: fc.constantFrom(",", ";", "\t", " ", "|", null),
  padded: fc.constantFrom(false, false, true),
});

test("any text, cut anywhere between lines, gives csv-parse's rows, line numbers and errors", () =>
  holds(
    fc.asyncProperty(dialect, pieces, async (own, texts) => {
      expect(await outcome(RowSplitter, own, texts)).toEqual(await outcome(RowParser, own, texts));
    }),
    3000,
  ));

test("an open quote is reported at its own line, after a cell of several lines too", async () => {
  const seen = await outcome(RowSplitter, { delimiter: ",", padded: false }, [
    'a,"b\nc"\n\nd,"e\n',
    "f,g\n",
  ]);
  expect(seen).toEqual([
    [4, "a", "b\nc"],
    { message: 'a quote (") is opened and not closed', line: 7 },
  ]);
});
