import { expect, test } from "vitest";
import { days } from "../../../scripts/study/season-models.js";
import { levelEvents } from "../../../src/inference/decomposition/events.js";
import { LINE } from "../../../src/inference/decomposition/trend/piecewise-linear.js";
import { clockOf } from "../../../src/prepare/calendar.js";
import { levelStory } from "../../../src/results/words/level.js";
import { Timing } from "../../../src/results/words/times.js";
import { bend, calendar, path, rows, step } from "../../support/planted.js";
import { MONTHLY, partsWith } from "../../support/words.js";

/** The story of a level with these sure terms. */
function storyFrom(at, terms, more) {
  const level = path(121, at);
  const events = levelEvents({ path: level, terms, sure: terms }, rows(121));
  return levelStory(partsWith({ level, events, shape: "wanders", ...more }), MONTHLY);
}
const through =
  (...slopes) =>
  (t) =>
    slopes.reduce(
      (height, slope, i) =>
        height + slope * Math.max(0, Math.min(120 / slopes.length, t - (120 * i) / slopes.length)),
      0,
    );

test.each([
  [
    through(1, 1.6),
    [bend(60)],
    "The level rose from 0 to 60 by January 2015, and then rose faster to 160 by the end.",
    /and then rose faster/,
  ],
  [through(1, 1.4), [bend(60)], /rose further to 140/, /further/],
  [through(-1, -0.6), [bend(60)], /fell more slowly to -96/, /slowly/],
  [
    through(1, 0.05, 1),
    [bend(40), bend(80)],
    /^The level rose from 0 to 82, on average by 8.2 a year. It rose from 0 to 40 by May 2013, stayed near 41 until September 2016, and then rose to 82 by the end.$/,
    "the level rose from 0 to 82",
  ],
  [
    through(1, -2, 1.2),
    [bend(40), bend(80)],
    /^The level rose from 0 to 40 by May 2013, fell to -40 by September 2016, and then rose to 8 by/,
    "the level fell from 40 to -40 between May 2013 and September 2016",
  ],
  [
    (t) => (t < 60 ? 0 : 100 + (t - 60) / 4),
    [step(60), bend(60)],
    /^The level jumped from 0 to 100 in January 2015. After that, it rose from 100 to 120 by the end.$/,
    "the level jumped from 0 to 100 in January 2015",
  ],
  [
    (t) => [0, 50, 10][Math.min(2, Math.floor(t / 40))],
    [step(40), step(80)],
    "The level jumped from 0 to 50 in May 2013, and then dropped from 50 to 10 in September 2016.",
    "the level jumped from 0 to 50 in May 2013",
  ],
  [
    (t) => 10 + 30 * (t >= 20 && t < 25) - 8 * (t >= 90 && t < 96),
    [20, 25, 90, 96].map(step),
    "The level surged from 10 to 40 for 5 months, starting in September 2011. It dipped from 10 to 2 for 6 months, starting in July 2017.",
    /surged/,
  ],
])("a sure level (%#)", (at, terms, words, title) => {
  const story = storyFrom(at, terms);
  expect(story.sentences.join(" ")).toMatch(words);
  expect(story.title).toMatch(title);
});

test("a bend is dated roughly, unless two would get one date", () => {
  const sentenceOf = (second) => {
    const level = path(
      3000,
      (t) => 1000 + Math.max(0, Math.min(1, (t - 1000) / (second - 1000))) * 80,
    );
    const terms = [bend(1000), bend(second)];
    const events = levelEvents({ path: level, terms, sure: terms }, rows(3000));
    const times = calendar(days(3000));
    const timing = new Timing({ values: level, times }, clockOf(times, 3000).calendar);
    return levelStory(partsWith({ level, events, shape: "wanders" }), timing).sentences.join(" ");
  };
  expect([1100, 1020].map(sentenceOf)).toEqual([
    "The level stayed near 1,000 until October 2023, rose to 1,080 by January 2024, and then stayed near 1,080.",
    expect.stringContaining("rose to 1,080 by 21 October 2023"),
  ]);
});

test("beside a season, an episode is told by its size, and where it ends by the difference", () => {
  const cycles = [{ statistic: "cycle", reject: true, given: null }];
  const dipTo = (back) =>
    storyFrom((t) => (t < 20 ? 40 : t < 25 ? 2 : back), [20, 25].map(step), { cycles })
      .sentences[0];
  expect([40, 34, 46].map(dipTo)).toEqual([
    "The level dipped by 38 for 5 months, starting in September 2011.",
    expect.stringMatching(/2011, and came back 6 lower\.$/),
    expect.stringMatching(/2011, and came back 6 higher\.$/),
  ]);
});

test("a small jump keeps its digits beside a large range, and growth its low end's", () => {
  const level = (t) => 1000.44 + 10 * Math.min(t, 60) + 3.2 * (t >= 90);
  expect(storyFrom(level, [LINE, bend(60), step(90)]).sentences.join(" ")).toContain(
    "jumped from 1,600 to 1,604 in July 2017",
  );
  const growth = storyFrom((t) => 1.26 * 2 ** (t / 12), [LINE], {
    shape: "trend",
    rest: { isOfLogs: true },
  });
  expect(growth).toMatchObject({
    finding: "the level rose steadily from 1.3 to 1,300, by 100% a year",
    title: "the level rose steadily from 1.3 to 1,300",
  });
});

test.each([
  [
    "ten values lie well above its start",
    (t) => 20 * (t < 10),
    "rose from 20 to 120, on average by 10",
  ],
  ["ten lie well below its end", (t) => -7 * (t > 110), "rose from 0 to 110, on average by 11"],
  ["only nine lie above it", (t) => 20 * (t < 9), "rose steadily from 0 to 120, by 12"],
  ["they lie only a little above it", (t) => 5 * (t < 10), "rose steadily from 0 to 120, by 12"],
])("a line is told by the values' own ends, or not, if %s", (_, off, words) => {
  const landmarks = { width: 3, start: off(0), end: 120 + off(120), range: 120 };
  const more = { shape: "trend", remainder: path(121, off), landmarks };
  expect(storyFrom((t) => t, [LINE], more).sentences).toEqual([`The level ${words} a year.`]);
});

test("a small jump on a long rise keeps the digits that show it", () => {
  const at = (t) => 1004 + 10 * t + 3 * (t >= 60);
  expect(storyFrom(at, [LINE, step(60)]).sentences.join(" ")).toMatch(/1,594.*1,607/);
});

test("a rise is told beside its episode", () => {
  const at = (t) => t + 30 * (t >= 20 && t < 25);
  expect(storyFrom(at, [LINE, step(20), step(25)]).sentences.join(" ")).toMatch(
    /rose.*120.*surged/,
  );
});
