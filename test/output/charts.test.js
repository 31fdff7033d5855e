// What a chart says.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mapChart } from "../../src/output/charts/single.js";
import { qcc, records, RETURNS, scratch, TICKERS } from "../support/cli.js";

const FEW = "--resamples 99";
const prices = readFileSync(join(TICKERS, "AUTO.csv"));

function written(name, ...args) {
  const path = join(scratch(), name);
  const { status, stderr } = qcc(...args, ["--plot", path]);
  expect(status, stderr).toBe(0);
  return readFileSync(path);
}
const textsOf = (...args) =>
  [...String(written("a.svg", ...args)).matchAll(/<text.*?<\/text>/g)].map(([text]) =>
    text
      .replace(/<\/tspan>/g, " ")
      .replace(/<.*?>/g, "")
      .trim(),
  );

test("a PNG is twice the size of the SVG, and shows its text without the machine's fonts", () => {
  const cwd = scratch({ "aa.csv": prices, "bb.csv": prices });
  const env = { FONTCONFIG_FILE: "/dev/null" };
  const [a, b] = ["aa", "bb"].map((name) => {
    qcc(`read ${name}.csv --plot ${name}.png`, { cwd, env });
    return readFileSync(join(cwd, `${name}.png`));
  });
  const width = /width="(\d+)"/.exec(written("a.svg", "read", [join(cwd, "aa.csv")]))[1];
  expect([a.toString("latin1", 1, 4), a.readUInt32BE(16)]).toEqual(["PNG", 2 * width]);
  // The two differ only in the title.
  expect(a.equals(b)).toBe(false);
});

describe("a chart says what it shows", () => {
  test("for a test: the box, in quantiles", () => {
    expect(textsOf("test", [RETURNS], FEW).join()).toMatch(
      /those in the box, where both lie between their 1% and 65% quantiles/,
    );
  });

  test.each([
    ["cacf fixtures/returns.csv --max-lag 3 --residuals gjr:robust=1", "GJR residuals"],
    ["diagnose fixtures/tickers --residuals ar:order=2", "AR(2) residuals"],
    ["map fixtures/sales.csv --remove auto", "residuals, after removing"],
  ])("for `%s`: that it is of residuals", (command, words) => {
    expect(textsOf(command, FEW).join(" ")).toContain(`(${words}`);
  });

  test("for a scan: that what it found is significant, not rejected", () => {
    const texts = textsOf("scan", [RETURNS], FEW);
    expect([texts.includes("significant"), texts.includes("rejected")]).toEqual([true, false]);
  });

  test("for a map: what it found is darker than any noise, however large", () => {
    const splits = records("map", [RETURNS], "--resamples 999");
    const cells = mapChart({ name: "returns" }, splits).layer[0].data.values;
    const shades = (reject) =>
      cells.filter((cell) => cell.reject === reject).map(({ shade }) => Math.abs(shade));
    const noisiest = Math.max(...splits.map(({ value, reject }) => (reject ? 0 : Math.abs(value))));
    expect(splits.some(({ value, reject }) => reject && Math.abs(value) < noisiest)).toBe(true);
    expect(Math.min(...shades(true))).toBeGreaterThan(Math.max(...shades(false)));
  });

  test("for a batch: each series by name, strongest first", () => {
    const names = textsOf("test", [TICKERS], FEW).filter((text) => /^[A-Z]+$/.test(text));
    expect([names.length, names[0], names[5]]).toEqual([6, "STORMY", "CALM"]);
  });

  test("for long correlograms: the peaks, under one explanation", () => {
    const texts = textsOf("cacf fixtures/bearings --max-lag 500 --rate 20000 --null asymptotic");
    expect(texts).toEqual(
      expect.arrayContaining(["healthy: cacf(0.01, 0.65)", "lag 237 84.39 Hz"]),
    );
    expect(texts.filter((text) => text.startsWith("The band holds"))).toHaveLength(1);
  });

  test("for the windows of many series: all of them, and which are left out", () => {
    const input = qcc("simulate normal --n 60 --paths 10").stdout;
    const path = join(scratch(), "a.svg");
    qcc("test --all-columns --window 40 --step 10 --null asymptotic --plot", [path], { input });
    expect(readFileSync(path, "utf8")).toMatch(
      /All 10 series, in windows of 40.*The first 8 of 10 series are drawn/s,
    );
  });
});

test("a rolling chart draws the windows that end after 24 hours of elapsed time", () => {
  const input = ["time,x", ...Array.from({ length: 100 }, (_, t) => `${t}:00:00,${(t * t) % 17}`)];
  const flags = "test --window 30 --step 10 --null asymptotic";
  const folder = scratch({ "elapsed.csv": input.join("\n") });
  const svg = String(written("a.svg", flags, [join(folder, "elapsed.csv")]));
  const pointCounts = [...svg.matchAll(/ d="M[^"Z]*"/g)].map(([path]) => path.split("L").length);
  expect(pointCounts).toContain(8);
});
