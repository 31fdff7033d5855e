// Programs written against a release keep working. test/released holds what each one printed.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ROOT, shell, without } from "../support/cli.js";

const FOLDER = join(ROOT, "test/released");

/** Warnings are words for people, and may be put better. */
function promised(record) {
  const fields = Object.entries(without(["warnings"])(record));
  return Object.fromEntries(
    fields.map(([field, value]) => [
      field,
      typeof value === "number" ? expect.closeTo(value, 10) : value,
    ]),
  );
}

describe.each(readdirSync(FOLDER))("as in %s", (name) => {
  const runs = JSON.parse(readFileSync(join(FOLDER, name), "utf8"));

  test.each(runs)("`$command` keeps its exit code, its fields and their values", (released) => {
    const { status, stdout } = shell(released.command);
    const now = JSON.parse(stdout);
    expect(status).toBe(released.status);
    expect(now).toMatchObject(released.records.map(promised));
    // New fields come last, so that a script can still cut columns by number.
    const fields = Object.keys(released.records[0]);
    expect(Object.keys(now[0]).slice(0, fields.length)).toEqual(fields);
  });
});
