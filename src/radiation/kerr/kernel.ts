// Loads the WebAssembly that is built from `teukolsky/`, and copies arrays into its memory. There is one instance for each
// thread. It is only scratch space: every mode overwrites all that it reads.
import binary from '#teukolsky';
import { RunError } from '../../errors.js';

/** In bytes. */
type Address = number;

interface Kernel extends Readonly<Record<'FREE' | 'FACTORS' | 'MEANS', { value: number }>> {
  readonly memory: WebAssembly.Memory;
  setMode(a: number, m: number, omega: number, lambda: number): void;
  solveWaves(
    radii: Address,
    count: number,
    smooth: number,
    radial: number,
    needsOutgoing: number,
    ingoing: Address,
    outgoing: Address,
  ): void;
  sumPolar(
    records: Address,
    count: number,
    polynomials: Address,
    orders: number,
    harmonics: Address,
    width: number,
    b: Address,
    terms: number,
    j: number,
  ): void;
  sumRadial(
    records: Address,
    count: number,
    n: number,
    sigma: number,
    hasHorizon: number,
    ingoing: Address,
    outgoing: Address,
  ): void;
}

export let kernel: Kernel;
/** Its memory. */
export let doubles: Float64Array;
let free = 0;

/** Commands that need no waves do not pay for it. */
export function loadKernel(): void {
  if (kernel) return;
  try {
    kernel = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(binary, 'base64')))
      .exports as unknown as Kernel;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new RunError(
      'the limit on memory (ulimit -v) has no room for the waves in Kerr. Start Node with --disable-wasm-trap-handler, ' +
        'as by NODE_OPTIONS, or raise the limit',
    );
  }
  doubles = new Float64Array(kernel.memory.buffer);
  free = 64 * Math.ceil(kernel.FREE.value / 64);
}

/** An array of doubles in its memory. It moves when it must grow. */
export class WasmArray {
  address: Address = 0;
  private capacity = 0;
  private content?: Float64Array;

  reserve(length: number): Address {
    if (length <= this.capacity) return this.address;
    this.capacity = 256 + 2 * length;
    this.address = free;
    free += 8 * this.capacity;
    if (free > doubles.byteLength) {
      kernel.memory.grow(Math.ceil((free - doubles.byteLength) / 65536));
      doubles = new Float64Array(kernel.memory.buffer);
    }
    return this.address;
  }

  /** Copies an array in, unless it is there already. So the array must never change. */
  hold(array: Float64Array): Address {
    if (array === this.content) return this.address;
    this.reserve(array.length);
    doubles.set(array, this.address / 8);
    this.content = array;
    return this.address;
  }
}
