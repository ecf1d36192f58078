// The envelopes of one orbit over a turn of Φ_r. A long waveform goes round thousands of times before they change,
// so they are tabulated, each entry when it is first needed, and read by cubic interpolation.
import { TWO_PI } from '../../numerics/angles.js';
import type { ModeTerms } from './mode-terms.js';

export class EnvelopeTable {
  /** `clear` must follow a change to them. */
  readonly terms: Float64Array;
  readonly size: number;
  readonly values: Float64Array;
  private readonly isKnown: Uint8Array;

  /** The error stays at a few hundredths of what the modes left out amount to. */
  constructor(
    private readonly modes: ModeTerms,
    tolerance: number,
  ) {
    this.size = 2 ** Math.ceil(Math.log2(Math.max(1, 3 * modes.bandwidth * tolerance ** -0.125)));
    this.terms = new Float64Array(modes.length);
    this.values = new Float64Array(this.size * modes.width);
    this.isKnown = new Uint8Array(this.size);
  }

  clear(): void {
    this.isKnown.fill(0);
  }

  offsetOf(index: number): number {
    const entry = index & (this.size - 1);
    const offset = entry * this.modes.width;
    if (this.isKnown[entry] === 0)
      this.modes.envelopesAt(this.terms, (TWO_PI * entry) / this.size, this.values, offset);
    this.isKnown[entry] = 1;
    return offset;
  }
}

/** Writes the envelopes at Φ_r, `along` of the way from one table to another of the same modes. */
export function interpolate(
  from: EnvelopeTable,
  to: EnvelopeTable,
  along: number,
  PhiR: number,
  out: Float64Array,
): void {
  const turns = PhiR * (1 / TWO_PI);
  const place = (turns - Math.floor(turns)) * from.size;
  const index = Math.floor(place) | 0;
  const x = place - index;
  const w0 = (-1 / 6) * x * (x - 1) * (x - 2);
  const w1 = 0.5 * (x + 1) * (x - 1) * (x - 2);
  const w2 = -0.5 * (x + 1) * x * (x - 2);
  const w3 = (1 / 6) * (x + 1) * x * (x - 1);
  for (let k = -1; k <= 2; k++) to.offsetOf(index + k);
  const a = from.offsetOf(index - 1);
  const b = from.offsetOf(index);
  const c = from.offsetOf(index + 1);
  const d = from.offsetOf(index + 2);
  const early = from.values;
  const late = to.values;
  for (let i = 0; i < out.length; i++) {
    const first = w0 * early[a + i] + w1 * early[b + i] + (w2 * early[c + i] + w3 * early[d + i]);
    const second = w0 * late[a + i] + w1 * late[b + i] + (w2 * late[c + i] + w3 * late[d + i]);
    out[i] = first + along * (second - first);
  }
}
