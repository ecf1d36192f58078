// Inspirals through resonances, and with an extra loss.
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fisher, flux, inspiralSummary, mismatch } from '../../../src/index.ts';
import { csvRows, expectClose, expectRefusal, gap, inShell, reference, run, scratch, succeed } from '../../helpers.js';
import { rowsIn } from './inspirals.js';

const { path } = scratch();
const KICKED = { a: 0.9, p: 7.3, e: 0.25, x: 0.6, mass_ratio: 1e-5, duration: 6e5, flux_tolerance: 1e-4, kicks: true };
const FLAGS = '--a 0.9 --p 7.3 --e 0.25 --x 0.6 --mass-ratio 1e-5 --duration 6e5 --flux-tolerance 1e-4';
const lastOf = (config) => rowsIn({ ...config, samples: 2, columns: 't,elements,Phi_node' }).at(-1);

test('the resonant fluxes are the reference’s', () => {
  const { input, expect: wanted } = reference('resonance').at(-1);
  const ours = flux({ ...input, kicks: true, mode_tolerance: 1e-6 });
  for (const key in wanted) expectClose(ours[key], wanted[key], 1e-3, key, wanted[key === 'G_E' ? key : 'G_J']);
});

test('they vanish without a, e or an inclination, and need a resonance', () => {
  const orbit = { a: 0.9, resonance: '2:3', e: 0.1, x: 0.6, kicks: true, mode_tolerance: 1e-3 };
  for (const edge of [{ a: 0 }, { e: 0 }, { x: -1 }]) expect(flux({ ...orbit, ...edge }).G_J).toBe(0);
  expect(flux({ ...orbit, kicks: false })).not.toHaveProperty('G_E');
  expectRefusal(run('flux --a 0.9 --p 7 --e 0.3 --x 0.5 --kicks'), /--resonance 2:3/);
  expectRefusal(run('flux --a 0.9 --resonance 0.6667 --e 0.3 --x 0.5 --kicks'), /whole numbers/);
});

test('the summary says what the kick did to the rows, and half a turn of its phase turns it round', () => {
  const { resonances, largest_dephasing, warnings } = inspiralSummary(KICKED);
  const [kick] = resonances;
  expect([resonances.length, largest_dephasing, warnings]).toEqual([1, kick.largest_dephasing, undefined]);
  const plain = { ...KICKED, kicks: false };
  expectClose(kick.t, inspiralSummary(plain).resonances[0].t, 1e-10);
  expectClose(kick.dephasing, lastOf(KICKED).Phi_phi - lastOf(plain).Phi_phi, 1e-4);
  const [turned] = inspiralSummary({ ...KICKED, Phi_theta0: Math.PI / 2 }).resonances;
  expectClose(Math.abs(turned.phase - kick.phase), Math.PI, 1e-9);
  expectClose(turned.dephasing, -kick.dephasing, 1e-3);
  const [row] = csvRows(succeed(`sweep --inspiral ${FLAGS} --kicks`).stdout);
  expect(row.largest_dephasing).toBe(largest_dephasing);
  expect(succeed(`sweep --inspiral ${FLAGS}`).stdout).not.toContain('largest_dephasing');
});

test('before the resonance, and where there is none, kicks change nothing', () => {
  for (const keys of [{ duration: 1e5 }, { x: 1, p: 5.5 }, { a: 0, p: 11 }]) {
    const [kicked, plain] = [true, false].map((kicks) => rowsIn({ ...KICKED, ...keys, samples: 3, kicks }));
    expect(gap(kicked, plain, ['p', 'e', 'Phi_r'])).toBeLessThan(keys.duration ? 1e-9 : Number.MIN_VALUE);
  }
});

test('a run through a kick and back again returns to its start', () => {
  const missOf = (kicksBack) => {
    const { t, p, e, x, Phi_r, Phi_theta, Phi_node } = lastOf({ ...KICKED, flux_tolerance: 1e-6 });
    const start = { t0: t, p, e, x, Phi_r0: Phi_r, Phi_theta0: Phi_theta, Phi_node0: Phi_node };
    return Math.abs(lastOf({ ...KICKED, ...start, flux_tolerance: 1e-6, duration: -t, kicks: kicksBack }).e - KICKED.e);
  };
  expect(missOf(true)).toBeLessThan(0.02 * missOf(false));
});

