import { describe, expect, test } from 'vitest';
import { describeOrbit, RunError, separatrix } from '../../../src/index.ts';
import { columnOf, expectClose, expectSameRows, largest, rowsOf, spread } from '../../helpers.js';

const SPIN = { S_parallel: 0.05, S_perp: 0.02 };

describe.each(['auto', 'ode'])('by solver %s', (solver) => {
  test.each([{ radius: 6 }, { radius: 4 }, { radius: 3.01 }, { radius: 4, ...SPIN }, { p: 10, e: 0 }])(
    '%o stays circular',
    (config) => {
      const rows = rowsOf({ ...config, solver, periods: 1000, columns: 'r,p_r,ell_c,H_error' });
      expect(new Set(rows.map(({ r, p_r }) => `${r} ${p_r}`))).toEqual(new Set([`${config.radius ?? config.p} 0`]));
      expectClose(rows.at(-1).ell_c, 2000 * Math.PI, 1e-14);
      expect(largest(columnOf(rows, 'H_error'))).toBeLessThan(1e-13);
    },
  );

  test('e = 1e-12 oscillates by just that much', () => {
    const rows = rowsOf({ p: 10, e: 1e-12, solver, periods: 1, samples: 5 });
    expectClose(rows[2].r - rows[0].r, 2e-11, 1e-3);
    expectClose(rows[3].p_r, -rows[1].p_r, 1e-9);
    expect(rows[1].p_r).toBeGreaterThan(0);
  });

  test.each([
    { p: 10, e: 0.9999, ...SPIN },
    { p: 10, e: 0.999999, ...SPIN },
    { p: 1e9, e: 0.5, ...SPIN },
    { p: 1e9, e: 0.999999 },
    { p: 7 + 1e-9, e: 0.5 },
    { p: separatrix(0.5, 0.05).hamiltonian.p + 1e-9, e: 0.5, ...SPIN },
    { p: 6.0000001, e: 1e-8 },
  ])('%o keeps its turning points and its period', (config) => {
    const orbit = describeOrbit(config);
    const rows = rowsOf({ ...config, solver, clock: 'mino', periods: 3, samples: 7, columns: 'tau,r,ell_c' });
    for (const [i, row] of rows.entries()) {
      expectClose(row.r, i % 2 ? orbit.apoapsis : orbit.periapsis, 1e-10, 'r');
      expectClose(row.ell_c, (i * (2 * Math.PI + orbit.periapsis_advance)) / 2, 1e-10, 'ell');
    }
    expectClose(rows[6].tau, 3 * orbit.period_tau, 1e-10, 'tau');
  });

  test.each(['proper', 'coordinate', 'mino'])('stop_radius ends the run with a row on it, on the %s clock', (clock) => {
    const config = { p: 10, e: 0.5, ...SPIN, solver, clock, columns: 'tau,t,r,p_r' };
    const rows = rowsOf({ ...config, periods: 3, stop_radius: 15 });
    expect(rows.at(-1).r).toBe(15);
    expect(largest(columnOf(rows.slice(0, -1), 'r'))).toBeLessThan(15);
    expectClose(rowsOf({ ...config, clock: 'proper', duration: rows.at(-1).tau, samples: 2 })[1].r, 15, 1e-12);
    expectClose(rowsOf({ ...config, periods: -3, stop_radius: 15 }).at(-1).tau, -rows.at(-1).tau, 1e-12);
    expect(rowsOf({ ...config, stop_radius: 15 })).toHaveLength(1001);
  });

  test('a stop that is only grazed, or touched, is found; the start is no crossing', () => {
    const config = { p: 10, e: 0.5, solver, periods: 3, samples: 4 };
    const { period_tau } = describeOrbit(config);
    expectClose(rowsOf({ ...config, stop_radius: 20 - 1e-8 }).at(-1).tau, period_tau / 2, 1e-4);
    expectClose(rowsOf({ ...config, stop_radius: 20 }).at(-1).tau, period_tau / 2, 1e-7);
    expectClose(rowsOf({ ...config, stop_radius: 20 / 3 }).at(-1).tau, period_tau, 1e-7);
    const back = rowsOf({ ...config, r0: 12, stop_radius: 12 }).at(-1);
    expect([back.r, Math.sign(back.p_r)]).toEqual([12, 1]);
  });
});

test.each([
  { p: 10, e: 0.9999 },
  { p: 7.8 + 1e-7, e: 0.9, S_parallel: 1e-9 },
])('the series meets the tolerance all round %o', (orbit) => {
  for (const clock of ['proper', 'coordinate', 'mino']) {
    const config = { ...orbit, clock, periods: 0.9, samples: 400, columns: 'tau,mino,canonical,H_error' };
    const series = rowsOf({ ...config, solver: 'series' });
    expect(largest(columnOf(series, 'H_error'))).toBeLessThan(1e-14);
    expectSameRows(rowsOf({ ...config, solver: 'ode' }), series, 1e-10, ['tau', 'mino', 't_c', 'r', 'ell_c', 'varpi']);
  }
});

test('a short arc of a wide orbit keeps its digits', () => {
  const end = rowsOf({ p: 1e9, e: 0.5, r0: 'apoapsis', duration: 100, samples: 2 })[1];
  expectClose(end.t, (100 * describeOrbit({ p: 1e9, e: 0.5 }).E) / (1 - 1e-9), 1e-14);
});

