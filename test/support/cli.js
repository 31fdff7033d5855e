// Drives the built program as a user would.
import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "bin/qcc.js");
export const SHARED = process.env.QCC_SHARED ?? join(ROOT, "../shared");
export const RETURNS = join(ROOT, "fixtures/returns.csv");
export const TICKERS = join(ROOT, "fixtures/tickers");

const scratchRoot = mkdtempSync(join(tmpdir(), "qcc-test-"));
afterAll(() => rmSync(scratchRoot, { recursive: true, force: true }));

/** A new directory that holds these files. */
export function scratch(files = {}) {
  const directory = mkdtempSync(join(scratchRoot, "case-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content, { mode: 0o755 });
  }
  return directory;
}

const launcher = scratch({ qcc: `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n` });
const environment = { ...process.env, PATH: launcher + delimiter + process.env.PATH };
delete environment.FORCE_COLOR;
delete environment.NO_COLOR;

/** qcc uses no network, and these certificates add half to each start of Node. */
export const CERTIFICATES = { NODE_EXTRA_CA_CERTS: environment.NODE_EXTRA_CA_CERTS };
delete environment.NODE_EXTRA_CA_CERTS;

export function run(command, args, { env, ...options } = {}) {
  const settings = {
    cwd: ROOT,
    encoding: "utf8",
    maxBuffer: 1 << 28,
    env: { ...environment, ...env },
  };
  return spawnSync(command, args, { ...settings, ...options });
}

/** Text is split at spaces, and an array's items stay whole. */
const words = (args) =>
  args.flatMap((arg) => (Array.isArray(arg) ? arg.map(String) : arg.split(" ")));

/** The last argument may be an object of options for the process. */
export function qcc(...args) {
  const options = args.at(-1)?.constructor === Object ? args.pop() : {};
  // Vitest cannot time out a synchronous call, so a program that hangs is ended here.
  return run(process.execPath, [BIN, ...words(args)], {
    timeout: 110_000,
    killSignal: "SIGKILL",
    ...options,
  });
}

/** The records of a run that must succeed. */
export function records(...args) {
  const options = args.at(-1)?.constructor === Object ? args.pop() : {};
  return JSON.parse(printed(...args, "--json", options));
}

/** Runs a bash script with `qcc` on the path. */
export const shell = (script, options) => run("bash", ["-eo", "pipefail", "-c", script], options);

/** Starts the program. `ended` gives its code as a shell shows it, and its output. */
export function start(...args) {
  const child = spawn(process.execPath, [BIN, ...words(args)], { cwd: ROOT, env: environment });
  const output = { stdout: "", stderr: "" };
  for (const name of Object.keys(output)) child[name].on("data", (data) => (output[name] += data));
  const ended = new Promise((resolve) =>
    child.on("close", (code, signal) =>
      resolve({ status: signal === "SIGINT" ? 130 : code, signal, ...output }),
    ),
  );
  return { child, ended };
}

export const column = (name, values) => `${name}\n${[...values].join("\n")}\n`;

export const without = (fields) => (record) =>
  Object.fromEntries(Object.entries(record).filter(([field]) => !fields.includes(field)));

/** What a run that must succeed prints. */
export function printed(...args) {
  const { status, stdout, stderr } = qcc(...args);
  expect([status, stdout === ""], stderr).toEqual([0, false]);
  return stdout;
}

/** The same, with its lines joined. */
export const screen = (...args) => printed(...args).replace(/\s+/g, " ");
