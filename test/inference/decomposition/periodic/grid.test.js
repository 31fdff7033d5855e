import { expect, test } from "vitest";
import { days } from "../../../../scripts/study/season-models.js";
import { range } from "../../../../src/arrays.js";
import { cycles } from "../../../../src/index.js";
import { near, planted, sine } from "../../../support/planted.js";

test("another cycle keeps its phase across a gap", () => {
  const kept = range(0, 899).filter((t) => t < 400 || t >= 455);
  const times = days(900);
  const [cycle] = cycles(
    planted(kept.length, (t, noise) => 2 * sine(kept[t], 37) + noise),
    { times: kept.map((t) => times[t]) },
  );
  expect(cycle).toMatchObject({ season: null, period: near(37, 0.1), swing: near(4, 0.3) });
});
