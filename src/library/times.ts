// A caller's times → those of a series, as the command would read them from a file.
import { inputError } from "../errors.js";
import type { SeriesTimes } from "../prepare/series.js";
import { counted } from "../words.js";
import { described } from "./arguments.js";

/** JavaScript's dates end here. */
const LATEST = 8.64e15;

const ISO = /^(\d{4}(?:-\d\d){0,2})(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;

interface Stamp {
  /** As the clock showed it. */
  readonly time: number;
  /** How far that clock is ahead of UTC, if the text says. */
  readonly offset?: number;
}

function isoStamp(text: string): Stamp {
  const [, day, clock = "00:00", zone] = ISO.exec(text) ?? [];
  const start = Date.parse(`${day}T00:00Z`);
  // Date.parse takes 30 February for a day in March.
  if (Number.isNaN(start) || !new Date(start).toISOString().startsWith(day)) return { time: NaN };
  const time = Date.parse(`${day}T${clock}Z`);
  return { time, offset: zone ? time - Date.parse(`${day}T${clock}${zone}`) : undefined };
}

/** Text keeps the clock that it shows. A Date or a number has none, and is taken in UTC. */
export function stampOf(time: unknown, name: string): Stamp {
  const stamp =
    typeof time === "string"
      ? isoStamp(time)
      : { time: time instanceof Date || typeof time === "number" ? Number(time) : NaN };
  if (Math.abs(stamp.time + (stamp.offset ?? 0)) < LATEST) return stamp;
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
  if (back >= 0)
    throw inputError(
      `times[${back}] is earlier than the one before it; sort the values oldest first`,
    );
  return {
    scale: "calendar",
    values,
    instants: stamps.some(({ offset }) => offset !== undefined) ? instants : undefined,
  };
}
