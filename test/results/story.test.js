// What a report says of series whose truth is planted.
import { expect, test } from "vitest";
import { days, hours, months } from "../../scripts/study/season-models.js";
import { range } from "../../src/arrays.js";
import { simulate } from "../../src/index.js";
import { lagText } from "../../src/results/words/periods.js";
import { tailsText } from "../../src/results/words/values.js";
import { tailsOf } from "../../src/statistics/tails.js";
import { dataValue, toScale } from "../../src/words.js";
import { planted, reported, sine, walked, within } from "../support/planted.js";

/** So little noise that every figure rounds to the planted one. */
const told = (times, signal, noisiness = 0.1) =>
  reported(
    planted(times.length, (t, noise) => signal(t) + noisiness * noise),
    times,
  ).answer;
const NO_MEMORY = " Does what is left depend on its past? There is no evidence of that.";

test.each([
  [
    "a step",
    hours(400),
    (t) => (t < 250 ? 34 : 99),
    "The level jumped from 34 to 99 on 14 January at 10:00.",
  ],
  ["a fall", months(121), (t) => 80 - t / 4, "The level fell steadily from 80 to 50, by 3 a year."],
  [
    "a turn",
    months(121),
    (t) => 60 - Math.abs(t - 48) / 2,
    "The level rose from 36 to 60 by January 2014, and then fell to 24 by the end.",
  ],
  [
    "a take-off",
    months(121),
    (t) => Math.max(0, t - 72) - 20,
    "The level stayed near -20 until January 2016, and then rose to 28 by the end.",
  ],
  [
    "a rise that slows",
    months(121),
    (t) => Math.min(t, 40 + t / 3) - 10,
    "The level rose from -10 to 50 by January 2015, and then rose more slowly to 70 by the end.",
  ],
  [
    "a dip",
    hours(400),
    (t) => (t >= 100 && t < 114 ? 3 : 40),
    "The level dipped from 40 to 3 for 14 hours, starting on 8 January at 04:00.",
  ],
  [
    "a dip that ends lower, and a jump",
    hours(600),
    (t) => (t < 100 ? 40 : t < 114 ? 3 : t < 500 ? 34 : 99),
    "The level jumped from 34 to 99 on 24 January at 20:00. It dipped from 40 to 3 for 14 hours, starting on 8 January at 04:00, and came back to 34.",
  ],
  [
    "a jump after a rise",
    days(300),
    (t) => (t < 200 ? t / 10 - 20 : 50),
    /^The level jumped from 0 to 50 on 23 July\. Before that, it rose from -20 to 0 by 2[12] July\. Does/,
  ],
  [
    "a week",
    days(350),
    (t) => [-20, 0, 0, 0, 5, 40, 0][t % 7],
    "There is a weekly season, highest on Saturdays and lowest on Mondays, about 60 apart.",
  ],
  [
    "a day",
    hours(240),
    (t) => 10 * sine(t, 24),
    "There is a daily season, highest at 06:00 and lowest at 18:00, about 20 apart.",
  ],
  [
    "a large season on a small trend",
    months(121),
    (t) => t / 12 + 30 * sine(t, 12),
    "There is a yearly season, highest in April and lowest in October, about 60 apart. The level rose steadily from 0 to 10, by 1 a year.",
  ],
  [
    "a small season on a large trend",
    months(121),
    (t) => t - 60 + 3 * sine(t, 12),
    "The level rose steadily from -60 to 60, by 12 a year. There is a yearly season, highest in April and lowest in October, about 6 apart.",
  ],
  [
    "spikes",
    days(200),
    (t) => ({ 50: 90, 120: -40 })[t] ?? 10,
    /^The most unusual value is (89\.\d+|90[.\d]*) on 23 February, where about 10 was expected\. Next comes -(39\.\d+|40[.\d]*) on 4 May\. The values stay around 10/,
  ],
])("%s", (_, times, signal, words) => {
  const answer = told(times, signal);
  if (typeof words !== "string") expect(answer).toMatch(words);
  else expect(answer).toBe(words + NO_MEMORY);
});

test("growth is a percentage, and so is a season that grows with it", () => {
  const values = planted(
    241,
    (t, noise) => 100 * 1.1 ** (t / 12) * 1.25 ** (sine(t, 12) / 2) * (1 + noise / 500),
  );
  expect(reported(values, months(241)).answer).toBe(
    `The level rose steadily from 100 to 670, by 10% a year. There is a yearly season, highest in April and lowest in October, with highs about 25% above the lows.${NO_MEMORY}`,
  );
});

test("at most four changes are told, and the rest are counted", () => {
  const answer = told(days(700), (t) => [0, 50, 10, 12, 60, 62, 20][Math.floor(t / 100)]);
  expect(answer.match(/jumped|dropped/g)).toEqual(["jumped", "dropped", "jumped", "dropped"]);
  expect(answer).toContain("There are 2 smaller changes too.");
});

