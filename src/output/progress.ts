const QUIET_MS = 700;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;

function clockText(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A one-line bar with the time left. A short run never shows it. */
export class ProgressBar {
  private readonly began = Date.now();
  private drawn = 0;

  constructor(private readonly draw: (text: string) => void) {}

  update(fraction: number): void {
    const now = Date.now();
    if (now - this.began < QUIET_MS || now - this.drawn < REDRAW_MS || !(fraction > 0)) return;
    this.drawn = now;
    const done = Math.min(1, fraction);
    const bar = '█'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const left = clockText((((now - this.began) / 1000) * (1 - done)) / done);
    this.draw(`\r${bar} ${Math.floor(100 * done)}%, ${left} left\x1b[K`);
  }

  clear(): void {
    if (this.drawn) this.draw('\r\x1b[K');
  }
}
