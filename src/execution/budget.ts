/** What a worker takes before it has any task. */
const WORKER_BYTES = 20e6;

/** Lets tasks start, in order, while their memory fits. One may always run, however large. */
export class Budget {
  private running = 0;
  private spent = 0;
  private readonly waiting: { readonly bytes: number; readonly start: () => void }[] = [];

  constructor(
    private readonly bytes: number,
    private readonly mostTasks: number,
  ) {}

  fitting(bytes: number): number {
    return Math.max(1, Math.min(this.mostTasks, Math.floor(this.bytes / (bytes + WORKER_BYTES))));
  }

  private admit(): void {
    while (this.waiting.length > 0 && this.running < this.mostTasks) {
      const [{ bytes, start }] = this.waiting;
      if (this.running > 0 && this.spent + bytes > this.bytes) return;
      this.waiting.shift();
      this.running++;
      this.spent += bytes;
      start();
    }
  }

  async spend<T>(taskBytes: number, task: () => Promise<T>): Promise<T> {
    const bytes = taskBytes + WORKER_BYTES;
    await new Promise<void>((start) => {
      this.waiting.push({ bytes, start });
      this.admit();
    });
    try {
      return await task();
    } finally {
      this.running--;
      this.spent -= bytes;
      this.admit();
    }
  }
}
