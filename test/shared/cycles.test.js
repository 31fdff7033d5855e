// Cycles in real records, which cannot be part of the project. QCC_SHARED names their folder.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import {
  bearingRecords,
  isDefect,
  isRaceFault,
  sizeCycles,
  withImpulses,
} from "../../scripts/study/bearings.js";
import { groups } from "../../scripts/study/common.js";
import { qcc, records, screen, SHARED } from "../support/cli.js";

const dataFile = (name) => join(SHARED, "data", name);
const bearings = bearingRecords(SHARED);

test("a bearing's defect is named blind, under impulses, and among its three frequencies", () => {
  const faults = bearings.filter(isRaceFault);
  const count = (isRight) => faults.filter(isRight).length;
  const clean = faults.map((record) => sizeCycles(record, true));
  const blind = count((record, i) => isDefect(clean[i].first.hertz, record));
  expect([faults.length, blind >= 27]).toEqual([37, true]);
  expect(
    count((record) => isDefect(sizeCycles(withImpulses(record)).first.hertz, record)),
  ).toBeGreaterThanOrEqual(blind - 3);
  expect(
    count((record, i) => clean[i].asked[0].given === `${record[record.defect]}Hz`),
  ).toBeGreaterThanOrEqual(32);
});

test("the healthy bearing knocks at none of the defect frequencies", () => {
  const { asked } = sizeCycles(
    bearings.find(({ defect }) => defect === null),
    true,
  );
  expect(asked.map(({ reject }) => reject)).toEqual([false, false, false]);
});

const known = JSON.parse(readFileSync(join(SHARED, "reference/known-answers.json"), "utf8"));

test.each(known.filter(({ cycles }) => cycles))(
  "$file has the cycles $cycles",
  ({ file, args, cycles }) => {
    const found = records("cycles", [dataFile(file), ...args]).filter(
      ({ statistic, reject }) => statistic === "cycle" && reject,
    );
    expect(found.map(({ period }) => period).sort((a, b) => a - b)).toEqual(
      cycles.map((period) => expect.toSatisfy((own) => Math.abs(own / period - 1) < 0.03)),
    );
  },
);

test("few stocks have a cycle in the level", () => {
  const [level] = records("summary", {
    input: JSON.stringify(records("cycles", [dataFile("sp500")])),
  });
  expect(level).toMatchObject({
    statistic: "cycle",
    series: 498,
    rejects: expect.toSatisfy((share) => share <= 0.08),
  });
});

test.each([20, 300])("cacf names a period of 74.25 steps at --max-lag %d", (lags) => {
  expect(
    screen(`cacf --null asymptotic --max-lag ${lags}`, [dataFile("answers/knock-74.25.csv")]),
  ).toMatch(/A cycle of 74.2\d steps/);
});

const namedPeriods = (record) =>
  ["inner", "outer", "ball"].flatMap((name) => ["--period", `${name}=${record[name]}Hz`]);
const ALARM = "--only size-cycle --no-search --fail-on-reject";

test("one command for each speed ranks the right defect first, and one second rings the alarm unless it is faint", () => {
  const speeds = groups(bearings.filter(isRaceFault), ({ file }) => file.replace(/_.*_/, ""));
  const right = speeds.flatMap((own) => {
    const [{ rate }] = own;
    const flags = ["--rate", rate, ...namedPeriods(own[0])];
    const files = own.map(({ file }) => dataFile(file));
    const table = screen("cycles --no-search", files, flags);
    const windows = JSON.parse(
      qcc("cycles --json", files, flags, ALARM, `--window ${rate} --step ${rate}`).stdout,
    );
    return own.flatMap(({ file, defect }) => {
      const row = table.match(
        new RegExp(` ${basename(file, ".csv.gz")} [\\d,]+ ${defect} size <?([\\d.]+)%`),
      );
      const rings = windows.some((record) => record.file === dataFile(file) && record.reject);
      return row ? { file, percent: Number(row[1]), rings } : [];
    });
  });
  expect(right.length).toBeGreaterThanOrEqual(33);
  // Two faults with a strength under 0.3% need their whole two seconds.
  expect(right.filter(({ rings }) => !rings).map(({ percent }) => percent)).toEqual([0.2, 0.3]);
});

test("the alarm is silent on the healthy bearing", () => {
  const healthy = bearings.find(({ defect }) => defect === null);
  const flags = `--rate ${healthy.rate} --window ${healthy.rate} --step ${healthy.rate / 2}`;
  expect(qcc("cycles", [dataFile(healthy.file)], namedPeriods(healthy), flags, ALARM).status).toBe(
    0,
  );
});
