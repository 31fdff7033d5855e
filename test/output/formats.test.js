import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { MACHINE_FORMATS } from "../../src/output/formats.js";

test.each([
  ["csv", ","],
  ["tsv", "\t"],
])("quotes and delimiters in a name survive %s", (format, delimiter) => {
  const written = [{ series: 'a "b", c; d', n: 1 }];
  const serialiser = MACHINE_FORMATS[format](["series", "n"]);
  const text = serialiser.add(written).join("") + serialiser.close();
  expect(text).toBe(`series${delimiter}n\n"a ""b"", c; d"${delimiter}1\n`);
  expect(parse(text, { delimiter, columns: true, cast: true })).toEqual(written);
});
