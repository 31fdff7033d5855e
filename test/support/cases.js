import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { qcc, ROOT } from "./cli.js";

/** Checks one case of a file in test/reference: what `qcc test FILE ARGS` must give. */
export function expectCase(path, outcomes) {
  const { status, stdout, stderr } = qcc("test --resamples 39 --json", [path, ...outcomes.args]);
  const wanted = (status === 0 && outcomes.error_mentions && outcomes.or_result) || outcomes;
  const mentions = wanted.error_mentions ?? (status === 0 ? undefined : wanted.or_error_mentions);
  if (mentions) {
    expect(status).toBe(1);
    for (const word of mentions) expect(stderr).toContain(word);
    return;
  }
  expect(status, stderr).toBe(0);
  const all = JSON.parse(stdout);
  const record = all.find(({ series }) => series === (wanted.series ?? series));
  if (!wanted.series) expect(all).toHaveLength(1);
  for (const field of ["n", "pairs", "column"].filter((name) => name in wanted))
    expect(record[field], field).toBe(wanted[field]);
  if ("value" in wanted) expect(record.value).toBeCloseTo(wanted.value, 9);
  if (wanted.start_is_not)
    expect(String(record.start)).not.toMatch(new RegExp(wanted.start_is_not));
  if (wanted.quiet) expect(record.warnings).not.toMatch(/repeat|sorted|saved value/);
  for (const word of wanted.warns ?? []) expect(record.warnings).toContain(word);
}

export const casesIn = (name) =>
  JSON.parse(readFileSync(join(ROOT, "test/reference", name), "utf8"));

/** Whether a case's file is one of ours, in test/traps. The others are vendors'. */
export const isOurs = ({ file }) => file.startsWith("traps/");
