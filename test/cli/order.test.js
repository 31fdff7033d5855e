import { expect, test } from "vitest";
import { qcc, records, screen } from "../support/cli.js";

const PARTIAL = "cacf fixtures/flow.csv --partial";

test("--partial gives the cpacf, and --compare adds the pacf", () => {
  const all = records(`${PARTIAL} --compare --max-lag 1 --q 0.9`);
  expect(all).toMatchObject([
    { statistic: "cpacf", p: 0.05, q: 0.9, method: "asymptotic" },
    { statistic: "pacf", p: null },
  ]);
});

test.each([
  ["", 30],
  ["--simultaneous", 30],
  ["--max-lag 60", 60],
])("with %j, the screen names the order", (more, lags) => {
  expect(screen(`${PARTIAL} ${more}`.trim())).toContain(
    `cpacf(0.05, 0.95) suggests order 2: no later lag stands out, allowing for ${lags} lags.`,
  );
});

test("a batch has a column of orders", () => {
  const text = screen("cacf fixtures/tickers --partial --max-lag 6");
  expect(text).toMatch(
    /p-value order .*AUTO 500 cpacf\(0.05, 0.95\) 1 \S+ \S+ 1 .*CALM 500 cpacf\(0.05, 0.95\) \d \S+ \S+ 0 /,
  );
});

test.each([
  ["--hits", "takes no --hits"],
  ["--missing keep", "cannot keep holes"],
  ["--null normal", "only the asymptotic null"],
])("%s is refused", (flag, message) => {
  expect(qcc(`${PARTIAL} ${flag}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
