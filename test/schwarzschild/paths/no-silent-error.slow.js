// A number is right, or it comes with a warning.
import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert, describeOrbit, isco } from '../../../src/index.ts';
import {
  between,
  columnOf,
  edgeEccentricities,
  edgeOrbits,
  edgeSpins,
  expectClose,
  forAll,
  largest,
  logBetween,
  ROOT,
  rowsOf,
  succeed,
  textRows,
  tryRun,
} from '../../helpers.js';

/** `MORE=20 npx vitest run no-silent` tries twenty times as many orbits. */
const MORE = Number(process.env.MORE ?? 1);
const EARTH = { p: 1.01282e8, e: 0.0167, central_mass: 1, body_mass: 3.003e-6, chi: 738, tilt: '23.44deg' };
const wideOrbits = fc
  .tuple(logBetween(300, 1e28), edgeEccentricities, edgeSpins)
  .map(([p, e, spin]) => ({ p, e, ...spin }));

describe('the precession of the spin', () => {
  test("is de Sitter's on a wide orbit, and the periapsis advance is twice that", () => {
    expectClose(describeOrbit(EARTH).spin_precession_arcsec_per_year, 0.01919, 3e-4);
    forAll(
      wideOrbits,
      (config) => {
        const { spin_precession, period_t, periapsis_advance } = describeOrbit(config);
        expectClose(spin_precession * period_t, (3 * Math.PI) / config.p, 10 / config.p + 1e-12);
        expectClose(
          periapsis_advance,
          (6 * Math.PI) / config.p,
          10 / config.p + config.S_parallel ** 2 + (Math.abs(config.S_parallel) * 3) / config.p ** 0.5 + 1e-11,
        );
      },
      300 * MORE,
    );
  });

  test.each(['canonical', 'mpd', 'mpd-linear', 'poisson', 'symplectic', 'andoyer', 'hill', 'noncanonical'])(
    'is within a tenth of it in the rows of model %s, or there is a warning that names a better one',
    (model) => {
      let quiet = 0;
      forAll(
        fc.tuple(logBetween(1e3, 1e5), logBetween(1e-5, 0.1), between(0.3, 1)),
        ([p, S, x]) => {
          const config = {
            p,
            e: 0.2,
            x,
            S_parallel: S,
            S_perp: S,
            model,
            periods: 30,
            samples: 2,
            columns: 'cartesian',
          };
          const { rows, warnings } = tryRun(config);
          if (warnings.length > 0) return expect(warnings).toEqual([expect.stringMatching(/falsely.*model: mpd,/)]);
          quiet++;
          const [first, last] = rows.map((row) => Math.atan2(row.S_Y * x + row.S_Z * Math.sqrt(1 - x * x), row.S_X));
          expectClose(last - first, (30 * 3 * Math.PI) / p, 0.105);
        },
        8 * MORE,
      );
      expect(quiet).toBeGreaterThan(0);
    },
  );
});

test('with no warning -p.p is near 1; a fall ends on its stop; and every such row is taken back', () => {
  let quiet = 0;
  const models = fc.constantFrom('canonical', 'canonical', 'canonical', 'mpd', 'hill', 'noncanonical', 'poisson');
  forAll(
    fc.tuple(edgeOrbits, fc.constantFrom(undefined, 1e-2, 1e-6), fc.constantFrom('auto', 'ode'), models),
    ([orbit, tolerance, solver, model]) => {
      const config = { ...orbit, tolerance, solver, model, clock: 'mino', samples: 30, columns: 'spacetime,mu2' };
      const result = tryRun(config);
      if (!result) return;
      const { rows, warnings } = result;
      if (model === 'canonical' && describeOrbit(orbit).kind === 'plunge') expect(rows.at(-1).r).toBe(2.001);
      if (warnings.some((warning) => /outside the range|unit mass/.test(warning))) return;
      quiet++;
      expect(largest(rows.map(({ mu2 }) => mu2 - 1))).toBeLessThan(0.1);
      for (const row of rows) convert(row, 'spacetime', 'canonical');
    },
    250 * MORE,
  );
  expect(quiet).toBeGreaterThan(100);
});

