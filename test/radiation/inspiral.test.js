import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOrbit, flux, inspiral, inspiralSummary, separatrix } from '../../src/index.ts';
import {
  between,
  boundOrbits,
  columnOf,
  expectClose,
  expectSameRows,
  forAll,
  gap,
  largest,
  named,
  reference,
  rowsOf,
} from '../helpers.js';

const rowsIn = (config, options) => [...inspiral(config, options)];

test.each(reference('inspiral'))('the inspiral of $config', ({ config, end, columns, rows }) => {
  const [actual, expected] = [rowsIn({ ...config, columns }), named(columns, rows)];
  const strain = columns.filter((name) => name.startsWith('h_'));
  expectSameRows(actual, expected, 1e-7, ['t', 'Phi_r', 'Phi_ell', 'Phi_varpi']);
  expectSameRows(actual.slice(0, -1), expected.slice(0, -1), 1e-7, ['p', 'e']);
  expectSameRows(actual, expected, 1e-5, ['p', 'e']);
  expectSameRows(actual, expected, 1e-2, strain);
  const summary = inspiralSummary({ ...config, duration: undefined });
  expectClose(summary.time_to_plunge, end.t, 1e-7);
  expectClose(summary.e_end, end.e, 1e-7);
});

test("the time to plunge is FastEMRIWaveforms'", () => {
  const { cases, tolerance } = reference('outside').few;
  for (const { input, expect: expected } of cases)
    expectClose(inspiralSummary(input).time_to_plunge, expected.time_to_plunge, tolerance);
});

test("a wide orbit has Peters' merger time and e(p)", () => {
  expectClose(inspiralSummary({ radius: 1e9, mass_ratio: 1e-3 }).time_to_plunge, (5 / 256) * 1e39, 1e-8);
  forAll(
    between(0.01, 0.8),
    (e) => {
      const invariant = (row) => row.p / (row.e ** (12 / 19) * (1 + (121 / 304) * row.e ** 2) ** (870 / 2299));
      const rows = rowsIn({ p: 1e12, e, mass_ratio: 1e-3, samples: 20 });
      for (const row of rows.slice(0, -1)) expectClose(invariant(row), invariant(rows[0]), 1e-7);
      // Peters' integral, by the midpoint rule in a variable that makes it smooth at 0.
      let integral = 0;
      for (let k = 0.5; k < 2000; k++) {
        const each = e * (k / 2000) ** 2;
        integral +=
          ((each ** (29 / 19) * (1 + (121 / 304) * each ** 2) ** (1181 / 2299)) / (1 - each ** 2) ** 1.5) *
          ((2 * e * k) / 4e6);
      }
      expectClose(rows.at(-1).t, ((15 / 304) * invariant(rows[0]) ** 4 * integral) / 1e-3, 3e-6);
    },
    4,
  );
});

test('it starts with the drift that flux gives, and ends on stop_gap', () => {
  const config = { p: 9, e: 0.4, S_parallel: 1e-4, mass_ratio: 1e-4 };
  const [before, after] = rowsIn({ ...config, times: [-10, 10] });
  const { dp_dt, de_dt, F_J } = flux(config);
  for (const [name, rate] of [
    ['p', dp_dt],
    ['e', de_dt],
    ['J_r', -F_J],
  ])
    expectClose((after[name] - before[name]) / 20, 1e-4 * rate, 1e-7, name);
  const { p, e, ...last } = rowsIn({ ...config, stop_gap: 0.5 }).at(-1);
  expectClose(p, separatrix(e, 1e-4).hamiltonian.p + 0.5, 1e-12);
  const orbit = describeOrbit({ ...config, p, e });
  for (const name of ['E', 'L', 'J_r', 'Omega_r', 'Omega_ell', 'Omega_varpi'])
    expectClose(last[name], orbit[name], 1e-10, name);
});

test("as the mass ratio goes to 0, the rows become integrate's", () => {
  forAll(
    fc.tuple(boundOrbits, between(-1, 1), fc.constantFrom(1, -1)),
    ([orbit, where, periods]) => {
      const start = { r0: orbit.p / (1 + where * orbit.e), direction: where > 0 ? 'in' : 'out', t0: 50 };
      const config = {
        ...orbit,
        ...start,
        clock: 'coordinate',
        periods: 3 * periods,
        samples: 20,
        columns: 'clocks,spacetime,cartesian,elements',
      };
      expectSameRows(rowsIn({ ...config, mass_ratio: 1e-18 }), rowsOf(config), 1e-9);
    },
    10,
  );
  const circular = {
    radius: 9,
    S_perp: 0.01,
    ell0: 1,
    clock: 'coordinate',
    duration: 1e3,
    columns: 'clocks,spacetime',
  };
  expectSameRows(rowsIn({ ...circular, mass_ratio: 1e-18 }), rowsOf(circular), 1e-9);
});

