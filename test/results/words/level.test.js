import { expect, test } from "vitest";
import { levelEvents } from "../../../src/inference/decomposition/events.js";
import { levelStory } from "../../../src/results/words/level.js";
import { bend, path, rows, step } from "../../support/planted.js";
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
