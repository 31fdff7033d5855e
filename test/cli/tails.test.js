import { expect, test } from "vitest";
import { column, records, screen } from "../support/cli.js";
import { IID } from "../support/data.js";

/** Of 2,001 values, the 40 lowest come two by two. */
const noise = IID.gaussian(2001, 1);
const input = column(
  "x",
  noise.map((value, t) => (t % 100 >= 98 ? value - 50 : value)),
);
const TAIL = "--split 0,0.02 --resamples 999";

test("--hits adds a record for each split, with what chance expects", () => {
  const all = records(`test ${TAIL} --split 0.5,1 --hits`, { input });
  expect(all.map(({ statistic, p }) => `${statistic} ${p}`)).toEqual([
    "cacf 0",
    "hits 0",
    "cacf 0.5",
    "hits 0.5",
  ]);
  expect(all[0].pairs_expected).toBeNull();
  expect(all[1]).toMatchObject({ pairs: 20, pairs_expected: (40 * 40) / 2000, reject: true });
  expect(records(`test ${TAIL}`, { input })[0]).not.toHaveProperty("pairs_expected");
});

test("the screen gives the count", () => {
  const text = screen(`test ${TAIL} --hits`, { input });
  expect(text).toContain("hits(0, 0.02): 20 pairs inside, where chance puts 0.8.");
  expect(text).not.toContain("Add --hits");
});

test.each(["test", "cacf", "cacf --simultaneous"])(
  "%s points to --hits when only the count shows dependence",
  (command) => {
    expect(screen(`${command} ${TAIL}`, { input })).toContain(
      "at lag 1, cacf(0, 0.02) has 20 pairs inside, where chance puts 0.8. Add --hits to test that.",
    );
    expect(screen(`${command} ${TAIL}`, { input: column("x", noise) })).not.toContain("--hits");
  },
);

/** 30 events in 600 rows, in ten runs of three. */
const runs = Array.from({ length: 600 }, (_, t) =>
  Number(
    [31, 77, 160, 199, 280, 301, 390, 466, 503, 571].some((start) => t >= start && t < start + 3),
  ),
);

test.each(["report", "diagnose", "scan"])(
  "%s answers a series of yes and no in its own terms",
  (command) => {
    const text = screen(`${command} --resamples 999`, { input: column("alarm", runs) });
    expect(text).toContain(
      "The rarer value, 1, is the event. It comes 30 times, in 5% of the rows.",
    );
    expect(text).toContain(
      "Do the events come in clusters? Yes, the events cluster. Right after an event, one comes in 67% of the rows, against 5% in all.",
    );
    expect(text).not.toMatch(/oscillates|extreme|unusual|in size/);
  },
);

test("without clusters, the rate after an event is that of the next five rows", () => {
  const apart = runs.map((_, t) => Number([3, 90, 200, 203, 420, 555].includes(t)));
  expect(screen("diagnose --alpha 0.01", { input: column("alarm", apart) })).toContain(
    "There is no evidence of that. In the 5 steps after an event, one comes in 3.6% of the rows, against 1% in all.",
  );
});
