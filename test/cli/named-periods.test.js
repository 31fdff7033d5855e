// A folder of vibration logs, and the periods that are asked about.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { days, hours } from "../../scripts/study/season-models.js";
import { cycles } from "../../src/index.js";
import { shortenedAlike } from "../../src/output/text.js";
import { column, qcc, records, scratch, screen } from "../support/cli.js";
import { planted, sine } from "../support/planted.js";

/** At 1,000 values a second: a shaft's swell at 8 Hz, a tone at 50 Hz, and knocks at these frequencies. */
const log = (knocks, seed) =>
  column(
    "g",
    planted(
      6000,
      (t, noise) => {
        const swells = Object.entries({ 8: 0.3, ...knocks }).map(
          ([hertz, depth]) => 1 + depth * sine(t, 1000 / hertz),
        );
        return noise * swells.reduce((a, b) => a * b) + sine(t, 20);
      },
      seed,
    ),
  );
const cwd = scratch({
  "logs/both.csv": log({ 37: 0.3, 50: 0.6 }, 1),
  "logs/sound.csv": log({}, 2),
  "logs/worn.csv": log({ 37: 0.9 }, 3),
});
const NAMED = "--rate 1000 --period outer=37Hz --period inner=50Hz";

test("each record has one row: its strongest period, and the runner-up", () => {
  expect(screen("cycles logs", NAMED, { cwd })).toMatch(
    /─ worn 6,000 outer size [\d.]+% <0.0001\* - both 6,000 inner size [\d.]+% <0.0001\* outer [\d.]+% sound 6,000 inner level .* The period inner is the strongest in 2 of 3/,
  );
});

test("an alarm rings for the named periods in the size, and not for a tone or the shaft", () => {
  const statusOf = (name, flags) =>
    qcc(
      `cycles logs/${name}.csv --window 2000 --step 2000 --fail-on-reject --alpha 0.001`,
      NAMED,
      flags,
      { cwd },
    ).status;
  const alarm = "--only size-cycle --no-search";
  expect([
    statusOf("sound", alarm),
    statusOf("worn", alarm),
    statusOf("sound", "--no-search"),
    statusOf("sound", "--only size-cycle"),
  ]).toEqual([0, 3, 3, 3]);
  expect(records("cycles logs/worn.csv", NAMED, alarm, { cwd }).map(({ given }) => given)).toEqual([
    "outer=37Hz",
    "inner=50Hz",
  ]);
});

const WEEKDAYS = days(700).filter((_, t) => t % 7 < 5);

test.each([
  ["24h", { times: hours(500) }, 24],
  ["shift = 480min", { times: hours(500) }, 8],
  ["7d", { times: WEEKDAYS }, 5],
  ["2w", { times: WEEKDAYS }, 10],
  ["3d", { times: days(500) }, 3],
  ["20ms", { rate: 1000 }, 20],
])("the period %s is %j steps", (period, options, steps) => {
  const values = planted(500, (t, noise) => noise + sine(t, steps));
  expect(cycles(values, { ...options, period, only: "cycle", search: false })).toMatchObject([
    { given: period, period: steps, reject: true },
  ]);
});

test.each([
  ["--no-search", 2, /needs a --period/],
  ["--period a=12 --period a=14", 2, /two periods are named "a"/],
  ["--period 3m", 2, /a duration in ms, s, min/],
  ["--period 24h", 1, /needs the values per second/],
])("cycles %s is refused", (flags, status, message) => {
  expect(qcc("cycles logs/worn.csv", flags, { cwd })).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

test("a period with no peak of its own is explained, in the words and in the chart", () => {
  const input = column(
    "x",
    planted(
      4000,
      (t, noise) => noise + [3, 4, 5].reduce((total, k) => total + sine(k * t, 100), 0),
    ),
  );
  const path = join(scratch(), "a.svg");
  expect(screen("cycles --plot", [path], { input })).toMatch(
    /a cycle of 100 steps.*no clear peak at 100 steps itself: that is the spacing/,
  );
  expect(readFileSync(path, "utf8")).toContain("100 steps, the spacing of its harmonics");
  expect(screen("cycles logs/sound.csv --only cycle", { cwd })).not.toContain("spacing");
});

test.each([
  [
    ["DE_OR007at12_0", "DE_OR007at3_0", "DE_OR007at6_0", "healthy"],
    ["DE_OR0…2_0", "DE_OR0…3_0", "DE_OR0…6_0", "healthy"],
  ],
  [
    ["alpha_channel_x", "beta_channel_x"],
    ["alpha_cha…", "beta_chan…"],
  ],
  [
    ["plant_north_A_vibration_log", "plant_north_B_vibration_log"],
    ["…_north_A…", "…_north_B…"],
  ],
])("%j are shortened where they are alike", (names, short) => {
  expect(shortenedAlike(names, 10)).toEqual(short);
});
