// The waves in and up across an orbit, and what each gives when a source couples to it. The radius is cut into
// Taylor patches once; then `in` is carried outwards through them and `up` inwards, the ways in which each is stable.
import { type Complex, complex, minus, scaled, times } from '../../../numerics/complex.js';
import { horizonReach, ingoingWave, outgoingWave, type Wave, waveZone } from './boundary-waves.js';
import { halfWidthAt, TaylorPatch } from './taylor-patch.js';

/** A sum over nodes of C₀ X + C₁ dX/dr. */
export interface Coupling {
  /** Rising. */
  readonly radii: Float64Array;
  /** Writes the real and imaginary parts of C₀ and C₁. */
  weightsAt(node: number, out: Float64Array): void;
}

/** The sums for each wave, over the Wronskian f (X_in X_up′ − X_up X_in′). */
export interface Overlaps {
  readonly ingoing: Complex;
  readonly outgoing: Complex;
}

/** A patch's record: its ends, as `expand` writes them, its half-width, and the complex sums for F and for G. */
const [INNER, OUTER, WIDTH, SUMS, RECORD] = [0, 4, 8, 9, 13];
const HUGE = 1e100;

const patch = new TaylorPatch();
const weights = new Float64Array(4);
let records = new Float64Array(256 * RECORD);

/** Adds up the nodes that lie in the current patch, and gives the first that does not. */
function couple(coupling: Coupling, first: number, middle: number, h: number, offset: number): number {
  const { radii } = coupling;
  const { coefficients, terms } = patch;
  let [fRe, fIm, gRe, gIm, node] = [0, 0, 0, 0, first];
  for (; node < radii.length && radii[node] <= middle + h; node++) {
    const z = (radii[node] - middle) / h;
    let F = 0,
      G = 0,
      dF = 0,
      dG = 0;
    for (let k = 2 * terms; k >= 0; k -= 2) {
      dF = dF * z + F;
      dG = dG * z + G;
      F = F * z + coefficients[k];
      G = G * z + coefficients[k + 1];
    }
    dF /= h;
    dG /= h;
    coupling.weightsAt(node, weights);
    fRe += weights[0] * F + weights[2] * dF;
    fIm += weights[1] * F + weights[3] * dF;
    gRe += weights[0] * G + weights[2] * dG;
    gIm += weights[1] * G + weights[3] * dG;
  }
  records[offset + SUMS] = fRe;
  records[offset + SUMS + 1] = fIm;
  records[offset + SUMS + 2] = gRe;
  records[offset + SUMS + 3] = gIm;
  return node;
}

/** A wave with its sum so far. Both are HUGE^`scale` times what is held, since they span more than a double's range. */
interface Carried extends Wave {
  readonly sum: Complex;

  readonly scale: number;
}

/** Through the patches from `first` up to but not including `end`, in either direction. */
function carry(start: Wave, startScale: number, first: number, end: number, isOutward: boolean): Carried {
  const [entry, exit, stride] = isOutward ? [INNER, OUTER, RECORD] : [OUTER, INNER, -RECORD];
  let [xRe, xIm, dRe, dIm] = [start.value.re, start.value.im, start.slope.re, start.slope.im];
  let [sumRe, sumIm, scale] = [0, 0, startScale];
  const R = records;
  for (let at = first * RECORD; at !== end * RECORD; at += stride) {
    // X = a F + b G in this patch.
    const h = R[at + WIDTH];
    const i = at + entry;
    const inverse = 1 / (R[i] * R[i + 3] - R[i + 2] * R[i + 1]);
    const aRe = inverse * (xRe * R[i + 3] - h * dRe * R[i + 2]);
    const aIm = inverse * (xIm * R[i + 3] - h * dIm * R[i + 2]);
    const bRe = inverse * (h * dRe * R[i] - xRe * R[i + 1]);
    const bIm = inverse * (h * dIm * R[i] - xIm * R[i + 1]);
    const s = at + SUMS;
    const partRe = aRe * R[s] - aIm * R[s + 1] + bRe * R[s + 2] - bIm * R[s + 3];
    const partIm = aRe * R[s + 1] + aIm * R[s] + bRe * R[s + 3] + bIm * R[s + 2];
    const o = at + exit;
    const shrink = Math.abs(aRe) + Math.abs(aIm) > HUGE ? 1 / HUGE : 1;
    if (shrink < 1) scale++;
    sumRe = shrink * (sumRe + partRe);
    sumIm = shrink * (sumIm + partIm);

    xRe = shrink * (aRe * R[o] + bRe * R[o + 2]);
    xIm = shrink * (aIm * R[o] + bIm * R[o + 2]);
    dRe = (shrink * (aRe * R[o + 1] + bRe * R[o + 3])) / h;
    dIm = (shrink * (aIm * R[o + 1] + bIm * R[o + 3])) / h;
  }
  return { value: complex(xRe, xIm), slope: complex(dRe, dIm), sum: complex(sumRe, sumIm), scale };
}

/** `sum`/`wronskian` × HUGE^`scale`, without leaving the range of a double on the way. */
function quotient(sum: Complex, wronskian: Complex, scale: number): Complex {
  const size = Math.hypot(wronskian.re, wronskian.im);
  const half = HUGE ** (scale / 2);
  return scaled(half, scaled(half / size, times(sum, complex(wronskian.re / size, -wronskian.im / size))));
}

export function overlapsOf(l: number, omega: number, coupling: Coupling): Overlaps {
  const Lambda = l * (l + 1);
  const { radii } = coupling;
  const nearest = 2 + Math.min(horizonReach(Lambda, omega), 0.9 * (radii[0] - 2));
  const far = waveZone(Lambda, omega);
  // The patches before the orbit, those up to its far side, and all of them.
  let [before, through, count] = [0, 0, 0];
  let [r, meeting] = [nearest, nearest];
  for (let node = 0; node < radii.length || r < far; count++) {
    if ((count + 1) * RECORD > records.length) {
      const grown = new Float64Array(2 * records.length);
      grown.set(records);
      records = grown;
    }
    const h = halfWidthAt(Lambda, omega, r);
    if (node === 0) [before, meeting] = [count, r];
    if (node < radii.length) through = count + 1;
    patch.expand(Lambda, omega, r + h, h, records, count * RECORD);
    records[count * RECORD + WIDTH] = h;
    node = couple(coupling, node, r + h, h, count * RECORD);
    r = r + h + h;
  }

  const inside = carry(ingoingWave(Lambda, omega, nearest - 2), 0, 0, before, true);
  const ingoing = carry(inside, inside.scale, before, through, true);
  const outgoing = carry(outgoingWave(Lambda, omega, r), 0, count - 1, before - 1, false);
  const wronskian = scaled(
    1 - 2 / meeting,
    minus(times(inside.value, outgoing.slope), times(outgoing.value, inside.slope)),
  );
  return {
    ingoing: quotient(ingoing.sum, wronskian, ingoing.scale - inside.scale - outgoing.scale),
    outgoing: quotient(outgoing.sum, wronskian, -inside.scale),
  };
}
