import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOrbit, separatrix } from '../../src/index.ts';
import { between, csvRows, expectClose, expectRefusal, forAll, logBetween, run, succeed } from '../helpers.js';

const orbits = fc
  .record({ e: fc.oneof(fc.constant(0), between(0, 0.99)), gap: logBetween(1e-3, 1e9), S_parallel: between(-0.2, 0.2) })
  .map(({ gap, ...rest }) => ({ p: separatrix(rest.e, rest.S_parallel).hamiltonian.p + gap, ...rest }));

const WAYS = {
  semi_major_axis: (orbit) => (orbit.periapsis + orbit.apoapsis) / 2,
  orbital_period: (orbit) => orbit.period_t,
  orbital_frequency: (orbit) => orbit.Omega_ell / (2 * Math.PI),
  resonance: (orbit) => orbit.Omega_r / orbit.Omega_ell,
};

test.each(Object.keys(WAYS))('%s is met to rounding, for the spinning body', (key) => {
  forAll(
    orbits,
    ({ p, ...rest }) => {
      const value = WAYS[key](describeOrbit({ p, ...rest }));
      const found = describeOrbit({ [key]: value, ...rest });
      expectClose(WAYS[key](found), value, 1e-14 * (1 + 10 / (p - separatrix(rest.e, rest.S_parallel).hamiltonian.p)));
      expect(found.p).toBeGreaterThan(p * (1 - 1e-6));
    },
    100,
  );
});

test('turning points keep their digits however far apart', () => {
  for (const apoapsis of [10, 30, 1e12, 1e20]) {
    const orbit = describeOrbit({ periapsis: 10, apoapsis, S_parallel: 0.1 });
    expectClose(orbit.periapsis, 10, 1e-15);
    expectClose(orbit.apoapsis, apoapsis, 1e-15);
  }
  expectClose(describeOrbit({ periapsis: 10, apoapsis: 2e20 }).period_t, 2 * Math.PI * 1e30, 1e-14);
});

test('circular orbits have their closed forms', () => {
  expectClose(describeOrbit({ resonance: '2:3', e: 0 }).p, 10.8, 1e-15);
  expectClose(describeOrbit({ orbital_frequency: 1e-3 / (2 * Math.PI), e: 0 }).p, 100, 1e-15);
  // T = 2πp²/√(p − 6) is 100π at p = 10, and again inside its minimum at p = 8.
  const { p, warnings } = describeOrbit({ orbital_period: 100 * Math.PI, e: 0 });
  expectClose(p, 10, 1e-14);
  expect(warnings).toEqual([expect.stringMatching(/the outer is taken.*p = 6\.\d+$/)]);
});

test.each([
  [{ orbital_period: 200, e: 0 }, /must be 284.34450\d+ or more/],
  [{ orbital_period: '1 s', e: 0, central_mass: 1e6 }, /\(23.342\d+ min\) or more/],
  [{ orbital_frequency: 0.02, e: 0 }, /below 0.0108291\d+/],
  [{ semi_major_axis: 9, e: 0.5 }, /above 9.33333/],
  [{ periapsis: 4, apoapsis: 14 }, /above 4.66666/],
  [{ periapsis: 4, apoapsis: 5 }, /apoapsis = 5.*ISCO, 6/],
  [{ periapsis: 20, apoapsis: 10 }, /swap/],
  [{ resonance: '3:2', e: 0.1 }, /between 0 and 1, like 2:3/],
  [{ resonance: '1:1000', e: 0.5 }, /must be from 0.0\d+ to 1/],
  [{ orbital_period: 1e3, e: 1 }, /below 1/],
  [{ orbital_period: 1e3, p: 10, e: 0.1 }, /conflicts/],
  [{ E: 0.97, L_z: 4, carter: -1 }, /0 or more/],
  [{ E: 0.97, L_z: 4, q: 1 }, /which do you mean/],
])('%o is told what exists', (config, message) => expect(() => describeOrbit(config)).toThrow(message));

test("Carter's constant gives L, and without it the orbit is equatorial", () => {
  expect(describeOrbit({ E: 0.98, L_z: -3, Q: 16 })).toEqual(describeOrbit({ E: 0.98, L: 5, L_z: -3 }));
  expect(describeOrbit({ E: 0.97, L_z: -4 })).toEqual(describeOrbit({ E: 0.97, L: 4, x: -1 }));
});

test('mass_ratio is enough for chi, and for the warning', () => {
  expect(describeOrbit({ radius: 9, mass_ratio: 1e-3, chi: -0.5 }).S_parallel).toBe(-5e-4);
  expect(describeOrbit({ radius: 9, mass_ratio: 0.1 }).warnings[0]).toMatch(/no test body/);
});

test('a flag replaces the file’s size and keeps its e', () => {
  expect(JSON.parse(succeed('orbit configs/s2.yaml --p 5000 --json').stdout)).toMatchObject({ p: 5000, e: 0.8846 });
});

test('a table that gives its orbits by p and e passes the other sizes through, unless a row needs them', () => {
  const table = 'p,e,periapsis,Orbital Period,mass_ratio\n10,0.5,1,n/a,1e-5\n,0.5,,1e4,';
  const { stdout, stderr } = succeed('sweep -', table);
  expect(stdout).toMatch(/^input_periapsis,Orbital Period,mass_ratio,kind.*\n1,n\/a,1e-5,bound/);
  expect(csvRows(stdout).map(({ period_t }) => period_t)).toEqual([
    describeOrbit({ p: 10, e: 0.5 }).period_t,
    expect.closeTo(1e4, 9),
  ]);
  expect(stderr).toMatch(/^[^\n]*"Orbital Period" only passes through[^\n]*\n$/);
  expect(csvRows(succeed('sweep -', 'E,Lz,Q\n0.98,3,16').stdout)[0].L).toBe(5);
});

test('--names reads a table with no header, in every command', () => {
  const { stdout } = succeed('sweep -', 'p,e\n10,0.5\n12,0.1');
  for (const table of ['10 0.5\n12 0.1', '# run 3\n10,0.5\n12,0.1\n', '10;0,5\n12;0,1', 'a\tb\n10\t.5\n12\t.1'])
    expect(succeed('sweep --names p,e', table).stdout).toBe(stdout);
  expect(succeed('plot --names u,v --x-axis u --y-axis v', '1 2\n3 4').stdout).toMatch(/^<svg/);
  const [header, ...rows] = succeed('integrate --radius 8 --samples 2').stdout.split('\n');
  expect(
    csvRows(succeed(`convert --from spacetime --to canonical --names ${header}`, rows.join('\n')).stdout),
  ).toHaveLength(2);
  expectRefusal(run('sweep --names p,e', '10 0.5 1\n12 0.1 1'), /2 names/);
  expectRefusal(run('sweep', '10 0.5\n12 0.1'), /no header row.*--names/);
});
