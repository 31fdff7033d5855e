// Data that must not be lost in silence.
import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { lines, read, readAll } from "../support/reading.js";

const STEPS = range(0, 11);
const SQUARES = STEPS.map((t) => t * t);
const across = (years, more = "") =>
  lines(`Country,${years}`, `France,${SQUARES}${more}`, `Spain,${STEPS}${more}`);

test.each([
  [
    "marks",
    STEPS.map((t) => 2009 + t)
      .with(10, "2019e")
      .with(11, "2020p"),
  ],
  [
    "a star and a word",
    STEPS.map((t) => 2009 + t)
      .with(10, "2019*")
      .with(11, "2020prov"),
  ],
  ["the year 2100", STEPS.map((t) => 2089 + t)],
])("a turned table keeps years with %s", async (_, years) => {
  const [france] = await readAll(across(years));
  expect(france.values).toEqual(SQUARES);
  expect(new Date(france.times.values.at(-1)).getUTCFullYear()).toBe(parseInt(years.at(-1)));
});

test("it warns of numbers that stand under no time", async () => {
  const [france] = await readAll(across([...STEPS.map((t) => 2009 + t), "latest"], ",5"));
  expect(france.warnings).toContain("columns of numbers that name no time were left out: latest");
});

test.each([
  [9.99, [10.99, 11.99], true],
  [9.99, [4.99, 5.5], true],
  [99.99, [2, 3], false],
  [99, [20, 30], false],
  [-9.99, [10.99, 11.99], false],
  [9.99, STEPS.map((t) => 1 + t / 100), false],
])("%d beside %j is a value: %s", async (odd, others, isValue) => {
  const all = [odd, odd, odd, ...others, ...others, ...others, ...others];
  expect((await read(lines("fee", all))).values).toEqual(all.slice(isValue ? 0 : 3));
});

test.each([
  ["prose", ["# Adaptation ended", "# Step size = 0.9", "# Scales:", "# 0.48"]],
  ["a row of numbers", ["# Scales:", "# 0.48, 0.5"]],
  ["units", ["# s, m"]],
])("%s in comments below the header does not hide it", async (_, comments) => {
  const text = lines(
    "# draws = 12",
    "density,theta",
    comments,
    STEPS.map((t) => `-${t % 5}.5,${t * t}`),
  );
  expect(await read(text, { column: ["theta"] })).toMatchObject({
    column: "theta",
    values: SQUARES,
  });
});

test.each(['"checked twice\n"', '"items:\n3"', '"\n\nlate"'])(
  "the cell %j may hold a line break",
  async (note) => {
    const rows = STEPS.map((t) => `${t + 1},${t === 5 ? note : "ok"},${t * t}`);
    expect((await read(lines("t,note,value", rows))).values).toEqual(SQUARES);
  },
);
