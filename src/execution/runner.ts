// Runs tasks on this thread while the work is small, and on a worker pool once it is not.
import type { Piscina } from "piscina";
import { causeOf, inputError, QccError } from "../errors.js";
import { perform, type Request, type TaskName, type TaskResult, type TASKS } from "./tasks.js";
import type { Reply } from "./worker.js";

/** Less work than this is done before workers could start, and keeps Ctrl-C waiting no longer. */
export const SMALL_JOB_MS = 250;

export class Runner {
  private pool: Promise<Piscina<Request, Reply>> | undefined;
  private spentMs = 0;

  constructor(
    readonly jobs: number,
    private readonly workerFile: string,
  ) {}

  /** Announces work to come. If it is not small, even its first tasks go to the workers. */
  expect(costMs: number): void {
    if (costMs > SMALL_JOB_MS) this.spentMs = Infinity;
  }

  /** `costMs` is a rough estimate. It decides where the task runs, never what it gives. */
  async run<N extends TaskName>(
    costMs: number,
    name: N,
    ...args: Parameters<(typeof TASKS)[N]>
  ): Promise<TaskResult<N>> {
    this.spentMs += costMs;
    if (this.spentMs <= SMALL_JOB_MS) return (await perform({ name, args })) as TaskResult<N>;
    this.pool ??= this.startPool();
    let reply: Reply;
    try {
      reply = await (await this.pool).run({ name, args });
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
      minThreads: this.jobs,
      maxThreads: this.jobs,
      recordTiming: false,
      // The default reserves so much address space that a worker cannot start under ulimit -v.
      resourceLimits: { codeRangeSizeMb: 32 },
    });
    // A worker that dies between tasks loses nothing; one that dies in a task rejects that task.
    return pool.on("error", () => undefined);
  }

  async close(): Promise<void> {
    await (await this.pool)?.destroy();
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
    if (inFlight.push(result) >= ahead) yield await (inFlight.shift() as Promise<R>);
  }
  for (const result of inFlight) yield await result;
}