test.each(['canonical', 'mpd', 'hill'])('model %s keeps to 1000 tolerances, or says how far off it may be', (model) => {
  forAll(
    fc.tuple(edgeEccentricities, logBetween(1e-3, 1e5), logBetween(1e-14, 1e-3), fc.constantFrom('auto', 'ode')),
    ([e, gap, tolerance, solver]) => {
      const orbit = { p: 6 + 2 * e + gap, e };
      const { rows, warnings } = tryRun({ ...orbit, model, tolerance, solver, samples: 2, columns: 'r,phi' });
      const { periapsis, periapsis_advance } = describeOrbit(orbit);
      const error = Math.hypot(rows[1].r / periapsis - 1, rows[1].phi - 10 * (2 * Math.PI + periapsis_advance));
      const admitted = /off by (more than|\S+)/.exec(warnings.join())?.[1];
      if (admitted !== 'more than') expect(error).toBeLessThan(admitted ? 1.5 * admitted : 1000 * tolerance);
    },
    (model === 'mpd' ? 12 : 40) * MORE,
  );
});

test.each([
  [{ E: 100, L: 1, S_parallel: 0.05 }, /-p.p is off 1 by up to 6/],
  [{ E: 390, L: 2800, S_perp: 0.025 }, /-p.p is off 1 by up to 4/],
  [{ E: 390, L: 2800, S_perp: 0.025, r0: 'periapsis', model: 'mpd-linear', duration: 0 }, /-p.p/],
  [{ E: 0.99, L: 3.5, S_parallel: -1e-3, model: 'hill' }, /spin vector.*at r = 2.001/],
  [{ E: 1e8, L: 1e9 }, /cannot hold the rest mass/],
  [EARTH, /turns it falsely, by about 14 of/],
  [{ p: 5.9e5, e: 0.6171, central_mass: 1.39, body_mass: 1.44, model: 'mpd' }, /no test body/],
])('%o gets a warning', (config, warning) => {
  expect(tryRun({ ...config, samples: 2 }).warnings[0]).toMatch(warning);
});

test('a warning is in the report, the JSON, the status and the library', () => {
  const flags = '--p 5.9e5 --e 0.6171 --central-mass 1.39 --body-mass 1.44 --chi 0.01';
  const [warning] = JSON.parse(succeed(`orbit ${flags} --json`).stdout).warnings;
  expect(warning).toMatch(/mass ratio, 1.04, is above 0.01: this is no test body/);
  expect(succeed(`orbit ${flags}`)).toMatchObject({
    stdout: expect.stringContaining(warning),
    stderr: expect.stringContaining(warning),
  });
  expect(textRows(succeed(`sweep ${flags}`).stdout)[0].status).toBe(`ok, with a warning: ${warning}`);
  const told = [];
  const onWarning = (message) => told.push(message);
  expect(isco(0.5, { onWarning }).warnings).toEqual(told);
  convert(rowsOf({ p: 12, e: 0.1, S_parallel: 0.5, samples: 1 })[0], 'spacetime', 'canonical', { onWarning });
  expect(told).toEqual([0, 1].map(() => expect.stringMatching(/the spin, 0.5/)));
});

test.each(readdirSync(`${ROOT}/configs`).filter((name) => name.endsWith('.yaml')))('%s gets none', (name) => {
  expect(succeed(`integrate configs/${name} -o /dev/null`).stderr).toBe('');
});

test.each([
  { E: 0.9, L: 10, S_parallel: 0.001, r0: 2.05 },
  { E: 0.577, L: 36.2, S_parallel: 2.5e-7, S_perp: 2.8e-7, varpi0: 3.3, r0: 2.00101 },
  { E: 1.49, L: 9.2, S_parallel: -2e-5, r0: 2.1, model: 'hill' },
  { E: 1.42, L: 8.8, S_parallel: -2e-5, r0: 2.1, model: 'noncanonical' },
])('the rows of %o, next to the horizon, are taken back', (config) => {
  for (const row of rowsOf({ ...config, samples: 50 }))
    expectClose(convert(row, 'spacetime', 'canonical').L, config.L, 1e-4);
});

test('a loose tolerance does not lose an eccentric orbit', () => {
  expectClose(rowsOf({ p: 20, e: 0.97, solver: 'ode', tolerance: 1e-6 }).at(-1).r, 20 / 1.97, 1e-6);
});

test.each(['proper', 'coordinate', 'mino'])('a fall from r = 1e12 ends on its stop, on the %s clock', (clock) => {
  const E = 0.999999999999;
  const last = rowsOf({ E, L: 0, clock }).at(-1);
  expect(last.r).toBe(2.001);
  expectClose(last.tau, Math.PI / ((1 - E) * (1 + E)) ** 1.5, 1e-12);
});

