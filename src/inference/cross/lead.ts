// Whether one series leads another: Granger's test, on ranks. docs/cross.md has the method.
import { concatenate, range } from "../../arrays.js";
import { autoregressionOf, filtered } from "../../statistics/autoregression.js";
import {
  centred,
  dot,
  lagColumns,
  Regression,
  type Matrix,
} from "../../statistics/least-squares.js";
import { clipped, inQuartileUnits } from "../../statistics/robust.js";
import { centredRanks } from "../../statistics/scores.js";
import { judgePairings, type Pairing, type PairingVerdict } from "../nulls/multipliers.js";
import { groupSeed } from "../nulls/seed-groups.js";
import type { Sampling } from "../nulls/settings.js";

export interface LeadSettings extends Sampling {
  readonly maxLag: number;
  /** Keeps the series as they are: no slow curves are allowed for, and the leader is not filtered. */
  readonly isRaw?: boolean;
}

const CLIP_QUARTILES = 3;
const MOST_SLOW_TERMS = 32;
const LONGEST_KEPT = 20_000;

/** Those last made. A batch's series mostly have one length, and cosines are slow. */
let known: Matrix = [];

/** Cosines of 1 to `count` half turns, which together can follow any slow curve. */
function slowTerms(length: number, count: number): Matrix {
  if (known[0]?.length === length) return known;
  const terms = range(1, count).map((turns) =>
    new Float64Array(length).map((_, t) => Math.cos((Math.PI * turns * (t + 0.5)) / length)),
  );
  if (length <= LONGEST_KEPT) known = terms;
  return terms;
}

const boundedValues = (values: Float64Array): Float64Array =>
  clipped(inQuartileUnits(values), CLIP_QUARTILES);

/** So large a z of the lag-1 correlation makes a leader worth filtering. */
const SMOOTH_Z = 4;

/**
 * What the leader's own past leaves of it (Box and Jenkins). A smooth leader's neighbours are all
 * alike, so unfiltered they would blur the delay.
 */
function newsIn(leader: Float64Array): Float64Array {
  const values = centred(boundedValues(leader));
  const correlation = dot(values.subarray(1), values) / dot(values, values);
  if (!(Math.abs(correlation) * Math.sqrt(values.length) > SMOOTH_Z)) return leader;
  const { phi } = autoregressionOf(values);
  return concatenate([
    new Float64Array(phi.length),
    centred(filtered(values, phi).subarray(phi.length)),
  ]);
}

/** The follower's next rank against each earlier rank of the leader, both less what the follower's own past explains. */
export function leadPairings(
  leader: Float64Array,
  follower: Float64Array,
  { maxLag, isRaw }: LeadSettings,
): Pairing[] {
  const ranks = centredRanks(follower);
  const rows = ranks.length - maxLag;
  // Slow cosines cover a shared trend that was too weak or too bent to be found.
  const slow = isRaw
    ? []
    : slowTerms(rows, Math.min(MOST_SLOW_TERMS, Math.floor(Math.sqrt(rows) / 2)));
  const ownPast = new Regression([
    ...lagColumns(ranks, maxLag),
    ...lagColumns(boundedValues(follower), maxLag),
    ...slow,
  ]);
  const response = ownPast.fit(ranks.subarray(maxLag)).residuals;
  return lagColumns(centredRanks(isRaw ? leader : newsIn(leader)), maxLag).map((earlier) => ({
    response,
    predictor: ownPast.fit(earlier).residuals,
    fitted: isRaw ? 0 : 2 * maxLag + slow.length,
  }));
}

export function judgeLead(
  leader: Float64Array,
  follower: Float64Array,
  settings: LeadSettings,
): PairingVerdict[] {
  return judgePairings(leadPairings(leader, follower, settings), {
    ...settings,
    seed: groupSeed(follower, settings.seed),
  });
}
