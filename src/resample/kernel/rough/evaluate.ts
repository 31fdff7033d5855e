// Eight series at a time in single precision, each result with a bound on its error.
import { Axis, AXIS_X, AXIS_Y, findCuts } from "../bands";
import { groupPairsByClass, markSplits, reportSplits, sumClasses } from "./splits";
import { reportProduct } from "./squares";
import { TOTAL_BYTES, TOTALS } from "./totals";
import { bandsX, bandsY, entry, groupCount, length, Pass, passCount, passes } from "../state";
import { Product, productCount, products } from "../state";
import { forgetTimes } from "../ties";

/** Computes every statistic of every series on the current positions, into result `slot`. */
export function evaluateRoughly(slot: i32): void {
  forgetTimes();
  for (let i = 0; i < passCount; i++) {
    const pass = entry<Pass>(passes, i);
    findCuts(pass, length - pass.lag, AXIS_X);
    findCuts(pass, 0, AXIS_Y);
    markSplits(pass, changetype<Axis>(AXIS_X), bandsX);
    markSplits(pass, changetype<Axis>(AXIS_Y), bandsY);
    groupPairsByClass(pass.lag);
    for (let group = 0; group < groupCount; group += 2) {
      sumClasses(group, pass.splitCount);
      reportSplits(pass, group, TOTALS, slot);
      reportSplits(pass, group + 1, TOTALS + TOTAL_BYTES, slot);
    }
  }
  for (let group = 0; group < groupCount; group += 2) {
    for (let i = 0; i < productCount; i++) reportProduct(entry<Product>(products, i), group, slot);
  }
}
