import { expect, test } from 'vitest';
import { describeOrbit, flux, inspiralSummary, trajectory } from '../../../src/index.ts';
import { expectUnitAxes, SKY } from '../../detector/signals.js';
import { expectClose, reference } from '../../helpers.js';
import { rowsIn, STRAIN } from './inspirals.js';

test.each(reference('resonance'))('the resonant fluxes of $input', ({ input, expect: wanted }) => {
  const ours = flux({ ...input, kicks: true, mode_tolerance: 1e-7 });
  for (const key in wanted)
    expectClose(ours[key], wanted[key], 1e-3, key, Math.abs(wanted[key === 'G_E' ? key : 'G_J']));
});

test('the kick is the reference’s', () => {
  const [{ config, expect: wanted, jump }] = reference('kicks');
  const [ours] = inspiralSummary(config).resonances;
  expect(Object.keys(ours)).toEqual(Object.keys(wanted));
  for (const key of ['t', 'p', 'e', 'x']) expectClose(ours[key], wanted[key], 1e-5, key);
  expectClose(ours.phase, wanted.phase, 0.03, 'phase', 1);
  expectClose(ours.width, wanted.width, 1e-3);
  for (const key of ['dephasing', 'largest_dephasing'])
    expectClose(ours[key], wanted[key], 0.03, key, wanted.largest_dephasing);
  const [before, after] = rowsIn({ ...config, duration: null, times: [ours.t - 1e-6, ours.t + 1e-6] });
  for (const key in jump) expectClose(after[key] - before[key], jump[key], 0.1, key);
});

test('the power of the strain over the sphere follows F + G cos Φ', () => {
  const orbit = { a: 0.9, resonance: '2:3', e: 0.3, x: 0.34, mode_tolerance: 1e-8 };
  const [count, step, dt] = [20000, (2 * Math.PI) / describeOrbit(orbit).Omega_r / 47, 0.02];
  const times = Array.from({ length: count }, (_, i) => [i * step, i * step + dt]).flat();
  // Fejér's rule over the northern half. A smooth window over many periods averages out every beat, and so the longitude.
  const powerAt = (Phi_r0) => {
    let power = 0;
    for (let i = 0.5; i < 6; i++) {
      const view_theta = (Math.PI * i) / 12;
      const weight =
        (1 - 2 * [1, 2, 3, 4, 5, 6].reduce((sum, j) => sum + Math.cos(2 * j * view_theta) / (4 * j * j - 1), 0)) / 3;
      const rows = [...trajectory({ ...orbit, Phi_r0, view_theta, times, clock: 'coordinate', columns: 'strain' })];
      for (let k = 0; k < count; k++) {
        const window = ((8 / 3) * Math.sin((Math.PI * k) / count) ** 4) / count;
        for (const name of STRAIN)
          power += (weight * window * ((rows[2 * k + 1][name] - rows[2 * k][name]) / dt) ** 2) / 8;
      }
    }
    return power;
  };
  const { F_E, F_E_horizon, G_E, G_E_horizon } = flux({ ...orbit, kicks: true });
  const [top, bottom] = [0.1, 0.1 + Math.PI / 3].map(powerAt);
  expectClose((top + bottom) / 2, F_E - F_E_horizon, 1e-5);
  expectClose((top - bottom) / 2, (G_E - G_E_horizon) * Math.cos(0.3), 3e-3);
});

test('the errors of a kicked source hold along every principal axis', () =>
  expectUnitAxes(
    {
      m1: 1e6,
      m2: 300,
      a: 0.9,
      p0: 7.5,
      e0: 0.2,
      x0: 0.6,
      dist: 1e-4,
      ...SKY,
      T: 0.022,
      kicks: true,
      flux_tolerance: 1e-4,
      parameters: 'm1,m2,a,p0,e0,x0,Phi_phi0,Phi_theta0,Phi_r0',
    },
    10,
  ));
