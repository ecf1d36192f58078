import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { configSchema } from '../../src/config/schema.ts';
import { readValue } from '../../src/config/values.ts';
import { describeOrbit } from '../../src/index.ts';
import { csvRows, expectClose, expectRefusal, rowsOf, run, succeed } from '../helpers.js';

// GM/c² and GM/c³ of the Sun.
const [KM, SECOND] = [1.4766250380501249, 4.925490947641267e-6];
const valid = new Ajv({ strictTypes: false }).compile(JSON.parse(JSON.stringify(configSchema())));

test.each([
  ['p', '10 M', 10],
  ['p', '10 m', 0.01 / KM],
  ['p', '1 AU', 149597870.7 / KM],
  ['p', '1,5e3km', 1500 / KM],
  ['p', '2 Mpc', (2e6 * 3.085677581491367e13) / KM],
  ['r0', '3 kilometres', 3 / KM],
  ['duration', '1d', 86400 / SECOND],
  ['duration', '1d3', 1000],
  ['duration', '-2 Years', (-2 * 365.25 * 86400) / SECOND],
  ['step', '5 min', 300 / SECOND],
  ['orbital_frequency', '3 mHz', 3e-3 * SECOND],
  ['orbital_frequency', '3 µHz', 3e-6 * SECOND],
  ['body_mass', '1.98840987069805e30 kg', 1],
  ['v_inf', '299.792458 km/s', 1e-3],
  ['resonance', '2:3', 2 / 3],
])('%s: %s', (key, text, value) => {
  expectClose(readValue(key, text, { centralMass: 1 }), value, 1e-14);
  const [schema] = [configSchema().properties[key]];
  expect(new Ajv({ strictTypes: false }).validate(JSON.parse(JSON.stringify(schema)), text)).toBe(true);
});

test.each([
  [{ radius: '1 AU' }, /radius = "1 AU" needs central_mass/],
  [{ radius: '1 yr', central_mass: 1 }, /is a time, where a length is needed; .* km, AU/],
  [{ radius: '5 mpc', central_mass: 1 }, /unknown unit, mpc/],
  [{ orbital_frequency: '1 MHz', e: 0, central_mass: 1 }, /unknown unit, MHz/],
  [{ radius: 9, central_mass: '1 M' }, /where a mass is needed/],
  [{ p: 9, e: '0.1 km' }, /takes no unit/],
  [{ radius: 9, central_mass: 1, clock: 'mino', duration: '1 s' }, /clock is mino/],
  [{ v_inf: '400000 km/s', b: 9 }, /must be below 1/],
])('%o is refused', (config, message) => expect(() => describeOrbit(config)).toThrow(message));

test('a time in seconds comes back in seconds', () => {
  const config = {
    central_mass: '1e6 Msun',
    radius: '1 AU',
    clock: 'coordinate',
    t0: '1 h',
    duration: '1 d',
    step: '6 h',
  };
  expect(valid(config)).toBe(true);
  for (const [i, row] of rowsOf({ ...config, columns: 't_seconds,t_years,r_km,r_AU' }).entries()) {
    expectClose(row.t_years, (1 + 6 * i) / (24 * 365.25), 1e-15);
    expectClose(row.r_AU, 1, 1e-15);
    expectClose(row.t_seconds, 3600 * (1 + 6 * i), 1e-15);
    expectClose(row.r_km, 149597870.7, 1e-15);
  }
});

test.each([
  ['a grid', [], 'radius: {from: 1 AU, to: 299195741.4 km, count: 2}\ncentral_mass: [1, 2 Msun]', [1, 1, 2, 2]],
  ['a grid of masses', ['--radius', '2AU'], 'central_mass: [1, 10]', [2, 2]],
  ['cells', [], 'radius,central_mass\n1 AU,1\n2 au,2e30 kg', [1, 2]],
  ['a flag beside cells', ['--radius', '3 AU'], 'central_mass\n1\n5', [3, 3]],
])('in a sweep, %s go by each orbit’s own mass', (_, flags, input, radii) => {
  const rows = csvRows(succeed(['sweep', '-', ...flags], input).stdout);
  expect(rows.map((row) => row.periapsis_km / 149597870.7)).toEqual(radii.map((radius) => expect.closeTo(radius, 13)));
});

test('a grid with a unit and no mass is refused at once', () => {
  expectRefusal(run(['sweep', '--radius', '[1 AU, 2 AU]']), /needs central_mass/);
});

test('S2 advances by 12′ an orbit', () => {
  const { stdout, stderr } = succeed('orbit configs/s2.yaml --json');
  const { periapsis_advance, period_seconds } = JSON.parse(stdout);
  expectClose((periapsis_advance * 10800) / Math.PI, 12.16, 1e-3);
  expectClose(period_seconds, 16.05 * 31557600, 1e-14);
  expect(stderr).toBe('');
});

test('S2 at given dates is where Kepler puts it, and its table can be plotted and given back as times', () => {
  const dates = ['--times', '2002.33 yr, 2010.355 yr, 2018.38 yr'];
  const { stdout } = succeed(['integrate', 'configs/s2.yaml', ...dates]);
  const rows = csvRows(stdout);
  const a = Math.cbrt(4.26e6 * 16.05 ** 2);
  expect(rows.map((row) => row.t_years)).toEqual([2002.33, 2010.355, 2018.38].map((t) => expect.closeTo(t, 10)));
  expect(rows.map((row) => row.r_AU / a)).toEqual([0.1154, 1.8846, 0.1154].map((r) => expect.closeTo(r, 3)));
  expect(succeed('plot -', stdout).stdout).toContain('[yr]');
  const again = csvRows(succeed('integrate configs/s2.yaml --times -', stdout).stdout);
  expect(again.map((row) => row.t_years)).toEqual(rows.map((row) => expect.closeTo(row.t_years, 10)));
});

test('a rotating hole gives its polar and azimuthal frequencies in Hz, in a table with a = 0 too', () => {
  const rows = csvRows(succeed('sweep --a [0,0.9] --p 12 --e 0.3 --x -0.6 --central-mass 1e6').stdout);
  expect(rows.length).toBe(2);
  for (const row of rows) {
    const hertz = 1 / (2 * Math.PI * 4.925490948);
    expectClose(row.f_theta_Hz, row.Omega_theta * hertz, 1e-9);
    expectClose(row.f_phi_Hz, row.Omega_phi * hertz, 1e-9);
    expect(row.f_phi_Hz).toBeLessThan(0);
  }
});
