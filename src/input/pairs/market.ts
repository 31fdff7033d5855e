// --market: one series, or the mean of many, laid beside each series at its own times.
import { resolve } from "node:path";
import { gather, identity } from "../../arrays.js";
import { inputError } from "../../errors.js";
import { rowPositions } from "../../prepare/clock.js";
import {
  isFailure,
  withRows,
  type Failure,
  type Series,
  type Track,
  type Transform,
} from "../../prepare/series.js";
import { TRANSFORM_NOUNS } from "../../prepare/transform.js";
import { counted, grouped } from "../../words.js";
import { failure, Fault } from "../fault.js";
import type { Source } from "../formats/sources.js";
import type { Market, ReadOptions, Totals } from "../options.js";
import type { Levels } from "../series/extract.js";
import { readLevels, readSeries } from "../series/read.js";
import { rowsInRange, valuesToTest } from "../series/values-to-test.js";
import { joinedLevels, ownKeys } from "./join.js";
import { contentOf, MARKET_BASES, changesFor, type Changes } from "./member-changes.js";
import type { Member } from "./members.js";

/** A series is known by its file, however that is named. */
const keyOf = ({ file, name, column }: Series): string => [resolve(file), name, column].join("\n");

/** Whether half of the members traded in between. A change across such a halt is no one day's. */
function spansHalt(present: Float64Array, from: number, to: number): boolean {
  for (let slot = from + 1; slot < to; slot++) if (2 * present[slot] >= present[to]) return true;
  return false;
}

/** Adds `sign` times a member's changes to the totals. */
function addMember(
  { totals, counts }: Totals,
  { values, spanRows }: Changes,
  slots: readonly number[],
  present: Float64Array,
  sign: number,
): void {
  for (let t = 0; t < values.length; t++) {
    if (!Number.isFinite(values[t]) || (spanRows && spansHalt(present, slots[t - 1], slots[t])))
      continue;
    totals[slots[t]] += sign * values[t];
    counts[slots[t]] += sign;
  }
}

/** Without times, a row is known by its number. */
function rowKeysOf({ times, values }: Series): Float64Array {
  return times ? ownKeys(times) : rowPositions(values.length);
}

/** Both ascend, and `keys` has all of `own`. */
function slotsIn(keys: Float64Array, own: Float64Array): number[] {
  let slot = 0;
  return Array.from(own, (key) => {
    while (keys[slot] < key) slot++;
    return slot;
  });
}

export function marketFrom(name: string, members: readonly Member[]): Market {
  const scale = members[0].times?.scale;
  const odd = members.find(({ times }) => times?.scale !== scale);
  if (odd)
    throw inputError(`--market: ${members[0].title} and ${odd.title} have different kinds of time`);
  const ofMembers = members.map(rowKeysOf);
  const clocks = new Map<number, number>();
  for (const [i, { times, title }] of members.entries()) {
    const own = ofMembers[i];
    if (own.some((key, t) => key <= own[t - 1]))
      throw inputError(`--market: ${title} repeats a time; see --drop duplicates and --by`);
    for (let t = 0; t < own.length; t++)
      if (!clocks.has(own[t])) clocks.set(own[t], times?.values[t] ?? t);
  }
  const keys = Float64Array.from(clocks.keys()).sort();
  const slots = ofMembers.map((own) => slotsIn(keys, own));
  const present = new Float64Array(keys.length);
  for (const own of slots) for (const slot of own) present[slot]++;
  const contents = members.map(contentOf);
  const sums = MARKET_BASES.map((basis) => {
    const own = { totals: new Float64Array(keys.length), counts: new Float64Array(keys.length) };
    members.forEach((member, i) =>
      addMember(own, changesFor(member, contents[i], basis), slots[i], present, 1),
    );
    return [basis, own] as const;
  });
  const areInstants = members.every(({ times }, i) => ofMembers[i] === times?.instants);
  const times = scale && {
    scale,
    values: keys.map((key) => clocks.get(key) as number),
    instants: areInstants ? keys : undefined,
  };
  const badCell = members.find((member) => member.badCell)?.badCell;
  return {
    name,
    warnings: badCell ? [`the market's bad cells were left out, starting at ${badCell}`] : [],
    keys,
    present,
    times: members.length === 1 ? members[0].times : times,
    members: new Set(members.map(keyOf)),
    sums: Object.fromEntries(sums) as Market["sums"],
  };
}

