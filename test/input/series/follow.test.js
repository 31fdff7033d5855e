// A stream gives the windows and the warnings of the same file, or says what it could not know.
import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { followWindows } from "../../../src/input/series/follow.js";
import { readSeries } from "../../../src/input/series/read.js";
import { windowCount, windowOf } from "../../../src/prepare/windows.js";
import { holds } from "../../support/data.js";
import { dialects, write } from "../../support/dialects.js";
import { inChunks, lines } from "../../support/reading.js";

const SOURCE = { path: "data.csv" };
const WINDOWS = { length: 40, step: 7 };

async function followed(content, options = {}, chunkSize = Infinity) {
  const live = { ...options, follow: true };
  const bursts = [];
  for await (const burst of followWindows(SOURCE, WINDOWS, live, inChunks(content, chunkSize)))
    bursts.push(burst);
  return { windows: bursts.flatMap(({ windows }) => windows), closing: bursts.at(-1).closing };
}

const panelOf =
  (name, labels) =>
  ({ header, body }) => ({
    header: header.map((row, i) => [...row, i === 0 ? name : "text"]),
    body: body.flatMap(([time], t) =>
      labels.map((label, k) => [time, body[(t + 5 * k) % body.length][1], label]),
    ),
  });
const changedBody =
  (change) =>
  ({ header, body }) => ({ header, body: change(body) });

const TRAITS = {
  plain: (table) => table,
  "a panel of symbols": panelOf("symbol", ["AAA", "BBB"]),
  "a panel of machines": panelOf("machine", ["pump", "fan"]),
  "a panel of many": panelOf(
    "site",
    [..."abcdefghijkl"].map((letter) => `site_${letter}`),
  ),
  "doubled rows": changedBody((body) => body.flatMap((row) => [row, row])),
  "a repeated time": changedBody((body) => body.toSpliced(50, 0, [body[49][0], body[3][1]])),
  gaps: changedBody((body) => body.map((row, t) => (t % 25 === 24 ? [row[0], "NA"] : row))),
  "a footer": changedBody((body) => [...body, ["Total", body[0][1]]]),
};

const figuresOf = ({ name, label, values, times, error }) => ({
  name,
  label,
  error,
  values: values && [...values],
  times: times && [...times.values],
});
/** A stream has no --drop, so its mend for doubled rows is another. It judges the size of nights by the window. */
const causes = (warnings) =>
  warnings
    .filter((text) => !text.startsWith("overnight"))
    .map((text) => text.replace(/(fakes dependence);.*/, "$1"))
    .sort();

test.each(Object.keys(TRAITS))("in any dialect, a stream with %s reads as the file does", (trait) =>
  holds(
    fc.asyncProperty(dialects, async (any) => {
      const dialect = {
        ...any,
        length: 60 + (any.length % 40),
        newestFirst: false,
        code: undefined,
      };
      const options = {
        dateOrder: { dayFirst: "dmy", midnight: "dmy", monthFirst: "mdy" }[any.dates],
      };
      const { bytes } = write(dialect, TRAITS[trait]);
      const whole = await readSeries(SOURCE, options, inChunks(bytes, Infinity));
      const { windows, closing } = await followed(bytes, options, dialect.chunkSize);
      // Without a header, eleven rows of one number do not show that it is a time. The stream then asks.
      if (!closing && !dialect.names && trait === "a panel of many")
        return void expect(windows).toMatchObject([
          { error: expect.stringContaining("choose with --column") },
        ]);
      expect(
        closing?.map(({ name }) => name),
        windows.at(-1).error,
      ).toEqual(whole.map(({ name }) => name));
      whole.forEach((series, i) => {
        const expected = range(0, windowCount(series, WINDOWS) - 1).map((k) =>
          windowOf(series, WINDOWS, k),
        );
        const own = windows.filter(({ name }) => name === series.name);
        expect(own.map(figuresOf)).toEqual(expected.map(figuresOf));
        expect(causes(closing[i].warnings)).toEqual(causes(series.warnings));
        expect(causes(closing[i].caveats)).toEqual(causes(series.caveats));
        expect(own[0].notes).toEqual(series.notes);
      });
    }),
    40,
  ),
);

const reading = (t) => ((t * 37) % 101) / 10;
const warningsOf = ({ windows }) => windows.map(({ warnings }) => warnings.join());

test("a second machine that joins late is warned of from its first row on", async () => {
  const rows = range(1, 60).flatMap((t) => [
    `${t},pump,${reading(t)}`,
    ...(t > 50 ? [`${t},fan,1.${t}`] : []),
  ]);
  const repeats = (count) =>
    `${count} rows repeat a time; if the file holds several series, give --by`;
  expect(warningsOf(await followed(lines("time,unit,x", rows)))).toEqual([
    "",
    "",
    repeats(2),
    repeats(5),
    repeats(9),
  ]);
});

test("a second machine that follows the first is warned of, with its line", async () => {
  const rows = ["pump", "fan"].flatMap((unit) =>
    range(1, 45).map((t) => `${t},${unit},${reading(t)}`),
  );
  const [first, second] = warningsOf(await followed(lines("time,unit,x", rows)));
  expect([first, second]).toEqual(["", expect.stringMatching(/go back at line 47.*give --by$/)]);
});

test("--missing error ends a stream at the gap, after the windows before it", async () => {
  const rows = range(1, 60).map((t) => `${t},${t === 45 ? "" : reading(t)}`);
  const { windows } = await followed(lines("time,x", rows), { missing: "error" });
  expect(windows.map(({ error }) => error)).toEqual([
    undefined,
    "data.csv, line 46, column x: a value is missing; --missing drop leaves it out",
  ]);
});

test("a header that comes again is skipped", async () => {
  const rows = range(1, 47).map((t) => `${t},${reading(t)}`);
  const { windows } = await followed(lines("time,x", rows.toSpliced(42, 0, "# restart", "time,x")));
  expect([...windows[1].values]).toEqual(range(8, 47).map(reading));
});

test("a series that never fills a window is named at the end", async () => {
  const rows = range(1, 50).map((t) => `${t < 45 ? "A" : "B"},${reading(t)}`);
  expect((await followed(lines("symbol,x", rows))).closing).toMatchObject([
    { name: "A", warnings: [] },
    { name: "B", warnings: ["the input ended before it filled one --window of 40"] },
  ]);
});