test('a run that ends inside a resonance is warned of', () => {
  const [{ t, width }] = inspiralSummary(KICKED).resonances;
  for (const side of [-0.5, 0.5])
    expect(inspiralSummary({ ...KICKED, duration: t + side * width }).warnings).toEqual([
      expect.stringMatching(/ends within a width of the resonance 2:3/),
    ]);
});

test('the Fisher matrix has the slope of the kick', () => {
  const config = { ...KICKED, mass_ratio: null, m1: 1e6, m2: 10, dist: 1, view_theta: 1, parameters: 'p,Phi_theta0' };
  const { fisher: matrix } = fisher(config);
  expectClose(mismatch({ ...config, versus: { p: 7.3 + 1e-8 } }).log_likelihood, (-matrix[0][0] * 1e-16) / 2, 1e-3);
  expect(mismatch({ ...config, versus: { kicks: false } }).mismatch).toBeGreaterThan(1e-7);
});

test.each([
  { p: 10, e: 0.4 },
  { ...KICKED, duration: null, kicks: false, stop_gap: 2.5 },
])('with n = 0, an extra flux divides every time: %#', (orbit) => {
  const [plain, faster] = [0, 0.25].map((extra_flux) => inspiralSummary({ mass_ratio: 1e-5, ...orbit, extra_flux }));
  for (const key of ['time_to_plunge', 'orbits']) expectClose(1.25 * faster[key], plain[key], 1e-13, key);
  expect(faster.e_end).toBe(plain.e_end);
});

test.each([
  [3e-3, 8],
  [-0.5, 1],
  [2, -4],
])('with A = %d and n = %d, the time is the integral along the same path', (extra_flux, extra_flux_power) => {
  const orbit = { p: 19, e: 0.3, mass_ratio: 1e-5 };
  const rows = rowsIn({ ...orbit, samples: 40001, columns: 't,p' });
  const paces = rows.map(({ p }) => 1 / (1 + extra_flux * (p / 10) ** extra_flux_power));
  const time = rows[1].t * (paces.reduce((sum, pace) => sum + pace) - (paces[0] + paces.at(-1)) / 2);
  const config = { ...orbit, extra_flux, extra_flux_power };
  const { time_to_plunge } = inspiralSummary(config);
  expectClose(time_to_plunge, time, 1e-6);
  expectClose(inspiralSummary({ ...config, p: null, time_to_plunge }).p_start, 19, 1e-9);
});

test('a factor that reaches 0 is an error, once the run comes there', () => {
  const config = { p: 12, e: 0.1, mass_ratio: 1e-3, extra_flux: -0.8, extra_flux_power: -1 };
  expect(() => inspiralSummary(config)).toThrow(/reaches 0 at p = 8,/);
  expect(lastOf({ ...config, duration: 1e5 }).p).toBeGreaterThan(8);
  expect(() => inspiralSummary({ ...config, extra_flux: -1, extra_flux_power: 0 })).toThrow(/is not above 0/);
});

test('an extra flux solves nothing along a path that the cache holds', () => {
  const line = `SPINORBIT_CACHE=${path('cache')} spinorbit snr --a 0.5 --p 8 --e 0.1 --M 1e6 --mu 100 --dist 1 --flux-tolerance 1e-3`;
  const entriesAfter = (more) => [inShell(`${line} ${more}`).status, readdirSync(path('cache')).length];
  expect(entriesAfter('')).toEqual(entriesAfter('--extra-flux 0.3 --extra-flux-power 8'));
});

test('at the value 0 it has an error, which for n = 0 is that of the mass ratio', () => {
  const config = { central_mass: 1e6, mass_ratio: 1e-4, p: 10, e: 0.2, dist: 1, T: 0.1 };
  const [byFlux, byMass] = ['extra_flux', 'mass_ratio'].map(
    (key) => fisher({ ...config, parameters: [key, 'p', 'dist'] }).sigma[key],
  );
  expectClose(byFlux, byMass / 1e-4, 1e-5);
  const disc = { ...config, extra_flux_power: 8 };
  const { sigma } = fisher({ ...disc, parameters: 'extra_flux' });
  expectClose(mismatch({ ...disc, versus: { extra_flux: sigma.extra_flux } }).log_likelihood, -0.5, 0.01);
});
