// Checks on vendors' files, which cannot be part of the project. QCC_SHARED names their folder.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { largestDifference, stockTable } from "../../scripts/study/stocks.js";
import { readSeries } from "../../src/input/series/read.js";
import { casesIn, expectCase, isOurs } from "../support/cases.js";
import { qcc, records, SHARED } from "../support/cli.js";

const exportCases = JSON.parse(readFileSync(join(SHARED, "reference/export-cases.json"), "utf8"));

test.each(exportCases)(
  "$file: $what",
  ({ file, args, series, error_mentions, transform, n, pairs, value }) => {
    const { status, stdout, stderr } = qcc("test --p 0.01 --q 0.65 --resamples 39 --json", [
      join(SHARED, "data/exports", file),
      ...args,
    ]);
    if (error_mentions) {
      expect(status).toBe(1);
      for (const word of error_mentions) expect(stderr).toContain(word);
      return;
    }
    const all = JSON.parse(stdout);
    if (!series) expect([status, all.length]).toEqual([0, 1]);
    const record = all.find((each) => !series || each.series === series);
    expect(record).toMatchObject({ transform, n, pairs, value: expect.closeTo(value, 9) });
  },
);

test("Catalent in 2023: the CACF rejects, and acf2 has only its outlier spike at lag 16", () => {
  const args = [
    [join(SHARED, "data/sp500/CTLT.csv")],
    "--p 0.01 --q 0.65 --from 2023-01-01 --to 2024-01-01 --compare",
  ];
  const [cacf, ...baselines] = records("test", ...args);
  expect(cacf).toMatchObject({
    n: 250,
    pairs: 99,
    value: expect.closeTo(0.204917, 6),
    reject: true,
  });
  expect(Math.abs(cacf.p_value - 0.047)).toBeLessThan(0.012); // four standard errors
  expect(baselines.map(({ reject }) => reject)).toEqual([false, false]);
  const spikes = records("cacf", ...args).filter(
    ({ statistic, reject }) => statistic === "acf2" && reject,
  );
  expect(spikes.map(({ lag }) => lag)).toEqual([16]);
});

test("the stock table matches NumPy in all three periods, at both levels", () => {
  const rows = stockTable(join(SHARED, "data/sp500"));
  expect(rows).toHaveLength(48);
  expect(largestDifference(rows)).toBeLessThanOrEqual(0.025);
}, 300_000);

test.each(casesIn("trap-cases.json").filter((each) => !isOurs(each)))("$file: $what", (wanted) =>
  expectCase(join(SHARED, "data", wanted.file), wanted),
);

test("no code for missing data is left in any industry's returns", async () => {
  const path = join(SHARED, "data/formats/french_49_industry.CSV");
  const all = await readSeries({ path }, { allColumns: true });
  expect(all).toHaveLength(49);
  for (const { values } of all) expect(values).not.toContain(-99.99);
});

test("the stocks, which are clean, get no warning about their rows", () => {
  const all = records("test --null asymptotic", [join(SHARED, "data/sp500")]);
  expect(all).toHaveLength(498);
  expect(all.filter(({ warnings }) => /--drop|code|date|absent/.test(warnings))).toEqual([]);
});

test.each(casesIn("classical-cases.json"))(
  "$file with $args gives what $from gives",
  ({ file, args, ...wanted }) => {
    const record = records("test --null asymptotic", [join(SHARED, "data", file), ...args]).at(-1);
    const gap = (field) => Math.abs(record[field] - wanted[field]);
    if (wanted.statistic) {
      expect(record.statistic).toBe(wanted.statistic);
      expect(Math.max(gap("value"), gap("p_value"))).toBeLessThan(1e-8);
      return;
    }
    expect(gap("fit_loglik")).toBeLessThan(0.02);
    expect(Math.max(gap("fit_w1"), gap("fit_w2"))).toBeLessThan(0.002);
  },
);

test("the stocks have volatility, seldom a direction, and little left at lag 1 after a GARCH fit", () => {
  const rates = (command) => {
    const { stdout } = qcc(command, "--from 2020 --to 2023 --resamples 999 --json", [
      join(SHARED, "data/sp500"),
    ]);
    return records("summary", { input: stdout }).map(({ rejects }) => rejects);
  };
  const [direction, volatility, asymmetry] = rates("diagnose");
  expect([direction < 0.12, volatility > 0.97, asymmetry > 0.65]).toEqual([true, true, true]);
  expect(rates("scan --residuals garch --max-lag 1")[0]).toBeLessThan(0.15);
});

test.each(casesIn("format-cases.json"))("$file: $what", (wanted) =>
  expectCase(join(SHARED, "data", wanted.file), wanted),
);
