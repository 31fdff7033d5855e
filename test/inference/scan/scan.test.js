import { join } from "node:path";
import { expect, test } from "vitest";
import { ar, model, plus, recursion, shaped, SHOCKS } from "../../../scripts/study/paths.js";
import { WIDE_MODELS } from "../../../scripts/study/scan-models.js";
import { range } from "../../../src/arrays.js";
import { scan, simulate } from "../../../src/index.js";
import { answerInOneSpan } from "../../../src/inference/procedure.js";
import { RankScale } from "../../../src/inference/scan/rank-null.js";
import { rankMembers } from "../../../src/inference/scan/family.js";
import { strongestOf } from "../../../src/inference/scan/outcomes.js";
import { SCAN, scanTogether } from "../../../src/inference/scan/scan.js";
import { withSeedGroup } from "../../../src/inference/nulls/seed-groups.js";
import { ask } from "../../../src/results/list.js";
import { screen, TICKERS } from "../../support/cli.js";
import { IID } from "../../support/data.js";
import { mean, rateTolerance } from "../../support/naive.js";

const KINDS = {
  gaussian: IID.gaussian,
  cauchy: IID.cauchy,
  skewed: IID.skewed,
  binary: (n, seed) => IID.gaussian(n, seed).map((v) => Number(v > 0.3)),
  "lightly tied": (n, seed) => IID.gaussian(n, seed).map((v) => Math.round(30 * v)),
};

test("the level is alpha on each kind of data, and pooled", () => {
  const rates = Object.entries(KINDS)
    .flatMap(([kind, make]) =>
      [
        [30, 320],
        [300, 320],
        [5000, 48],
      ].map(([n, runs]) => {
        const verdicts = range(1, runs / 8).flatMap((block) => {
          const seed = `${kind} ${n} ${block}`;
          const series = range(1, 8).map((i) => ({ values: make(n, `${seed} ${i}`) }));
          return scanTogether(series, { resamples: 39, alpha: 0.1, seed }).map(({ outcomes }) =>
            Number(strongestOf(outcomes).reject),
          );
        });
        expect(Math.abs(mean(verdicts) - 0.1), `${kind} ${n}`).toBeLessThan(
          rateTolerance(0.1, runs / 2),
        );
        return verdicts;
      }),
    )
    .flat();
  // Series that share their permutations count as about half as many.
  expect(Math.abs(mean(rates) - 0.1)).toBeLessThan(rateTolerance(0.1, rates.length / 2));
});

test("a series gets the same answer alone, in a block and in spans, with ties or without", () => {
  const block = Object.values(KINDS).map((make) => ({ values: make(300, 1) }));
  const settings = { resamples: 99, alpha: 0.05, seed: "1", details: true };
  for (const data of block) {
    const alone = ask({ kind: "scan", settings }, data);
    expect(answerInOneSpan(SCAN.inSpans, data, settings, 99)).toEqual(alone);
    const together = scanTogether(block, withSeedGroup(data.values, settings));
    const { sign, doubtful, clustering, overall } = alone;
    expect({ ...together[block.indexOf(data)], sign, doubtful, clustering, overall }).toEqual(
      alone,
    );
  }
});

test("each member is rejected exactly when it lies outside its range", () => {
  for (const spec of ["normal", "ar1:phi=0.3", "garch:w1=0.5,w2=0.2"]) {
    const settings = { resamples: 299, alpha: 0.05, seed: "1", details: true };
    for (const { value, lower, upper, reject } of ask(
      { kind: "scan", settings },
      { values: simulate(spec, { n: 400 }) },
    ).outcomes)
      expect(reject).toBe(value < lower - 1e-9 || value > upper + 1e-9);
  }
});

test.each([
  ["large moves come in bursts", model("garch:w1=0.4,w2=0")],
  ["volatility drifts slowly", model("garch:w1=0.04,w2=0.95")],
  ["values persist from one step to the next", model("ma1:theta=0.3")],
  ["values reverse at the next step", model("ma1:theta=-0.4")],
  ["the level drifts slowly", plus(ar(0.99), "stable:alpha=2,scale=15")],
  ["values echo 12 steps later", recursion((e, _, past) => 0.3 * past.x(12) + e)],
  ["a cycle of 20 steps", shaped(SHOCKS.t5, (e, t) => e + 0.6 * Math.sin((Math.PI * t) / 10))],
  ["volatility has a cycle of 5 steps", shaped(SHOCKS.normal, (e, t) => (t % 5 === 0 ? 3 * e : e))],
  ["the next value is a curve in the last one", recursion((e, x) => 0.75 * Math.sin(3 * x) + e)],
  ["the next value oscillates with the last one", recursion((e, x) => 0.75 * Math.sin(6 * x) + e)],
  ["two values on one side bring a high one", WIDE_MODELS["e + 0.35e′e″"]],
])("scan finds that %s", (finding, make) => {
  expect(scan(make(3000, 1), { resamples: 199 })).toMatchObject({ reject: true, finding });
});

test("an explicit last lag bounds every member", () => {
  const reach = (members) =>
    Math.max(
      ...members.flatMap((member) => new RankScale(member).form.terms.map(({ lag }) => lag)),
    );
  expect([1, 2, 7, 90].map((lag) => reach(rankMembers(lag)))).toEqual([1, 2, 7, 90]);
  const path = recursion((e, _, past) => e + 0.5 * past.e(4))(2000, 1);
  expect(
    [3, 4].map((maxLag) => scan(path, { maxLag, resamples: 999, alpha: 0.002 }).reject),
  ).toEqual([false, true]);
});

test("scan claims nothing, and suggests no split, when it does not reject", () => {
  const { reject, finding } = scan(IID.gaussian(300, 1), { alpha: 0.001, resamples: 2000 });
  expect([reject, finding]).toEqual([false, "no evidence of dependence"]);
  expect(screen("scan --resamples 999 --alpha 0.002", [join(TICKERS, "CALM.csv")])).not.toContain(
    "qcc test",
  );
});
