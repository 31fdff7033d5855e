// A Parquet dataset: one table in a folder of parts, perhaps under folders such as symbol=AAA.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { unescape } from "node:querystring";

export interface Part {
  readonly path: string;
  /** The columns that its folders name, and their values. */
  readonly keys: Readonly<Record<string, string>>;
}

/** The names that writers make up: a word for "part" and a count, or a random number. */
const PART_NAME = /^((part|data)[-_.]\d{1,3}\.|part[-_.]\d{4}|[0-9a-f]{8}-?[0-9a-f-]{24})/i;
const KEY_FOLDER = /^([^=._][^=]*)=(.*)$/;
const NO_VALUE = "__HIVE_DEFAULT_PARTITION__";

/** Zeros in front of each number put part-2 before part-10. */
const sortKey = (name: string): string =>
  name.replace(/\d+/g, (digits) => digits.padStart(20, "0"));

/** The parts of the dataset in a folder, in their order; none if it holds no dataset. */
export function partsIn(folder: string, keys: Part["keys"] = {}): Part[] {
  const entries = readdirSync(folder, { withFileTypes: true });
  const isUnderKey = Object.keys(keys).length > 0;
  return entries
    .sort((a, b) => (sortKey(a.name) < sortKey(b.name) ? -1 : 1))
    .flatMap((entry) => {
      const { name } = entry;
      const path = join(folder, name);
      if (entry.isDirectory()) {
        const [, key, value] = KEY_FOLDER.exec(name) ?? [];
        return key
          ? partsIn(path, { ...keys, [key]: value === NO_VALUE ? "" : unescape(value) })
          : [];
      }
      const isPart = /^[^._].*\.parquet$/i.test(name) && (isUnderKey || PART_NAME.test(name));
      return isPart ? [{ path, keys }] : [];
    });
}
