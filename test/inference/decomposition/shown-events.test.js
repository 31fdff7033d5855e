import { expect, test } from "vitest";
import {
  asShown,
  constantEvents,
  withShownSteps,
} from "../../../src/inference/decomposition/shown-events.js";
import { path, rows, step } from "../../support/planted.js";

test("a sketch's step that twelve values on each side do not show becomes a bend, unless it is sure", () => {
  const terms = [step(50)];
  const kindOf = (jump, sure = []) =>
    withShownSteps(
      { path: path(100, (t) => 10 * (t >= 50)), terms, sure },
      path(100, (t) => (t < 36 ? -50 : t < 50 ? 0 : t < 64 ? jump : 50)),
    ).terms[0].kind;
  expect([kindOf(4.1), kindOf(3.9), kindOf(-10), kindOf(0, terms)]).toEqual([
    "step",
    "bend",
    "bend",
    "step",
  ]);
});

test("an episode has the length that its values show, or is dropped", () => {
  const episode = { event: "episode", row: 20, lastRow: 29, before: 100, size: -40 };
  const shownBy = (at) => asShown(episode, path(60, at));
  expect(shownBy((t) => (t >= 23 && t <= 26 ? 60 : 91))).toEqual({
    ...episode,
    row: 23,
    lastRow: 26,
  });
  expect(shownBy((t) => (t === 20 || t === 29 ? 60 : 100))).toBeUndefined();
  expect(shownBy((t) => (t >= 20 ? 60 : 100))).toBeUndefined();
  expect(shownBy(() => 100)).toBeUndefined();
});

test.each([
  [100, 19, 0],
  [100, 20, 1],
  [400, 39, 0],
  [400, 40, 1],
])("in %d values, %d equal ones are %d events", (length, run, count) => {
  const events = constantEvents(rows(length).fill(7, length - run));
  expect(events).toEqual(
    Array(count).fill({
      event: "constant",
      row: length - run,
      lastRow: length - 1,
      before: 7,
      after: 7,
      sure: false,
    }),
  );
});
