// The digits that String(x) gives, written straight into bytes, which is several times faster than making
// the string. x is scaled to a 17-digit integer in double-double arithmetic, then rounded to the fewest
// digits that stay within half its spacing. A case too close to call is left to String.

/** The most bytes that one number takes, or touches while it is written. */
export const LONGEST_NUMBER = 26;

const LOWEST_EXPONENT = -99;
const HIGHEST_EXPONENT = 15;
const TOO_CLOSE = 1e-6;
/** Dekker's constant, which splits a double into halves whose products are exact. */
const SPLITTER = 2 ** 27 + 1;
const [ZERO, POINT, MINUS, LETTER_E] = [0x30, 0x2e, 0x2d, 0x65];

/** For each decimal exponent k: 10^(k+1), then 10^(16−k) as two halves of a double and what they leave over. */
const POWERS = new Float64Array(4 * (HIGHEST_EXPONENT - LOWEST_EXPONENT + 1));
for (let k = LOWEST_EXPONENT; k <= HIGHEST_EXPONENT; k++) {
  const exact = 10n ** BigInt(16 - k);
  const rounded = Number(exact);
  const high = SPLITTER * rounded - (SPLITTER * rounded - rounded);
  POWERS.set([Number(`1e${k + 1}`), high, rounded - high, Number(exact - BigInt(rounded))], 4 * (k - LOWEST_EXPONENT));
}

/** The ASCII of 0000 to 9999. */
const QUADS = new Uint32Array(10_000);
for (let n = 0; n < 10_000; n++) {
  QUADS[n] =
    0x30303030 + (((n / 1000) | 0) << 24) + ((((n / 100) | 0) % 10) << 16) + ((((n / 10) | 0) % 10) << 8) + (n % 10);
}

const bits = new DataView(new ArrayBuffer(8));

export class DecimalWriter {
  readonly bytes: Buffer;
  length = 0;
  private readonly view: DataView;

  constructor(capacity: number) {
    this.bytes = Buffer.allocUnsafeSlow(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  writeByte(byte: number): void {
    this.bytes[this.length++] = byte;
  }

  writeBytes(bytes: Uint8Array): void {
    for (let i = 0; i < bytes.length; i++) this.bytes[this.length++] = bytes[i];
  }

  /** Takes the array and not the number, which would be boxed for the call. */
  write(values: Float64Array, index: number): void {
    const x = Math.abs(values[index]);
    if (values[index] < 0) this.writeByte(MINUS);
    if (x === 0) {
      this.writeByte(ZERO);
      return;
    }
    bits.setFloat64(0, x);
    const word = bits.getUint32(0);
    // Below a power of two the spacing halves, which the rounding here does not allow for.
    const isPowerOfTwo = (word & 0xfffff) === 0 && bits.getUint32(4) === 0;
    let exponent = (((word >>> 20) - 1023) * 78913) >> 18; // ⌊log₁₀ 2^n⌋
    if (exponent >= LOWEST_EXPONENT && exponent < HIGHEST_EXPONENT && !isPowerOfTwo) {
      if (x >= POWERS[4 * (exponent - LOWEST_EXPONENT)]) exponent++;
      const entry = 4 * (exponent - LOWEST_EXPONENT);
      const high = POWERS[entry + 1];
      const low = POWERS[entry + 2];
      const xHigh = SPLITTER * x - (SPLITTER * x - x);
      const xLow = x - xHigh;
      const product = x * (high + low);
      const remainder = xHigh * high - product + xHigh * low + xLow * high + xLow * low + x * POWERS[entry + 3];
      // Nine leading digits, and eight more with their fraction.
      let leading = Math.floor(product * 1e-8);
      const rest = product - leading * 1e8 + remainder;

      bits.setUint32(0, word & 0x7ff00000);
      bits.setUint32(4, 0);
      const reach = bits.getFloat64(0) * (high + low) * 2 ** -53;
      const by100 = 100 * Math.floor(rest * 0.01 + 0.5);
      const by10 = 10 * Math.floor(rest * 0.1 + 0.5);
      const by1 = Math.floor(rest + 0.5);
      const off100 = Math.abs(rest - by100);
      const off10 = Math.abs(rest - by10);
      let trailing = off100 < reach ? by100 : off10 < reach ? by10 : by1;
      const carry = Math.floor(trailing / 1e8);
      leading += carry;
      trailing -= carry * 1e8;
      const onEdge = Math.abs(off100 - reach) < TOO_CLOSE || Math.abs(off10 - reach) < TOO_CLOSE;
      const tied = off10 > 5 - TOO_CLOSE || Math.abs(rest - by1) > 0.5 - TOO_CLOSE;
      if (!onEdge && !tied && leading >= 1e8 && leading < 1e9) {
        this.lay(leading | 0, trailing | 0, exponent);
        return;
      }
    }
    this.length += this.bytes.write(String(x), this.length, 'latin1');
  }

  /** Lays out seventeen digits as JavaScript does: plainly from 1e-6 up, and without trailing zeros. */
  private lay(leading: number, trailing: number, exponent: number): void {
    const { bytes, view } = this;
    const start = this.length;
    const isFraction = exponent < 0 && exponent >= -6;
    const first = start + (isFraction ? 1 - exponent : 1);
    if (isFraction) {
      view.setUint32(start, 0x302e3030); // 0.00
      view.setUint32(start + 4, 0x30303030);
    }
    const top = (leading / 10_000) | 0;
    const upper = (trailing / 10_000) | 0;
    bytes[first] = ZERO + ((top / 10_000) | 0);
    view.setUint32(first + 1, QUADS[top % 10_000]);
    view.setUint32(first + 5, QUADS[leading - top * 10_000]);
    view.setUint32(first + 9, QUADS[upper]);
    view.setUint32(first + 13, QUADS[trailing - upper * 10_000]);
    if (!isFraction) {
      const point = start + Math.max(exponent, 0) + 1;
      for (let i = start; i < point; i++) bytes[i] = bytes[i + 1];
      bytes[point] = POINT;
    }
    let end = first + 17;
    while (bytes[end - 1] === ZERO) end--;
    this.length = bytes[end - 1] === POINT ? end - 1 : end;
    if (exponent < -6) {
      this.writeByte(LETTER_E);
      this.writeByte(MINUS);
      if (exponent <= -10) this.writeByte(ZERO + ((-exponent / 10) | 0));
      this.writeByte(ZERO + (-exponent % 10));
    }
  }
}