test("a wander is told by its ends, and its drift by its pace", () => {
  expect(reported(walked(600)).answer).toMatch(
    /^The level wanders: it began near -?[01] and ended near -4[012]\. .*it shows no level to return to.* Its changes say nothing clear about the next ones\.$/,
  );
  expect(reported(walked(600, -1), days(600)).answer).toMatch(
    /^The level wanders: it fell from -?1?0 to -6\d0, on average by 3\d a month\./,
  );
});

test("a step in the spread is not called spells", () => {
  expect(reported(planted(600, (t, noise) => noise * (t < 300 ? 1 : 5))).answer).toMatch(
    /^The spread widened by a factor of [45][.\d]* at value (29\d|30\d)\. The values stay around .* There is no evidence of that\.$/,
  );
});

test("a season that changes its shape is said to", () => {
  const shape = new Float64Array(7);
  const values = planted(
    1400,
    (t, noise) => 9 * sine(t, 7) + (shape[t % 7] = 0.7 * shape[t % 7] + noise),
  );
  expect(reported(values, days(1400)).answer).toMatch(
    /Yes, strongly: the weekly season changes its shape over time \(correlation 0\.[67]\d from week to week\)/,
  );
  const plain = simulate("ar1:phi=0.8", { n: 1400 }).map((value, t) => value + 9 * sine(t, 7));
  expect(reported(plain, days(1400)).answer).not.toContain("changes its shape");
});

test.each([
  [
    simulate("ar1:phi=-0.4"),
    hours(1000).map((time) => time / 2),
    /Do the values depend on their past\? Yes, moderately: a high value tends to be followed by a low one \(correlation -0\.[34]\d after 30 minutes\)\. These 1,000 values are worth about 2,\d00 independent ones\.$/,
  ],
  [
    planted(600, (_, noise) => 50 + 9 * noise),
    undefined,
    /^The values stay around (49|5[01]), with no clear trend, step or cycle\. Do the values depend on their past\? There is no evidence of that\.$/,
  ],
  [
    planted(30, (_, noise) => noise),
    undefined,
    /too few values to ask whether they depend on their past\.$/,
  ],
  [
    range(1, 100),
    undefined,
    /^The level rose steadily from 1 to 100\. That explains the series, but for rounding\.$/,
  ],
])("the answer ends on the dependence (%#)", (values, times, words) => {
  expect(reported(values, times).answer).toMatch(words);
});

test.each([
  [1, { unit: "step", step: 18e5, rate: 1 / 1800 }, "30 minutes"],
  [2, { unit: "step", step: 18e5, rate: 1 / 1800 }, "1 hour"],
  [3, { unit: "step", rate: 12_000 }, "0.25 ms"],
  [2, { unit: "trading day", step: 864e5 }, "2 trading days"],
  [2, { unit: "step", step: 3e5, seasons: [{ name: "day", period: 78 }] }, "10 minutes"],
  [80, { unit: "step", step: 3e5, seasons: [{ name: "day", period: 78 }] }, "80 steps"],
])("a lag of %d in %j is %s", (lag, calendar, words) => {
  expect(lagText(lag, { seasons: [], ...calendar })).toBe(words);
});

test("figures are as fine as the changes that they stand beside", () => {
  expect([
    toScale(1097.3, 250),
    toScale(315.42, 49),
    toScale(-0.004, 8),
    toScale(2.34e-7, 1e-7),
    dataValue(1502.04),
    dataValue(0),
  ]).toEqual(["1,100", "315", "0", "2.3e-7", "1,502", "0"]);
});

test.each([
  [(noise) => noise, "close to normal"],
  [(noise) => Math.exp(0.4 * noise), "heavier than normal, and longer on the high side"],
  [(noise, t) => (t === 9 ? -6 : noise), "heavier than normal"],
  [Math.tanh, "lighter than normal"],
])("tails (%#)", (shape, words) => {
  expect(tailsText(tailsOf(planted(2000, (t, noise) => shape(noise, t))))).toBe(words);
});

test("an excursion is told whatever the level's verdict, and beside a season as adjusted", () => {
  const surge = (t) => (t >= 700 ? 9 * 0.97 ** (t - 700) : 0);
  const noise = simulate("ar1:phi=0.5", { n: 1200 });
  const { answer, questions } = reported(noise.map((value, t) => 50 + value + surge(t)));
  expect([answer, questions[0].high_row]).toEqual([
    expect.stringMatching(/(peaked near|surged from 50[.\d]* to) 5[5-9]/),
    within(700, 720),
  ]);
  expect(
    reported(
      noise.map((value, t) => 50 + value + surge(t) + 20 * sine(t, 7)),
      days(1200),
    ).answer,
  ).toMatch(/weekly season.*(Seasonally adjusted, the level peaked near 5[5-9]|surged by)/);
});

test("a season that grows is said to, alone or with another", () => {
  const growing = (t) => (1 + t / 400) * 10;
  expect(told(days(700), (t) => growing(t) * sine(t, 7), 1)).toContain(
    "That height grows over the series.",
  );
  expect(told(hours(840), (t) => growing(840 - t) * (sine(t, 24) + sine(t, 168)), 1)).toContain(
    "Those heights fade over the series.",
  );
});
