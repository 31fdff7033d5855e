// What a run needs around it: its sources, and its workers.
import { join } from "node:path";
import { usageError } from "../../errors.js";
import { Runner } from "../../execution/runner.js";
import type { JobContext } from "../../execution/spread.js";
import { findSources, type Source, STDIN } from "../../input/formats/sources.js";
import { decimalOf } from "../../models/spec.js";
import { quoted } from "../../words.js";
import { jobsOf, type SamplingFlags } from "../flags/sampling.js";
import { awaitAtEnd } from "./exit.js";
import type { Reporter } from "./reporter.js";

/** With no path, stdin is read, unless that would wait for someone to type. */
export function sourcesOf(paths: readonly string[], recursive = false): Source[] {
  if (paths.length === 0 && process.stdin.isTTY)
    throw usageError("no input: name a file, or pipe one in");
  if (paths.filter((path) => path === STDIN).length > 1)
    throw usageError('stdin ("-") can be read only once');
  return findSources(paths.length > 0 ? paths : [STDIN], recursive);
}

const MEMORY_MB = 800;

/** What the workers may take between them. */
function memoryBudget(): number {
  // Without a container's limit, Node gives 0, nothing or a vast number.
  const allowedMb = (process.constrainedMemory() || Infinity) / 1e6;
  const text = process.env.QCC_MEMORY_MB || String(Math.min(MEMORY_MB, allowedMb / 2));
  if (decimalOf(text) > 0) return decimalOf(text) * 1e6;
  throw usageError(`QCC_MEMORY_MB must be a number of megabytes, not ${quoted(text)}`);
}

/** Does `work` with workers to hand and a progress bar. */
export async function withJobContext<T>(
  flags: SamplingFlags,
  { progress }: Reporter,
  work: (context: JobContext) => Promise<T>,
): Promise<T> {
  const runner = new Runner(jobsOf(flags), join(import.meta.dirname, "worker.cjs"), memoryBudget());
  const result = await work({ runner, advance: (share) => progress.advance(share) });
  // The workers end while the result is written.
  awaitAtEnd(runner.close());
  return result;
}