test('the tolerance is the solver’s, and H_error shows it', () => {
  const error = (tolerance) =>
    largest(columnOf(rowsOf({ p: 10, e: 0.5, solver: 'ode', tolerance, columns: 'H_error' }), 'H_error'));
  expect(error(1e-6)).toBeGreaterThan(1e4 * error(1e-14));
});

test('a polar orbit passes over the poles', () => {
  const rows = rowsOf({ radius: 10, x: 0, periods: 1, samples: 9, columns: 'spacetime,cartesian,xi_y' });
  for (const [i, row] of rows.entries()) {
    expectClose(row.Z, 10 * Math.sin((i * Math.PI) / 4), 1e-14, 'Z', 10);
    expectClose(row.xi_y, -10 / Math.sqrt(7), 1e-14);
  }
});

test('a retrograde orbit mirrors the prograde one', () => {
  const [prograde, retrograde] = [1, -1].map((x) => rowsOf({ p: 10, e: 0.5, x, S_parallel: 0.1, samples: 7 }));
  const mirrored = prograde.map((row) => ({ ...row, phi: -row.phi, p_phi: -row.p_phi, S_theta: -row.S_theta }));
  expectSameRows(retrograde, mirrored, 1e-14);
  expect(prograde[6].phi).toBeGreaterThan(20 * Math.PI);
});

test('start phases act on a circular orbit', () => {
  const [first] = rowsOf({
    radius: 10,
    ...SPIN,
    t0: 3,
    ell0: 1,
    node: 0.5,
    varpi0: 2,
    r0: 'apoapsis',
    direction: 'out',
    columns: 't,phi,varpi',
  });
  expect([first.t, first.varpi]).toEqual([3, 2]);
  expectClose(first.phi, 1.5, 1e-15);
});

test.each([
  { p: 12, e: 1 },
  { E: 1.2, L: 7, ...SPIN },
  { p: 9 + 1e-9, e: 1.5 },
  { v_inf: 1e-3, b: 1e7 },
])('%o comes in and goes back out', (config) => {
  const { periapsis } = describeOrbit(config);
  const far = Math.max(100, 10 * periapsis);
  const rows = rowsOf(config);
  expect(rows).toHaveLength(1001);
  for (const [i, r] of [
    [0, far],
    [500, periapsis],
    [1000, far],
  ])
    expectClose(rows[i].r, r, 1e-11);
  const fromPeriapsis = rowsOf({ ...config, r0: 'periapsis' });
  expect(fromPeriapsis[0].p_r).toBe(0);
  expectClose(fromPeriapsis.at(-1).tau, rows[500].tau, 1e-11);
});

test('a radial fall takes the time that it should', () => {
  const rows = rowsOf({ E: 1, L: 0 });
  expect([rows.length, rows[0].r, rows.at(-1).r, spread(columnOf(rows, 'phi'))]).toEqual([1001, 100, 2.001, 0]);
  expectClose(rows.at(-1).tau, (Math.SQRT2 / 3) * (100 ** 1.5 - 2.001 ** 1.5), 1e-12);
});

test('a plunge starts at its turning point, and ends at the horizon either way in time', () => {
  const rows = rowsOf({ E: 0.95, L: 3, ...SPIN });
  expect([rows[0].r, rows[0].p_r]).toEqual([describeOrbit({ E: 0.95, L: 3, ...SPIN }).apoapsis, 0]);
  const backwards = rowsOf({ E: 0.95, L: 3, ...SPIN, duration: -1e4 }).at(-1);
  expect(backwards.r).toBe(2.001);
  expectClose(backwards.tau, -rows.at(-1).tau, 1e-12);
});

test('a run that cannot go on says where and why', () => {
  expect(() => rowsOf({ E: 1, L: 1, stop_radius: 2 + 4.5e-16 })).toThrow(RunError);
  expect(() => rowsOf({ E: 1, L: 1, stop_radius: 2 + 4.5e-16 })).toThrow(/tau = 4\d\d.*r = 2.*horizon/);
});

test('a spin that outweighs the angular momentum is refused before any row', () => {
  expect(() => rowsOf({ E: 0.97, L: 0.01, S_perp: 0.05, varpi0: 1 })).toThrow(/S_perp is too large/);
});

test.each([
  [{ duration: 0.3, step: 0.1 }, 4, 0.3],
  [{ duration: 100, step: 33.3333333333 }, 4, 100],
  [{ duration: 100, step: 33.3333333334 }, 4, 100],
  [{ duration: -0.7, step: 0.1 }, 8, -0.7],
  [{ duration: 10, step: 3 }, 4, 9],
  [{ duration: 0 }, 1, 0],
])('%o gives %d rows, up to %d', (sampling, count, last) => {
  const taus = columnOf(rowsOf({ p: 10, e: 0.5, ...sampling }), 'tau');
  expect([taus.length, taus.at(-1)]).toEqual([count, last]);
});

test('columns come once each, in the order asked', () => {
  const [row] = rowsOf({ p: 10, e: 0.5, central_mass: 1, columns: 'r,clocks,marck,r_km,t' });
  expect(Object.keys(row)).toEqual(['r', 'tau', 'mino', 't', 'psi', 'Theta', 'r_km']);
  expectClose(row.r_km / row.r, 1.476625038, 1e-9);
});
