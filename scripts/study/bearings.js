// The bearing records of Case Western Reserve University, which are not ours to ship.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { cycles, simulate } from "../../dist/index.js";
import { mean } from "./common.js";

const DEFECTS = ["inner", "outer", "ball"];

/** `folder` has reference/bearing-cases.json and data/bearings. */
export function bearingRecords(folder) {
  const cases = JSON.parse(readFileSync(join(folder, "reference/bearing-cases.json"), "utf8"));
  return cases.map((record) => {
    const lines = String(gunzipSync(readFileSync(join(folder, "data", record.file))))
      .trim()
      .split("\n");
    return { ...record, values: Float64Array.from(lines.slice(1), Number) };
  });
}

export const isRaceFault = ({ defect }) => defect === "inner" || defect === "outer";

/** With Cauchy noise whose scale is a quarter of the record's standard deviation. */
export function withImpulses(record) {
  const { values, file } = record;
  const deviation = Math.sqrt(mean(values.map((v) => v * v)) - mean(values) ** 2);
  const noise = simulate("t:df=1", { n: values.length, seed: file });
  return { ...record, values: values.map((value, t) => value + 0.25 * deviation * noise[t]) };
}

/** The size cycles of a search, and with `asksDefects` those at the three defect frequencies. */
export function sizeCycles({ values, rate, ...record }, asksDefects) {
  const periods = asksDefects ? DEFECTS.map((defect) => `${record[defect]}Hz`) : [];
  const all = cycles(values, { rate, periods }).filter(
    ({ statistic }) => statistic === "size-cycle",
  );
  return { first: all[0], asked: all.filter(({ given }) => given !== null) };
}

export const isDefect = (hertz, record) => Math.abs(hertz / record[record.defect] - 1) < 0.02;
