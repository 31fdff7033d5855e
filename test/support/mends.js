// Two clean series, and ways to follow the advice that a command prints.
import { expect } from "vitest";
import { simulate } from "../../src/index.js";
import { column, scratch, shell } from "./cli.js";

export const VALUES = [...simulate("normal", { n: 120 })].map((value) => Number(value.toFixed(4)));
export const OTHERS = VALUES.toReversed();
export const day = (t) => new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10);
export const table = (header, rowOf) => column(header, VALUES.map(rowOf));
export const dated = (values, name = "x") =>
  column(
    `date,${name}`,
    values.map((value, t) => `${day(t)},${value}`),
  );

export const CLEAN = { "a.csv": dated(VALUES), "b.csv": dated(OTHERS) };

/** Runs a command, and again with the advice that it prints. `then` completes an advice that needs the user's choice. */
export function mended(files, command, advice, then = "", before = "") {
  const cwd = scratch({ ...CLEAN, ...files });
  const { stderr } = shell(`qcc ${command} --json || true`, { cwd });
  expect(stderr).toMatch(advice);
  const [flag] = advice.exec(stderr);
  const printed = shell(`qcc ${command} ${before} ${flag} ${then} --json`, { cwd });
  expect(printed.status, printed.stderr).toBe(0);
  return JSON.parse(printed.stdout);
}

export const valuesIn = (records) => records.map(({ value }) => value);

export const figuresOf = (records) =>
  records.map(({ n, lag, pairs, value, p_value }) => ({ n, lag, pairs, value, p_value }));

/** The figures of a command with its advice, and those of another that needs none. */
export function expectSame(files, command, advice, then, clean) {
  const expected = shell(`qcc ${clean} --json`, { cwd: scratch({ ...CLEAN, ...files }) });
  expect(figuresOf(mended(files, command, advice, then))).toEqual(
    figuresOf(JSON.parse(expected.stdout)),
  );
}
