import { expect, test } from 'vitest';
import { inspiral, inspiralSummary } from '../../src/index.ts';
import { csvRows, expectClose, expectRefusal, npyRows, run, succeed } from '../helpers.js';

const FLAGS = '--p 9 --e 0.3 --mass-ratio 1e-3 --chi 0.9';
const CONFIG = { p: 9, e: 0.3, mass_ratio: 1e-3, chi: 0.9 };

test('inspiral writes the library’s rows and summary', () => {
  const { stdout, stderr } = succeed(`inspiral ${FLAGS} --shifts`);
  expect(stdout).toMatch(
    /^t,p,e,E,L,J_r,Omega_r,Omega_ell,Omega_varpi,Phi_r,Phi_ell,Phi_varpi,dPhi_r_dS,dPhi_ell_dS\n0,9,0.3,/,
  );
  expect([csvRows(stdout), stderr]).toEqual([[...inspiral(CONFIG, { shifts: true })], '']);
  expect(JSON.parse(succeed(`inspiral ${FLAGS} --summary --json`).stdout)).toEqual(inspiralSummary(CONFIG));
});

test.each(['--step 1000', '--duration 1e6 --step 7000', '--times=-5,0,100,1e9'])(
  'npy counts the rows of a run that ends by itself: %s',
  (flags) => {
    const [text, binary] = ['csv', 'npy'].map((format) =>
      succeed(`inspiral ${FLAGS} ${flags} --columns t --format ${format}`),
    );
    expect(npyRows(binary.bytes)).toEqual(csvRows(text.stdout));
    expect(csvRows(text.stdout).at(-1).t).toBe(inspiralSummary(CONFIG).time_to_plunge);
  },
);

test('waveform passes over a file’s columns for another command', () => {
  expect(succeed('waveform configs/lisa.yaml --duration 100').stdout).toMatch(/^t_seconds,h_plus,h_cross\n/);
});

test.each([
  ['waveform --p 10 --e 0.5', /needs mass_ratio/],
  ['integrate --radius 9 --columns strain --distance 1e9', /distance needs mass_ratio/],
  ['integrate --E 1.1 --L 6 --columns strain', /bound or circular/],
  [`inspiral ${FLAGS} --json`, /for --summary/],
])('%s is refused', (args, message) => expectRefusal(run(args), message));

const SOURCE = { p: 10, e: 0.3, central_mass: 1e6, body_mass: 10, chi: 0.9 };

test.each(['1 yr', '-0.5 yr'])('the summary of a duration of %s is that of its last row', (duration) => {
  const [first, last] = inspiral({ ...SOURCE, duration, samples: 2 }, { shifts: true });
  const summary = inspiralSummary({ ...SOURCE, duration });
  expect(summary).toMatchObject({
    time_to_plunge: inspiralSummary(SOURCE).time_to_plunge,
    duration: last.t,
    p_end: last.p,
    e_end: last.e,
  });
  expectClose(summary.orbits, Math.abs(last.Phi_ell - first.Phi_ell) / (2 * Math.PI), 1e-14);
  expectClose(summary.spin_dephasing, 9e-6 * last.dPhi_ell_dS, 1e-14);
});

test.each([
  ['--p 10 --duration 1', /duration is only 1 \(4.93 s\)/],
  ['--time-to-plunge 2', /time_to_plunge is only 2 \(9.85 s\)/],
  ['--p 10 --distance 1000', /distance is only 1000 \(9.87 AU\)/],
  ['--p 10 --times 0.5,1', /times is only 1 /],
  ['--p 10 --duration 1M --distance 1Gpc', /^$/],
])('a bare number that is absurd beside the masses is warned of: %s', (flags, warning) =>
  expect(succeed(`inspiral --e 0.3 --central-mass 1e6 --body-mass 10 --summary ${flags}`).stderr).toMatch(warning),
);
