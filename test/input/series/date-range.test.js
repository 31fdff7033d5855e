import { expect, test } from "vitest";
import { lines, read } from "../../support/reading.js";

const HOURLY = lines(
  "Time,r",
  [8, 9, 10, 11, 12, 13, 14].map(
    (hour) => `2024-01-10T${String(hour).padStart(2, "0")}:00:00Z,${hour}.5`,
  ),
);

test.each([
  [{ from: "2024-01-10T15:00+02:00" }, [13.5, 14.5]],
  [{ from: "2024-01-10T09:00-05:00" }, [14.5]],
  [{ to: "2024-01-10T11:00+02:00" }, [8.5, 9.5]],
])("a bound with a UTC offset is an instant: %j", async (options, values) => {
  expect((await read(HOURLY, options)).values).toEqual(values);
});
