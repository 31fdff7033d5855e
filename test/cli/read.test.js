import { expect, test } from "vitest";
import { range } from "../../src/arrays.js";
import { qcc, records, scratch } from "../support/cli.js";
import { IID } from "../support/data.js";

const [X, Y] = [1, 2].map((seed) => IID.gaussian(40, seed));
const bare = `${scratch({
  "bare.csv": range(0, 39)
    .map((t) => `${X[t]},${Y[t]}\n`)
    .join(""),
})}/bare.csv`;

test.each(
  [
    "fixtures/tickers --from 2020-06",
    "fixtures/tickers/CALM.csv --every week",
    "fixtures/returns.csv --residuals garch",
    "fixtures/returns.csv fixtures/returns.csv",
    "test/traps/clock-set-back.csv",
    "test/traps/zone-letters.csv",
    "test/traps/overnight.csv --drop overnight",
    "test/traps/gap.csv --missing keep",
    `${bare} --all-columns`,
  ].map((flags) => ({ flags, title: flags.replace(bare, "bare.csv") })),
)("qcc read $title, piped to test, gives the values of test", ({ flags }) => {
  const figures = (all) =>
    all.map(({ n, start, end, value, p_value }) => ({ n, start, end, value, p_value }));
  const again = flags.includes("keep") ? ["--missing", "keep"] : [];
  const input = qcc("read", flags).stdout;
  expect(figures(records("test --resamples 99", again, { input }))).toEqual(
    figures(records("test --resamples 99", flags)),
  );
});

test("read prints the values, and tells its guesses on stderr", () => {
  const { stdout, stderr } = qcc("read", { input: "Date;Close\n2024-01-03;2,0\n2024-01-02;1,0\n" });
  expect(stdout).toBe(`series,time,value\nstdin,2024-01-03,${Math.LN2}\n`);
  expect(stderr).toMatch(
    /log returns of Close[^]*semicolon-separated; decimal comma; time from Date; newest first/,
  );
});
