// Every way the process can end. Each goes through process.exit, and so through `collectGarbage`.
import { CommanderError } from "commander";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { causeOf, QccError } from "../../errors.js";
import { escapeControls } from "../../output/text.js";

export const EXIT = {
  ran: 0,
  badInput: 1,
  usage: 2,
  rejected: 3,
  hungUp: 129,
  interrupted: 130,
  terminated: 143,
} as const;

/** How long an interrupted run waits for a slow reader to take what has been printed. */
const FLUSH_MS = 5000;

const cleanUps = new Set<() => void>();
let isStopping = false;

/** Runs `cleanUp` if the run is cut short. Returns a function that withdraws it. */
export function onStop(cleanUp: () => void): () => void {
  cleanUps.add(cleanUp);
  return () => void cleanUps.delete(cleanUp);
}

export const hasStopped = (): boolean => isStopping;

const closings: Promise<unknown>[] = [];

/** A run that is not cut short waits for this before it ends. */
export function awaitAtEnd(closing: Promise<unknown>): void {
  closings.push(closing.catch(() => undefined));
}

/** Ends a run that has done its work. Left to end by itself, Node would wait for its optimiser before "exit". */
export async function end(code: number): Promise<void> {
  await Promise.all(closings);
  stop(code);
}

/**
 * Node waits for its optimiser as it exits, and the optimiser may be waiting for a collection that only
 * the main thread can run (nodejs/node#54918). No signal ends that. A full collection first leaves it room.
 */
function collectGarbage(): void {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc") as () => void;
  collect();
}

/** Ends the process now, whatever the workers are doing. */
export function stop(code: number): void {
  if (isStopping) return;
  isStopping = true;
  for (const cleanUp of cleanUps) cleanUp();
  process.exitCode = code;
  const flushed = [process.stdout, process.stderr].map(
    (stream) => new Promise((done) => stream.write("", done)),
  );
  void Promise.all(flushed).then(() => process.exit(code));
}

/** A second signal does not wait for the readers. */
function stopOnSignal(code: number): void {
  if (isStopping) process.exit(code);
  stop(code);
  setTimeout(() => process.exit(code), FLUSH_MS);
}

export function printError(message: string): void {
  process.stderr.write(`qcc: ${escapeControls(message)}\n`);
}

/** Prints an error, never with a stack trace, and ends the process with its code. */
export function fail(error: unknown): void {
  if (isStopping) return;
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return stop(error.exitCode === 0 ? EXIT.ran : EXIT.usage);
  // The progress bar makes way first.
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  printError(error instanceof QccError ? error.message : `unexpected error: ${causeOf(error)}`);

  stop(error instanceof QccError && error.kind === "usage" ? EXIT.usage : EXIT.badInput);
}

/** A shell ends its loop only if the program died of Ctrl-C. It then shows the same code. */
function dieIfInterrupted(code: number): void {
  if (code !== EXIT.interrupted) return;
  process.removeAllListeners("SIGINT");
  process.kill(process.pid, "SIGINT");
}

export function handleSignals(): void {
  process.on("exit", collectGarbage);
  process.on("exit", dieIfInterrupted);
  process.on("SIGHUP", () => stopOnSignal(EXIT.hungUp));
  process.on("SIGINT", () => stopOnSignal(EXIT.interrupted));
  process.on("SIGTERM", () => stopOnSignal(EXIT.terminated));
  process.on("uncaughtException", fail);
  process.stderr.on("error", () => undefined);
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // The reader has all it wants, as with `| head`.
    if (error.code === "EPIPE" || error.code === "ECONNRESET")
      stop(Number(process.exitCode ?? EXIT.ran));
    else fail(new QccError("input", `cannot write the output: ${causeOf(error)}`));
  });
}
