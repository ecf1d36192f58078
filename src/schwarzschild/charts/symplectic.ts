// The 12-dimensional symplectic chart: the Poisson chart with the spin tensor in canonical pairs, eq. (21).

import { requireOffAxis } from '../../particle/state.js';
import { spinAnglesFrom, spinAnglesOf, spinTensorOf } from '../system/spin-angles.js';
import { bodyOfMomenta, coordinatesAndMomenta } from './poisson.js';
import { type Chart, FromBody } from './state.js';

export const symplectic: Chart = {
  name: 'symplectic',
  columns: 't r theta phi sigma zeta pi_t pi_r pi_theta pi_phi pi_sigma pi_zeta S_norm'.split(' '),
  linear: false,
  write(state) {
    const body = state.body();
    const { sigma, zeta, piSigma, excess, Snorm } = spinAnglesOf('symplectic', body.S, body.D);
    const y = coordinatesAndMomenta(body);
    return [...y.slice(0, 4), sigma, zeta, ...y.slice(4), piSigma, Snorm + excess, Snorm];
  },
  read([t, r, theta, phi, sigma, zeta, piT, piR, piTheta, piPhi, piSigma, piZeta, Snorm]) {
    requireOffAxis('symplectic', theta);
    const { S, D } = spinTensorOf(spinAnglesFrom(sigma, zeta, piSigma, piZeta, Snorm));
    return new FromBody(bodyOfMomenta([t, r, theta, phi, piT, piR, piTheta, piPhi], S, D));
  },
};
