// The false alarms and the power of --hits and of the test of clustering: npm run tail-rates -- [RUNS]
import { diagnose, report, scan, testIid } from "../dist/index.js";
import { mean, printTable } from "./study/common.js";
import {
  christoffersenRejects,
  CLUSTERED_EVENTS,
  INDEPENDENT_EVENTS,
  TAILS,
} from "./study/event-models.js";

const RUNS = Number(process.argv[2] ?? 300);
const LENGTH = 1000;

const pathsOf = (make) => Array.from({ length: RUNS }, (_, run) => make(LENGTH, `tails ${run}`));
const shareOf = (items, holds) =>
  mean(items.map((item, seed) => Number(holds(item, { seed, resamples: 999 }))));

printTable(
  `Rejections in ${RUNS} paths of ${LENGTH} values`,
  ["Events", "Christoffersen", "diagnose", "scan", "report", "The report's level or cycle"],
  Object.entries({ ...INDEPENDENT_EVENTS, ...CLUSTERED_EVENTS }).map(([name, make]) => {
    const paths = pathsOf(make).filter((path) => path.includes(1));
    const found = paths.map((path, seed) =>
      report(path, { seed, resamples: 999 }).questions.filter(({ reject }) => reject),
    );
    return [
      name,
      shareOf(paths, christoffersenRejects),
      shareOf(paths, (path, options) => diagnose(path, options).direction.reject),
      shareOf(paths, (path, options) => scan(path, options).reject),
      shareOf(found, (own) => own.some(({ statistic }) => statistic === "direction")),
      shareOf(found, (own) => own.some(({ statistic }) => statistic !== "direction")),
    ];
  }),
  2,
);

const SHARES = [0.01, 0.05, 0.5];
printTable(
  "--hits rejects, in the lowest",
  ["Values", ...SHARES.map((q) => `${100 * q}%`)],
  Object.entries(TAILS).map(([name, make]) => [
    name,
    ...SHARES.map((q) =>
      shareOf(
        pathsOf(make),
        (path, options) => testIid(path, { ...options, hits: true, p: 0, q }).reject,
      ),
    ),
  ]),
  2,
);
