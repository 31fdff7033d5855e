// In a dozen rows many guesses stay open. The flag that is named must settle each.
import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { column, qcc, scratch, shell } from "../../support/cli.js";

const VALUES = [3, 1, 4, 1.5, 9, 2, 6, 5, 3.5, 8, 7, 0.5];
const day = (t) => `2024-01-${10 + t}`;
const table = (header, rowOf) => column(header, VALUES.map(rowOf));
const valuesIn = (json) => JSON.parse(json).map(({ value }) => value);

test.each([
  [
    "a word for a gap",
    table("date,x", (value, t) => `${day(t)},${value}`) + "2024-01-30,none yet\n",
    /--na '.*'/,
  ],
  [
    "an unreadable date",
    table("date,x", (value, t) => `${t === 5 ? "2024-13-45" : day(t)},${value}`),
    /--time none/,
  ],
  [
    "a second table",
    `a,b\n1,2\n3,4\n5,6\n7,8\n\n${table("t,x", (value, t) => `${t},${value}`)}`,
    /--skip \d+/,
    "--column 2",
  ],
  [
    "rows that come twice",
    table("date,x", (value, t) => `${day(t)},${value}\n${day(t)},${value}`),
    /--drop duplicates/,
  ],
  ["a stray code", table("x", (value) => value) + "500\n500\n500\n", /--na=500/],
  ["the header of a pandas Series", table("0", (value) => value.toFixed(1)), /--skip 1/],
  [
    "units after a space",
    table("used", (value, t) => (t % 4 ? `${value} GiB` : `${1024 * value} MiB`)),
    /--delimiter ,/,
  ],
  [
    "days that could be months",
    table("date,x", (value, t) => `0${1 + (t % 6)}/0${1 + Math.floor(t / 6)}/2024,${value}`),
    /--date-order dmy/,
  ],
  [
    "a price of 0",
    column(
      "Close",
      VALUES.reduce((all, value) => [...all, all.at(-1) + value], [0]),
    ),
    /--transform diff/,
  ],
])("the flag that is named for %s mends it", (_, content, flag, more = "") => {
  const cwd = scratch({ FILE: content });
  const [advice] = flag.exec(shell(`qcc read FILE ${more} || true`, { cwd }).stderr);
  expect(valuesIn(shell(`qcc read FILE ${more} --json ${advice}`, { cwd }).stdout)).toEqual(VALUES);
});

test.each([9, 10, 11, 23])(
  "each command that a report names for %d values takes them",
  (length) => {
    const input = column(
      "x",
      range(1, length).map((t) => (t * t) % 13),
    );
    const named = [...qcc("report", { input }).stderr.matchAll(/qcc (scan|memory)/g)].map(
      ([, name]) => name,
    );
    expect(named).toEqual({ 9: [], 10: ["memory"] }[length] ?? ["scan", "memory"]);
    for (const name of named) expect(qcc(name, { input }).status).toBe(0);
  },
);

test("--decimal, which is named for an ambiguous number, settles it", () => {
  const input = "k;v\na;998\nb;1.002\nc;997\n";
  expect(qcc("read", { input }).stderr).toContain("--decimal");
  const under = (mark) => valuesIn(qcc(`read --json --decimal ${mark}`, { input }).stdout);
  expect([under(","), under(".")]).toEqual([
    [998, 1002, 997],
    [998, 1.002, 997],
  ]);
});

test("--encoding, which is named for garbled names, reads them", () => {
  // 温 and 湿 in Shift-JIS.
  const input = Buffer.from(
    table("\x89\xb7,\x8e\xbc", (value) => `${value},0.25`),
    "latin1",
  );
  const [, encoding] = /looks garbled, name the file's --encoding, such as (\w+)/.exec(
    qcc("read", { input }).stderr,
  );
  expect(valuesIn(qcc(`read --column 温 --json --encoding ${encoding}`, { input }).stdout)).toEqual(
    VALUES,
  );
});
