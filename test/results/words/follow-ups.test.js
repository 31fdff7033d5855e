import { expect, test } from "vitest";
import { givenSentences, laterSentences } from "../../../src/results/words/follow-ups.js";
import { STEPS } from "../../support/words.js";

test("given periods and later values are told one by one", () => {
  const cycles = [
    { statistic: "cycle", given: null, period: 9 },
    { statistic: "cycle", given: "7", reject: true },
    { statistic: "size-cycle", given: "7", reject: true },
    { statistic: "cycle", given: "12", reject: false },
  ];
  expect(givenSentences({ cycles })).toEqual([
    "The period 7 shows in the level and in the size of the moves.",
    "There is no evidence of a cycle at 12.",
  ]);
  const later = (reject, isAsked) =>
    laterSentences(
      { cycles, calendar: STEPS, memory: {}, laterCycles: [{ reject, p_value: 0.02 }] },
      () => isAsked,
      0.05,
    );
  expect([later(true, true), later(false, true), later(true, false)]).toEqual([
    ["The cycle of 9 steps lasted (p = 0.0200)."],
    [expect.stringContaining("could not be confirmed")],
    [],
  ]);
});
