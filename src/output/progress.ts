const QUIET_MS = 700;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;

function clockText(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A one-line bar with the time left, or only the time so far where the end is not known. A short run never shows it. */
export class ProgressBar {
  private began: number | undefined;
  /** It stays away for a while after the start, and after anything else is written where it stood. */
  private quietUntil = 0;
  private isDrawn = false;
  private done = 0;

  constructor(private readonly draw: (text: string) => void) {}

  update(fraction?: number): void {
    const now = Date.now();
    if (this.began === undefined) [this.began, this.quietUntil] = [now, now + QUIET_MS];
    // A later stage of the work counts from its own start.
    if (fraction !== undefined && fraction < this.done - 0.5) this.began = now;
    this.done = Math.min(1, fraction ?? this.done);
    if (now < this.quietUntil) return;
    [this.quietUntil, this.isDrawn] = [now + REDRAW_MS, true];
    const [{ done }, seconds] = [this, (now - this.began) / 1000];
    const bar = '█'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const isKnown = done > 0 && done < 1;
    const words = isKnown
      ? `${Math.floor(100 * done)}%, ${clockText((seconds * (1 - done)) / done)} left`
      : `working, ${clockText(seconds)} so far`;
    this.draw(`\r${bar} ${words}\x1b[K`);
  }

  clear(): void {
    if (this.isDrawn) this.draw('\r\x1b[K');
    [this.quietUntil, this.isDrawn] = [Date.now() + QUIET_MS, false];
  }
}
