// The fit that --residuals ar names: its order, its estimator, and the warning of outliers.

import { extent, leastBy } from "../../arrays.js";
import { inputError } from "../../errors.js";
import { reachOf, sampled, inTypicalUnits, untiedShare } from "../../statistics/robust-line.js";
import { orderByBic, fitAllRows, type UnitFit } from "./autoregression.js";
import { specOf, type ResidualModel } from "./model.js";
import { fitRobustly, type RobustFit } from "./robust-autoregression.js";

function robustly(values: Float64Array, order: number): RobustFit {
  const fit = fitRobustly(values, order);
  if (fit) return fit;
  throw inputError(
    "a robust fit has too few ordinary values that vary; lower the order, or leave out robust=1",
  );
}

/** Calibrated (order-rates): so many errors of 1 / √n, and at least `least`, lie between a ruined coefficient and the robust one. */
const RUINED = { errors: 2.5, least: 0.1 };

/** Convention: without a residual of so many median sizes (5 standard deviations), a fit is not ruined. */
const FAR = 7.5;

/** Cap for speed: the robust fit for a warning takes the first of so many values. */
const MOST_CHECKED = 20_000;

function outlierWarnings(
  values: Float64Array,
  { phi, residuals }: UnitFit,
  model: ResidualModel,
): string[] {
  const [lowest, highest] = extent(residuals);
  if (phi.length === 0 || Math.max(-lowest, highest) < FAR * reachOf(sampled(residuals), 0.5))
    return [];
  const first = values.subarray(0, MOST_CHECKED);
  const robust = fitRobustly(inTypicalUnits(first, untiedShare(first)).values, phi.length);
  if (!robust) return [];
  const worst = leastBy([...phi.keys()], (k) => -Math.abs(phi[k] - robust.phi[k]));
  const [ours, theirs] = [phi[worst], robust.phi[worst]];
  if (
    Math.abs(ours - theirs) < Math.max(RUINED.least, RUINED.errors / Math.sqrt(robust.rows.length))
  )
    return [];
  return [
    `outliers move the fit: phi${worst + 1} is ${ours.toFixed(2)}, and ${theirs.toFixed(2)} without them; give --residuals ${specOf({ ...model, isRobust: true })}`,
  ];
}

function chosenOrder(
  values: Float64Array,
  { order, choosesOrder, isRobust }: ResidualModel,
): number {
  if (!choosesOrder) return order;
  // Convention: ten values for each coefficient.
  const most = Math.min(order, Math.floor(values.length / 10));
  return orderByBic(values, most, isRobust ? robustly(values, most).rows : undefined);
}

export function fitArModel(values: Float64Array, model: ResidualModel): UnitFit {
  const order = chosenOrder(values, model);
  const atEnd =
    model.choosesOrder && order === model.order
      ? [
          `order=auto tries no order over ${order}, and the true one may be higher; see qcc cacf --partial`,
        ]
      : [];
  if (model.isRobust) return { ...robustly(values, order), warnings: atEnd };
  const fit = fitAllRows(values, order);
  return { ...fit, warnings: [...outlierWarnings(values, fit, model), ...atEnd] };
}
