const DELAY_MS = 400;
const REDRAW_MS = 100;
const BAR = 30;

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A bar with the time left, on stderr. Quick runs never show it. */
export class Progress {
  private started = Date.now();
  private readonly timer: NodeJS.Timeout | undefined;
  private done = 0;
  private expectedEnd: number | undefined;
  private isShown = false;

  constructor(hasBar: boolean) {
    if (hasBar) this.timer = setInterval(() => this.draw(), REDRAW_MS).unref();
  }

  advance(share: number): void {
    this.done = Math.min(1, this.done + share);
    if (this.done > 0) this.expectedEnd = this.started + (Date.now() - this.started) / this.done;
  }

  restart(): void {
    this.started = Date.now();
    this.done = 0;
  }

  private draw(): void {
    const { done, expectedEnd } = this;
    const now = Date.now();
    if (now - this.started < DELAY_MS) return;
    const bar = "█".repeat(Math.round(done * BAR)).padEnd(BAR, "░");
    const left = expectedEnd ? `, ${duration(Math.max(1, (expectedEnd - now) / 1000))} left` : "";
    process.stderr.write(`\r${bar} ${Math.floor(done * 100)}%${left}\x1b[K`);
    this.isShown = true;
  }

  /** Makes room for other output. The bar returns on its next redraw. */
  clear(): void {
    if (this.isShown) process.stderr.write("\r\x1b[K");
    this.isShown = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.clear();
  }
}
