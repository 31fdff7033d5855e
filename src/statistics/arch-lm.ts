import { checkWholeNumber } from "../errors.js";
import { centred, dot, lagColumns, Regression } from "./least-squares.js";
import { textbookEstimate } from "./ljung-box.js";
import { squaredDeviations } from "./mcleod-li.js";
import type { StatisticDefinition } from "./statistic.js";

/** Engle (1982): rows × R² of the squared deviations from the mean, regressed on their own lags. */
export const ARCH_LM: StatisticDefinition = {
  meaning: "Engle's test of whether earlier squares predict the next",
  tail: "upper",
  compute({ values }, { lag }) {
    const squares = squaredDeviations(values);
    const y = centred(squares.subarray(lag));
    const { residuals } = new Regression(lagColumns(squares, lag)).fit(y);
    return textbookEstimate(y.length * (1 - dot(residuals, residuals) / dot(y, y)), y.length);
  },
  textbook: {
    defaults: { lags: 5 },
    fromSpec: ({ lags }) => ({ lag: checkWholeNumber("lags", lags, 100) }),
    degrees: (lag) => lag,
    nanoseconds: (_, lag) => 60 + lag * lag,
  },
};
