// How many nodes a mode needs. Too few give a huge, wrong amplitude with no other sign.
import { T } from '../../kerr/geodesic/separated.js';
import type { ModeNumbers } from '../flux/mode-solver.js';
import { MOST_ORDERS } from './source.js';
import type { KerrTorus } from './torus.js';

const SURVEY_NODES = 9;

/** Sets of nodes come in four sizes an octave, so that modes share them. */
function onLadder(needed: number): number {
  const unit = 1 << Math.max(0, 29 - Math.clz32(needed));
  return Math.ceil(needed / unit) * unit;
}

/** `digits` is the logarithm of the precision wanted, in e-folds. */
export class Resolution {
  /** At a few nodes, as rates by the anomaly ψ: q, t and φ; then the factors of ω, m and l in the wave's own radial phase. */
  private readonly survey: Float64Array;
  /** The nodes that the orbit's own integrals need for each e-fold of precision. */
  private readonly own: number;
  private readonly mixing: number;

  constructor(
    private readonly torus: KerrTorus,
    private readonly density: number,
  ) {
    const { a, e, z2, u1, u2 } = torus.geodesic;
    const nodes = torus.radialNodes(SURVEY_NODES);
    this.survey = Float64Array.from(
      nodes.flatMap(({ weight, tRate, phiRate, r, U }) => {
        const [byPsi, Delta] = [(weight * SURVEY_NODES) / torus.Upsilon.r, r * r - 2 * r + a * a];
        const wave = (byPsi * U) / Delta;
        return [
          weight * SURVEY_NODES,
          byPsi * tRate,
          byPsi * phiRate,
          wave * (r * r + a * a),
          wave * a,
          wave * Math.sqrt(Delta),
        ];
      }),
    );
    this.own = e === 0 ? 0 : this.nodesPerEFold();
    this.mixing = -Math.log(Math.max(1e-20, (Math.abs(a) * Math.sqrt(z2) * (u2 - u1)) / 4));
  }

  /** From how fast the rule converges to the period in t. */
  private nodesPerEFold(): number {
    const { torus } = this;
    for (let count = 2; ; count = Math.ceil(1.4 * count)) {
      const miss = torus.radialNodes(count).reduce((sum, { weight, tRate }) => sum + weight * tRate, 0);
      const error = Math.max(1e-15, Math.abs(miss / torus.radialMeans[T]));
      if (error < 1e-9 || count > 2000) return count / -Math.log(error);
    }
  }

  radialCount({ l, m, n, omega }: ModeNumbers, digits: number): number {
    if (this.torus.geodesic.e === 0) return 1;
    // The highest harmonic of ψ in the integrand: from its phase, and from the wave's own change with r.
    const { survey } = this;
    let highest = 0;
    for (let i = 0; i < survey.length; i += 6) {
      const wave = Math.max(Math.abs(omega * survey[i + 3] - m * survey[i + 4]), 0.7 * l * survey[i + 5]);
      highest = Math.max(highest, Math.abs(n * survey[i] + omega * survey[i + 1] - m * survey[i + 2]) + wave);
    }
    return onLadder(
      this.density * (0.52 * highest + 0.25 * Math.cbrt(highest * digits * digits) + this.own * digits + 1),
    );
  }

  polarCount({ l, m, j, omega }: ModeNumbers, digits: number): number {
    const { a, x, z2 } = this.torus.geodesic;
    if (z2 === 0) return 1;
    const [z, c] = [Math.sqrt(z2), Math.abs(a * omega)];
    // A harmonic has the turns of ℓ up to l, and next to the equator only those near mx.
    const band = Math.min(
      Math.abs(j) + l + 2,
      Math.abs(j - m * x) + (l + 2) * z + 2 + (0.7 * digits) / (1 - Math.log(z)),
    );
    const margin = digits / Math.log(4 + 6 / (z * (0.3 + c))) + 2 * c * z;
    return onLadder((this.density * (band + margin + 2)) / 2);
  }

  /** The number of terms in 1/r for the factors that mix r and z, like 1/(r + iaz). */
  orders(digits: number): number {
    return this.torus.geodesic.e === 0
      ? 1
      : Math.min(MOST_ORDERS, Math.max(3, Math.ceil((digits + 3.5) / this.mixing)));
  }
}
