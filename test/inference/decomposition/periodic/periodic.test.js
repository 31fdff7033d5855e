import { expect, test } from "vitest";
import {
  periodicOfWave,
  pValueFrom,
} from "../../../../src/inference/decomposition/periodic/periodic.js";
import { Grid } from "../../../../src/inference/decomposition/periodic/grid.js";
import { close, path, rows, sine } from "../../../support/planted.js";

test("an expected count of peaks becomes Poisson's chance of at least one", () => {
  expect(pValueFrom(Math.log(2))).toBeCloseTo(1 - Math.exp(-2), 12);
  expect(pValueFrom(-1e4)).toBeGreaterThan(0);
});

test("a wave as a component has its period, its phases, and can be fitted to other values", () => {
  const wave = {
    frequency: 1 / 8,
    harmonics: [1, 3].map((multiple) => ({ multiple, cos: 1, sin: 0 })),
  };
  const component = periodicOfWave(wave, new Grid(rows(80)), -5);
  expect(component).toMatchObject({
    period: 8,
    multiples: [1, 3],
    parameters: 4,
    variance: 1,
    isNamed: true,
  });
  expect([component.phaseOf(18), component.curve().length]).toEqual([expect.closeTo(0.25, 6), 8]);
  expect([...component.fittedTo(path(80, (t) => 5 + 3 * sine(t, 8) + sine(t, 4))).path]).toEqual(
    close(path(80, (t) => 3 * sine(t, 8))),
  );
});
