import { expect, test } from "vitest";
import { powerSettings, splitFlags } from "../scripts/study/common.js";
import { records } from "./cli.js";
import { mean, rateTolerance } from "./naive.js";

test("a sample of the paper's settings has the power that NumPy recomputed", () => {
  const errors = powerSettings()
    .filter((_, i) => i % 13 === 6)
    .flatMap((rows) => {
      const splits = splitFlags(rows);
      const all = records(
        "power --compare --runs 10000 --resamples 10000",
        [rows[0].model, "--noise", rows[0].noise],
        splits,
      );
      return rows.map((row, i) => Math.abs(all[i].power - row.recomputed));
    });
  expect(errors.length).toBeGreaterThan(50);
  expect(mean(errors)).toBeLessThan(0.015);
  expect(Math.max(...errors)).toBeLessThan(0.06);
});

test.each(["normal", "stable:alpha=1", "garch:w1=0,w2=0.5"])(
  "the power against i.i.d. %s is alpha",
  (model) => {
    for (const { power, std_error } of records(
      "power --compare --scan --n 100 --runs 3000 --resamples 399 --alpha 0.1",
      model,
    )) {
      // The region's own error counts too, except for scan, whose permutations vary.
      expect(Math.abs(power - 0.1)).toBeLessThan(
        Math.hypot(rateTolerance(0.1, 3000), rateTolerance(0.1, 399)),
      );
      expect(std_error).toBeCloseTo(Math.sqrt((power * (1 - power)) / 3000), 12);
    }
  },
);

test("with many resamples it is alpha closely", () => {
  for (const { power } of records(
    "power t:df=3 --compare --n 100 --runs 40000 --resamples 40000",
  )) {
    expect(Math.abs(power - 0.05)).toBeLessThan(Math.SQRT2 * rateTolerance(0.05, 40_000));
  }
});

test("a grid varies the model, the noise and n, the same for any --jobs", () => {
  const grid =
    "power ma1 --noise jump:prob=0.1 --vary theta=0.1:0.3:0.2 --vary noise.size=0,5 --vary n=100,300 --scan --runs 100 --resamples 200";
  const [one, three] = [1, 3].map((jobs) => records(grid, `--jobs ${jobs}`));
  expect(three).toEqual(one);
  expect(one).toHaveLength(16);
  const last = {
    model: "ma1:theta=0.3",
    noise: "jump:prob=0.1,size=5",
    theta: 0.3,
    "noise.size": 5,
    n: 300,
  };
  expect(one.at(-1)).toMatchObject({ ...last, statistic: "scan" });
  const [alone] = records(
    "power ma1:theta=0.3 --noise jump:prob=0.1,size=5 --n 300 --runs 100 --resamples 200",
  );
  expect(one.at(-2)).toMatchObject(alone);
});
