// What `serve` writes: lines of JSON, some of which announce the bytes that follow them.
import { writeSync } from 'node:fs';
import { errorCode } from '../../errors.js';
import type { Sink } from '../../output/sink.js';

const BEAT_MS = 200;

/** Never left to the event loop, which a long sum holds up. If the reader has gone, so does this process. */
function writeWhole(bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(1, bytes, done);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') process.exit(0);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 0.2);
    }
  }
}

export class Answers {
  private beatAt = Date.now() + BEAT_MS;
  private fraction: number | undefined;

  /** `id` is JSON already. */
  constructor(private readonly id: string) {}

  say(fields: object): void {
    writeWhole(Buffer.from(`{"id":${this.id},${JSON.stringify(fields).slice(1)}\n`));
  }

  readonly progress = (fraction?: number): void => {
    this.fraction = fraction ?? this.fraction;
    if (Date.now() < this.beatAt) return;
    this.beatAt = Date.now() + BEAT_MS;
    this.say({ progress: this.fraction ?? null });
  };

  sendBytes(bytes: Uint8Array): void {
    this.say({ bytes: bytes.length });
    writeWhole(bytes);
  }
}

export const sinkOf = (take: (bytes: Uint8Array) => void): Sink => ({
  write: async (bytes) => take(bytes),
  commit: async () => undefined,
  discard: () => undefined,
});
