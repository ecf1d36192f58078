// Whole processes, timed side by side. `npm run bench -- sweep` runs only the cases whose names match.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describeOrbit } from '../dist/index.js';

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'spinorbit-bench-'));
const output = join(folder, 'output');
// Each run starts with an empty cache, unless its case has filled one.
const cache = join(folder, 'cache');
process.env.SPINORBIT_CACHE = cache;
let keepsCache = false;
const node = (...args) => [process.execPath, ...args.map(String)];
const spinorbit = (line, ...more) => node(here('../bin/spinorbit.js'), ...line.split(' '), ...more);
const baseline = (...args) => node(here('baselines.js'), ...args);

const integrate = (flags, path = output) => spinorbit(`integrate ${flags} -o`, path, here('../configs/bound.yaml'));
const sweep = (orbits, workers, path = output, ...more) => {
  const grid = ['--p', `{from: 8, to: 30, count: ${orbits / 500}}`, '--e', '{from: 0.05, to: 0.85, count: 500}'];
  return spinorbit(`sweep --spar 0.01 --format npy --workers ${workers} -o`, path, ...grid, ...more);
};

const kerr = (flags) => spinorbit(`integrate --p 10 ${flags} --format npy -o`, output, here('../configs/kerr.yaml'));
const kerrRows = (clock) => [
  `1e6 Kerr rows on the ${clock} clock, against a = 0`,
  atMost(3, kerr(`--samples 1e6 --clock ${clock}`), kerr(`--samples 1e6 --clock ${clock} --a 0`), 5),
];

const kerrFlux = (tolerance, workers = 1) =>
  spinorbit(`flux --a 0.9 --p 6 --e 0.5 --x 0.5 --spar 1e-5 --mode-tolerance ${tolerance} --workers ${workers}`);

const waveform = (step, path) =>
  spinorbit(`waveform --duration 1yr --step ${step} --format npy -o`, path, here('../configs/inspiral.yaml'));

function runOnce([command, ...args]) {
  rmSync(output, { force: true });
  if (!keepsCache) rmSync(cache, { recursive: true, force: true });
  const began = performance.now();
  const result = spawnSync(command, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
  if (result.status !== 0) throw new Error(`${args.join(' ')} failed: ${result.stderr}`);
  return { seconds: (performance.now() - began) / 1000, stdout: result.stdout, megabytes: Number(result.output[3]) };
}

function report(name, ours, theirs, ratio, target, met) {
  const times = `${ours.toFixed(3)} s | ${theirs.toFixed(3)} s`;
  console.log(`| ${name} | ${times} | ${ratio.toFixed(2)}× | ${target} | ${met ? 'met' : 'MISSED'} |`);
}

const reportAtMost = (name, limit, [a, b]) => report(name, a, b, a / b, `at most ${limit}×`, a / b <= limit);

const mediansOf = (rounds) =>
  rounds[0].map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[rounds.length >> 1]);

/** Medians of runs that take turns, so that a busy machine slows both alike. */
function medians(commands, rounds) {
  const times = Array.from({ length: rounds }, () => commands.map((command) => runOnce(command).seconds));
  return mediansOf(times);
}

const atMost =
  (limit, ours, theirs, rounds = 7) =>
  (name) =>
    reportAtMost(name, limit, medians([ours, theirs], rounds));

/** Two processes that share nothing, with half of the orbits each, show what the machine's cores allow. */
function twoWorkers(name) {
  const halves = ['sh', '-c', '"$@" & "$@" && wait $!', 'sh', ...sweep(5e5, 1, '/dev/null')];
  const [two, one, apart] = medians([sweep(1e6, 2), sweep(1e6, 1), halves], 9);
  const label = `${name} (gains over one worker: ${(one / two).toFixed(2)}× and ${(one / apart).toFixed(2)}×)`;
  report(label, two, apart, apart / two, 'at least 0.9× as fast', apart / two >= 0.9);
}

