// Adds up the cells of each split. Nothing is subtracted, so an outlier outside a split cannot harm it.
import { Axis, AXIS_X, AXIS_Y } from "./bands";
import { SUMS } from "./cells";
import { cells, entry, loadLanes, Split, Pass, tiesOf } from "./state";
import { addTiedPairs, isOneRun, splitsTie } from "./ties";
import { report, Totals } from "./totals";

const RUNNING = memory.data(offsetof<Totals>(), 16);
const ADJUSTED = memory.data(offsetof<Totals>(), 16);

function addCells<T>(bandCount: i32, row0: i32, row1: i32, column0: i32, column1: i32): void {
  const totals = changetype<Totals>(RUNNING);
  const size = <i32>sizeof<T>();
  let x = totals.x;
  let y = totals.y;
  let xx = totals.xx;
  let yy = totals.yy;
  let xy = totals.xy;
  let pairs = totals.pairs;
  for (let row = row0; row < row1; row++) {
    let cell = cells + (row * bandCount + column0) * SUMS * size;
    for (let column = column0; column < column1; column++, cell += SUMS * size) {
      x = f64x2.add(x, loadLanes<T>(cell));
      y = f64x2.add(y, loadLanes<T>(cell + size));
      xx = f64x2.add(xx, loadLanes<T>(cell + 2 * size));
      yy = f64x2.add(yy, loadLanes<T>(cell + 3 * size));
      xy = f64x2.add(xy, loadLanes<T>(cell + 4 * size));
      pairs = f64x2.add(pairs, loadLanes<T>(cell + 5 * size));
    }
  }
  totals.x = x;
  totals.y = y;
  totals.xx = xx;
  totals.yy = yy;
  totals.xy = xy;
  totals.pairs = pairs;
}

/** Splits come ordered by p, then q: one that extends the split before it adds only the new cells. */
export function reportSplits<T>(pass: Pass, group: i32, slot: i32): void {
  const axisX = changetype<Axis>(AXIS_X);
  const axisY = changetype<Axis>(AXIS_Y);
  const flags = tiesOf(group);
  const bandCount = pass.cutCount + 1;
  let lowCut = -1;
  let rowsDone = 0;
  let columnsDone = 0;
  for (let i = 0; i < pass.splitCount; i++) {
    const split = entry<Split>(pass.splits, i);
    const row0 = axisX.band(split.lowCut);
    const row1 = axisX.band(split.highCut);
    const column0 = axisY.band(split.lowCut);
    const column1 = axisY.band(split.highCut);
    if (split.lowCut !== lowCut) {
      changetype<Totals>(RUNNING).clear();
      lowCut = split.lowCut;
      rowsDone = row0;
      columnsDone = column0;
    }
    addCells<T>(bandCount, row0, rowsDone, columnsDone, column1);
    addCells<T>(bandCount, rowsDone, row1, column0, column1);
    rowsDone = row1;
    columnsDone = column1;

    const x0 = axisX.position(split.lowCut);
    const x1 = axisX.position(split.highCut);
    const y0 = axisY.position(split.lowCut);
    const y1 = axisY.position(split.highCut);
    let totals = RUNNING;
    const tiedX = splitsTie<T>(flags, x0) | splitsTie<T>(flags, x1);
    if (tiedX | splitsTie<T>(flags, y0) | splitsTie<T>(flags, y1)) {
      totals = ADJUSTED;
      memory.copy(totals, RUNNING, offsetof<Totals>());
      addTiedPairs<f64>(changetype<Totals>(totals), group, pass.lag, x0, x1, y0, y1);
    }
    // A constant margin gives 0. Saying so here spares the host from recomputing every replicate.
    if (sizeof<T>() === 8 && (isOneRun(x0, x1) || isOneRun(y0, y1))) {
      totals = ADJUSTED;
      changetype<Totals>(totals).clear();
    }
    report(changetype<Totals>(totals), group, split.statistic, slot);
  }
}