const GROWN: Readonly<Record<Transform, (level: number, change: number) => number>> = {
  none: (_, value) => value,
  diff: (level, change) => level + change,
  returns: (level, change) => level * (1 + change),
  "log-returns": (level, change) => level * Math.exp(change),
};

/** An index whose changes, under the series' transform, are the mean changes of the other members. */
function indexFor(series: Series, market: Market): Series {
  const { transform } = series;
  const content = contentOf(series);
  const basis = transform === "none" && content === "returns" ? "as-returns" : transform;
  const own = {
    totals: market.sums[basis].totals.slice(),
    counts: market.sums[basis].counts.slice(),
  };
  if (market.members.has(keyOf(series))) {
    if (market.members.size === 1)
      throw new Fault(
        "a series cannot be its own market; give --market another file, or a directory",
      );
    addMember(
      own,
      changesFor(series, content, basis),
      slotsIn(market.keys, rowKeysOf(series)),
      market.present,
      -1,
    );
  }
  const { totals, counts } = own;
  // A change needs the level before it too.
  const rows = identity(counts.length).filter(
    (t) => counts[t] > 0 || (transform !== "none" && counts[t + 1] > 0),
  );
  if (rows.length === 0)
    throw new Fault(
      `the market has no ${TRANSFORM_NOUNS[transform]}, since its values are not all positive; give --transform diff`,
    );
  let level = 1;
  const values = Float64Array.from(rows, (t) =>
    counts[t] > 0 ? (level = GROWN[transform](level, totals[t] / counts[t])) : level,
  );
  const { file, column, label } = series;
  const bare = {
    file,
    column,
    label,
    transform,
    name: market.name,
    title: market.name,
    notes: [],
    warnings: [],
    caveats: [],
  };
  return {
    ...withRows({ ...bare, values: counts, times: market.times }, (all) => gather(all, rows)),
    values,
  };
}

/** The market must have this share of the series' rows. */
const LEAST_OVERLAP = 0.5;

/** The series ready to test, at the times that the market has too. */
function withMarket(levels: Levels, market: Market, options: ReadOptions): Series {
  const own = levels.series;
  const joined = joinedLevels(
    [levels, { ...levels, series: indexFor(own, market), hasGaps: false }],
    own,
    options,
  );
  const [all, shared] = [own, joined.series].map((series) => rowsInRange(series, options));
  if (!joined.isPerPeriod && shared < LEAST_OVERLAP * all)
    throw new Fault(
      `the market has only ${grouped(shared)} of its ${grouped(all)} times; give --from and --to for a period that both have`,
    );
  const lost =
    shared < all && !joined.isPerPeriod
      ? [`${counted(all - shared, "row")} dropped, at times that the market lacks`]
      : [];
  const { values, times, partner, notes } = joined.series;
  const both = {
    ...own,
    values,
    times,
    partner,
    notes: notes.filter((note) => own.notes.includes(note) || joined.isPerPeriod),
    warnings: [...own.warnings, ...market.warnings, ...lost],
  };
  const series = valuesToTest({ ...joined, series: both }, options);
  return {
    ...series,
    partner: undefined,
    market: { name: market.name, values: (series.partner as Track).values },
  };
}

/** A file's series, ready to test. Never throws. */
export async function readWithMarket(
  source: Source,
  options: ReadOptions,
): Promise<(Series | Failure)[]> {
  const { marketSums } = options;
  if (!marketSums) return readSeries(source, options);
  return (await readLevels(source, options)).map((levels) => {
    if (isFailure(levels)) return levels;
    try {
      return withMarket(levels, marketSums, options);
    } catch (error) {
      return failure(levels.series, error);
    }
  });
}
