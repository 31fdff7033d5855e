import { expect, test } from "vitest";
import { removedNames } from "../../../src/results/words/components.js";
import { DAYS } from "../../support/words.js";

test("each component has a name, and a pair's first says which side it is of", () => {
  const cycle = { kind: "cycle", period: 7, season: "week", calendar: DAYS };
  const removed = [
    cycle,
    { ...cycle, isOfSize: true },
    { kind: "market", name: "index", beta: 1.234 },
  ];
  expect(removedNames({ removed })).toEqual([
    [
      "a weekly season",
      "a weekly season in the size of the moves",
      "the market (index, beta 1.23)",
    ],
  ]);
  expect(
    removedNames({ column: "x", partner: { column: "y", removed: [{ kind: "spread" }] } }),
  ).toEqual([["y: a change in the spread"]]);
});
