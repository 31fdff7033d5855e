import { expect, test } from "vitest";
import { simulate } from "../../../src/index.js";
import { allBands, slowBands } from "../../../src/inference/memory/bands.js";
import { close, deviation, near, path, within } from "../../support/planted.js";

/** The spectrum of an AR(1) of 0.8. */
const spectrumAt = (frequency) => 1 / (1.64 - 1.6 * Math.cos(frequency));

test.each([20_000, 200_000])(
  "the bands of %d values cover the frequencies once, and follow the spectrum",
  (n) => {
    const bands = allBands(simulate("ar1:phi=0.8", { n }));
    const frequencies = bands.map(({ frequency }) => frequency);
    expect(frequencies).toEqual(frequencies.toSorted((a, b) => a - b));
    expect([frequencies[0] * n, frequencies.at(-1)]).toEqual([
      near(Math.PI, 0.01),
      within(3, Math.PI),
    ]);
    const errors = bands.map(
      ({ frequency, power, size }) => (power / spectrumAt(frequency) - 1) * Math.sqrt(size / 2),
    );
    expect(deviation(errors)).toEqual(within(0.8, 1.25));
  },
);

test("a cosine lies in its own band, with n / 2 times its squared height", () => {
  const bands = slowBands(
    path(4000, (t) => 3 * Math.cos((Math.PI * 4 * (t + 0.5)) / 4000)),
    50,
  );
  expect(bands.slice(2, 5).map(({ power }) => power / 18_000)).toEqual(close([0, 1, 0], 3));
});