/** SciPy runs at its finest tolerance, and we at the loosest that is no less accurate. */
function againstScipy(name) {
  if (spawnSync('python3', ['-c', 'import scipy']).status !== 0) return console.log(`| ${name} | skipped: no SciPy |`);
  const { E, L, periapsis, period_tau, omega_ell } = describeOrbit({ p: 10, e: 0.5, S_parallel: 0.1 });
  const duration = 2000 * period_tau;
  const errorOf = ({ stdout }) => Math.abs(Number(stdout.trim().split('\n').at(-1)) - omega_ell * duration);
  const scipy = runOnce(['python3', here('dop853.py'), ...[E, L, 0.1, periapsis, duration, 2.3e-14].map(String)]);
  const ode = (tolerance) =>
    spinorbit(
      `integrate --p 10 --e 0.5 --spar 0.1 --solver ode --periods 2000 --columns ell_c --tolerance ${tolerance}`,
    );
  const tolerance = [1e-13, 3e-14, 1e-14, 3e-15].find((each) => errorOf(runOnce(ode(each))) <= errorOf(scipy)) ?? 1e-15;
  const [seconds] = medians([ode(tolerance)], 5);
  const errors = [runOnce(ode(tolerance)), scipy].map(errorOf);
  const label = `${name} (phase errors ${errors.map((error) => error.toExponential(1)).join(' and ')} rad; tolerance ${tolerance})`;
  const ratio = scipy.seconds / seconds;
  report(label, seconds, scipy.seconds, ratio, 'at least 5× faster', ratio >= 5 && errors[0] <= errors[1]);
}

const measured = ([command, ...args]) => runOnce([command, '--require', here('peak-memory.cjs'), ...args]);

const withinMemory = (limit, command) => (name) => {
  const { seconds, megabytes } = measured(command);
  console.log(
    `| ${name} | ${seconds.toFixed(3)} s | | ${megabytes.toFixed(0)} MB | under ${limit} MB | ${megabytes < limit ? 'met' : 'MISSED'} |`,
  );
};

const tenfold = (commandFor, size) => (name) => {
  const [large, small] = [10 * size, size].map((each) => measured(commandFor(each)));
  const label = `${name} (peak memory ${large.megabytes.toFixed(0)} and ${small.megabytes.toFixed(0)} MB)`;
  const ratio = large.seconds / small.seconds;
  report(label, large.seconds, small.seconds, ratio, 'at most 10×, under 150 MB', ratio <= 10 && large.megabytes < 150);
};

const table = join(folder, 'table.csv');
const plot = spinorbit('plot', table, '-o', join(folder, 'picture.png'));

/** Measures after writing the table that is plotted. */
const withTable = (flags, measure) => (name) => {
  runOnce(integrate(flags, table));
  measure(name);
  rmSync(table);
};

const emri = (line, ...more) => spinorbit(line, ...more, here('../configs/emri.yaml'));
const eccentric = (command) => spinorbit(`${command} --a 0.9 --p 8 --e 0.7 --x 0.5 --M 1e6 --mu 10 --dist 1`);
const resonant = (flags) => spinorbit(`inspiral --a 0.9 --p 7.6 --e 0.35 --x 0.6 --mass-ratio 1e-5 ${flags}`);
const emriWaveform = (step, path) => emri(`waveform --step ${step} --format npy -o`, path);

/** Measures after a run that fills the cache. */
const afterRun = (command, measure) => (name) => {
  runOnce(command);
  keepsCache = true;
  measure(name);
  keepsCache = false;
};

/** As `medians`, where ours times its own work and prints the seconds. */
function innerMedians(ours, theirs, rounds) {
  const times = Array.from({ length: rounds }, () => [Number(runOnce(ours).stdout), runOnce(theirs).seconds]);
  return mediansOf(times);
}

/** The calls are timed inside Python, after a first one has started the process. */
const fromPython = (limit, work, theirs) => (name) => {
  if (spawnSync('python3', ['-c', 'import numpy']).status !== 0) return console.log(`| ${name} | skipped: no numpy |`);
  process.env.PYTHONPATH = here('../python');
  const ours = ['python3', here('python_calls.py'), work, here('../configs/bound.yaml')];
  reportAtMost(name, limit, innerMedians(ours, theirs, 9));
};

const onSky = (name, line, ...more) =>
  spinorbit(`${line} --qS 1 --phiS 2 --qK 2 --phiK 1 --duration 1yr`, ...more, here(`../configs/${name}.yaml`));
const rowsOnSky = (name, flags) => onSky(name, `waveform ${flags} --format npy`, '-o', output);

/** Both sides have been run once, so the cache holds what they need. */
const fromCache = (limit, ours, theirs, rounds = 3) =>
  afterRun(ours, (name) => {
    runOnce(theirs);
    atMost(limit, ours, theirs, rounds)(name);
  });

function likelihoods(limit, keys) {
  const ours = (count) => node(here('likelihoods.js'), count, JSON.stringify(keys));
  return afterRun(ours(1), (name) => {
    const times = innerMedians(ours(100), baseline('strings', 2.6e6), 3);
    const [few, many] = [100, 1000].map((count) => measured(ours(count)).megabytes.toFixed(0));
    reportAtMost(`${name} (peak memory ${few} MB, and after 1000 calls ${many} MB)`, limit, times);
  });
}

