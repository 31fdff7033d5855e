// Whole-process time and peak memory, on the same two cores for every program.
import { spawnSync } from "node:child_process";
import { availableParallelism } from "node:os";
import { BIN } from "../scripts/study/common.js";
import { releasedProgram } from "./released.js";

export const JOBS = "2";
const PINNED = availableParallelism() > Number(JOBS) ? ["taskset", "-c", "0,1"] : [];

// These settings hold NumPy to older instructions.
const environment = { ...process.env, OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };

export const qcc = (...args) => [
  process.execPath,
  BIN,
  ...args.map(String),
  ...(args.includes("--jobs") ? [] : ["--jobs", JOBS]),
  "--quiet",
];

/** The same command, run by the last release. */
export const released = ([node, , ...args]) => [node, releasedProgram(), ...args];

function once(command, env) {
  const started = performance.now();
  const [program, ...args] = [...PINNED, "/usr/bin/time", "-f", "%M", ...command];
  const options = { encoding: "utf8", maxBuffer: 1 << 29, env: { ...environment, ...env } };
  const { status, stdout, stderr, error } = spawnSync(program, args, options);
  if (status !== 0) throw error ?? new Error(`${command.slice(0, 4).join(" ")} failed: ${stderr}`);
  const kilobytes = Number(stderr.trim().split("\n").at(-1));
  return {
    seconds: (performance.now() - started) / 1000,
    megabytes: (kilobytes * 1024) / 1e6,
    stdout,
  };
}

/** The median run of each command. They take turns, so that a busy moment slows all alike. */
export function race(commands, rounds, env) {
  const runs = Array.from({ length: rounds }, () => commands.map((command) => once(command, env)));
  return commands.map(
    (_, i) => runs.map((round) => round[i]).sort((a, b) => a.seconds - b.seconds)[rounds >> 1],
  );
}
