import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { lines, read, readAll } from "../../support/reading.js";

const STEPS = range(0, 11);
const [A, B] = [STEPS.map((t) => t * t), STEPS.map((t) => 0.5 + ((5 * t) % 7))];
const TIMES = STEPS.map((t) => 1.7e9 + 60 * t);
const each = (hold) => Object.entries({ a: A, b: B }).map(([name, values]) => hold(name, values));
const eachLine = (records) => lines(records.map((record) => JSON.stringify(record)));
const found = async (text, options) =>
  (await readAll(text, options)).map(({ name, values, error }) => error ?? [name, values]);
const BOTH = [
  ["a", A],
  ["b", B],
];

const timings = each((command, times) => ({
  shell: "sh",
  command,
  mean: 1,
  times,
  exit_codes: STEPS.map(() => 0),
}));

test.each([
  ["under a key", JSON.stringify({ version: 1, results: timings })],
  ["in a list", JSON.stringify(timings)],
  ["one to a line", eachLine(timings)],
  [
    "further inside",
    JSON.stringify({ runs: each((id, data) => ({ about: { id }, stats: { least: 0, data } })) }),
  ],
])("records with lists of numbers are a panel: %s", async (_, text) => {
  expect(await found(text)).toEqual(BOTH);
});

test.each([
  ["[time, value]", (values) => ({ points: values.map((value, t) => [TIMES[t], String(value)]) })],
  [
    "[value, time], newest first",
    (values) => ({ points: values.map((value, t) => [value, TIMES[t]]).reverse() }),
  ],
  ["flat records", (values) => ({ points: values.map((y, t) => ({ ts: TIMES[t], y })) })],
  ["two lists", (values) => ({ values, timestamp: TIMES })],
  [
    "rows beside their names",
    (values) => ({
      columns: ["time", "volume", "value"],
      rows: values.map((value, t) => [TIMES[t], t % 3, value]),
    }),
  ],
])("so are records with times and values, as %s", async (_, hold) => {
  const text = JSON.stringify({
    data: { result: each((host, values) => ({ tags: { job: "web", host }, ...hold(values) })) },
  });
  expect(await found(text)).toEqual(BOTH);
  expect([...(await read(text)).times.values]).toEqual(TIMES.map((time) => 1000 * time));
});

test("a series is named by as many labels as it needs, or else by its number", async () => {
  const namesOf = async (labels) =>
    (await found(JSON.stringify(labels.map((own) => ({ ...own, x: A }))))).map(([name]) => name);
  const keys = [
    ["u", "1"],
    ["u", "2"],
    ["v", "1"],
  ].map(([job, host]) => ({ job, host }));
  expect(await namesOf(keys)).toEqual(["u/1", "u/2", "v/1"]);
  expect(await namesOf([{}, {}])).toEqual(["1", "2"]);
  expect(await namesOf([{ n: "u" }, { n: "u" }])).toEqual(["u/1", "u/2"]);
  expect(await namesOf([{ n: "u" }])).toEqual(["data"]);
});

test("a list in rows that have times, or that outnumber it, is only a detail", async () => {
  const dated = STEPS.slice(0, 5).map((t) => ({ time: TIMES[t], value: A[t], hours: B }));
  expect(await found(JSON.stringify(dated))).toEqual([["data", A.slice(0, 5)]]);
  const many = [...A, ...A].map((value) => ({ value, weights: B }));
  expect(await found(JSON.stringify(many))).toEqual([["data", [...A, ...A]]]);
});

test("times that lie outside the records are not left behind", async () => {
  const text = JSON.stringify({ result: { timestamp: TIMES, quotes: [{ close: A }] } });
  expect((await read(text)).error).toContain("no list of records");
});

test("lists of different lengths in one record are refused", async () => {
  expect((await read(JSON.stringify([{ x: A, y: [...B, 1] }]))).error).toContain(
    "lists of different lengths (x, y)",
  );
});

test.each([
  ["lines", eachLine(A.map((value, t) => [TIMES[t], value]))],
  ["a list", JSON.stringify(A.map((value, t) => [TIMES[t], value]).reverse())],
  [
    "lines with dates",
    eachLine(A.map((value, t) => [new Date(1000 * TIMES[t]).toISOString(), value])),
  ],
])("%s of [time, value] are rows", async (_, text) => {
  const { column, values, times } = await read(text);
  expect(column).toBe("value");
  expect([values, [...times.values]]).toEqual([A, TIMES.map((time) => 1000 * time)]);
});

test("a record's own time comes before a nested object's date", async () => {
  const birthday = (t) => ({ date: `${1960 - t}-01-01` });
  const own = A.map((value, t) => ({ user: birthday(t), created_at: `2024-01-${10 + t}`, value }));
  expect((await read(eachLine(own))).values).toEqual(A);
  expect(
    (await read(eachLine(A.map((value, t) => ({ user: birthday(t), value }))))).values,
  ).toEqual(A.toReversed());
});

test("wrapped dates are read on both sides of 1970", async () => {
  const years = STEPS.map((t) => Date.UTC(1964 + t));
  const wrapped = (time) => ({
    $date: time < 0 ? { $numberLong: String(time) } : new Date(time).toISOString(),
  });
  const { times } = await read(
    eachLine(years.map((time, t) => ({ date: wrapped(time), value: A[t] }))),
  );
  expect([...times.values]).toEqual(years);
});

test.each([
  ["value", "oops"],
  ["date", "never"],
])("a bad %s is told by its line in the file", async (field, bad) => {
  const records = A.map((value, t) => ({
    date: `2024-01-${10 + t}`,
    value,
    ...(t === 6 && { [field]: bad }),
  }));
  expect((await read(eachLine(records))).error).toContain("line 7,");
  expect((await read(JSON.stringify(records, null, 1))).error).toContain(`line ${2 + 4 * 6},`);
});

test("a panel past its limit is refused", async () => {
  const record = JSON.stringify({ name: "x".repeat(1 << 20), values: A });
  expect((await read(lines(Array(33).fill(record)))).error).toContain("past their limit of 32 MiB");
});

test("a long list of words is no series, and nor is a long list of records that hold series", async () => {
  const records = STEPS.map((i) => ({
    name: `s${i}`,
    rank: i,
    tags: STEPS.map((t) => `t${t}x`).slice(2),
    times: A,
  }));
  expect(await found(JSON.stringify({ results: records }))).toEqual(STEPS.map((i) => [`s${i}`, A]));
});
