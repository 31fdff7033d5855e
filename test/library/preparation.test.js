// Times, transforms, holdouts and markets give the answers of the commands.
import { expect, test } from "vitest";
import { cross, cycles, diagnose, QccError, report, simulate } from "../../src/index.js";
import { records, screen, without } from "../support/cli.js";

function read(path, ...flags) {
  const rows = records("read --transform none", path, ...flags);
  return { values: rows.map(({ value }) => value), times: rows.map(({ time }) => time) };
}

/** The library has the command's fields, but for those of the file and the run. */
const expectSame = (results, printed) =>
  expect(printed).toMatchObject(results.map(without(["warnings"])));

const { values, times } = read("fixtures/orders.csv");

test.each([
  ["ISO text", times],
  ["Dates", times.map((time) => new Date(time))],
  ["epoch milliseconds", Float64Array.from(times, Date.parse)],
])("with times as %s, a report is the command's", (_, given) => {
  const { answer, questions, events, parts } = report(values, { times: given });
  expect(answer).toMatch(/^The level jumped from 400 to 520 on 16 September 2024\./);
  expect(screen("fixtures/orders.csv")).toContain(answer);
  expectSame(questions, records("fixtures/orders.csv"));
  expectSame(events, records("fixtures/orders.csv --events"));
  expect([...parts.season]).toEqual(
    records("fixtures/orders.csv --parts").map(({ season }) => season),
  );
});

test("cycles takes period as the flag has it, and the seed that it does not need", () => {
  const results = cycles(values, { times, period: "7d", seed: 2, resamples: 99 });
  expectSame(results, records("cycles fixtures/orders.csv --period 7d"));
  expect(results[0]).toMatchObject({ season: "week", warnings: [] });
});

const [AUTO, CALM] = ["AUTO", "CALM"].map((name) => read(`fixtures/tickers/${name}.csv`));
const PRICES = { times: AUTO.times, transform: "log-returns" };

test("prices are told as prices, and a holdout is a share or a time", () => {
  for (const holdout of [0.3, "2021-03-01"]) {
    const { answer, questions } = report(AUTO.values, { ...PRICES, holdout });
    expect(screen(`fixtures/tickers/AUTO.csv --holdout ${holdout}`)).toContain(answer);
    expect(questions[3].holdout_p).toBeLessThan(0.001);
    expectSame(questions, records(`fixtures/tickers/AUTO.csv --holdout ${holdout}`));
  }
});

test("a market gets the series' transform", () => {
  const { direction } = diagnose(AUTO.values, { ...PRICES, market: CALM.values });
  const [printed] = records(
    "diagnose fixtures/tickers/AUTO.csv --market fixtures/tickers/CALM.csv",
  );
  expect([direction.beta, direction.value]).toEqual(
    [printed.beta, printed.value].map((own) => expect.closeTo(own, 9)),
  );
});

test("a lead is tested again on a holdout", () => {
  const x = simulate("normal", { n: 602 });
  expect(cross(x.slice(2), x.slice(0, -2), { holdout: 0.5 }).at(7)).toMatchObject({
    lag: 2,
    holdout_n: 300,
    holdout_share: expect.closeTo(1, 1),
  });
});

test.each([
  [{ times: times.slice(1) }, /538 times for 539 values/],
  [{ times: times.with(3, "2024-02-30") }, /times\[3\] is "2024-02-30"; give a Date, ISO text/],
  [{ times: times.with(3, "01/04/2024") }, /times\[3\] is "01\/04\/2024"/],
  [{ times: times.with(3, new Date(NaN)) }, /times\[3\] is an invalid Date/],
  [{ times: times.with(3, null) }, /times\[3\] is null/],
  [{ times: times.toReversed() }, /times\[1\] is earlier than the one before it/],
  [{ times: "2024" }, /times must be a list/],
  [{ holdout: "2025-01-01" }, /holdout needs times/],
  [{ holdout: 30 }, /holdout must be a share between 0 and 1/],
  [{ times, holdout: "2030-01-01" }, /must lie inside/],
  [{ market: [1, 2] }, /the market has 2 values, and the series 539/],
  [{ transform: "log" }, /transform must be none, log-returns, returns or diff/],
  [{ transform: "returns", market: values.with(5, 0) }, /market\[5\]: the price 0 is not positive/],
])("bad options (%#) get a clear error", (options, message) => {
  expect(() => report(values, options)).toThrow(QccError);
  expect(() => report(values, options)).toThrow(message);
});
