// Programs written against a release keep working. test/released holds what each one printed.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, shell, without } from "../support/cli.js";

const FOLDER = join(ROOT, "test/released");

/** The family of `scan` has changed since 0.1.0, and with it all that its strongest member decides. */
const OF_THE_FAMILY =
  /^(statistic|p|q|lag|pairs|value|lower|upper|p_\w+|reject|finding|max_lag|split_\w+|weight|power|std_error)$/;

/** Since 0.4.0, one new fit gives the level and the cycles, and with them what is left to test. */
function ofTheOldFit({ kind, statistic, series }) {
  if (kind === "report" && series === "sales") {
    if (statistic === "level" || statistic === "cycle")
      return /^(finding|p_value|change|strength|swing)$/;
    return /^(finding|p_value|reject|lag|lags|value|lower|upper|z|resamples|seed)$/;
  }
  return kind === "cycles" && statistic === "size-cycle" ? /^(p_value|strength|swing)$/ : /^$/;
}

/** In 0.5.0 that fit lost some rules, and gives spikes their full height. These figures moved, and are held to 0.5%. */
const isOfTheFit = (field, { rank }) =>
  /^(level_start|level_end|size|before|after|strength|swing)$/.test(field) ||
  // A second cycle is looked for in what the first one leaves.
  (rank > 1 && /^(period|hertz)$/.test(field));

/** So did p-values that the fit precedes, and the memory of what it leaves. */
function followsTheFit({ kind, series, statistic }) {
  if (kind === "report" && series === "orders") return /^(p_value|value|lower|upper|z|lag)$/;
  return kind === "cycles" && statistic ? /^p_value$/ : /^$/;
}

const roughly = (value) =>
  expect.toSatisfy((now) => Math.abs(now - value) <= 0.005 * Math.abs(value));

/** Warnings are words for people, and may be put better. */
function promised(record, isOldScan, isOldFit) {
  const changed = Object.keys(record).filter(
    (field) =>
      (isOldScan && OF_THE_FAMILY.test(field)) ||
      (isOldFit && ofTheOldFit(record).test(field)) ||
      followsTheFit(record).test(field),
  );
  const fields = Object.entries(without(["warnings", ...changed])(record));
  // An optimiser stops within its tolerance of the peak, and all that follows from a fit moves with it.
  const digits = /garch|gjr/.test(record.residuals) ? 4 : 10;
  return Object.fromEntries(
    fields.map(([field, value]) => [
      field,
      typeof value !== "number"
        ? value
        : isOfTheFit(field, record)
          ? roughly(value)
          : expect.closeTo(value, digits),
    ]),
  );
}

describe.each(readdirSync(FOLDER))("as in %s", (name) => {
  const runs = JSON.parse(readFileSync(join(FOLDER, name), "utf8"));

  test.each(runs)("`$command` keeps its exit code, its fields and their values", (released) => {
    // Since 0.3.0, cross allows for trends and seasons. This flag gives the earlier test.
    const isOldCross = name < "0.3" && released.command.startsWith("qcc cross");
    const { status, stdout } = shell(released.command + (isOldCross ? " --remove none" : ""));
    const now = JSON.parse(stdout);
    expect(status).toBe(released.status);
    const isOld = name.startsWith("0.1");
    if (isOld && released.command.includes("--details")) {
      // Its members are others, but those that remain keep their estimates.
      for (const { statistic, p, q, lag, value, pairs } of released.records.filter(
        (record) => record.lag === 1,
      ))
        expect(now).toContainEqual(
          expect.objectContaining({
            statistic,
            p,
            q,
            lag,
            pairs,
            value: expect.closeTo(value, 10),
          }),
        );
    } else {
      const isScan = (record) => isOld && typeof record.max_lag === "number";
      expect(now).toMatchObject(
        released.records.map((record) => promised(record, isScan(record), name < "0.4")),
      );
    }
    // New fields come last, so that a script can still cut columns by number.
    const fields = Object.keys(released.records[0]);
    expect(Object.keys(now[0]).slice(0, fields.length)).toEqual(fields);
  });
});
