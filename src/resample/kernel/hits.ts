// The correlation of lying inside a split, from three counts.
import { Axis, AXIS_X, AXIS_Y, findCuts } from "./bands";
import { entry, groupCount, length, Pass, positions, replicateCount, results } from "./state";
import { Split, statisticCount, tiesOf, width } from "./state";
import { widened } from "./ties";

function isInside(at: usize, from: i32, to: i32): v128 {
  return i32x4.lt_u(i32x4.sub(v128.load(at), i32x4.splat(from)), i32x4.splat(to - from));
}

function totalOf(lanes: v128): f64 {
  const halves = i32x4.add(lanes, v128.shuffle<i32>(lanes, lanes, 2, 3, 0, 1));
  return <f64>(i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1));
}

/** For the positions [x0, x1) × [y0, y1). */
function phiCoefficient(lag: i32, x0: i32, x1: i32, y0: i32, y1: i32): f64 {
  const ahead = (<usize>lag) << 2;
  let insideX = i32x4.splat(0);
  let insideY = insideX;
  let insideBoth = insideX;
  for (let at = positions, left = length - lag; left > 0; at += 16, left -= 4) {
    const exists = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(left));
    const x = v128.and(exists, isInside(at, x0, x1));
    const y = v128.and(exists, isInside(at + ahead, y0, y1));
    // A true lane is -1.
    insideX = i32x4.sub(insideX, x);
    insideY = i32x4.sub(insideY, y);
    insideBoth = i32x4.sub(insideBoth, v128.and(x, y));
  }
  const total = <f64>(length - lag);
  const earlier = totalOf(insideX);
  const later = totalOf(insideY);
  const spread = sqrt(earlier * (total - earlier) * later * (total - later));
  return spread > 0 ? (total * totalOf(insideBoth) - earlier * later) / spread : 0;
}

function reportSplit(split: Split, lag: i32, slot: i32): void {
  const axisX = changetype<Axis>(AXIS_X);
  const axisY = changetype<Axis>(AXIS_Y);
  const x0 = axisX.position(split.lowCut);
  const x1 = axisX.position(split.highCut);
  const y0 = axisY.position(split.lowCut);
  const y1 = axisY.position(split.highCut);
  // Every series without a tie at a cut has this value.
  const untied = phiCoefficient(lag, x0, x1, y0, y1);
  for (let series = 0; series < groupCount * width; series++) {
    const flags = tiesOf(series / width) + (series % width);
    const wideX0 = widened(flags, x0, -1);
    const wideX1 = widened(flags, x1, 1);
    const wideY0 = widened(flags, y0, -1);
    const wideY1 = widened(flags, y1, 1);
    const isTied = wideX1 - wideX0 + wideY1 - wideY0 > x1 - x0 + y1 - y0;
    const row = <usize>series * statisticCount + split.statistic;
    store<f64>(
      results + (row * replicateCount + slot) * 8,
      isTied ? phiCoefficient(lag, wideX0, wideX1, wideY0, wideY1) : untied,
    );
  }
}

export function reportHits(pass: Pass, slot: i32): void {
  findCuts(pass, length - pass.lag, AXIS_X);
  findCuts(pass, 0, AXIS_Y);
  for (let i = 0; i < pass.splitCount; i++)
    reportSplit(entry<Split>(pass.splits, i), pass.lag, slot);
}
