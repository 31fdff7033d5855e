import { expect, test } from "vitest";
import { noSeasons } from "../../../../src/inference/decomposition/periodic/seasons.js";
import { clockFor, settingFor } from "../../../../src/inference/decomposition/periodic/setting.js";
import {
  levelSignal,
  searchSpectrum,
  splitAtSeasons,
} from "../../../../src/inference/decomposition/periodic/spectral-search.js";
import { IID } from "../../../support/data.js";

test("a cycle within half a bin of a season is that season", () => {
  const setting = { candidates: [{ name: "week", period: 7 }], grid: { length: 700 } };
  const [inside, outside] = [100.4, 100.6].map((bin) => ({ period: 700 / bin, logP: -bin }));
  expect(splitAtSeasons([inside, outside], setting)).toEqual({
    known: new Map([["week", -100.4]]),
    others: [outside],
  });
});

test("beside seasons to test, the search has half of alpha", () => {
  const values = IID.gaussian(500, 1);
  const setting = settingFor(clockFor({ values }), 0.05);
  const logPWith = (missedLogP) =>
    searchSpectrum(levelSignal(values, 1, { ...noSeasons(500), missedLogP }, setting), setting)
      .missedLogP;
  expect(logPWith(0) - logPWith(undefined)).toBeCloseTo(Math.LN2, 12);
});
