import fc from "fast-check";

import { expect, test } from "vitest";
import { readNumber } from "../../src/input/cells/numbers.js";
import { holds } from "../support/data.js";
import { dialects, write } from "../support/dialects.js";
import { logReturns, readAll } from "../support/reading.js";

test("a series written in a random dialect reads back the same", () =>
  holds(
    fc.asyncProperty(dialects, async (dialect) => {
      const { prices, bytes } = write(dialect);
      const [series] = await readAll(bytes, {}, dialect.chunkSize);
      expect(series.error).toBeUndefined();
      expect(series.values).toEqual(series.transform === "none" ? prices : logReturns(prices));
      if (dialect.names) expect(series.transform).toBe("log-returns");
    }),
    250,
  ));

test("a plain decimal is rounded exactly as Number rounds it", () => {
  holds(
    fc.property(fc.stringMatching(/^-?\d{1,9}(\.\d{0,12})?$/), (cell) => {
      expect(readNumber(cell, ".")).toBe(Number(cell));
      expect(readNumber(cell.replace(".", ","), ",")).toBe(Number(cell));
    }),
    20_000,
  );
});

const JUNK = [
  '"',
  ",",
  ";",
  "\n",
  "\0",
  "\xff",
  "-",
  "e",
  " ",
  "#",
  "\n\n",
  "NaN",
  "Total",
  "9999999999",
];
const damage = fc.record({
  at: fc.nat(),
  cut: fc.oneof(fc.nat(3), fc.nat(400)),
  junk: fc.constantFrom("", ...JUNK),
});

test("a damaged file gives finite numbers or an error in our own words", () =>
  holds(
    fc.asyncProperty(
      dialects,
      fc.array(damage, { minLength: 1, maxLength: 6 }),
      async (dialect, edits) => {
        const damaged = edits.reduce(
          (bytes, { at, cut, junk }) => {
            const start = at % (bytes.length + 1);
            return Buffer.concat([
              bytes.subarray(0, start),
              Buffer.from(junk, "latin1"),
              bytes.subarray(start + cut),
            ]);
          },
          write({ ...dialect, length: 20 + (dialect.length % 30) }).bytes,
        );
        for (const { error, values } of await readAll(damaged, {}, dialect.chunkSize)) {
          if (error === undefined) expect(values.every(Number.isFinite)).toBe(true);
          else
            expect(error).toMatch(
              /^data\.csv.*(--[a-z]|the file|the gzip|a quote|ragged|interrupts)/s,
            );
          expect(String(error)).not.toMatch(
            /Cannot read|is not a function|Invalid (time|array|typed)/,
          );
        }
      },
    ),
    3000,
  ));
