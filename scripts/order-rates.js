// How often the partial correlogram and a robust fit get an autoregression right: npm run order-rates -- [RUNS]
import { correlogram, residuals } from "../dist/index.js";
import { mean, printTable } from "./study/common.js";
import { autoregression, FAULTS, ORDERS } from "./study/order-models.js";

const RUNS = Number(process.argv[2] ?? 100);
const LENGTH = 500;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const shareOf = (items, holds) => mean(items.map((item) => Number(holds(item))));
const partial = (values, statistic) =>
  correlogram(values, { partial: true, maxLag: 10, statistic });
const fitted = (values, model) => residuals(values, model);

/** The largest of the coefficients' median errors. */
function biasOf(phi, paths, more) {
  const fits = paths.map((path) => fitted(path, `ar:order=${phi.length}${more}`).fit);
  return Math.max(
    ...phi.map((slope, k) => Math.abs(median(fits.map((fit) => fit[`phi${k + 1}`])) - slope)),
  );
}

function ratesOf(phi, fault) {
  const paths = Array.from({ length: RUNS }, (_, run) =>
    fault(autoregression(phi, LENGTH, `order ${run}`), run),
  );
  const ours = paths.map((path) => partial(path));
  const orderOf = (path) => fitted(path, "ar:order=auto,robust=1").order;
  const isWarned = (path) =>
    fitted(path, `ar:order=${phi.length || 1}`).warnings.some((text) => text.includes("robust=1"));
  return [
    shareOf(paths, (path) => partial(path, "acf").order === phi.length),
    shareOf(ours, ({ order }) => order === phi.length),
    shareOf(ours, ({ lags }) => lags[0].warnings.length > 0),
    shareOf(paths, (path) => orderOf(path) === phi.length),
    ...["", ",robust=1"].map((more) => (phi.length > 0 ? biasOf(phi, paths, more) : 0)),
    shareOf(paths, isWarned),
  ];
}

for (const [title, models] of [
  ["Models that the methods were tuned on", ORDERS.tuned],
  ["Models held out", ORDERS.heldOut],
])
  printTable(
    `${title}, in ${RUNS} paths of ${LENGTH} values. An error is that of the worst model`,
    [
      "Faults",
      "PACF right",
      "CPACF right",
      "CPACF warns",
      "order=auto right",
      "Error of least squares",
      "Error of robust=1",
      "Least squares warns",
    ],
    Object.entries(FAULTS).map(([name, fault]) => {
      const rates = models.map((phi) => ratesOf(phi, fault));
      const column = (i) => rates.map((row) => row[i]);
      return [
        name,
        ...rates[0].map((_, i) => (i === 4 || i === 5 ? Math.max(...column(i)) : mean(column(i)))),
      ];
    }),
    2,
  );
