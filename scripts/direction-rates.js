// How often a direction is said to change, or to be a stock's own: npm run direction-rates -- [RUNS]
import { diagnose } from "../dist/index.js";
import { mean, printTable } from "./study/common.js";
import { fading, HELD_OUT, STEADY, stockAndMarket } from "./study/direction-models.js";

const RUNS = Number(process.argv[2] ?? 400);
const LENGTHS = [300, 1000, 5000];

const shareOf = (holds) =>
  mean(Array.from({ length: RUNS }, (_, run) => Number(holds(`direction ${run}`))));
const directionOf = (values, options) => diagnose(values, { resamples: 499, ...options }).direction;

printTable(
  "A change of direction is claimed",
  ["Model", ...LENGTHS.map((length) => length.toLocaleString("en"))],
  Object.entries({ ...STEADY, ...HELD_OUT, "A fall from 0.3 to 0": fading }).map(([name, make]) => [
    name,
    ...LENGTHS.map((length) =>
      shareOf((seed) => directionOf(make(length, seed)).changed_at !== null),
    ),
  ]),
  2,
);

printTable(
  "A direction is found in 1,000 values of a stock whose market reverses",
  ["Its own autocorrelation", "Alone", "With the market"],
  [0, 0.2].map((own) => [
    String(own),
    ...[false, true].map((takesMarket) =>
      shareOf((seed) => {
        const { stock, market } = stockAndMarket(1000, seed, own);
        return directionOf(stock, takesMarket ? { market } : {}).reject;
      }),
    ),
  ]),
  2,
);
