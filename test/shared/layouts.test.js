// Workbooks, Parquet and JSON as other programs write them. The files cannot be part of the project.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectCase } from "../support/cases.js";
import { records, SHARED } from "../support/cli.js";

const cases = ["layout", "typed", "reading"].flatMap((kind) =>
  JSON.parse(readFileSync(join(SHARED, `reference/${kind}-cases.json`), "utf8")),
);

test.each(cases)("$file", (wanted) => expectCase(join(SHARED, "data", wanted.file), wanted));

test("a panel with two key columns is split by both", () => {
  const all = records("test --null asymptotic", [join(SHARED, "data/layouts/two-key-panel.csv")]);
  expect(all.map(({ series }) => series)).toContain("Spain/Females");
});
