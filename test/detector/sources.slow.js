import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOrbit, inspiral, inspiralSummary, waveform } from '../../src/index.ts';
import {
  between,
  columnOf,
  csvRows,
  expectClose,
  expectRefusal,
  expectSameRows,
  forAll,
  gap,
  largest,
  named,
  reference,
  rowsOf,
  run,
  succeed,
} from '../helpers.js';
import { kerrOrbits } from '../kerr/orbits.js';

const STRAIN = ['h_plus', 'h_cross'];
const sizeOf = (rows) => largest(STRAIN.flatMap((name) => columnOf(rows, name)));
const missOf = (rows, expected) => gap(rows, expected, STRAIN) / sizeOf(expected);
const FEW = {
  m1: 1e6,
  m2: 1e3,
  p0: 10,
  e0: 0.2,
  x0: 1,
  dist: 1,
  qS: 0.8,
  phiS: 2.1,
  qK: 1.9,
  phiK: 0.3,
  dt: 100,
  T: 3e-5,
};
const ROUGH = { mode_tolerance: 1e-4, flux_tolerance: 1e-3 };

test.each(reference('sky'))('the waveform of $config', ({ config, columns, rows }) => {
  const [actual, expected] = [[...waveform({ ...config, flux_tolerance: 1e-3 })], named(columns, rows)];
  expectSameRows(actual, expected, 1e-12, ['t_seconds']);
  expect(missOf(actual, expected)).toBeLessThan(5e-3);
});

test('turning the source and its axis together about the pole changes nothing, even where it is seen along that axis', () => {
  for (const axis of [{}, { qK: 0.8, phiK: 2.1 }, { qK: Math.PI - 0.8, phiK: 2.1 + Math.PI }]) {
    const source = { ...FEW, ...ROUGH, ...axis };
    const turned = { ...source, phiS: source.phiS + 1.3, phiK: source.phiK + 1.3 };
    expect(missOf([...waveform(turned)], [...waveform(source)])).toBeLessThan(1e-9);
  }
});

test.each([
  { a: 0, x: -0.4 },
  { a: 0.5, x: 0.7 },
  { a: 0.5, x: -1 },
])('a run from a row of elements continues the waveform: %o', (plane) => {
  const shared = {
    ...ROUGH,
    a: plane.a,
    mass_ratio: 1e-3,
    chi: 0.5,
    view_theta: 1,
    view_phi: 2,
    columns: 'p,e,x,Phi_r,Phi_theta,Phi_phi,cartesian,strain',
  };
  const first = [...inspiral({ ...shared, ...plane, p: 11, e: 0.1, node: 1, times: [2000, 2100, 2200] })];
  const [{ p, e, x, Phi_r, Phi_theta, Phi_phi }] = first;
  const start = { p, e, x, Phi_r0: Phi_r, Phi_theta0: Phi_theta, Phi_phi0: Math.sign(x) * Phi_phi };
  const second = [...inspiral({ ...shared, ...start, times: [0, 100, 200] })];
  expect(second[0].Phi_r).toBe(Phi_r);
  expectSameRows(second, first, 1e-4, ['X', 'Y', 'Z', 'Phi_phi']);
  expect(missOf(second, first)).toBeLessThan(1e-2);
});

test('integrate starts at given angles too, and they are those of the place', () =>
  forAll(
    fc.tuple(kerrOrbits, fc.boolean(), fc.boolean(), between(-3, 3)),
    ([{ ell0, node, ...orbit }, rotates, isRound, Phi_r0]) => {
      const hole = rotates ? { a: orbit.a } : { a: 0, p: orbit.p + 7 };
      const common = { duration: 0, columns: `${rotates ? 'spacetime' : 'canonical'},Phi_r,Phi_theta,Phi_phi` };
      const [state] = rowsOf({
        ...orbit,
        ...hole,
        e: isRound ? 0 : orbit.e,
        Phi_r0,
        Phi_theta0: ell0,
        Phi_phi0: node,
        ...common,
      });
      const [again] = rowsOf({ a: hole.a, state, ...common });
      const expected = { ...(!isRound && { Phi_r: Phi_r0 }), Phi_theta: ell0, Phi_phi: Math.sign(orbit.x) * node };
      for (const [name, value] of Object.entries(expected)) {
        expectClose(state[name], value, 1e-12, name, 1);
        expectClose(Math.sin((again[name] - value) / 2), 0, 1e-7, name, 1);
      }
    },
  ));

