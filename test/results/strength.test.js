import { expect, test } from "vitest";
import { qcc, records, screen } from "../support/cli.js";

const FEW = "fixtures/tickers --resamples 99";

test.each(["test", "scan", "scan --adjust holm --alpha 0.2"])(
  "%s --top gives the strongest series, by p-value and then by z",
  (command) => {
    const p = ({ p_value, p_adjusted }) => p_adjusted ?? p_value;
    const all = records(command, FEW).toSorted(
      (a, b) => p(a) - p(b) || Math.abs(b.z) - Math.abs(a.z),
    );
    expect(p(all[0])).toBe(p(all[1]));
    expect(records(command, FEW, "--top 3")).toEqual(all.slice(0, 3));
  },
);

test("--top keeps all of a series' records, counts every series, and keeps the failures", () => {
  const { status, stdout } = qcc("diagnose nowhere.csv", FEW, "--top 1 --json");
  const names = JSON.parse(stdout).map(({ series }) => series);
  expect([status, names]).toEqual([1, [names[0], names[0], names[0], "nowhere"]]);
  expect(screen("test", FEW, "--top 2")).toMatch(
    /The strongest 2 of 6 series.* of 6 series at the 5% level/,
  );
});
