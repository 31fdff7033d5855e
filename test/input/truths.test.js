import { expect, test } from "vitest";
import { lines, read } from "../support/reading.js";

const CELLS = ["True", "false", "FALSE", "TRUE", "False"];
const VALUES = [1, 0, 0, 1, 0];
const dated = (more = () => "") => CELLS.map((cell, i) => `2024-01-0${i + 1},${cell}${more(i)}`);

test.each([
  ["beside dates", lines("date,breach", dated())],
  ["alone", lines("breach", CELLS)],
  ["without a header", lines(CELLS)],
  [
    "beside an index",
    lines(
      ",breach",
      CELLS.map((cell, i) => `${i},${cell}`),
    ),
  ],
  ["in JSON records", JSON.stringify(VALUES.map((value) => ({ breach: value === 1 })))],
])("True and False %s are 1 and 0", async (_, text) => {
  const { values, notes } = await read(text);
  expect(values).toEqual(VALUES);
  expect(notes).toContain("True as 1 and False as 0");
});

test("beside numbers they are read only when asked for", async () => {
  const text = lines(
    "date,holiday,amount",
    dated((i) => `,${i * i + 0.5}`),
  );
  expect((await read(text)).values).toEqual([0.5, 1.5, 4.5, 9.5, 16.5]);
  expect((await read(text, { column: ["holiday"] })).values).toEqual(VALUES);
});

test("a gap among them is a gap", async () => {
  expect(
    (await read(lines("date,breach", dated(), "2024-01-06,NA", "2024-01-07,True"))).values,
  ).toEqual([...VALUES, 1]);
});
