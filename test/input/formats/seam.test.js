import { afterAll, expect, test } from "vitest";
import { FORMATS } from "../../../src/input/formats/list.js";
import { typedRows } from "../../../src/input/formats/typed-rows.js";
import { logReturns, read } from "../../support/reading.js";

// A format of the test's own: a mark, then pairs of doubles, a time and a price.
FORMATS.unshift({
  recognises: (start) => start.toString("latin1", 0, 8) === "DOUBLES!",
  async open(bytes, options) {
    const chunks = [];
    for await (const chunk of bytes) chunks.push(chunk);
    const numbers = new Float64Array(Uint8Array.from(Buffer.concat(chunks)).buffer, 8);
    return typedRows(async function* () {
      yield [["Date", "Close"]];
      for (let i = 0; i < numbers.length; i += 2) yield [[new Date(numbers[i]), numbers[i + 1]]];
    }, options);
  },
});
afterAll(() => FORMATS.shift());

test("a format that yields typed cells gets the column choice, order and transform of CSV", async () => {
  const prices = [1.234, 1.5e-7, 2.125, 1e21];
  const rows = prices.map((price, day) => [Date.UTC(2024, 0, day + 1), price]).reverse();
  const content = Buffer.concat([
    Buffer.from("DOUBLES!"),
    Buffer.from(Float64Array.from(rows.flat()).buffer),
  ]);
  expect(await read(content)).toMatchObject({
    label: "log returns of Close",
    values: logReturns(prices),
    notes: ["time from Date", "newest first, so reversed"],
  });
});
