// Reports on real series with known answers, which cannot be part of the project.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { report } from "../../src/index.js";
import { printed, records, screen, SHARED } from "../support/cli.js";
import { missesOf } from "../support/part-cases.js";

const FEW = "--resamples 599";
const IN_DATA = { cwd: join(SHARED, "data") };
const known = JSON.parse(readFileSync(join(SHARED, "reference/known-answers.json"), "utf8"));

test.each(known.filter(({ command }) => command === "report"))(
  "$file is as $source has it",
  (wanted) => {
    const all = records("report", [wanted.file, ...wanted.args], IN_DATA);
    const [level] = all;
    const found = all.filter(({ reject }) => reject);
    const names = found.map(({ statistic }) => statistic);
    if (wanted.shape) expect(wanted.shape).toContain(level.shape);
    if (wanted.at) expect(level.at).toSatisfy((at) => wanted.at[0] <= at && at <= wanted.at[1]);
    if (wanted.cycles)
      expect(
        found
          .filter(({ statistic }) => statistic === "cycle")
          .map(({ period }) => period)
          .sort((a, b) => a - b),
      ).toEqual(
        wanted.cycles.map((period) => expect.toSatisfy((own) => Math.abs(own / period - 1) < 0.03)),
      );
    expect(names).toEqual(expect.arrayContaining(wanted.found ?? []));
    expect(names.filter((name) => wanted.not_found?.includes(name))).toEqual([]);
  },
);

test("at least 95% of the stocks are flat, with no cycle", () => {
  const all = records("report sp500 --resamples 599", IN_DATA);
  const others = all.filter(({ statistic, reject }) => reject && /level|cycle/.test(statistic));
  expect(all.filter(({ statistic }) => statistic === "level")).toHaveLength(498);
  expect(new Set(others.map(({ series }) => series)).size).toBeLessThanOrEqual(0.05 * 498);
});

test("the US market's daily momentum is found, and did not last", () => {
  expect(
    screen("known/us_market_daily.csv.gz --column Mkt-RF --from 1962 --holdout 2000", IN_DATA),
  ).toMatch(/correlation is 0\.\d+ from one trading day to the next.*The direction did not last/);
});

test("scan stars no reversal in a stock where diagnose finds no direction", () => {
  expect(screen("scan sp500/COR.csv", IN_DATA)).not.toMatch(/values reverse[^*]{0,60}\*/);
});

const listed = new Map();

/** Two tests need a file's events, which are slow to find. */
function eventsOf(args) {
  const key = args.join();
  if (!listed.has(key)) listed.set(key, records("report --events", args, FEW, IN_DATA));
  return listed.get(key);
}

/** The first has a correlation of −0.36 at lag 10 in its own noise. The second's cycle has p = 0.05 when asked alone. */
const MISSED = {
  "dated/months-with-a-gap.csv": ["not_found"],
  "real/hare-pelts.csv": ["other_cycles"],
};

test.each(
  ["dated", "real"].flatMap((set) =>
    JSON.parse(readFileSync(join(SHARED, `reference/${set}-cases.json`), "utf8")),
  ),
)("the parts of $file", (wanted) => {
  const args = [wanted.file, ...wanted.args];
  const [questions, events] = [records("report", args, FEW, IN_DATA), eventsOf(args)];
  expect(missesOf(wanted, questions, events)).toEqual(MISSED[wanted.file] ?? []);
});

const kinds = JSON.parse(readFileSync(join(SHARED, "reference/kind-cases.json"), "utf8"));

test.each(kinds)("what is said of $file", (wanted) => {
  const args = [wanted.file, ...wanted.args];
  const questions = records("report", args, FEW, IN_DATA);
  const events = (wanted.outliers ?? wanted.constant) ? eventsOf(args) : [];
  const text = (wanted.says ?? wanted.never_says) ? screen("report", args, FEW, IN_DATA) : "";
  expect(missesOf(wanted, questions, events, text)).toEqual([]);
});

test("at most 5% of the stocks have a sure step, bend or episode", () => {
  const events = records("report sp500 --resamples 599 --events", IN_DATA);
  const changed = events.filter(
    ({ event, sure }) => sure && ["step", "bend", "episode"].includes(event),
  );
  expect(events.length).toBeGreaterThan(498);
  expect(new Set(changed.map(({ series }) => series)).size).toBeLessThanOrEqual(0.05 * 498);
});

test("the paper's own example does not contradict itself", () => {
  const text = screen("sp500/CTLT.csv --from 2023 --to 2023", IN_DATA);
  expect(text).toMatch(
    /The price fell from 45.01 to 44.93.*scan of many statistics finds that volatility/,
  );
  expect(text).not.toMatch(/Not found:[^.]*volatility/);
});

test("the US market's daily direction flipped around 2000", () => {
  const args = "known/us_market_daily.csv.gz --column Mkt-RF";
  for (const command of ["report", "diagnose"])
    expect(screen(command, args, IN_DATA)).toMatch(
      /flipped around (199[89]|200[0-3]): its correlation was 0\.1\d before, and has been -0\.0\d since/,
    );
});

test("TXN's reversal is only the market's", () => {
  const rejects = (more) =>
    records("diagnose sp500/TXN.csv --only direction", more, IN_DATA)[0].reject;
  expect([rejects([]), rejects(["--market", "sp500"])]).toEqual([true, false]);
});

test.each(readdirSync(join(SHARED, "data/real")).filter((_, i) => i % 5 === 0))(
  "the library gives the command's answer for %s, within 45 lines",
  (name) => {
    const path = `real/${name}`;
    const rows = records("read --transform none", path, IN_DATA);
    const text = printed(path, FEW, IN_DATA);
    expect(text.trimEnd().split("\n").length).toBeLessThanOrEqual(45);
    if (typeof rows[0].time !== "string") return;
    const options = {
      resamples: 599,
      times: rows.map(({ time }) => time),
      transform: / log returns /.test(text) ? "log-returns" : "none",
    };
    const { answer, events, parts } = report(
      rows.map(({ value }) => value),
      options,
    );
    expect(text.replace(/\s+/g, " ")).toContain(answer);
    expect(eventsOf([path])).toMatchObject(events);
    const printedParts = records(path, "--parts", FEW, IN_DATA);
    for (const [part, values] of Object.entries(parts))
      expect([...values].map((value) => value + 0)).toEqual(printedParts.map((row) => row[part]));
  },
);
