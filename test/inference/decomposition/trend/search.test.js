import { expect, test } from "vitest";
import {
  LINE,
  PiecewiseLinear,
} from "../../../../src/inference/decomposition/trend/piecewise-linear.js";
import {
  extended,
  neighboursOf,
  redated,
} from "../../../../src/inference/decomposition/trend/search.js";
import { ones, path, piecesOf, step } from "../../../support/planted.js";

const exact = (at, length = 200) =>
  new PiecewiseLinear(
    path(length, (t) => t),
    path(length, at),
    ones(length),
  );
const blocksOf = (own) => ({ residuals: own.residualsOf([], 1), weights: own.weights, size: 1 });

test("the search adds a short dip whole, and moves earlier dates to their places", () => {
  const dip = exact((t) => -5 * (t >= 93 && t < 104));
  expect(extended(dip, [], blocksOf(dip), ["step", "bend"])).toEqual([step(93), step(104)]);
  const two = exact((t) => 3 * (t >= 50) + 3 * (t >= 140));
  expect(extended(two, [step(60)], blocksOf(two), ["step"])).toEqual([step(50), step(140)]);
  expect(neighboursOf(two, [step(50), step(90), step(140)])).toContainEqual([step(50), step(140)]);
});

test.each([4, 13, 40, 60])("a dip of %d rows in 200 is added whole, also from blocks", (width) => {
  const pieces = piecesOf(path(200, (t) => -Number(t >= 80 && t < 80 + width)));
  for (const size of [1, 2]) {
    const blocks = { residuals: pieces.residualsOf([], size), weights: ones(200 / size), size };
    expect(extended(pieces, [], blocks, ["step"])).toEqual([step(80), step(80 + width)]);
  }
});

test("a level's neighbours have a line only once", () => {
  const pieces = piecesOf(path(200, (t) => t / 50 + 3 * (t >= 70)));
  expect(neighboursOf(pieces, [step(66)])).toEqual([[], [LINE, step(70)]]);
  expect(neighboursOf(pieces, [LINE, step(70)]).map(({ length }) => length)).toEqual([1, 1]);
});

test("a date moves only between its neighbours, and sets them moving", () => {
  // The largest step lies beyond the neighbour, which has a true date and stays.
  const early = exact((t) => 2 * (t >= 20) + 9 * (t >= 60) + (t >= 120) / 10);
  expect(redated(early, [step(60), step(110)], [150])).toEqual([step(60), step(120)]);
  const late = exact((t) => 2 * (t >= 180) + 9 * (t >= 140) + (t >= 80) / 10);
  expect(redated(late, [step(90), step(140)], [50])).toEqual([step(80), step(140)]);
  const three = exact((t) => (t >= 40) + (t >= 100) + (t >= 160));
  const wrong = [step(45), step(95), step(150)];
  for (const changed of [10, 190])
    expect(redated(three, wrong, [changed])).toEqual([step(40), step(100), step(160)]);
  expect(redated(three, wrong, [])).toEqual(wrong);
});
