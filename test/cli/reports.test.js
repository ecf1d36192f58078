import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { circular, describeOrbit, isco, separatrix } from '../../src/index.ts';
import { csvRows, expectClose, expectRefusal, ROOT, run, scratch, succeed } from '../helpers.js';

const { write } = scratch();
const valid = new Ajv().compile(JSON.parse(readFileSync(join(ROOT, 'dist/config.schema.json'), 'utf8')));
const json = (args, input) => JSON.parse(succeed(`${args} --json`, input).stdout);

test('the special orbits, as JSON and as tables', () => {
  expect(json('isco --spar 0.1')).toEqual(isco(0.1));
  expect(json('circular --radius 5 --spar -0.1')).toEqual(circular(5, -0.1));
  expect(json('separatrix --e 0.3')).toEqual(separatrix(0.3));
  expect(succeed('isco --spar 0.1').stdout).toMatch(/r +5\.8367\d+ +5\.8300\d+\n[\s\S]*terms in S²/);
  expect(succeed('circular --radius 5').stdout).toMatch(/stable +no +no/);
  expectRefusal(run('circular'), /--radius is needed/);
  expectRefusal(run('circular --radius 3'), /light ring/);
  expectRefusal(run('separatrix --e 3'), /ends at e = 3/);
});

test('the readable report has every value of the JSON one, and no colour in a pipe', () => {
  for (const orbit of ['--p 10 --e 0.5 --spar 0.1 --shifts --central-mass 1e6', '--v-inf 0.5 --b 12']) {
    const { stdout } = succeed(`orbit ${orbit}`);
    const printed = Object.fromEntries(
      [...stdout.matchAll(/^ {2}(\w+) +(\S+)/gm)].map(([, key, value]) => [key, Number(value)]),
    );
    expect(printed).toEqual(
      Object.fromEntries(Object.entries(json(`orbit ${orbit}`)).filter(([, value]) => typeof value === 'number')),
    );
    expect(stdout).not.toContain('\x1b');
  }
});

test('Mercury’s perihelion advances 42.98″ a century', () => {
  const orbit = json('orbit configs/mercury.yaml');
  expectClose(orbit.period_seconds / 86400, 87.969, 1e-5);
  expectClose((orbit.periapsis_advance * 206264.806 * 36525 * 86400) / orbit.period_seconds, 42.98, 1e-4);
  expectClose(100 * orbit.periapsis_advance_arcsec_per_year, 42.98, 1e-4);
});

test('Gravity Probe B’s gyroscope precesses 6.60″ a year, in the report and in the rows', () => {
  const orbit = json('orbit configs/gravity-probe-b.yaml');
  expectClose((orbit.f_ell_Hz + orbit.f_varpi_Hz) * 1296000 * 31557600, 6.6, 1e-3);
  expectClose(orbit.spin_precession_arcsec_per_year, 6.6, 1e-3);
  const [first, last] = csvRows(
    succeed('integrate configs/gravity-probe-b.yaml --periods 5383 --samples 2 --columns t_seconds,S_X,S_Z').stdout,
  );
  const turned = Math.atan2(last.S_Z, last.S_X) - Math.atan2(first.S_Z, first.S_X);
  expectClose((turned * 206264.806 * 31557600) / last.t_seconds, 6.6, 1e-3);
});

test('orbit says that it does not follow another model', () => {
  expect(succeed('orbit --radius 10 --model hill').stderr).toMatch(/canonical model's, not hill's/);
});

test('chi and tilt give the spin', () => {
  const masses = { radius: 10, central_mass: 1e6, body_mass: 10 };
  const tilted = describeOrbit({ ...masses, chi: 0.8, tilt: '120 deg' });
  expectClose(tilted.S_parallel, -4e-6, 1e-15);
  expectClose(tilted.S_perp, 4e-6 * Math.sqrt(3), 1e-15);
  expect(describeOrbit({ ...masses, chi: 1, tilt: '90 deg' })).toMatchObject({ S_parallel: 0, S_perp: 1e-5 });
  expectClose(describeOrbit({ radius: 10, S_parallel: 0.03, S_norm: 0.05 }).S_perp, 0.04, 1e-15);
});

test('verify lists the seven other models', () => {
  const { models } = json('verify --p 10 --e 0.5 --sperp 0.02 --periods 1');
  expect(models.map(({ model }) => model)).toEqual([
    'mpd',
    'mpd-linear',
    'poisson',
    'symplectic',
    'andoyer',
    'hill',
    'noncanonical',
  ]);
  expect(models[0]).toMatchObject({
    max_position_error: expect.any(Number),
    max_spin_error: expect.any(Number),
    order: expect.closeTo(2, 1),
  });
  expect(succeed('verify --p 10 --e 0.5 --periods 1').stdout).toMatch(
    /mpd .* agrees to noise[\s\S]*andoyer +skipped: .*no spin/,
  );
});

test.each(readdirSync(join(ROOT, 'configs')).filter((name) => name.endsWith('.yaml')))(
  'configs/%s runs, and fits the schema',
  (name) => {
    const { stdout, stderr } = succeed(['integrate', `configs/${name}`]);
    const rows = csvRows(stdout);
    expect([rows.length, stderr]).toEqual([1001, '']);
    expect(rows.flatMap(Object.values).every(Number.isFinite)).toBe(true);
    expect(valid(parse(readFileSync(join(ROOT, 'configs', name), 'utf8')))).toBe(true);
  },
);

test.each(['bound', 'circular', 'scatter', 'plunge'])('init %s gives that kind of orbit', (kind) => {
  expect(json('orbit -', succeed(`init ${kind}`).stdout).kind).toBe(kind);
});

test('init keeps an existing file', () => {
  expectRefusal(run(['init', '-o', write('mine.yaml', 'radius: 9')]), /already exists/);
  expectRefusal(run('init spiral'), /bound, circular/);
});

test('bare spinorbit says where to start', () => {
  expect(succeed('').stdout).toMatch(/Start here:\n +spinorbit init/);
});
