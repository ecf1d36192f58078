// The Regge–Wheeler equation, eq. (R1), on a short range of r, by Taylor series about its middle. The equation is
// real, so two real solutions serve the waves in and up at once: F and G, with (1, 0) and (0, 1) for value and slope.

const MOST_TERMS = 60;
const NEGLIGIBLE = 2e-16;
/** Half a patch holds this many radians or e-folds of the wave at most. */
const PHASE = 2.5;

/** Half the width of the patch that starts at r. */
export function halfWidthAt(Lambda: number, omega: number, r: number): number {
  const x = r - 2;
  return Math.min(x / 2.5, (PHASE * x) / (Math.abs(omega) * r), PHASE * Math.sqrt((r * x) / Lambda));
}

const RECIPROCALS = Float64Array.from({ length: MOST_TERMS }, (_, n) => -1 / ((n + 1) * (n + 2)));

/** Everything is in z = (r − middle)/halfWidth, from −1 to 1. */
export class TaylorPatch {
  /** The coefficients of F and G, in turn. */
  readonly coefficients = new Float64Array(2 * MOST_TERMS + 4);
  terms = 0;

  /** Expands, and writes F, F′, G and G′ at the inner end and then at the outer one. */
  expand(Lambda: number, omega: number, r: number, h: number, ends: Float64Array, offset: number): void {
    const { coefficients } = this;
    // Δ² X″ + 2Δ X′ + W X = 0, over Δ² at the middle: the coefficients p, q and w of the three polynomials.
    const k = h / (r * (r - 2));
    const d1 = 2 * (r - 1) * k;
    const d2 = h * k;
    const p1 = 2 * d1;
    const p2 = d1 * d1 + 2 * d2;
    const p3 = 2 * d1 * d2;
    const p4 = d2 * d2;
    const q0 = 2 * k;
    const wave = omega * omega * k * k;
    const w0 = wave * r * r * r * r - k * k * (r - 2) * (Lambda * r - 6);
    const w1 = h * (4 * wave * r * r * r - k * k * (2 * Lambda * (r - 1) - 6));
    const w2 = h * h * (6 * wave * r * r - k * k * Lambda);
    const w3 = 4 * wave * r * h * h * h;
    const w4 = wave * h * h * h * h;

    // The last six coefficients of each, newest first, and their sums at z = 1 and z = −1.
    let f0 = 0,
      f1 = 1,
      f2 = 0,
      f3 = 0,
      f4 = 0,
      f5 = 0;
    let g0 = 1,
      g1 = 0,
      g2 = 0,
      g3 = 0,
      g4 = 0,
      g5 = 0;
    let fIn = 1,
      fInSlope = 0,
      gIn = -1,
      gInSlope = 1;
    let fOut = 1,
      fOutSlope = 0,
      gOut = 1,
      gOutSlope = 1;
    coefficients[0] = coefficients[3] = 1;
    let n = 0;
    for (let sign = 1; n < MOST_TERMS; n++, sign = -sign) {
      const a0 = (n + 1) * (p1 * n + q0);
      const a1 = n * (p2 * (n - 1) + q0 * d1) + w0;
      const a2 = (n - 1) * (p3 * (n - 2) + q0 * d2) + w1;
      const a3 = p4 * (n - 2) * (n - 3) + w2;
      const f = RECIPROCALS[n] * (a0 * f0 + (a1 * f1 + a2 * f2 + a3 * f3 + w3 * f4 + w4 * f5));
      const g = RECIPROCALS[n] * (a0 * g0 + (a1 * g1 + a2 * g2 + a3 * g3 + w3 * g4 + w4 * g5));
      coefficients[2 * n + 4] = f;
      coefficients[2 * n + 5] = g;
      fOut += f;
      gOut += g;
      fOutSlope += (n + 2) * f;
      gOutSlope += (n + 2) * g;
      fIn += sign * f;
      gIn += sign * g;
      fInSlope -= sign * (n + 2) * f;
      gInSlope -= sign * (n + 2) * g;
      if (n > 4 && Math.abs(f) + Math.abs(g) + Math.abs(f0) + Math.abs(g0) < NEGLIGIBLE) break;
      f5 = f4;
      f4 = f3;
      f3 = f2;
      f2 = f1;
      f1 = f0;
      f0 = f;
      g5 = g4;
      g4 = g3;
      g3 = g2;
      g2 = g1;
      g1 = g0;
      g0 = g;
    }
    this.terms = n + 1;
    ends[offset] = fIn;
    ends[offset + 1] = fInSlope;
    ends[offset + 2] = gIn;
    ends[offset + 3] = gInSlope;
    ends[offset + 4] = fOut;
    ends[offset + 5] = fOutSlope;
    ends[offset + 6] = gOut;
    ends[offset + 7] = gOutSlope;
  }
}
