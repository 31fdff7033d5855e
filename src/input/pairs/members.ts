// A file that --market names → its series, as they stand in the file.
import { gather, identity } from "../../arrays.js";
import { isFailure, withRows, type Failure, type Series } from "../../prepare/series.js";
import { describeError } from "../fault.js";
import type { Source } from "../formats/sources.js";
import type { ReadOptions } from "../options.js";
import type { Levels } from "../series/extract.js";
import { readWithoutLacked, rereader } from "./reread.js";

/** A cell that is no number is held as infinity. */
const readableRows = ({ values }: Series): Int32Array =>
  identity(values.length).filter((row) => Number.isFinite(values[row]));

function isMostlyRead(levels: Levels | Failure): boolean {
  if (isFailure(levels)) return false;
  return 2 * readableRows(levels.series).length > levels.series.values.length;
}

export interface Member extends Series {
  /** What is wrong with the first cell that was left out, and where it is. */
  readonly badCell?: string;
}

function memberOf(levels: Levels | Failure): Member | Failure {
  if (isFailure(levels)) return levels;
  const { series } = levels;
  const bad = series.values.indexOf(Infinity);
  if (bad < 0) return series;
  const rows = readableRows(series);
  return {
    ...withRows(series, (all) => gather(all, rows)),
    badCell: describeError(series.title, levels.faultAt(0, bad, "the value is infinite")),
  };
}

/** The flags that describe the series' files are tried first, since the market's is often of their kind. */
export async function readMembers(
  source: Source,
  options: ReadOptions,
): Promise<(Member | Failure)[]> {
  const read = rereader(source);
  const given = { ...options, series: undefined, missing: "drop", isMarket: true } as const;
  let { all } = await readWithoutLacked(read, given, ["column", "time", "by"]);
  if (!all.some(isMostlyRead)) {
    const { na, keepCodes, drop } = options;
    const unaided = await read({ na, keepCodes, drop });
    if (unaided.some(isMostlyRead)) all = unaided;
  }
  return all.map(memberOf);
}