const responseCases = (name) => ({
  [`response: channels of ${name}.yaml at 10 s, against the plain waveform`]: fromCache(
    3,
    rowsOnSky(name, '--step 10s --response'),
    rowsOnSky(name, '--step 10s'),
  ),
  [`response: snr of ${name}.yaml, against the plain snr`]: fromCache(
    1.5,
    onSky(name, 'snr --response'),
    onSky(name, 'snr'),
    7,
  ),
});

const CASES = {
  '2e6 rows to npy, against a bare loop': atMost(
    3,
    integrate('--samples 2e6 --format npy'),
    baseline('rows', 2e6, output),
    15,
  ),
  '1e6 rows of t, r, theta, phi to npy, against 2.6e6 strings': atMost(
    0.8,
    integrate('--samples 1e6 --columns t,r,theta,phi --format npy'),
    baseline('strings', 2.6e6),
    11,
  ),
  '2e5 rows to CSV, against 2.6e6 strings': atMost(1.5, integrate('--samples 2e5'), baseline('strings', 2.6e6)),
  '1001 rows over 1e6 periods, against 10': atMost(1.3, integrate('--periods 1e6'), integrate('--periods 10'), 15),
  'sweep of 2e5 orbits, against 2.6e6 strings': atMost(2.5, sweep(2e5, 1), baseline('strings', 2.6e6)),
  'sweep of 2e5 orbits to CSV, against npy': atMost(
    2.5,
    sweep(2e5, 1).map((word) => (word === 'npy' ? 'csv' : word)),
    sweep(2e5, 1),
  ),
  'sweep of 1e6 orbits, two workers against two processes': twoWorkers,
  'ode over 2000 periods, against DOP853': againstScipy,
  'isco, against node -e 0': atMost(2.5, spinorbit('isco --spar 0.1'), node('-e', 0), 21),
  'flux of p = 10, e = 0.5 with spin, against 2.6e6 strings': atMost(
    0.6,
    spinorbit('flux --p 10 --e 0.5 --spar 1e-5 --workers 1'),
    baseline('strings', 2.6e6),
  ),
  'flux of p = 7.801, e = 0.9': withinMemory(
    200,
    spinorbit('flux --p 7.801 --e 0.9 --modes --format npy -o /dev/null'),
  ),
  'Kerr flux of a generic orbit with spin to 1e-6, against 2.6e6 strings': atMost(
    1,
    kerrFlux(1e-6),
    baseline('strings', 2.6e6),
    9,
  ),
  'Kerr flux of it to 1e-8, against 2.6e6 strings': atMost(4, kerrFlux(1e-8), baseline('strings', 2.6e6), 5),
  'Kerr flux of it to 1e-8 on all cores': withinMemory(300, kerrFlux(1e-8, availableParallelism())),
  'inspiral of 1001 rows, against isco': atMost(
    2,
    spinorbit('inspiral', here('../configs/inspiral.yaml')),
    spinorbit('isco --spar 0.1'),
    15,
  ),
  'waveform of a year at 10 s to npy, against 2.6e6 strings': atMost(
    6,
    waveform('10s', output),
    baseline('strings', 2.6e6),
    3,
  ),
  'waveform of a year at 1 s': withinMemory(250, waveform('1s', '/dev/null')),
  'Kerr inspiral, the first, against 2.6e6 strings': atMost(20, emri('inspiral'), baseline('strings', 2.6e6), 3),
  'Kerr inspiral from e = 0.85, the first, against 2.6e6 strings': atMost(
    100,
    spinorbit('inspiral --m1 1e7 --m2 1e5 --a 0.95 --p0 23.425 --e0 0.85 --x0 1'),
    baseline('strings', 2.6e6),
    3,
  ),
  'Kerr inspiral again with another mass, against isco': afterRun(
    emri('inspiral'),
    atMost(3, emri('inspiral --body-mass 20'), spinorbit('isco --spar 0.1'), 15),
  ),
  'Kerr waveform at 10 s from the cache, against 2.6e6 strings': afterRun(emriWaveform('1d', output), (name) => {
    atMost(10, emriWaveform('10s', output), baseline('strings', 2.6e6), 3)(name);
    withinMemory(400, emriWaveform('1s', '/dev/null'))('Kerr waveform at 1 s');
  }),
  'snr at a = 0, against 2.6e6 strings': atMost(
    1,
    spinorbit('snr', here('../configs/inspiral.yaml')),
    baseline('strings', 2.6e6),
  ),
  'snr against a curve of 1e6 rows': (name) => {
    const f = (i) => 1e-5 * 1e5 ** (i / 1e6);
    writeFileSync(
      table,
      Array.from({ length: 1e6 }, (_, i) => `${f(i)} ${1e-40 * (1 + (3e-3 / f(i)) ** 4)}\n`).join(''),
    );
    withinMemory(200, spinorbit('snr --noise', table, here('../configs/inspiral.yaml')))(name);
    rmSync(table);
  },
  'sweep of 1000 inspirals, against 2.6e6 strings': atMost(
    10,
    spinorbit(
      'sweep --inspiral --central-mass 1e6 --body-mass 10 --workers 1 --format npy -o',
      output,
      ...[
        '--p',
        '{from: 9, to: 14, count: 10}',
        '--e',
        '{from: 0.05, to: 0.7, count: 10}',
        '--chi',
        '{from: 0.1, to: 1, count: 10}',
      ],
    ),
    baseline('strings', 2.6e6),
    3,
  ),
  'Kerr snr from the cache, against 2.6e6 strings': afterRun(
    emri('snr'),
    atMost(2, emri('snr'), baseline('strings', 2.6e6)),
  ),
  'Kerr snr of e = 0.7, the first, against the first inspiral': atMost(1.3, eccentric('snr'), eccentric('inspiral'), 1),
  ...responseCases('inspiral'),
  ...responseCases('emri'),
  'response: channels of a year at 1 s': withinMemory(
    250,
    onSky('inspiral', 'waveform --step 1s --response --format npy -o /dev/null'),
  ),
  'fisher at a = 0, against 2.6e6 strings': atMost(
    2,
    onSky('inspiral', 'fisher --response'),
    baseline('strings', 2.6e6),
    5,
  ),
  'fisher in Kerr from the cache, against 2.6e6 strings': fromCache(
    6,
    onSky('emri', 'fisher --response'),
    baseline('strings', 2.6e6),
    5,
  ),
  'fisher in Kerr, the first, against the first snr': atMost(
    2.5,
    onSky('emri', 'fisher --response'),
    onSky('emri', 'snr --response'),
    1,
  ),
  'inspiral with near from the cache, against 2.6e6 strings': fromCache(
    1,
    emri('inspiral --a 0.9001 --p 7.0001 --e 0.3501 --x 0.6001 --near', here('../configs/emri.yaml')),
    baseline('strings', 2.6e6),
    7,
  ),
  '100 likelihoods of emri.yaml, against 2.6e6 strings': likelihoods(10, {}),
  '100 likelihoods of it with p = 8, e = 0.3, x = 1, against 2.6e6 strings': likelihoods(3, { p: 8, e: 0.3, x: 1 }),
  'kicks: the first inspiral, against one without': atMost(1.5, resonant('--kicks'), resonant('--kicks false'), 1),
  'extra_flux along a cached path, against the inspiral from the cache': afterRun(
    emri('inspiral'),
    atMost(1.5, emri('inspiral --extra-flux 1e-3 --extra-flux-power 8'), emri('inspiral'), 9),
  ),
  'Kerr sweep of 2e5 orbits, against 2.6e6 strings': atMost(
    4,
    sweep(2e5, 1, output, '--a', 0.9, '--x', 0.6),
    baseline('strings', 2.6e6),
    5,
  ),
  ...Object.fromEntries(['proper', 'coordinate', 'mino'].map(kerrRows)),
  '1001 Kerr rows over 1e6 periods, against 10': atMost(1.3, kerr('--periods 1e6'), kerr('--periods 10'), 15),
  'plot of a CSV of 1e6 rows, against writing it': withTable(
    '--samples 1e6',
    atMost(3, plot, integrate('--samples 1e6'), 5),
  ),
  'plot of a CSV of 1e7 rows': withTable('--samples 1e7 --periods 1e4', withinMemory(200, plot)),
  'Python: 100 calls of orbit, against isco': fromPython(1, 'orbits', spinorbit('isco --spar 0.1')),
  'Python: 1e5 orbits as arrays, against a sweep to npy': fromPython(1.5, 'arrays', sweep(1e5, availableParallelism())),
  'Python: 1e6 rows of integrate, against npy': fromPython(1.5, 'rows', integrate('--samples 1e6 --format npy')),
  '1e7 rows to CSV, against 1e6': tenfold((rows) => integrate(`--samples ${rows}`, '/dev/null'), 1e6),
  'ode over 1e5 periods, against 1e4': tenfold((periods) => integrate(`--solver ode --periods ${periods}`), 1e4),
  'sweep of 2e6 orbits, against 2e5': tenfold((orbits) => sweep(orbits, 1, '/dev/null'), 2e5),
};

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model.trim()}\n`);
console.log('| Work | spinorbit | Against | Ratio | Target | |\n|---|---|---|---|---|---|');
try {
  for (const [name, measure] of Object.entries(CASES)) if (name.match(process.argv[2] ?? '')) measure(name);
} finally {
  rmSync(folder, { recursive: true });
}
