// What the host sets before a run (see ../workspace.ts), and the layout of the tables it passes.
//
// A "position" is an index into a series' sorted values. A replicate is a list of positions, so it
// serves every series of its length. Series are stored in groups of `width` (1 or 2), interleaved
// so that one vector load fetches a position of both. rough.ts has groups of 4 in single precision.

export let length: i32 = 0;
export let width: i32 = 0;
export let groupCount: i32 = 0;
export let replicateCount: i32 = 0;
/** Move a bound past its ties before summing. Only a series that runs alone can. */
export let widensBounds: bool = false;

/** f64[group][position][width]: the values, centred and scaled. */
export let values: usize = 0;
/** u8[group][position, to length][width]: 1 where a value equals the one before it. */
export let ties: usize = 0;
/** f64[score][group][position][width]. */
export let scores: usize = 0;
export let scoreCount: i32 = 0;
export let passes: usize = 0;
export let passCount: i32 = 0;
export let products: usize = 0;
export let productCount: i32 = 0;
export let longestProductLag: i32 = 0;
/** f64[series][statistic][replicate]. NaN marks a result that the host must recompute. */
export let results: usize = 0;
export let statisticCount: i32 = 0;

// Scratch space.
/** i32[time]: the current replicate. */
export let positions: usize = 0;
/** u8[position]: how often each was drawn. */
export let counts: usize = 0;
/** u8[position] for each margin. */
export let bandsX: usize = 0;
export let bandsY: usize = 0;
/** Six sums per cell; see cells.ts. */
export let cells: usize = 0;
/** i32[cell], u16[time] and (i32, i32)[pair]: the plan that the groups share. */
export let cellEnds: usize = 0;
export let cellOfPair: usize = 0;
export let groupedPairs: usize = 0;
/** i32[position] and i32[time]: for each position, a linked list of the times it was drawn. */
export let firstTime: usize = 0;
export let nextTime: usize = 0;
/** f64[time] and i32[position]: a simulated sample, and where its values came from. */
export let sample: usize = 0;
export let timeOfPosition: usize = 0;
/** f64[score][time][width]. */
export let scoresInTime: usize = 0;

/** The splits of one lag, summed together. */
@unmanaged
export class Pass {
  lag: i32;
  cutCount: i32;
  cuts: usize;
  splitCount: i32;
  splits: usize;
  /** Its splits are only counted. */
  isOfHits: i32;
}

/** A cut falls just before the order statistic of this rank, or just after it. Ranks ascend. */
@unmanaged
export class Cut {
  rank: i32;
  after: i32;
}

/** The values between two cuts. Cuts count from 1; 0 and cutCount + 1 are the ends of the axis. */
@unmanaged
export class Split {
  lowCut: i32;
  highCut: i32;
  statistic: i32;
}

/** The correlation of one score at t with another at t + lag. */
@unmanaged
export class Product {
  scoreX: i32;
  scoreY: i32;
  lag: i32;
  statistic: i32;
}

export function entry<T>(table: usize, index: i32): T {
  return changetype<T>(table + <usize>index * offsetof<T>());
}

export function getInt(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function setInt(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

/** Loads a group's entry: T is v128 for two series, or f64 for one, which fills both lanes. */
export function loadLanes<T>(address: usize): v128 {
  return sizeof<T>() === 8 ? v128.load64_splat(address) : v128.load(address);
}

export function storeLanes<T>(address: usize, lanes: v128): void {
  if (sizeof<T>() === 8) v128.store64_lane(address, lanes, 0);
  else v128.store(address, lanes);
}

export function valuesOf<F>(group: i32): usize {
  return values + <usize>(group * length * width) * sizeof<F>();
}

export function tiesOf(group: i32): usize {
  return ties + <usize>(group * (length + 1) * width);
}