test.each([
  [{ E: 1e4, L: 10 }, 1e-12],
  [{ E: 1e5, L: 1e6 }, 1e-12],
])('model mpd follows the fast geodesic %o', (orbit, tolerance) => {
  const [canonical, mpd] = ['canonical', 'mpd'].map((model) => rowsOf({ ...orbit, model, samples: 2 })[1]);
  for (const name of ['tau', 't', 'phi']) expectClose(mpd[name], canonical[name], tolerance, name);
});

test.each(['canonical', 'mpd'])('in model %s, phi is continuous past the poles, at any sampling', (model) => {
  const config = { p: 10, e: 0.3, x: 1e-4, S_perp: 0.01, model, columns: 'phi' };
  for (const periods of [3, -3]) {
    const phi = columnOf(rowsOf({ ...config, periods, samples: 30001 }), 'phi');
    expect(largest(phi.slice(1).map((value, i) => value - phi[i]))).toBeLessThan(Math.PI);
    expectClose(rowsOf({ ...config, periods, samples: 2 })[1].phi, phi.at(-1), 1e-12, 'phi', 1);
  }
});

describe('the action-angle chart', () => {
  const back = (config, onWarning) => {
    const [row] = rowsOf({ ...config, duration: 0, columns: 'action-angle' });
    return convert(row, 'action-angle', 'spacetime', { onWarning });
  };

  test.each([
    { p: 1e6, e: 1 - 1e-9, r0: 1e12 },
    { p: 1e18, e: 0.5, r0: 1.5e18, S_parallel: 0.01 },
    { p: 1e10, e: 0.002, r0: 1.001e10 },
    { p: 1e4, e: 0.002, r0: 1.001e4, S_parallel: -0.1 },
    { p: 10, e: 1 - 1e-7, r0: 1e5 },
  ])('keeps the digits of %o', (config) => {
    expectClose(back(config, (warning) => expect.fail(warning)).r, config.r0, 1e-11);
  });

  test('says where it cannot', () => {
    const warnings = [];
    back({ p: 7 + 1e-6, e: 0.5, r0: 10 }, (warning) => warnings.push(warning));
    expect(warnings).toEqual([expect.stringMatching(/digits are lost/)]);
  });
});

describe('on the separatrix', () => {
  test.each([
    [{ E: 0.9428090415820634, L: 3.4641016151377544, r0: 5 }, 24.386221095181],
    [{ E: 1, L: 4, r0: 3.5 }, 4.9247957252928],
  ])('%o falls in', (config, tau) => {
    expect(describeOrbit(config).kind).toBe('plunge');
    const last = rowsOf(config).at(-1);
    expect(last.r).toBe(2.001);
    expectClose(last.tau, tau, 1e-13);
  });

  test.each([
    [{ E: 1, L: 4, r0: 3.5, direction: 'out' }, 4],
    [{ E: 1, L: 4 }, 4],
    [{ p: 7, e: 0.5 }, 14 / 3],
    [{ p: 7, e: 0.5, r0: 5, direction: 'out' }, 14 / 3],
  ])('%o winds onto its circle for as long as is asked', (config, radius) => {
    expect(() => rowsOf(config)).toThrow(/on the separatrix.*duration/);
    for (const row of rowsOf({ ...config, duration: 2e4, samples: 5 }).slice(1)) expectClose(row.r, radius, 1e-12);
  });

  test('the orbit of E = 1 has its closed form, and leaves for infinity', () => {
    const rows = rowsOf({ E: 1, L: 4, r0: 5, direction: 'out', samples: 9 });
    const angle = (r) => -2 * Math.SQRT2 * Math.atanh(2 / Math.sqrt(r));
    for (const { r, phi } of rows) expectClose(phi, angle(r) - angle(5), 1e-12, 'phi', 1);
    expect(rows.at(-1).r).toBe(100);
  });

  test('a fall that barely clears the barrier still falls, at any tolerance', () => {
    for (const tolerance of [1e-2, 1e-14]) expect(rowsOf({ E: 1 + 1e-14, L: 4, tolerance }).at(-1).r).toBe(2.001);
  });
});

test('a spin too large for a deep turning point is told so', () => {
  expect(() => describeOrbit({ E: 0.12, L: 3.45, S_parallel: -0.023 })).toThrow(/turns so deep.*raise E/);
});

test.each(['canonical', 'mpd', 'noncanonical'])('on a polar orbit, ell of model %s counts its turns', (model) => {
  const config = { radius: 10, x: 0, S_parallel: 1e-4, S_perp: 1e-4, ell0: 7, model, samples: 31, periods: 3 };
  for (const [i, { ell }] of rowsOf({ ...config, columns: 'phi,andoyer' }).entries())
    expectClose(ell, 7 + (i * Math.PI) / 5, 1e-6);
});
