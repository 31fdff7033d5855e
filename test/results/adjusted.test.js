import { expect, test } from "vitest";
import { simulate } from "../../src/index.js";
import { column, records } from "../support/cli.js";

const paths = Array.from({ length: 20 }, (_, seed) => simulate("normal", { n: 200, seed }));
const input = column(
  paths.map((_, i) => `x${i}`).join(),
  [...paths[0].keys()].map((t) => paths.map((path) => path[t]).join()),
);

test.each(["scan", "diagnose"])(
  "a finding of %s that --adjust withdraws is no longer stated",
  (command) => {
    const all = records(command, "--all-columns --alpha 0.3 --resamples 199 --adjust holm", {
      input,
    });
    const withdrawn = all.filter(({ p_value, reject }) => p_value <= 0.3 && !reject);
    expect(withdrawn.length).toBeGreaterThan(0);
    for (const { finding } of withdrawn) expect(finding).toMatch(/^no evidence/);
  },
);
