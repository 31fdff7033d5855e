import { expect, test } from "vitest";
import { MEMORY_QUESTIONS } from "../../../src/inference/questions.js";
import { closingSentences } from "../../../src/results/words/dependence.js";
import { DAYS, durationWith, fadesIn } from "../../support/words.js";

const finding = (statistic, value, code, lag = 1) => ({
  statistic,
  reject: value !== 0,
  value,
  code,
  lag,
});
const lasting = (first, more, ess = 1000) => ({ duration: durationWith(first, more), ess });
const [FAINT_SIZE, SPELLS] = [0.07, 0.3].map((value) => finding("volatility", value, "spells"));

function closing({ direction, volatility, asymmetry, turning = [], noun = "value", ...more }) {
  const found = { direction, volatility, asymmetry };
  const memory = Object.fromEntries(
    MEMORY_QUESTIONS.map((name) => [name, found[name] ?? finding(name, 0)]),
  );
  const answer = {
    memory,
    maxLag: 5,
    calendar: DAYS,
    rest: { of: "remainder" },
    lasting: {},
    ...more,
  };
  return closingSentences(answer, noun, undefined, turning).slice(1).join(" ");
}

const STRONG = {
  direction: finding("direction", 0.82, "continues"),
  lasting: { direction: lasting(0.82, fadesIn(7), 50) },
};
const WANDER = lasting(0.98, fadesIn(300, Infinity));

test.each([
  [{}, "There is no evidence of that."],
  [
    { ...STRONG, volatility: FAINT_SIZE },
    "Yes, strongly: the correlation is 0.82 from one day to the next, and halves in about 7 days. These 1,000 values are worth about 50 independent ones.",
  ],
  [
    { ...STRONG, volatility: SPELLS, turning: ["But."] },
    /7 days\. But\. Volatility comes in calm and stormy spells \(correlation 0.30\)\.$/,
  ],
  [
    { direction: finding("direction", 0.5, "continues", 3), lasting: { direction: lasting(0.36) } },
    "Yes, moderately: the correlation is 0.36 from one day to the next.",
  ],
  [
    { direction: finding("direction", 0.5, "continues", 3), lasting: { direction: lasting(0.34) } },
    /by a high one \(correlation 0.50 after 3 days\)\.$/,
  ],
  [
    {
      direction: finding("direction", -0.2, "reverses"),
      lasting: { direction: lasting(-0.2, fadesIn(20)) },
    },
    /^Yes, weakly: .* low one \(correlation -0.20 from one day to the next\), but a slower memory halves in about 20 days/,
  ],
  [{ volatility: FAINT_SIZE }, /^Yes, but only faintly: volatility comes/],
  [
    {
      volatility: SPELLS,
      asymmetry: finding("asymmetry", -0.1, "falls-widen"),
      noun: "return",
      lasting: { volatility: lasting(0.2, fadesIn(40, Infinity)) },
    },
    "Yes, in size: volatility comes in spells, and a spell halves in about 40 days or more (correlation 0.30); falls raise volatility more than rises (correlation -0.10).",
  ],
  [
    {
      volatility: SPELLS,
      asymmetry: finding("asymmetry", -0.09, "falls-widen"),
      lasting: { volatility: lasting(0.2, { kind: "long" }) },
    },
    /with long memory \(correlation 0.30\)\.$/,
  ],
  [
    {
      ...STRONG,
      volatility: SPELLS,
      changingSeasons: [
        { season: "day", value: 0.2 },
        { season: "week", value: 0.6 },
      ],
    },
    /^Yes, strongly: the weekly season changes its shape over time \(correlation 0.60 from week to week\)\. These[^.]*\.$/,
  ],
  [
    { ...STRONG, changingSeasons: [{ season: "week", value: 0.55 }] },
    /^Yes, strongly: the correlation is 0.82/,
  ],
  [
    { lasting: { wander: WANDER } },
    "Yes, very strongly: it shows no level to return to, so its mean says little. Its changes say nothing clear about the next ones.",
  ],
  [
    { lasting: { wander: lasting(0.98, fadesIn(20), 17) }, rest: { of: "forecast-errors" } },
    /halves in about 20 days\. These 1,000 values are worth about 17 independent ones\. Its changes are partly noise/,
  ],
  [
    {
      direction: finding("direction", -0.1, "reverses"),
      lasting: { wander: WANDER, direction: lasting(-0.1) },
    },
    /partly noise/,
  ],
  [
    {
      direction: finding("direction", -0.09, "reverses"),
      lasting: { wander: WANDER, direction: lasting(-0.09) },
    },
    /say little about/,
  ],
  [
    {
      direction: finding("direction", -0.3, "reverses", 2),
      lasting: { wander: WANDER, direction: lasting(0) },
    },
    /The changes tend to reverse \(correlation -0.30 after 2 days\)/,
  ],
  [{ lasting: { reversion: { value: 12 } } }, /^Yes, over longer spans\. The price returns/],
  [
    {
      other: {
        reject: true,
        value: 0.2,
        akinTo: "volatility",
        pattern: { code: "split-persist", lag: 2, p: 0, q: 0.5 },
      },
    },
    "Yes, weakly: a scan of many statistics finds that values persist between quantiles 0 and 0.5, 2 days later (correlation 0.20), though the one test of volatility falls short.",
  ],
])("the last paragraph (%#)", (given, words) => {
  expect(closing(given)).toEqual(typeof words === "string" ? words : expect.stringMatching(words));
});

test("a negative asymmetry alone counts by its size", () => {
  expect(closing({ asymmetry: finding("asymmetry", -0.2, "falls-widen") })).toMatch(
    /^Yes, in size: low values raise/,
  );
});

test("what a scan finds in a wander's changes is said of them, and is not denied first", () => {
  const found = (code, akinTo) =>
    closing({
      noun: "change",
      rest: { of: "changes" },
      lasting: { wander: WANDER },
      other: { reject: true, value: 0.2, akinTo, pattern: { code, lag: 5, p: null } },
    }).replace(/.*says little\. /, "");
  expect(found("level-drifts", "direction")).toBe(
    "A scan of many statistics of its changes finds that the mean change persists for a few steps, though the one test of direction falls short.",
  );
  expect(found("sizes-drift", "volatility")).toMatch(
    /^Its changes say nothing clear about the next ones\. A scan .* volatility comes in short spells/,
  );
});
