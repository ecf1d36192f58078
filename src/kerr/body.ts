// From the virtual geodesic to the body's position, momentum and spin: eqs. (K5) and (K6), on Carter's frame.
//
// So that nothing is singular at the poles, the direction is a unit vector n and angular parts are vectors across it.
// So that nothing is at the horizon, time and radial parts are carried times √(ΔΣ), as P and U_r are; or else on the
// frame boosted along r to rest with the body, whose axes are (0, 1, ∥, ⊥), with ∥ along the motion across n.
import { branchNear } from '../numerics/angles.js';
import { Phasor } from '../numerics/phasor.js';
import { deltaOf, type Geodesic, horizonOf, polarRate } from './geodesic/geodesic.js';

const phasor = new Phasor();

/** A point of the virtual geodesic, and the spin on Marck's frame. A solver moves it. */
export class VirtualPoint {
  t = 0;
  r = 0;
  U = 0;
  /** n, and J = U_θ e_θ + (L/sin θ) e_φ, on axes turned by `node` about Z. */
  nx = 1;
  ny = 0;
  nz = 0;
  Jx = 0;
  Jy = 0;
  Jz = 0;
  node = 0;
  /** Within half a turn of the longitude on those axes. */
  branch = 0;
  ell = 0;
  psi = 0;

  /** `sense` is the sign of x as the user gave it. */
  setEll(geodesic: Geodesic, ell: number, sense: number): void {
    const { a, b, h, x, z2 } = geodesic;
    const { cos, sin } = phasor.at(ell);
    const rise = Math.sqrt(z2);
    const W = polarRate(geodesic, z2 * sin * sin);
    const lag = W + h > 0 ? (x * a * a * b) / (W + h) : 0;
    this.nx = cos;
    this.ny = x * sin;
    this.nz = rise * sin;
    this.Jx = (lag * x - W) * sin;
    this.Jy = (W * x - lag) * cos;
    this.Jz = W * rise * cos;
    this.ell = ell;
    this.branch = sense * ell;
  }
}

/** ∫ dr/Δ from infinity. */
export function horizonLog(a: number, r: number): number {
  const width = 2 * (horizonOf(a) - 1);
  return Math.log1p(-width / (r - 1 + width / 2)) / width;
}

/** Marck's frame at a point, eq. (K5), and the spin's part across its third leg. */
class MarckFrame {
  az = 0;
  byRho = 0;
  P = 0;
  ex = 0;
  ey = 0;
  ez = 0;
  bx = 0;
  by = 0;
  bz = 0;
  beta = 0;
  gamma = 0;
  byK = 0;
  c = 0;
  d = 0;
  sin = 0;
  cos = 0;

  moveTo(point: VirtualPoint, { a, E, L, K, k }: Geodesic, s: number, Sperp: number): void {
    const { r, nx, ny, nz } = point;
    this.az = a * nz;
    const Sigma = r * r + this.az * this.az;
    this.byRho = 1 / Math.sqrt(Sigma);
    this.P = E * (r * r + a * a) - a * L;

    // The velocity is (γ, 0, β, 0). e is the unit vector along ∥, and b = n × e that along ⊥.
    const Ax = point.Jx + a * E * ny;
    const Ay = point.Jy - a * E * nx;
    const A = Math.sqrt(Ax * Ax + Ay * Ay + point.Jz * point.Jz);
    const byA = A > 0 ? 1 / A : 0;
    this.ex = Ax * byA;
    this.ey = Ay * byA;
    this.ez = point.Jz * byA;
    this.bx = ny * this.ez - nz * this.ey;
    this.by = nz * this.ex - nx * this.ez;
    this.bz = nx * this.ey - ny * this.ex;
    this.beta = A * this.byRho;
    this.gamma = Math.sqrt(r * r + K) * this.byRho;

    // (K5): e1 = (0, c, 0, d), e2 = (β, 0, γ, 0) and e3 = (0, −d, 0, c).
    this.byK = s === 0 && Sperp === 0 ? 0 : 1 / k;
    this.c = r * this.beta * this.byK;
    this.d = this.az * this.gamma * this.byK;
    phasor.at(point.psi);
    this.sin = Sperp * phasor.sin;
    this.cos = Sperp * phasor.cos;
  }
}

export class BodyMap {
  /** The body, on axes turned by `node` about Z. */
  t = 0;
  r = 0;
  node = 0;
  nx = 0;
  ny = 0;
  nz = 0;
  /** The momentum: √(ΔΣ) p⁰, √(ΔΣ) p¹, and the part across n. */
  P = 0;
  U = 0;
  px = 0;
  py = 0;
  pz = 0;
  /** The spin: along r on the boosted frame, and across n. */
  S1 = 0;
  Sx = 0;
  Sy = 0;
  Sz = 0;
  private pAlong = 0;
  private pAcross = 0;
  private stepAlong = 0;
  private stepAcross = 0;
  private readonly frame = new MarckFrame();
  private readonly horizon: number;
  /** Whether the two horizons lie so close that the virtual geodesic may cross the inner one too. */
  private readonly passesBoth: boolean;