test('Y is L_z/√(L_z² + carter)', () =>
  forAll(kerrOrbits, ({ x: Y, ...orbit }) => {
    for (const hole of [{}, { a: 0, p: orbit.p + 7 }]) {
      const { L_z, carter, L } = describeOrbit({ ...orbit, ...hole, Y });
      expectClose(L_z / (L ?? Math.sqrt(L_z * L_z + carter)), Y, 1e-13);
    }
  }));

test('the masses, the redshift and the units are taken as stated', () => {
  const own = {
    p: 10,
    e: 0.2,
    central_mass: 1.5 * 1001e3,
    body_mass: 1.5e9 / 1001e3,
    duration: '31558.149763545603 s',
  };
  const [theirs, ours] = [{ m1: 1e6, m2: 1e3, redshift: 0.5, p0: 10, e0: 0.2, T: 1e-3 }, own].map((config) =>
    inspiralSummary(config),
  );
  for (const key of ['duration', 'time_to_plunge_seconds', 'p_end']) expectClose(theirs[key], ours[key], 1e-13, key);
});

test('pad keeps every row on the grid, and is silent after the end', () => {
  const line = 'waveform --M 1e6 --mu 5e3 --p0 6.5 --e0 0 --dt 20 --mode-tolerance 1e-3';
  const [plain, padded, open] = ['--T 1e-4', '--pad --T 1e-4', '--pad'].map((flags) =>
    csvRows(succeed(`${line} ${flags}`).stdout),
  );
  expect(padded.length).toBe(158);
  for (const [i, row] of padded.entries()) expectClose(row.t_seconds, 20 * i, 1e-13);
  expect([padded.slice(0, plain.length - 1), open]).toEqual([plain.slice(0, -1), plain.slice(0, -1)]);
  expect(sizeOf(padded.slice(plain.length - 1))).toBe(0);
  expect(succeed('waveform --pad -', 'p: 7\ne: 0\nmass_ratio: 1e-2\nsamples: 2\npad: false').stdout).toMatch(/^t,/);
});

test.each([0, 0.5])('chosen modes add up, and each comes with its mirror, at a = %s', (a) => {
  const config = { ...ROUGH, a, p: 12, e: 0.1, mass_ratio: 1e-3, view_theta: 1, duration: 300, samples: 8 };
  const wavesOf = (more) => [...waveform({ ...config, ...more })];
  const quadrupole = [0, 1, 2].flatMap((m) =>
    [-2, -1, 0, 1, 2, 3, 4].flatMap((n) => (m || n > 0 ? [[2, m, 0, n]] : [])),
  );
  const [even, odd] = [0, 1].map((parity) =>
    wavesOf({ mode_selection: quadrupole.filter(([, , , n]) => (n & 1) === parity) }),
  );
  const sum = even.map((row, i) => ({ h_plus: row.h_plus + odd[i].h_plus, h_cross: row.h_cross + odd[i].h_cross }));
  expect(missOf(sum, wavesOf({ highest_l: 2 }))).toBeLessThan(1e-2);
  expect(missOf(sum, wavesOf({}))).toBeGreaterThan(0.05);
  expect(wavesOf({ mode_selection: [[2, -2, 0, -1]] })).toEqual(wavesOf({ mode_selection: '2,2,0,1; 2,2,1' }));
  const steady = rowsOf({
    ...config,
    clock: 'coordinate',
    mode_selection: quadrupole.filter(([, , , n]) => n & 1),
    columns: 'strain',
  });
  expect(missOf(odd.slice(0, 1), steady.slice(0, 1))).toBeLessThan(1e-6);
});

test('a choice of modes is read from a flag, from YAML and from JSON alike', () => {
  const line = 'waveform --p 9 --e 0.1 --mass-ratio 1e-3 --duration 50';
  const { stdout } = succeed([...line.split(' '), '--mode-selection', '[[2,2,0,0], [2,2,0,1]]']);
  for (const text of [
    'mode_selection: [[2,2,0,0], [2,2,0,1]]',
    'mode_selection:\n  - [2, 2, 0, 0]\n  - 2,2,0,1',
    '{"mode_selection": [[2,2,0,0],[2,2,0,1]]}',
  ])
    expect(succeed(`${line} -`, text).stdout).toBe(stdout);
});

