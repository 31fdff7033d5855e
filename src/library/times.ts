// A caller's times → those of a series, as the command would read them from a file.
import { identity, extent } from "../arrays.js";
import { inputError } from "../errors.js";
import { readIsoDate, type Stamp } from "../input/cells/dates.js";
import { fallsWithClocks } from "../input/cells/set-backs.js";
import { wildTimeWarnings } from "../prepare/odd-times.js";
import type { SeriesTimes } from "../prepare/time.js";
import { counted } from "../words.js";
import { described } from "./arguments.js";

/** JavaScript's dates end here. */
const LATEST = 8.64e15;

/** Text keeps the clock that it shows. A Date or a number has none, and is taken in UTC. */
export function stampOf(time: unknown, name: string): Stamp {
  const stamp: Stamp | undefined =
    typeof time === "string"
      ? readIsoDate(time)
      : { time: time instanceof Date || typeof time === "number" ? Number(time) : NaN };
  if (stamp && Math.abs(stamp.time + (stamp.offset ?? 0)) < LATEST) return stamp;
  const what = time instanceof Date ? "an invalid Date" : described(time);
  throw inputError(
    `${name} is ${what}; give a Date, ISO text such as "2024-01-31", or epoch milliseconds`,
  );
}

export function timesFrom(given: ArrayLike<unknown>, length: number): SeriesTimes {
  if (given.length !== length)
    throw inputError(
      `there are ${counted(given.length, "time")} for ${counted(length, "value")}; give one for each`,
    );
  const stamps = Array.from(given, (time, row) => stampOf(time, `times[${row}]`));
  const values = Float64Array.from(stamps, ({ time }) => time);
  const instants = values.map((time, row) => time - (stamps[row].offset ?? 0));
  const back = instants.findIndex((instant, row) => instant < instants[row - 1]);
  if (
    back >= 0 &&
    !fallsWithClocks(identity(length), { scale: "calendar", local: values, instants })
  )
    throw inputError(
      `times[${back}] is earlier than the one before it; sort the values oldest first`,
    );
  return {
    scale: "calendar",
    values,
    instants: stamps.some(({ offset }) => offset !== undefined) ? instants : undefined,
  };
}

/** As milliseconds, numbers in these ranges all lie in the first months of 1970. */
const OTHER_UNITS = [
  { least: 1000, most: 2200, unit: "years", mend: 'give text, such as "2024"' },
  { least: 1e8, most: 1e10, unit: "epoch seconds", mend: "multiply them by 1000" },
];

export function timeWarnings(given: ArrayLike<unknown>, times: SeriesTimes): string[] {
  const [first, last] = extent(times.values);
  const other = OTHER_UNITS.find(({ least, most }) => first >= least && last <= most);
  const mistaken = other && typeof given[0] === "number";
  return [
    ...(mistaken
      ? [
          `the times look like ${other.unit}, but numbers are read as epoch milliseconds; ${other.mend}`,
        ]
      : []),
    ...wildTimeWarnings(times),
  ];
}