  /**
   * On a plunge, `heading` is the sign of U_r at the horizon, and the point's t and node are those of Kerr's own
   * coordinates, which are regular there: with spin, the virtual geodesic may cross it before the body. Else it is 0.
   */
  constructor(
    readonly geodesic: Geodesic,
    private readonly s: number,
    private readonly Sperp: number,
    readonly heading: number,
  ) {
    const { a, E, L, k } = geodesic;
    this.horizon = horizonOf(a);
    this.passesBoth = heading !== 0 && (this.horizon - 1) * k < 2 * Math.hypot(s, Sperp) * Math.abs(2 * E - a * L);
  }

  /** (r² + a²)/Δ is `regularAt` + `poleAt`/Δ. The first is finite wherever the virtual geodesic goes. */
  regularAt(r: number): number {
    return this.passesBoth ? 1 : (r + this.horizon) / (r - 2 + this.horizon);
  }

  poleAt(r: number): number {
    return 2 * (this.passesBoth ? r : this.horizon);
  }

  /** (P − heading U_r)/Δ, without its 0/0. */
  lagAt(r: number, P: number, U: number): number {
    const { horizon, heading } = this;
    return heading * U > 0
      ? (r * r + this.geodesic.K) / (P + heading * U)
      : (P - heading * U) / ((r - horizon) * (r - 2 + horizon));
  }

  at(point: VirtualPoint): this {
    this.frame.moveTo(point, this.geodesic, this.s, this.Sperp);
    this.displace(point);
    this.turnOntoSphere(point);
    return this;
  }

  /** Sets t, r, the node and U_r, and the parts of the step and of the momentum across n. */
  private displace(point: VirtualPoint): void {
    const { s, horizon, heading } = this;
    const { a, E } = this.geodesic;
    const { az, byRho, P, ez, bz, beta, gamma, byK, c, d, sin, cos } = this.frame;
    const { r, U } = point;
    const bySigma = byRho * byRho;
    const Delta = (r - horizon) * (r - 2 + horizon);
    const boostP = P / gamma;
    const boostU = U / gamma;
    const m0 = -cos * beta;
    const m1 = sin * c;
    const mAlong = -cos * gamma;
    const mAcross = sin * d;

    // (K6): the displacement.
    const d0 = az * cos * c * byK;
    const d1 = (s * r * gamma + az * sin * beta) * byK;
    const dAlong = r * cos * d * byK;
    const dAcross = (s * az * beta - r * sin * gamma) * byK;
    const dTime = d0 * boostP + d1 * boostU;
    const dRadial = d0 * boostU + d1 * boostP;
    // Z × n has the parts (b_z, −e_z), and Z itself (e_z, b_z).
    const dAround = bz * dAlong - ez * dAcross;
    const dUp = ez * dAlong + bz * dAcross;
    const lag = this.lagAt(r, P, U);
    const swept = heading === 0 ? dTime / Delta : (lag * (d0 - heading * d1)) / gamma;
    this.r = r - dRadial * bySigma;
    const log = heading === 0 ? 0 : heading * horizonLog(a, this.r);
    const poleLog = this.passesBoth ? 2 * log + heading * Math.log(deltaOf(a, this.r)) : 2 * horizon * log;
    this.t = point.t + poleLog - (this.poleAt(r) * swept + this.regularAt(r) * dTime) * bySigma - a * dAround * byRho;
    this.node = point.node + a * (log - swept * bySigma);

    // The velocity, carried along −d by the frame's connection.
    const curl = bySigma * byRho;
    const g = -a * az * curl;
    const j = a * r * curl;
    const shrink = 1 - (r * dRadial * bySigma + a * az * dUp * byRho) * bySigma;
    const boost = r * dTime * bySigma * bySigma + j * dAround;
    const ring = Delta * beta * bySigma;

    let bodyU =
      U * shrink + (r - 1) * gamma * d0 - boost * P - beta * (dRadial * g * ez + dTime * j * bz) - ring * r * dAlong;
    const twist = az * (dTime * byRho + a * dAround) * curl;
    const swirl = az * P * bySigma * bySigma;
    const spread = r * U * bySigma * bySigma;
    let along = beta - gamma * (g * ez * d0 + j * bz * d1) - swirl * dAcross + spread * dAlong;
    let across = twist * beta - gamma * (g * bz * d0 - j * ez * d1) + swirl * dAlong + spread * dAcross;

    // The terms in ξ = ∂_t, whose part across n is −a Z × n/√Σ.
    const mTime = m0 * boostP + m1 * boostU;
    const mXi = (-mTime * bySigma - a * byRho * (bz * mAlong - ez * mAcross)) * byK;
    const e3Xi = (d * boostU * bySigma + a * byRho * ez * c) * byK;
    const half = (s * byK) / 2;

    bodyU += e3Xi * (m0 * boostU + m1 * boostP) + mXi * d * boostP + half * E * U;
    along += e3Xi * mAlong + half * (a * bz * byRho + E * beta);
    across += e3Xi * mAcross - mXi * c - half * a * ez * byRho;
    this.U = bodyU;
    this.pAlong = along;
    this.pAcross = across;
    this.stepAlong = -dAlong * byRho;
    this.stepAcross = -dAcross * byRho;
  }

