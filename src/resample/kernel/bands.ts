// Finds a margin's order statistics by counting draws, and cuts the positions into bands.
import { count } from "./draws";
import { counts, Cut, entry, getInt, length, Pass, positions, setInt } from "./state";
import { ties, widensBounds } from "./state";

const CAPACITY = 256;

/** For each cut of one margin: the first position after it, and the band that starts there. */
@unmanaged
export class Axis {
  position(cut: i32): i32 {
    return getInt(changetype<usize>(this), cut);
  }

  band(cut: i32): i32 {
    return getInt(changetype<usize>(this), CAPACITY + cut);
  }
}

export const AXIS_X = memory.data(CAPACITY * 8, 16);
export const AXIS_Y = memory.data(CAPACITY * 8, 16);
const CUTS_IN_ORDER = memory.data(CAPACITY * 4, 16);

function changeCounts(fromTime: i32, toTime: i32, change: i32): void {
  for (let t = fromTime; t < toTime; t++) count(counts + getInt(positions, t), change);
}

function sumOf16(address: usize): i32 {
  let sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(v128.load(address)));
  sums = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}

function locateCuts(pass: Pass, axis: usize): void {
  const tally = counts;
  let block = 0;
  let drawsBefore = 0;
  for (let i = 0; i < pass.cutCount; i++) {
    const cut = entry<Cut>(pass.cuts, i);
    const rank = cut.rank;
    for (let draws = sumOf16(tally + block); drawsBefore + draws < rank;) {
      drawsBefore += draws;
      block += 16;
      draws = sumOf16(tally + block);
    }
    let position = block + cut.after;
    for (let k = 0, draws = drawsBefore; k < 15; k++) {
      draws += load<u8>(tally + block + k);
      position += <i32>(draws < rank);
    }
    if (widensBounds) while (load<u8>(ties + position)) position += cut.after ? 1 : -1;
    setInt(axis, i + 1, position);
  }
  setInt(axis, 0, 0);
  setInt(axis, pass.cutCount + 1, length);
}

/** Repeated draws and ties can put a split's start before the end of a split of lower ranks. */
function orderCuts(cutCount: i32, axis: usize): void {
  for (let cut = 0; cut <= cutCount + 1; cut++) {
    let place = cut;
    while (place > 0 && getInt(axis, getInt(CUTS_IN_ORDER, place - 1)) > getInt(axis, cut)) {
      setInt(CUTS_IN_ORDER, place, getInt(CUTS_IN_ORDER, place - 1));
      place--;
    }
    setInt(CUTS_IN_ORDER, place, cut);
  }
}

/** Places the cuts of the margin that leaves out the `pass.lag` draws from time `leftOut`. */
export function findCuts(pass: Pass, leftOut: i32, axis: usize): void {
  changeCounts(leftOut, leftOut + pass.lag, -1);
  locateCuts(pass, axis);
  changeCounts(leftOut, leftOut + pass.lag, 1);
}

export function cutIntoBands(pass: Pass, leftOut: i32, axis: usize, bands: usize): void {
  findCuts(pass, leftOut, axis);
  orderCuts(pass.cutCount, axis);
  for (let band = 0; band <= pass.cutCount + 1; band++) {
    const cut = getInt(CUTS_IN_ORDER, band);
    setInt(axis, CAPACITY + cut, band);
    if (band > pass.cutCount) break;
    // Each band overwrites what the one before it spilled.
    const end = getInt(axis, getInt(CUTS_IN_ORDER, band + 1));
    const label = i8x16.splat(<i8>band);
    for (let at = getInt(axis, cut); at < end; at += 16) v128.store(bands + at, label);
  }
}
