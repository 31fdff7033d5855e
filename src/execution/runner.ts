// Runs tasks on this thread while the work is small, and on a worker pool once it is not.
import type { Piscina } from "piscina";
import { causeOf, inputError, QccError } from "../errors.js";
import { Budget } from "./budget.js";
import { perform, type Request, type TaskName, type TaskResult, type TASKS } from "./tasks.js";
import type { Reply } from "./worker.js";

/** Less work than this is done before workers could start, and keeps Ctrl-C waiting no longer. */
export const SMALL_JOB_MS = 250;

/** Rough figures. They decide where and when a task runs, never what it gives. */
export interface Load {
  readonly ms: number;
  readonly bytes: number;
}

/** A worker that has had nothing to do for this long gives its memory back. */
const IDLE_MS = 2000;

/** Node 20 can abort if a worker is ended while V8 is still optimising its code in the background. */
const SETTLE_MS = 80;

/** Node 20 optimises so early, and inlines so much, that its compiler takes a quarter of a batch's time from the workers. */
async function optimiseLess(): Promise<void> {
  if (!process.versions.v8.startsWith("11.")) return;
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--interrupt-budget=300000");
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=120");
}

export class Runner {
  private pool: Promise<Piscina<Request, Reply>> | undefined;
  private tuning: Promise<void> | undefined;
  private spentMs = 0;
  private readonly budget: Budget;

  constructor(
    readonly jobs: number,
    private readonly workerFile: string,
    memoryBytes = Infinity,
  ) {
    this.budget = new Budget(memoryBytes, jobs);
  }

  /** Announces work to come. If it is not small, even its first tasks go to the workers. */
  expect(costMs: number): void {
    if (costMs > SMALL_JOB_MS) this.spentMs = Infinity;
  }

  /** Starts the workers now, so that they are ready when this thread has read a large file. */
  warmUp(): void {
    const pool = (this.pool ??= this.startPool());
    for (let job = 0; job < this.jobs; job++)
      pool.then((workers) => workers.run({ name: "nothing", args: [] })).catch(() => undefined);
  }

  /** How many tasks of this size may run at once. */
  width(bytes: number): number {
    return this.budget.fitting(bytes);
  }

  async run<N extends TaskName>(
    { ms, bytes }: Load,
    name: N,
    ...args: Parameters<(typeof TASKS)[N]>
  ): Promise<TaskResult<N>> {
    this.spentMs += ms;
    if (this.spentMs <= SMALL_JOB_MS) return (await perform({ name, args })) as TaskResult<N>;
    const pool = (this.pool ??= this.startPool());
    await (this.tuning ??= optimiseLess());
    let reply: Reply;
    try {
      reply = await this.budget.spend(bytes, async () => (await pool).run({ name, args }));
    } catch (error) {
      throw inputError(`a worker crashed (${causeOf(error)}); if memory ran out, lower --jobs`);
    }
    if ("result" in reply) return reply.result as TaskResult<N>;
    throw new QccError(reply.kind, reply.message);
  }

  private async startPool(): Promise<Piscina<Request, Reply>> {
    const { Piscina } = await import("piscina");
    const pool = new Piscina<Request, Reply>({
      filename: this.workerFile,
      minThreads: 0,
      idleTimeout: IDLE_MS,
      maxThreads: this.jobs,
      recordTiming: false,
      // The default reserves so much address space that a worker cannot start under ulimit -v.
      resourceLimits: { codeRangeSizeMb: 32, maxYoungGenerationSizeMb: 24 },
    });
    // A worker that dies between tasks loses nothing; one that dies in a task rejects that task.
    return pool.on("error", () => undefined);
  }

  async close(): Promise<void> {
    if (!this.pool) return;
    await new Promise((done) => setTimeout(done, SETTLE_MS));
    await (await this.pool).destroy();
  }
}

/** Maps items concurrently, with at most `ahead` in flight, and yields the results in order. */
export async function* mapInOrder<T, R>(
  items: Iterable<T> | AsyncIterable<T>,
  ahead: number,
  start: (item: T) => Promise<R>,
): AsyncGenerator<R> {
  const inFlight: Promise<R>[] = [];
  for await (const item of items) {
    const result = start(item);
    // Its failure is raised when its turn comes.
    result.catch(() => undefined);
    inFlight.push(result);
    if (inFlight.length >= ahead) yield await (inFlight.shift() as Promise<R>);
  }
  for (const result of inFlight) yield await result;
}
