import { expect, test, vi } from "vitest";
import * as library from "../../src/index.js";
import { QccError, testIid } from "../../src/index.js";
import { IID } from "../support/data.js";

const SERIES = IID.gaussian(60, 1);
const PAIR = [SERIES, SERIES];
const FEW = { resamples: 39 };

test("a misspelt option is a warning, in the result and once on the console", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  for (let call = 0; call < 2; call++)
    expect(testIid(IID.gaussian(200, 1), { ...FEW, lags: 5 }).warnings).toEqual([
      expect.stringMatching(/"lags" is unknown.* lag,/),
    ]);
  expect(warn).toHaveBeenCalledTimes(1);
  warn.mockRestore();
});

const ODD = [
  null,
  undefined,
  "x".repeat(9999),
  5n,
  Symbol("s"),
  () => 1,
  Object.create(null),
  [[]],
  { length: 1e12 },
  NaN,
  -1,
  true,
];
const OPTIONS =
  "p q p2 bounds lag maxLag statistic null noise alpha seed resamples n block interval alternative".split(
    " ",
  );

test.each(Object.keys(library).filter((name) => name !== "QccError"))(
  "%s throws only QccError, with a short message",
  (name) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    const sound = {
      qcc: PAIR,
      cross: PAIR,
      testIndependence: PAIR,
      simulate: ["normal"],
      residuals: [SERIES, "ar"],
    }[name] ?? [SERIES];
    const calls = ODD.flatMap((odd) => [
      ...sound.map((_, i) => [...sound.with(i, odd), FEW]),
      [...sound, odd],
      ...OPTIONS.map((option) => [...sound, { ...FEW, [option]: odd }]),
    ]);
    const errors = calls.flatMap((args) => {
      try {
        library[name](...args);
        return [];
      } catch (error) {
        return [error];
      }
    });
    warn.mockRestore();
    expect(errors.length).toBeGreaterThan(ODD.length);
    expect(
      errors.filter((error) => !(error instanceof QccError) || error.message.length > 200),
    ).toEqual([]);
  },
);

test("a classical test refuses a bad option, and warns of one that does not apply", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  const series = library.simulate("normal");
  const tested = (options) => library.testIid(series, { statistic: "runs", ...options });
  expect(() => tested({ alternative: "sideways" })).toThrow(/two-sided, greater or less/);
  expect(tested({ alternative: "less" }).warnings).toEqual([
    'the option "alternative" does not apply to runs, and was ignored',
  ]);
  library.power("normal", { statistic: "scan", p: 0.1, n: 50, runs: 2, resamples: 39 });
  expect(warn).toHaveBeenLastCalledWith(
    'qcc: the option "p" does not apply to scan, and was ignored',
  );
  warn.mockRestore();
});