test('backwards undoes forwards', () => {
  const config = {
    p: 11,
    e: 0.6,
    x: 0.5,
    S_parallel: 1e-3,
    S_perp: 1e-3,
    r0: 9,
    mass_ratio: 1e-3,
    samples: 2,
    columns: 'canonical,spacetime',
  };
  const [first, last] = rowsIn({ ...config, duration: 1e5 });
  const [, back] = rowsIn({ state: last, mass_ratio: 1e-3, duration: -1e5, samples: 2, columns: config.columns });
  expect(gap([back], [first], Object.keys(first))).toBeLessThan(1e-6);
});

test('backwards it goes on beyond the table, stops at e = 0.9, and says so', () => {
  const warnings = [];
  const rows = rowsIn(
    { p: 30, e: 0.7, mass_ratio: 1e-3, duration: -1e12, step: 1e8, flux_tolerance: 1e-3 },
    { onWarning: (w) => warnings.push(w) },
  );
  expectClose(rows.at(-1).e, 0.9, 1e-14);
  expect(warnings).toEqual([expect.stringMatching(/stops at t = -\d.* e = 0.9/)]);
});

test.each([
  { p: 10, e: 0.5 },
  { p: 200, e: 0 },
  { p: 9, e: 0.3, duration: -1e6 },
])('--shifts is the difference of two runs of %o', (orbit) => {
  const duration = orbit.duration ?? 0.99 * inspiralSummary({ ...orbit, mass_ratio: 1e-4 }).time_to_plunge;
  const config = { ...orbit, mass_ratio: 1e-4, duration, samples: 6 };
  const rows = rowsIn(config, { shifts: true });
  const [up, down] = [2e-5, -2e-5].map((S_parallel) => rowsIn({ ...config, S_parallel }));
  for (const name of ['Phi_r', 'Phi_ell']) {
    const slopes = columnOf(rows, `d${name}_dS`);
    for (const [i, slope] of slopes.entries())
      expectClose(slope, (up[i][name] - down[i][name]) / 4e-5, 1e-5, name, largest(slopes));
  }
});

test('the summary is the last row, and time_to_plunge is its inverse', () => {
  const body = { e: 0.5, central_mass: 1e6, body_mass: 10, chi: 0.9 };
  const summary = inspiralSummary({ ...body, time_to_plunge: '1 yr' });
  expectClose(summary.time_to_plunge_years, 1, 1e-12);
  const last = rowsIn({ ...body, p: describeOrbit({ ...body, time_to_plunge: '1 yr' }).p }, { shifts: true }).at(-1);
  expect(summary).toMatchObject({
    time_to_plunge: last.t,
    p_end: last.p,
    e_end: last.e,
    orbits: last.Phi_ell / (2 * Math.PI),
  });
  expectClose(summary.spin_dephasing, 9e-6 * last.dPhi_ell_dS, 1e-12);
});

test.each([
  [{ p: 10, e: 0.5, mass_ratio: undefined }, /needs mass_ratio/],
  [{ p: 20, e: 0.91 }, /e up to 0.9/],
  [{ p: 7.05, e: 0.5 }, /needs p = 7.1 or more/],
  [{ radius: 5 }, /needs p = 6.1 or more/],
  [{ radius: 9, stop_gap: 0.001 }, /0.002 or more/],
  [{ E: 1.1, L: 6 }, /bound or circular/],
  [{ radius: 9, model: 'mpd' }, /canonical model/],
  [{ radius: 9, clock: 'proper' }, /coordinate clock/],
  [{ radius: 9, step: -1 }, /make the duration negative/],
])('%o is refused', (config, message) => expect(() => rowsIn({ mass_ratio: 1e-5, ...config })).toThrow(message));

test.each([
  [{ mass_ratio: 0.1 }, /no test body/],
  [{ S_parallel: 0.1 }, /large for an inspiral/],
  [{ S_parallel: -0.6 }, /the spin, 0.6/],
])('%o gets a warning', (config, warning) => {
  expect(inspiralSummary({ p: 12, e: 0.3, mass_ratio: 1e-5, ...config }).warnings).toEqual([
    expect.stringMatching(warning),
  ]);
});

test('the edges of the table run', () => {
  for (const [p, e] of [
    [7.7, 0.8],
    [7.9, 0.8],
    [6.1, 0],
    [6.2, 1e-200],
    [1e30, 0.8],
  ]) {
    const last = rowsIn({ p, e, mass_ratio: 1e-5, samples: 3 }, { shifts: true }).at(-1);
    expectClose(last.p, 6.1 + 2 * last.e, 1e-12);
  }
});
