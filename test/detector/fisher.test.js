// Neighbours, and the errors of a source's parameters.
import { expect, test } from 'vitest';
import { fisher, inspiral, inspiralSummary, snr, waveform } from '../../src/index.ts';
import {
  columnOf,
  csvRows,
  expectClose,
  expectRefusal,
  flagsOf,
  gap,
  largest,
  reference,
  run,
  scratch,
  succeed,
} from '../helpers.js';
import { expectFisher, SKY } from './signals.js';

const { write } = scratch();
const KERR = { a: 0.7, p: 7, e: 0.2, mass_ratio: 1e-3, flux_tolerance: 1e-5 };
const SOURCE = { m1: 1e6, m2: 300, p0: 9, e0: 0.2, chi: 0.5, dist: 1, ...SKY };
const FLAGS = flagsOf(SOURCE);
const PHASES = ['Phi_r', 'Phi_theta', 'Phi_phi'];

test.each([
  { a: 0.695 },
  { p: 7.005 },
  { e: 0.205 },
  { a: 0.7001, p: 6.9999, e: 0.2001, chi: -1 },
  { e: 0.195, duration: -3e3 },
])('a neighbour has the phases of a source that is solved afresh, within its phase_error: %o', (change) => {
  const config = { ...KERR, duration: 5e3, samples: 5, ...change };
  const near = { ...config, near: { a: 0.7, p: 7, e: 0.2 } };
  const { phase_error, warnings } = inspiralSummary(near);
  const miss = gap([...inspiral(near)], [...inspiral(config)], PHASES);
  expect(warnings).toBeUndefined();
  expect(miss).toBeGreaterThan(0);
  expect(miss).toBeLessThan(phase_error + inspiralSummary(config).phase_error);
  expect(phase_error).toBeLessThan(0.05);
});

test('neighbours are smooth down to the last digits, and the source is its own neighbour', () => {
  const timeAt = (step) =>
    inspiralSummary({ ...KERR, a: 0.7 + step, p: 7 + step, e: 0.2 + step, near: { a: 0.7, p0: 7, e0: 0.2 } })
      .time_to_plunge;
  const slopes = [1e-5, 1e-8].map((step) => (timeAt(step) - timeAt(-step)) / (2 * step));
  expectClose(slopes[1], slopes[0], 1e-4);
  expectClose(timeAt(0), inspiralSummary(KERR).time_to_plunge, 1e-10);
});

test('the reference may be a file, and a time to the plunge is found among its neighbours', () => {
  const near = write('reference.yaml', 'a: 0.7\np: 7\ne: 0.2\nflux_tolerance: 1e-5\n');
  const wanted = inspiralSummary({ ...KERR, p: 7.003, e: 0.201, near });
  const found = inspiralSummary({
    ...KERR,
    p: null,
    e: null,
    e_end: wanted.e_end,
    time_to_plunge: wanted.time_to_plunge,
    near,
  });
  expectClose(found.p_start, 7.003, 1e-10);
  expect(found.warnings).toBeUndefined();
  expect(() => inspiralSummary({ ...KERR, near: { ecc: 0.1 } })).toThrow(/source of near.*did you mean e/);
  expect(() => inspiralSummary({ ...KERR, near: 'nowhere.yaml' })).toThrow(/cannot read nowhere.yaml/);
});

test('a large error is warned of, and beyond its reach a source is solved afresh', () => {
  expect(inspiralSummary({ ...KERR, mass_ratio: 1e-6, near: { a: 0.705 } }).warnings).toEqual([
    expect.stringMatching(/phases may be off by \d+ rad/),
  ]);
  const { warnings, ...afresh } = inspiralSummary({ ...KERR, p: null, p0: 7, near: { p: 7.2 } });
  expect([warnings, afresh]).toEqual([[expect.stringMatching(/^p0 is beyond the reach/)], inspiralSummary(KERR)]);
});

