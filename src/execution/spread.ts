// One long computation, cut into spans of replicates and spread over the workers.
import { concatenate, spans, type Span } from "../arrays.js";
import { mapInOrder, SMALL_JOB_MS, type Load, type Runner } from "./runner.js";

/** Is told of each further share of the whole job, from 0 to 1, that is done. */
export type Advance = (share: number) => void;

export interface JobContext {
  readonly runner: Runner;
  readonly advance: Advance;
}

/** The context for a part of a job, which reports in shares of that part. */
export function partOf({ runner, advance }: JobContext, share: number): JobContext {
  return { runner, advance: (done) => advance(done * share) };
}

/** Setting up a span costs as much as some tens of replicates. */
const FEWEST_PER_SPAN = 400;

/** Runs `task` on spans of 0 … total − 1, each of which costs `each.ms`, and joins the rows it gives. */
export async function spreadRows(
  { runner, advance }: JobContext,
  total: number,
  { ms: eachMs, bytes }: Load,
  task: (span: Span, load: Load) => Promise<readonly Float64Array[]>,
  fewest = FEWEST_PER_SPAN,
): Promise<Float64Array[]> {
  const width = runner.width(bytes);
  const wanted = Math.max(fewest, SMALL_JOB_MS / eachMs);
  const rounds = Math.ceil(total / wanted / width);
  const size = total * eachMs <= SMALL_JOB_MS ? total : Math.ceil(total / rounds / width);
  const parts: (readonly Float64Array[])[] = [];
  const results = mapInOrder(spans(total, size), 2 * width, async (span) => {
    const rows = await task(span, { ms: span.count * eachMs, bytes });
    advance(span.count / total);
    return rows;
  });
  for await (const rows of results) parts.push(rows);
  return parts[0].map((_, row) => concatenate(parts.map((rows) => rows[row])));
}
