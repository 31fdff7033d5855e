// How often qcc report dates the changes in a level, and invents a season: npm run change-rates -- [RUNS]
import { report, simulate } from "../dist/index.js";
import { areDated, CHANGES, sureRows } from "./study/change-models.js";
import { mean, printTable } from "./study/common.js";
import { pelt } from "./study/pelt.js";
import { CALENDARS, WITHOUT_SEASONS } from "./study/season-models.js";

const RUNS = Number(process.argv[2] ?? 300);
const FEW = { resamples: 599 };

const pathsOf = (make, length) =>
  Array.from({ length: RUNS }, (_, run) => make(length, `changes ${run}`));
const shareOf = (paths, holds) => mean(paths.map((path) => Number(holds(path))));

for (const [set, models] of Object.entries(CHANGES)) {
  const rows = Object.entries(models).map(([name, model]) => {
    const [length, , make] = model;
    const paths = pathsOf(make, length);
    return [
      name,
      length.toLocaleString("en"),
      shareOf(paths, (path) => areDated(sureRows(report(path, FEW)), model)),
      shareOf(paths, (path) => areDated(pelt([...path]), model)),
    ];
  });
  printTable(
    `Every sure change is dated and none invented, on models ${set === "tuned" ? "that the method was tuned on" : "held out"}`,
    ["Changes", "Values", "qcc", "PELT"],
    [...rows, ["Mean", "", ...[2, 3].map((column) => mean(rows.map((row) => row[column])))]],
    2,
  );
}

printTable(
  "A calendar's season is invented",
  ["Calendar", ...Object.keys(WITHOUT_SEASONS)],
  Object.entries(CALENDARS).map(([name, times]) => [
    name,
    ...Object.values(WITHOUT_SEASONS).map((make) =>
      shareOf(pathsOf(make, times.length), (path) =>
        report(path, { ...FEW, times }).questions.some(({ season }) => season),
      ),
    ),
  ]),
  2,
);

/** Gamma noise of shape 1.3, by Wilson and Hilferty's cube, on a rise of three standard deviations. */
const skewedRise = (n, seed) =>
  simulate("normal", { n, seed }).map(
    (z, t) =>
      1.3 * Math.max(0.01, 1 - 1 / 11.7 + z / Math.sqrt(11.7)) ** 3 + (3 * Math.sqrt(1.3) * t) / n,
  );

const ofSkewed = pathsOf(skewedRise, 300).map((path) =>
  report(path, FEW).events.filter(({ sure }) => sure),
);
printTable(
  "Skewed noise on a straight trend gets a sure change",
  ["In the level", "In the spread"],
  [
    [/step|bend|episode/, /spread/].map((kinds) =>
      shareOf(ofSkewed, (events) => events.some(({ event }) => kinds.test(event))),
    ),
  ],
  2,
);
