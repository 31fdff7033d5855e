import { expect, test } from "vitest";
import { sum } from "../../src/arrays.js";
import { RankScale, rankSumsFor } from "../../src/inference/scan/rank-null.js";
import { rankMembers } from "../../src/inference/scan/family.js";
import { replicateDrawer } from "../../src/resample/resampled.js";
import { Sample } from "../../src/statistics/sample.js";
import { IID } from "../support/data.js";
import { mean } from "../support/naive.js";

test.each([
  ["gaussian", 37, 9],
  ["tied", 500, 60],
  ["gaussian", 5003, 70],
])(
  "on %s data, %d values long, each rank member's figure is that of a naive sum",
  (kind, n, maxLag) => {
    const scales = rankMembers(maxLag).map((member) => new RankScale(member));
    const sorted = IID[kind](n, 1).toSorted();
    const series = replicateDrawer(sorted, { method: "permutation", seed: "s" })(4);
    const sample = new Sample(series);
    const raw = [...rankSumsFor(sorted, scales, "s").ofReplicate(4)];
    scales.forEach(({ form }, i) => {
      const zScores = form.terms.map(({ earlier, later, lag, isTriple }) => {
        const [a, b] = [earlier, later].map((score) => [...sample.standardScores(score)]);
        const products = b.slice(lag).map((value, t) => value * a[t] * (isTriple ? a[t + 1] : 1));
        // Two values drawn without replacement have the covariance −E[ab] / (n − 1).
        const expected = isTriple ? 0 : -mean(a.map((value, t) => value * b[t])) / (n - 1);
        return (mean(products) - expected) * Math.sqrt(n - lag) || 0;
      });
      const total = sum(zScores.map((z, k) => z * (form.isSquared ? z : form.terms[k].weight)));
      // The kernel rounds each score to one part in 2,047.
      expect(Math.abs(raw[i] - total)).toBeLessThan(0.005 * (1 + Math.abs(total)));
    });
  },
);
