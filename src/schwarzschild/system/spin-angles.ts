// Two canonical pairs for the spin tensor at a fixed spin size, eq. (21). The symplectic chart uses them
// on the static tetrad, and Andoyer's on the comoving triad.
import { InputError, SingularChartError } from '../../errors.js';
import { dot, norm, type Vec3 } from '../../numerics/vectors.js';
import { spinNorm } from './body.js';

export interface SpinAngles {
  readonly sigma: number;
  readonly zeta: number;
  readonly piSigma: number;
  /** π_ζ − S_norm. At low speed π_ζ itself would hold few of this one's digits. */
  readonly excess: number;
  readonly Snorm: number;
}

const ROUNDING = 1e-13;

export function spinAnglesOf(chart: string, S: Vec3, D: Vec3): SpinAngles {
  const piZeta = norm(S);
  const rho = Math.hypot(S[1], S[2]);
  if (piZeta === 0) throw new SingularChartError(chart, 'there is no spin');
  if (rho <= ROUNDING * piZeta) throw new SingularChartError(chart, 'the spin points along the radius (S2 = S3 = 0)');
  if (norm(D) <= ROUNDING * piZeta) throw new SingularChartError(chart, 'the spin points along the velocity (D = 0)');
  const Snorm = spinNorm({ S, D });
  return {
    sigma: Math.atan2(S[2], S[1]),
    zeta: Math.atan2(-D[0], (D[1] * S[2] - D[2] * S[1]) / piZeta),
    piSigma: S[0],
    excess: dot(D, D) / (piZeta + Snorm),
    Snorm,
  };
}

/** From a chart's columns, which hold π_ζ. */
export function spinAnglesFrom(
  sigma: number,
  zeta: number,
  piSigma: number,
  piZeta: number,
  Snorm: number,
): SpinAngles {
  if (!(Snorm >= 0 && piZeta > 0 && piZeta >= Snorm && piZeta >= Math.abs(piSigma))) {
    throw new InputError(`pi_zeta = ${piZeta} must be positive, and at least S_norm and the radial spin in size`);
  }
  return { sigma, zeta, piSigma, excess: piZeta - Snorm, Snorm };
}

function sizes({ piSigma, excess, Snorm }: SpinAngles): { piZeta: number; rho: number; eta: number } {
  const piZeta = Snorm + excess;
  return {
    piZeta,
    rho: Math.sqrt((piZeta - piSigma) * (piZeta + piSigma)),
    eta: Math.sqrt(excess * (piZeta + Snorm)) / piZeta,
  };
}

export function spinTensorOf(angles: SpinAngles): { S: Vec3; D: Vec3 } {
  const { sigma, zeta, piSigma } = angles;
  const { piZeta, rho, eta } = sizes(angles);
  const along = eta * piSigma * Math.sin(zeta);
  const across = eta * piZeta * Math.cos(zeta);
  const cos = Math.cos(sigma);
  const sin = Math.sin(sigma);
  return {
    S: [piSigma, rho * cos, rho * sin],
    D: [-eta * rho * Math.sin(zeta), along * cos + across * sin, along * sin - across * cos],
  };
}

/** Hamilton's equations for (σ, ζ, π_σ, π_ζ), given ∂H/∂S and ∂H/∂D¹. */
export function spinAngleRates(angles: SpinAngles, dHdS: Vec3, dHdD1: number): number[] {
  const { sigma, zeta, piSigma, Snorm } = angles;
  const { piZeta, rho, eta } = sizes(angles);
  const cos = Math.cos(sigma);
  const sin = Math.sin(sigma);
  const dHdRho = dHdS[1] * cos + dHdS[2] * sin - dHdD1 * eta * Math.sin(zeta);
  const dHdEta = -dHdD1 * rho * Math.sin(zeta);
  return [
    dHdS[0] - (dHdRho * piSigma) / rho,
    (dHdRho * piZeta) / rho + (dHdEta * (Snorm / piZeta) ** 2) / (eta * piZeta),
    rho * (dHdS[1] * sin - dHdS[2] * cos),
    dHdD1 * eta * rho * Math.cos(zeta),
  ];
}
