// What LISA makes of one frequency from one place on the sky. docs/lisa.md has the equations.
//
// The channels are linear in the strain, and LISA turns only over weeks. So each term of a signal is simply multiplied by
// a factor, which depends on the time and on x = ωL. Its phase is read at the time when the wave passes LISA's centre.
import type { Complex } from '../numerics/complex.js';
import { Phasor } from '../numerics/phasor.js';
import { dot, sphericalTriad, type Triad } from '../numerics/vectors.js';
import { ARM_SECONDS, centreAt, cornersAt } from './constellation.js';
import type { SkyPlace } from './sky.js';

/** Generation 0 is the channels without the factors that delays put on signal and noise alike. */
export type Generation = 0 | 1 | 2;

/** The mean delay of each generation's channels, in seconds. It is taken out of the factors, which then turn slowly with ω. */
export const meanDelayOf = (generation: Generation): number => 2 ** generation * ARM_SECONDS;

/** The channels of a generation over those that `Antenna` gives. */
export function gainOf(generation: Generation, x: number): Complex {
  if (generation === 0) return { re: x, im: 0 };
  const sin = Math.sin(x);
  return generation === 1 ? { re: 0, im: -2 * x * sin } : { re: -8 * x * sin * sin * Math.cos(x), im: 0 };
}

const phasor = new Phasor();
const [BY_ROOT_2, BY_ROOT_3, BY_ROOT_6] = [2, 3, 6].map((each) => 1 / Math.sqrt(each));

/** sin(z)/z, from the sine. */
const sincOf = (sin: number, z: number): number => (Math.abs(z) < 1e-7 ? 1 : sin / z);

/** LISA at one time, as a wave from one place sees it. */
export class Antenna {
  /** The complex A, E and T of the last term: a channel is Re[A e^{−iΦ}]. They are of generation 0, and over x. */
  readonly channels = new Float64Array(6);
  /** For each spacecraft, how far it lies along the wave. Arm i runs from spacecraft i to the next. */
  private readonly along: number[];
  private readonly xiPlus: number[] = [];
  private readonly xiCross: number[] = [];
  private readonly turns = new Float64Array(6);
  private readonly michelsons = new Float64Array(6);

  constructor([toSource, v, u]: Triad, t: number) {
    const corners = cornersAt(t);
    this.along = corners.map((corner) => -dot(toSource, corner));
    for (let i = 0; i < 3; i++) {
      const [un, vn] = [u, v].map((axis) => dot(axis, corners[(i + 1) % 3]) - dot(axis, corners[i]));
      this.xiPlus.push(un * un - vn * vn);
      this.xiCross.push(2 * un * vn);
    }
  }

  /** `strain` has the complex H₊ and H× of a term. */
  record(x: number, strain: Float64Array): Float64Array {
    const { along, turns, michelsons, channels } = this;
    const half = x / 2;
    const { cos, sin } = phasor.at(half);
    for (let i = 0; i < 3; i++) {
      phasor.at(half * along[i]);
      turns[2 * i] = phasor.cos;
      turns[2 * i + 1] = phasor.sin;
      michelsons[2 * i] = michelsons[2 * i + 1] = 0;
    }
    for (let i = 0; i < 3; i++) {
      const j = i === 2 ? 0 : i + 1;
      const iCos = turns[2 * i];
      const iSin = turns[2 * i + 1];
      const jCos = turns[2 * j];
      const jSin = turns[2 * j + 1];
      // The light that runs with the wave, and against it.
      const lead = along[i] - along[j];
      const even = sin * (iCos * jCos + iSin * jSin);
      const odd = cos * (iSin * jCos - iCos * jSin);
      const toI = sincOf(even - odd, half * (1 - lead));
      const toJ = sincOf(even + odd, half * (1 + lead));
      // The strain along the arm, at its middle, times i/2.
      const hRe = this.xiPlus[i] * strain[0] + this.xiCross[i] * strain[2];
      const hIm = this.xiPlus[i] * strain[1] + this.xiCross[i] * strain[3];
      const turnRe = -(iSin * jCos + iCos * jSin) / 2;
      const turnIm = (iCos * jCos - iSin * jSin) / 2;
      const re = hRe * turnRe - hIm * turnIm;
      const im = hRe * turnIm + hIm * turnRe;
      // A round trip from either end. A Michelson channel is that of the arm behind its spacecraft, less that of the arm ahead.
      const sum = (toI + toJ) * cos;
      const difference = (toJ - toI) * sin;
      michelsons[2 * i] -= re * sum - im * difference;
      michelsons[2 * i + 1] -= im * sum + re * difference;
      michelsons[2 * j] += re * sum + im * difference;
      michelsons[2 * j + 1] += im * sum - re * difference;
    }
    for (let part = 0; part < 2; part++) {
      const X = michelsons[part];
      const Y = michelsons[2 + part];
      const Z = michelsons[4 + part];
      channels[part] = (Z - X) * BY_ROOT_2;
      channels[2 + part] = (X - 2 * Y + Z) * BY_ROOT_6;
      channels[4 + part] = (X + Y + Z) * BY_ROOT_3;
    }
    return channels;
  }
}

/** Turns A, E and T, in the first three places, into X, Y and Z in the next three. */
export function addMichelsons(row: Float64Array): void {
  const [A, E, T] = [row[0] * BY_ROOT_2, row[1] * BY_ROOT_6, row[2] * BY_ROOT_3];
  row[3] = T + E - A;
  row[4] = T - 2 * E;
  row[5] = T + E + A;
}

/** LISA and one source. Its times are in M since the source's start. */
export class Lisa {
  private readonly axes: Triad;

  /** `seconds` is the length of M, and `t0` the time of the start in M. */
  constructor(
    { qS, phiS }: Pick<SkyPlace, 'qS' | 'phiS'>,
    readonly seconds: number,
    private readonly t0: number,
  ) {
    this.axes = sphericalTriad(qS, phiS);
  }

  /** The x of ω = 1. */
  get arm(): number {
    return ARM_SECONDS / this.seconds;
  }

  /** How much later a wave reaches LISA's centre than the barycentre. */
  delayAt(t: number): number {
    return -dot(this.axes[0], centreAt((this.t0 + t) * this.seconds)) / this.seconds;
  }

  /** When the wave that passes the barycentre at a time reaches LISA's centre. */
  arrivalOf(t: number): number {
    return t + this.delayAt(t + this.delayAt(t + this.delayAt(t)));
  }

  antennaAt(t: number): Antenna {
    return new Antenna(this.axes, (this.t0 + t) * this.seconds);
  }
}