test.each([
  ['orbit --p 10 --p0 10 --e 0.1', /p0 and p both give p/],
  ['orbit --p0 10 --e0 0.1 --x0 1 --xI0 1', /xI0 and x0 both/],
  ['orbit --p0 10 --e0 0.1 --x0 1 --Y 1', /Y conflicts with x0/],
  ['orbit --radius 10 --M 1e6 --m1 1e6 --m2 10', /m1 and M both give central_mass/],
  ['orbit --radius 10 --m1 1e6', /m1 needs m2/],
  ['orbit --radius 10 --m1 10 --m2 1e6', /swap/],
  ['orbit --p0 10', /p0 needs e/],
  ['orbit --radius 10 --T 1', /T needs central_mass/],
  ['orbit --radius 10 --M 1e6 --T 1yr', /sidereal years.*duration/],
  ['orbit --radius 10 --qS 1 --phiS 1', /phiS needs qK/],
  ['orbit --radius 10 --qS 1 --phiS 1 --qK 1 --phiK 1 --view-phi 1', /view_phi conflicts with qS/],
  ['orbit --radius 10 --node 1 --Phi_r0 1', /Phi_r0 conflicts with node/],
  ['integrate --E 1.1 --L 6 --Phi_r0 1', /no angles/],
  ['waveform --radius 10 --mass-ratio 1e-3 --mode-selection 2,3,0,0', /m from -l to l/],
  ['waveform --radius 10 --mass-ratio 1e-3 --mode-selection 2,2,1,0', /k is 0/],
  ['orbit --p0 6 --e0 0.5', /--p0: p = 6 is inside/],
])('%s is refused', (args, message) => expectRefusal(run(args), message));

test('E0 is no eccentricity, and t is no T', () => {
  expect(() => describeOrbit({ p0: 10, E0: 0.5 })).toThrow(/unknown key "E0"; did you mean E\?/);
  expect(() => describeOrbit({ radius: 10, M: 1, t: 1 })).toThrow(/unknown key "t"/);
});

test.each([
  ['--eps 1e-5', /give mode_tolerance/],
  ['--mode_selection_threshold 1e-5', /give mode_tolerance/],
  ['--include_minus_mkn true', /comes with its mirror/],
  ['--integrate_backwards', /negative duration/],
  ['--mode-selection all', /leave it out/],
])("FastEMRIWaveforms' %s is told what to use", (flags, hint) =>
  expectRefusal(run(`waveform --m1 1e6 --m2 10 --p0 10 --e0 0.1 ${flags}`), hint),
);

test('modes that FastEMRIWaveforms numbers in another way get a warning, beside its names only', () => {
  const warningsOf = (keys) => {
    const warnings = [];
    waveform({ mass_ratio: 1e-3, e: 0.1, duration: 0, ...keys }, { onWarning: (warning) => warnings.push(warning) });
    return warnings;
  };
  expect(warningsOf({ p0: 10, x0: -1, mode_selection: [[2, 2, 0, 1]] })).toEqual([
    expect.stringMatching(/counts n the other way/),
  ]);
  expect(warningsOf({ p0: 10, mode_selection: [[2, 0, 0, 1]] })).toEqual([expect.stringMatching(/m = 0/)]);
  expect(warningsOf({ p: 10, x: -1, mode_selection: [[2, 0, 0, 1]] })).toEqual([]);
});

test.each(['waveform', 'integrate --clock coordinate --columns strain'])(
  '%s says what share of the power a coarse step aliases',
  (command) => {
    const source = '--p 10 --e 0 --mass-ratio 1e-9 --duration 1000 --view-theta 1 --columns strain';
    const [all, slow] = ['', '--mode-selection 2,2,0,0;2,1,0,0;3,1,0,0;3,2,0,0;4,2,0,0'].map((modes) =>
      csvRows(succeed(`waveform ${source.replace('1000', 2 * Math.PI * 10 ** 1.5)} --samples 65 ${modes}`).stdout)
        .slice(1)
        .reduce((sum, row) => sum + row.h_plus ** 2 + row.h_cross ** 2, 0),
    );
    // Nyquist's frequency lies between m = 2 and m = 3.
    const { stderr } = succeed(`${command.replace(' --columns strain', '')} ${source} --step 40`);
    expectClose(Number(/([\d.]+)% of the power/.exec(stderr)[1]), 100 * (1 - slow / all), 0.02);
  },
);

test('a beside m1 and m2 is the hole’s spin, without a word', () =>
  expect(succeed('sweep - --inspiral --flux-tolerance 1e-2', 'm1,m2,a,p,e\n1e6,10,0.5,6,0').stderr).toBe(''));
