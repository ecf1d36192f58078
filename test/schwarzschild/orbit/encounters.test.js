import { expect, test } from 'vitest';
import { describeOrbit } from '../../../src/index.ts';
import { expectClose, rowsOf } from '../../helpers.js';

test('a distant encounter has the post-Minkowskian deflection, to its last digits', () => {
  const [v, b] = [0.3, 1e10];
  const expected = (2 * (1 + 1 / v ** 2)) / b + ((3 * Math.PI) / 4) * ((1 + 4 / v ** 2) / b ** 2);
  expectClose(describeOrbit({ v_inf: v, b }).scattering_angle, expected, 1e-14);
});

test('a slow encounter has Rutherford’s angle', () => {
  expectClose(describeOrbit({ v_inf: 1e-8, b: 1e16 }).scattering_angle, Math.PI / 2, 1e-14);
});

test('a parabolic orbit gains the angles that are reported, and the tail falls as 1/√r', () => {
  const config = { E: 1, L: 4.5, S_parallel: 0.02 };
  const { scattering_angle, varpi_change } = describeOrbit(config);
  const far = 1e12;
  const end = rowsOf({ ...config, r0: 'periapsis', stop_radius: far, samples: 2, columns: 'ell_c,varpi' })[1];
  const tail = Math.sqrt(2 / far);
  expectClose(2 * (end.ell_c + (config.L - config.S_parallel) * tail) - Math.PI, scattering_angle, 1e-11);
  expectClose(2 * (end.varpi - config.L * tail), varpi_change, 1e-11);
});

test('the full equations give that parabolic orbit the same angle, up to terms in S²', () => {
  const config = { E: 1, L: 4.5, S_parallel: 0.02 };
  const end = rowsOf({ ...config, model: 'mpd', r0: 1e8, samples: 2, columns: 'phi' })[1];
  const tails = 2 * (config.L - config.S_parallel) * Math.sqrt(2e-8);
  expect(Math.abs(end.phi + tails - Math.PI - describeOrbit(config).scattering_angle)).toBeLessThan(
    config.S_parallel ** 2,
  );
});