test('the sidebands of a nearly circular neighbour grow with its e', () => {
  const config = { p: 9, e: 0.006, mass_ratio: 1e-5, view_theta: 1, duration: 2000, samples: 100 };
  const [own, near] = [config, { ...config, near: { e: 0.001 } }].map((each) => [...waveform(each)]);
  expect(gap(own, near, ['h_plus', 'h_cross'])).toBeLessThan(2e-3 * largest(columnOf(own, 'h_plus')));
});

test.each(reference('fisher').slice(0, 3))('the errors are the reference’s: %#', expectFisher);

test('the report is whole, and its matrices are inverses', () => {
  const report = JSON.parse(succeed(`fisher ${FLAGS} --response --parameters dist,qS,phiS,chi --json`).stdout);
  const { covariance, sigma, parameters } = report;
  expect(report).toEqual(fisher({ ...SOURCE, response: true, parameters }));
  expect([report.value, report.unit.dist, report.bias.chi]).toEqual([
    { dist: 1, qS: 1, phiS: 2, chi: 0.5 },
    'Gpc',
    null,
  ]);
  expect([report.snr, report.sigma_chi]).toEqual([snr({ ...SOURCE, response: true }).snr, sigma.chi]);
  for (const [i, row] of report.fisher.entries())
    for (const k of row.keys())
      expectClose(
        row.reduce((sum, entry, j) => sum + entry * covariance[j][k], 0),
        Number(i === k),
        1e-8,
        '',
        1,
      );
  const area = Math.sqrt(covariance[1][1] * covariance[2][2] - covariance[1][2] ** 2);
  expectClose(report.sky_area, 2 * Math.PI * Math.sin(1) * area * (180 / Math.PI) ** 2, 1e-12);
  expectClose(fisher({ ...SOURCE, parameters: 'dist' }).sigma.dist, 1 / snr(SOURCE).snr, 2e-3);
  expect(succeed(`fisher ${FLAGS}`).stdout).toMatch(/\n {2}m1 +1000000 +25\.\d+ .* solar masses\n/);
});

test('each parameter has the name and the unit that it was given in, and the others hold in theirs', () => {
  const masses = { central_mass: 1e6, body_mass: 300, T: 0.05 };
  const common = { ...masses, e: 0.2, qS: 1, phiS: 2, phiK: 1, response: true };
  const plain = fisher({ ...common, p: 9, dist: 1, qK: Math.PI / 3, chi: 0.5 });
  const other = fisher({ ...common, p0: 9, distance: '1000 Mpc', qK: '60 deg', S_parallel: 1.5e-4, r0: 'periapsis' });
  expect([other.unit.distance, other.value.distance, other.unit.qK, other.value.qK]).toEqual(['Mpc', 1000, 'deg', 60]);
  expectClose(other.sigma.distance, 1000 * plain.sigma.dist, 1e-4);
  expectClose(other.sigma.qK, (180 / Math.PI) * plain.sigma.qK, 1e-4);
  expectClose(other.sigma.p0, plain.sigma.p, 1e-4);
  expectClose(other.sigma_chi, plain.sigma_chi, 1e-4);
  // The errors of what stays do not depend on how the rest is written.
  const timed = fisher({
    ...common,
    time_to_plunge: `${inspiralSummary({ ...masses, p: 9, e: 0.2, chi: 0.5 }).time_to_plunge_years} yr`,
    dist: 1,
    qK: Math.PI / 3,
    chi: 0.5,
  });
  expect(timed.unit.time_to_plunge).toBe('yr');
  for (const key of ['central_mass', 'body_mass', 'e', 'dist'])
    expectClose(timed.sigma[key], plain.sigma[key], 1e-3, key);
});

test('what the signal does not fix is named, and a prior fixes it', () => {
  const config = { ...SOURCE, redshift: 0.5, parameters: 'm1,m2,redshift,p0,Phi_r0' };
  const free = fisher(config);
  expect(free.warnings).toEqual([expect.stringMatching(/one combination of m1, m2 and redshift.*give a prior/)]);
  expect([free.sigma.m1, free.covariance[2][3], free.bias.m2]).toEqual([null, null, null]);
  expectClose(free.sigma.p0, fisher({ ...config, parameters: 'm1,m2,p0,Phi_r0' }).sigma.p0, 1e-4);
  const bound = fisher({ ...config, prior: { redshift: 0.01 } });
  expect(bound.warnings).toBeUndefined();
  expectClose(bound.sigma.m1, (1e6 * 0.01) / 1.5, 1e-3);
  const { sigma_chi } = fisher(SOURCE);
  expectClose(fisher({ ...SOURCE, prior: { chi: 1 } }).sigma_chi, (1 + sigma_chi ** -2) ** -0.5, 1e-9);
});