  /** n moves by −d/√Σ, and what lies across it tilts with it. */
  private turnOntoSphere({ nx, ny, nz }: VirtualPoint): void {
    const { s, horizon, U, pAlong: along, pAcross: across, stepAlong, stepAcross } = this;
    const { a } = this.geodesic;
    const { ex, ey, ez, bx, by, bz, gamma, c, d, sin, cos } = this.frame;
    const m1 = sin * c;
    const mAlong = -cos * gamma;
    const mAcross = sin * d;
    const norm = 1 / Math.sqrt(1 + stepAlong * stepAlong + stepAcross * stepAcross);
    this.nx = (nx + stepAlong * ex + stepAcross * bx) * norm;
    this.ny = (ny + stepAlong * ey + stepAcross * by) * norm;
    this.nz = (nz + stepAlong * ez + stepAcross * bz) * norm;
    const bending = norm / (1 + norm);
    const pTilt = (along * stepAlong + across * stepAcross) * bending;
    this.px = along * ex + across * bx - pTilt * (nx + this.nx);
    this.py = along * ey + across * by - pTilt * (ny + this.ny);
    this.pz = along * ez + across * bz - pTilt * (nz + this.nz);
    const spinAcross = s * c + mAcross;
    const spinTilt = (mAlong * stepAlong + spinAcross * stepAcross) * bending;
    this.S1 = m1 - s * d;
    this.Sx = mAlong * ex + spinAcross * bx - spinTilt * (nx + this.nx);
    this.Sy = mAlong * ey + spinAcross * by - spinTilt * (ny + this.ny);
    this.Sz = mAlong * ez + spinAcross * bz - spinTilt * (nz + this.nz);

    // P follows from the mass shell, which its own linear terms would miss by S²/Δ.
    const rest = (this.r - horizon) * (this.r - 2 + horizon) * (this.r * this.r + a * a * this.nz * this.nz);
    this.P = Math.sqrt(U * U + rest * (1 + along * along + across * across));
  }

  /** Writes the spacetime columns of the last point. */
  write(branch: number, out: Float64Array): void {
    const { r, nx, ny, nz, P, U, px, py, pz, S1, Sx, Sy, Sz, horizon } = this;
    const { a } = this.geodesic;
    const Sigma = r * r + a * a * nz * nz;
    const rho = Math.sqrt(Sigma);
    const byDelta = 1 / ((r - horizon) * (r - 2 + horizon));
    const sin = Math.sqrt(nx * nx + ny * ny);
    const theta = sin > 0.5 ? Math.acos(nz) : Math.atan2(sin, nz);
    const cosPhi = sin > 0 ? nx / sin : 1;
    const sinPhi = sin > 0 ? ny / sin : 0;
    // Next to the south pole θ cannot hold the sine's digits; the φ components must go with the θ that is written.
    const sinTheta = sin > 0.01 ? sin : Math.sin(theta);
    const byGamma = 1 / Math.sqrt(1 + px * px + py * py + pz * pz);
    const S0 = (px * Sx + py * Sy + pz * Sz) * byGamma;
    out[0] = this.t;
    out[1] = r;
    out[2] = theta;
    out[3] = this.node + branchNear(Math.atan2(sinPhi, cosPhi), branch);
    for (let at = 4; at <= 8; at += 4) {
      const isSpin = at === 8;
      const time = (isSpin ? (S0 * P + S1 * U) * byGamma : P) / Sigma;
      const x = isSpin ? Sx : px;
      const y = isSpin ? Sy : py;
      const around = (sinTheta * (cosPhi * y - sinPhi * x)) / rho;
      out[at] = -time - a * around;
      out[at + 1] = (isSpin ? (S0 * U + S1 * P) * byGamma : U) * byDelta;
      out[at + 2] = rho * (nz * (cosPhi * x + sinPhi * y) - sin * (isSpin ? Sz : pz));
      out[at + 3] = a * sinTheta * sinTheta * time + (r * r + a * a) * around;
    }
  }
}
