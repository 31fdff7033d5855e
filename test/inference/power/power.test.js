import { expect, test } from "vitest";
import { powerSettings, splitFlags } from "../../../scripts/study/common.js";
import { records } from "../../support/cli.js";
import { mean, rateTolerance } from "../../support/naive.js";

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
    const sizes = "--n 100 --runs 40000 --resamples 40000 --alpha 0.1";
    for (const { power, std_error } of records("power --compare", sizes, model)) {
      // The region's error is as large as that of the runs: 0.0915 to 0.1085 passes.
      expect(Math.abs(power - 0.1)).toBeLessThan(Math.SQRT2 * rateTolerance(0.1, 40_000));
      expect(std_error).toBeCloseTo(Math.sqrt((power * (1 - power)) / 40_000), 12);
    }
  },
);

test("the power of scan against i.i.d. data is alpha", () => {
  const { power } = records(
    "power t:df=3 --scan --n 50 --runs 16000 --resamples 199 --alpha 0.1",
  ).at(-1);
  // Paths share their permutations in 32s, which adds 32/199 to the variance: 0.0898 to 0.1102.
  expect(Math.abs(power - 0.1)).toBeLessThan(Math.sqrt(1 + 32 / 199) * rateTolerance(0.1, 16_000));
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
