import { expect, test } from "vitest";
import { range } from "../../../src/arrays.js";
import { found, near, planted, reported, walked } from "../../support/planted.js";

test.each([
  [
    "a small step",
    400,
    (t) => 0.8 * (t >= 150),
    [{ event: "step", row: near(151, 8), size: near(0.8, 0.25) }],
  ],
  ["a step in the last rows", 300, (t) => 15 * (t >= 295), [{ event: "step", row: 296 }]],
  [
    "five steps",
    900,
    (t) => [0, 4, 1, 6, 3, 7][Math.floor(t / 150)],
    range(1, 5).map((i) => ({ event: "step", row: near(150 * i + 1, 2) })),
  ],
  [
    "a turn",
    300,
    (t) => -Math.abs(t - 180) / 10,
    [
      {
        event: "bend",
        row: near(181, 4),
        before: near(0.1, 0.01),
        after: near(-0.1, 0.01),
        size: null,
      },
    ],
  ],
  [
    "a quick climb",
    400,
    (t) => Math.max(0, Math.min(30, t - 200)),
    [
      { event: "bend", row: near(201, 2) },
      { event: "bend", row: near(231, 2) },
    ],
  ],
  [
    "a dip",
    600,
    (t) => 20 - 6 * (t >= 400 && t < 420),
    [{ event: "episode", row: 401, last_row: 420, size: near(-6, 0.6), before: near(20, 0.2) }],
  ],
  [
    "a late rise in a long series",
    20_000,
    (t) => 0.3 * (t >= 18_000),
    [{ event: "step", row: near(18_001, 100) }],
  ],
])("%s is dated, and leaves no memory", (_, length, level, events) => {
  const answer = reported(planted(length, (t, noise) => level(t) + noise));
  expect(answer.events).toMatchObject(events.map((own) => ({ ...own, sure: true })));
  expect(found(answer)).toHaveLength(1);
});

test("a walk is told by its own values, and its changes are what is left", () => {
  const values = walked(500, 0.4);
  const {
    questions: [level],
    events,
    residuals,
  } = reported(values);
  expect(level).toMatchObject({
    shape: "wanders",
    changes: 0,
    level_start: near(values[0], 1e-9),
    change: near(values[499] - values[0], 1e-9),
  });
  expect(events.filter(({ sure }) => sure)).toEqual([]);
  expect([...residuals]).toEqual(range(1, 499).map((t) => values[t] - values[t - 1]));
});

test("outliers are dated, and make nothing reject", () => {
  const answer = reported(
    planted(500, (t, noise) => 10 + noise)
      .with(99, 19)
      .with(299, -2)
      .with(399, 14),
  );
  expect([found(answer), answer.events]).toMatchObject([
    [],
    [
      { event: "outlier", row: 100, size: near(9, 0.2), sure: false, before: near(10, 0.2) },
      { event: "outlier", row: 300, size: near(-12, 0.2) },
    ],
  ]);
});

test("an outlier far from a sure step is listed beside it", () => {
  const { events } = reported(planted(400, (t, noise) => noise + 8 * (t >= 200) + 15 * (t === 50)));
  expect(events).toMatchObject([
    { event: "outlier", row: 51 },
    { event: "step", row: 201 },
  ]);
});
