// Hamilton's equations for eq. (20) in the twelve canonical coordinates of the symplectic chart.
import { bodyOfMomenta, coordinatesAndMomenta } from '../charts/poisson.js';
import { type SpinAngles, spinAngleRates, spinAnglesOf, spinTensorOf } from '../system/spin-angles.js';
import { type Model, requireSpinAngles } from './model.js';
import { type Gradient, gradientAt, orbitalScales, requireAwayFromPoles } from './poisson.js';

export const symplectic: Model = (launch) => {
  requireSpinAngles('symplectic', launch);
  requireAwayFromPoles('symplectic', launch);
  const { body } = launch;
  const { sigma, zeta, piSigma, excess, Snorm } = spinAnglesOf('symplectic', body.S, body.D);
  const anglesAt = (y: number[]): SpinAngles => ({ sigma: y[8], zeta: y[9], piSigma: y[10], excess: y[11], Snorm });
  const gradient = (y: number[]): Gradient => {
    const { S, D } = spinTensorOf(anglesAt(y));
    return gradientAt(y, S, D[0]);
  };
  return {
    start: [...coordinatesAndMomenta(body), sigma, zeta, piSigma, excess],
    scale: [...orbitalScales(launch), 1, 1, Snorm, Snorm * launch.speed ** 2],
    rates(y, out) {
      const { orbitalRates, dHdS, dHdD1 } = gradient(y);
      const spinRates = spinAngleRates(anglesAt(y), dHdS, dHdD1);
      for (let i = 0; i < 12; i++) out[i] = i < 8 ? orbitalRates[i] : spinRates[i - 8];
    },
    body(y) {
      const { S, D } = spinTensorOf(anglesAt(y));
      return bodyOfMomenta(y, S, D);
    },
    hamiltonian: (y) => gradient(y).H,
  };
};
