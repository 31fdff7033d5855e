// The WebAssembly kernel, in AssemblyScript. scripts/build.js compiles it.
import { AXIS_X, AXIS_Y, cutIntoBands } from "./bands";
import { groupPairsByCell, sumCellsAlone, sumCellsOfGroup } from "./cells";
import { reportHits } from "./hits";
import { sumSingleSplit } from "./single-split";
import { reportProducts } from "./products";
import { reportSplits } from "./splits";
import { bandsX, bandsY, entry, groupCount, length, Pass, passCount, passes, width } from "./state";
import { forgetTimes } from "./ties";

export { arrange } from "./arrange";
export { draw, keyHigh, keyLow, withReplacement } from "./draws";
export {
  channels,
  channelStride,
  longestRunLag,
  rankSumCount,
  rankSums,
  runCount,
  runs,
  scoreRows,
  sumRanks,
} from "./rank-sums";
export { drawBlocks } from "./blocks/draws";
export { evaluateBlocks } from "./blocks/evaluate";
export {
  blockLength,
  margins,
  orders,
  places,
  runningTotals,
  scaledPairs,
  strideBits,
} from "./blocks/state";
export { evaluateRoughly } from "./rough/evaluate";
export { keptSlots, keptValues, omittedBelow, sift } from "./rough/sift";
export { errors, runLength } from "./rough/totals";
export { hasUnstable } from "./totals";
export {
  length,
  width,
  groupCount,
  replicateCount,
  widensBounds,
  values,
  ties,
  scores,
  scoreCount,
  passes,
  passCount,
  products,
  productCount,
  longestProductLag,
  results,
  statisticCount,
  positions,
  counts,
  bandsX,
  bandsY,
  cells,
  cellEnds,
  cellOfPair,
  groupedPairs,
  firstTime,
  nextTime,
  sample,
  timeOfPosition,
  scoresInTime,
} from "./state";

/** Where the kernel's own data ends and the host may start to lay out its arrays. */
export function firstFreeAddress(): usize {
  return __heap_base;
}

/** Computes every statistic of every series on the current positions, into result `slot`. */
export function evaluate(slot: i32): void {
  forgetTimes();
  for (let i = 0; i < passCount; i++) {
    const pass = entry<Pass>(passes, i);
    if (pass.isOfHits) {
      reportHits(pass, slot);
      continue;
    }
    const bandCount = pass.cutCount + 1;
    cutIntoBands(pass, length - pass.lag, AXIS_X, bandsX);
    cutIntoBands(pass, 0, AXIS_Y, bandsY);
    if (width === 1) {
      if (pass.splitCount === 1) sumSingleSplit(pass);
      else sumCellsAlone(pass.lag, bandCount);
      reportSplits<f64>(pass, 0, slot);
      continue;
    }
    groupPairsByCell(pass.lag, bandCount);
    for (let group = 0; group < groupCount; group++) {
      sumCellsOfGroup(group, bandCount);
      reportSplits<v128>(pass, group, slot);
    }
  }
  if (width === 1) reportProducts<f64>(0, slot);
  else for (let group = 0; group < groupCount; group++) reportProducts<v128>(group, slot);
}
