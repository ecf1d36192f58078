// The sum of eq. (R10) for one observer. All l of one m and n share a phase, so they are added up beforehand.
import { branchNear } from '../numerics/angles.js';
import { type Complex, scaled, times, turnBy } from '../numerics/complex.js';
import { Phasor } from '../numerics/phasor.js';
import { dot, polarAngle, project, sphericalTriad } from '../numerics/vectors.js';
import type { TurningOrbit } from '../schwarzschild/orbit/orbit.js';
import { planeAxes } from '../schwarzschild/system/invariable-plane.js';
import type { Plane } from '../schwarzschild/system/phase-space.js';
import { Emitter } from './emitter.js';
import { harmonic } from './harmonics.js';
import { isStatic } from './shell.js';
import type { ModeRanges } from './strain-modes.js';

/** The observer's angles on the orbit's own axes, and what turns and scales h₊ − ih× there into theirs. */
export interface View {
  readonly theta: number;
  readonly phi: number;
  readonly factor: Complex;
}

/** `size` is μ/D. */
export function viewOf(plane: Plane, theta: number, phi: number, size: number): View {
  const [direction, eTheta] = sphericalTriad(theta, phi).map((axis) => project(axis, planeAxes(plane)));
  const own = { theta: polarAngle(direction), phi: Math.atan2(direction[1], direction[0]) };
  const [, ownTheta, ownPhi] = sphericalTriad(own.theta, own.phi);
  return { ...own, factor: scaled(size, turnBy(2 * Math.atan2(dot(eTheta, ownPhi), dot(eTheta, ownTheta)))) };
}

const phasor = new Phasor();

/** A term is four numbers: the complex U and V in h₊ = Re Σ U e^{−iΦ} and h× = −Im Σ V e^{−iΦ}. */
export class ModeTerms {
  readonly length: number;
  /** For each m: its lowest n, and where its terms start and end. */
  private readonly rows: { m: number; low: number; start: number; end: number }[] = [];

  constructor(
    private readonly ranges: ModeRanges,
    private readonly view: View,
  ) {
    let start = 0;
    for (const m of [...new Set([...ranges.values()].map((range) => range.m))].sort((a, b) => a - b)) {
      const own = [...ranges.values()].filter((range) => range.m === m);
      const low = Math.min(...own.map((range) => range.low));
      const end = start + 4 * (Math.max(...own.map((range) => range.high)) - low + 1);
      this.rows.push({ m, low, start, end });
      start = end;
    }
    this.length = start;
  }

  /** The terms of an orbit, as `parts` sets of them one after another; `partOf` says to which a mode goes. */
  termsOf(
    orbit: TurningOrbit,
    parts = 1,
    partOf = (_l: number, _m: number, _n: number): number => 0,
  ): { terms: Float64Array; size: number } {
    const emitter = new Emitter(orbit);
    const terms = new Float64Array(parts * this.length);
    let power = 0;
    for (const { l, m, low, high } of this.ranges.values()) {
      const row = this.rows.find((each) => each.m === m) ?? this.rows[0];
      const own = harmonic(-2, l, m, this.view.theta);
      const mirror = (l % 2 ? -1 : 1) * harmonic(-2, l, -m, this.view.theta);
      for (let n = low; n <= high; n++) {
        if (isStatic(emitter, m, n)) continue;
        const { Z, omega } = emitter.mode(l, m, n);
        const { re, im } = scaled(2 / (omega * omega), times(Z, turnBy(m * this.view.phi)));
        const at = partOf(l, m, n) * this.length + row.start + 4 * (n - row.low);
        terms[at] += (own + mirror) * re;
        terms[at + 1] += (own + mirror) * im;
        terms[at + 2] += (own - mirror) * re;
        terms[at + 3] += (own - mirror) * im;
        power += (re * re + im * im) / (2 * Math.PI);
      }
    }
    return { terms, size: Math.sqrt(power) };
  }

  /** Writes h₊ and h× for the terms `base` + `along` × `change`. The sum over n is Clenshaw's. */
  sum(base: Float64Array, change: Float64Array, along: number, PhiR: number, PhiEll: number, out: Float64Array): void {
    const [radial, azimuthal] = [branchNear(PhiR, 0), branchNear(PhiEll, 0)];
    const { cos, sin } = phasor.at(radial);
    const twice = 2 * cos;
    let plus = 0;
    let cross = 0;
    for (let k = 0; k < this.rows.length; k++) {
      const { m, low, start, end } = this.rows[k];
      let a0 = 0,
        a1 = 0,
        a2 = 0,
        a3 = 0,
        b0 = 0,
        b1 = 0,
        b2 = 0,
        b3 = 0;
      for (let i = end - 4; i >= start; i -= 4) {
        const c0 = base[i] + along * change[i] - b0 + twice * a0;
        const c1 = base[i + 1] + along * change[i + 1] - b1 + twice * a1;
        const c2 = base[i + 2] + along * change[i + 2] - b2 + twice * a2;
        const c3 = base[i + 3] + along * change[i + 3] - b3 + twice * a3;
        b0 = a0;
        b1 = a1;
        b2 = a2;
        b3 = a3;
        a0 = c0;
        a1 = c1;
        a2 = c2;
        a3 = c3;
      }
      phasor.at(m * azimuthal + low * radial);
      plus += phasor.cos * (a0 - cos * b0 + sin * b1) + phasor.sin * (a1 - cos * b1 - sin * b0);
      cross += phasor.sin * (a2 - cos * b2 + sin * b3) - phasor.cos * (a3 - cos * b3 - sin * b2);
    }
    const { re, im } = this.view.factor;
    out[0] = re * plus + im * cross;
    out[1] = re * cross - im * plus;
  }
}