test('face on, and at the pole, the angles that mean nothing are named', () => {
  const warningsOf = (keys) => fisher({ ...SOURCE, response: true, ...keys }).warnings.join();
  expect(warningsOf({ qK: 0 })).toMatch(/does not fix.*phiK/);
  expect(warningsOf({ qS: Math.PI })).toMatch(/does not fix.*phiS/);
  const [along, beside] = [1, 1.01].map((qK) => fisher({ ...SOURCE, response: true, qK, phiK: 2 }));
  expect(along.warnings.join()).toMatch(/along its axis.*does not fix.*qK, phiK and Phi_phi0.*prior/);
  for (const key of ['m1', 'e0', 'qS']) expectClose(along.sigma[key], beside.sigma[key], 0.02, key);
});

test('it says where the linear picture fails, and refuses what it cannot measure', () => {
  expect(fisher({ ...SOURCE, dist: 300 }).warnings).toEqual([
    expect.stringMatching(/the snr is only/),
    expect.stringMatching(/sigma of dist.* beyond its range/),
  ]);
  expectRefusal(run(`fisher ${FLAGS} --parameters m1,a`), /a = 0 sits at an edge/);
  expectRefusal(run(`fisher ${FLAGS} --parameters central_mass`), /not how this source is given; name m1/);
  expectRefusal(run(`fisher ${FLAGS} --parameters m1,T`), /"T" in parameters is no parameter/);
  expectRefusal(run(`fisher ${FLAGS} --prior {chi:0}`), /must be above 0/);
  expectRefusal(run('fisher --p 9 --e 0.1 --mass-ratio 1e-3'), /lacks central_mass and distance/);
});

test('a sweep has the errors of each row, in the units of its columns', () => {
  const table = 'm1,m2,p0,e0,distance [Mpc],prior\n1e6,300,9,0.2,500,{chi: 1}\n1e6,300,9,0,500,\n1e6,300,5,0,500,\n';
  const rows = csvRows(succeed('sweep --fisher --chi 0.5 --view-theta 1', table).stdout);
  const report = fisher({
    m1: 1e6,
    m2: 300,
    p0: 9,
    e0: 0.2,
    distance: '500 Mpc',
    chi: 0.5,
    view_theta: 1,
    prior: { chi: 1 },
  });
  const sigmas = report.parameters.map((key) => `sigma_${key}`);
  expect(Object.keys(rows[0]).slice(-sigmas.length - 3)).toEqual(['snr', ...sigmas, 'sigma_chi', 'status']);
  for (const key of report.parameters) expectClose(rows[0][`sigma_${key}`], report.sigma[key], 1e-5, key);
  expectClose(rows[0].sigma_chi, report.sigma_chi, 1e-5);
  expect([rows[1].sigma_e0, rows[1].sigma_m1 > 0, rows[2].snr]).toEqual(['', true, '']);
});

test('the corner plot has a cell for each pair, with its ellipses', () => {
  const svg = succeed(`plot ${FLAGS} --view corner --parameters m1,dist,chi`).stdout;
  expect([/fill="none" stroke="#444"/g, /stroke-width="0.8"/g].map((mark) => svg.match(mark).length)).toEqual([6, 6]);
  expect(svg).toContain(`σ = ${fisher({ ...SOURCE, parameters: 'm1,dist,chi' }).sigma.chi.toPrecision(2)}`);
});

test('it says so where the best fit without spin is out of view', () => {
  const svgAt = (dist) => succeed(`plot ${flagsOf({ ...SOURCE, dist })} --view corner --parameters dist,chi`).stdout;
  expect([1e-3, 1e3].map((dist) => svgAt(dist).includes('out of view'))).toEqual([true, false]);
});
