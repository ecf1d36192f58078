// Blocks of numbers that come back in the opposite order. Beyond a few megabytes they wait on disk.
import { closeSync, readSync, writeSync } from 'node:fs';
import { describeSystemError, RunError } from '../errors.js';
import { namelessFile } from '../scratch.js';

const MOST_BYTES_IN_MEMORY = 1 << 24;

export class BlockStack {
  /** Each block, or its length if it is on disk. */
  private readonly blocks: (Float64Array | number)[] = [];
  private bytesInMemory = 0;
  private bytesOnDisk = 0;
  private file: number | undefined;

  private transfer(
    move: (file: number, bytes: Uint8Array, at: number, length: number, place: number) => number,
    values: Float64Array,
  ): void {
    const bytes = new Uint8Array(values.buffer);
    try {
      this.file ??= namelessFile();
      for (let at = 0; at < bytes.length; ) at += move(this.file, bytes, at, bytes.length - at, this.bytesOnDisk + at);
    } catch (error) {
      throw new RunError(
        `the rows before the start cannot wait in the temporary folder: ${describeSystemError(error)}`,
      );
    }
  }

  push(values: Float64Array): void {
    const fits = this.bytesInMemory < MOST_BYTES_IN_MEMORY;
    this.blocks.push(fits ? values : values.length);
    if (fits) this.bytesInMemory += values.byteLength;
    else {
      this.transfer(writeSync, values);
      this.bytesOnDisk += values.byteLength;
    }
  }

  pop(): Float64Array | undefined {
    const block = this.blocks.pop();
    if (typeof block !== 'number') return block;
    const values = new Float64Array(block);
    this.bytesOnDisk -= values.byteLength;
    this.transfer(readSync, values);
    return values;
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
  }
}
