// The largest errors against the reference values of test/reference, with default settings.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { circular, describeOrbit, flux, inspiral, inspiralSummary, separatrix, trajectory } from '../dist/index.js';

const reference = (name) =>
  JSON.parse(readFileSync(new URL(`../test/reference/${name}.json`, import.meta.url), 'utf8'));
const print = (name, errors) => console.log(`| ${name} | ${Math.max(...errors).toExponential(0)} |`);

const valueErrors = (cases, compute) =>
  cases.flatMap(({ input, expect }) => {
    const actual = compute(input);
    return Object.entries(expect).map(([key, value]) => Math.abs(actual[key] / value - 1));
  });

function rowErrors(config, { columns, rows }, follow = trajectory, wanted = /./) {
  const actual = [...follow({ ...config, columns })];
  return columns.flatMap((name, i) => {
    if (!wanted.test(name)) return [];
    const scale = Math.max(1e-3, ...rows.map((row) => Math.abs(row[i])));
    // Over the poles, φ is defined only up to whole turns.
    const reduced = (error) => (name === 'phi' && config.x === 0 ? 2 * Math.sin(error / 2) : error);
    return rows.map((row, k) => Math.abs(reduced(actual[k][name] - row[i])) / scale);
  });
}

const bound = reference('bound');
const paths = reference('trajectories');
const periodic = paths.filter(({ config }) => ['bound', 'circular'].includes(describeOrbit(config).kind));
const bySolver = (cases, solver) => cases.flatMap((each) => rowErrors({ ...each.config, solver }, each));

print(
  'bound orbits',
  valueErrors(
    bound.filter(({ tolerance }) => tolerance < 1e-8),
    describeOrbit,
  ),
);
print(
  '1e-7 from the separatrix',
  valueErrors(
    bound.filter(({ tolerance }) => tolerance >= 1e-8),
    describeOrbit,
  ),
);
print('encounters', valueErrors(reference('scatter'), describeOrbit));
print(
  'circular orbits',
  valueErrors(reference('circular'), ({ radius, S_parallel }) => circular(radius, S_parallel).hamiltonian),
);
print(
  'separatrix',
  valueErrors(reference('separatrix'), ({ e, S_parallel }) => separatrix(e, S_parallel).hamiltonian),
);
print(
  'shifts',
  valueErrors(reference('spin_shifts'), (input) => describeOrbit(input, { shifts: true })),
);
print('trajectories by series', bySolver(periodic, 'series'));
print('trajectories by ode', bySolver(paths, 'ode'));
print(
  'mpd',
  reference('states').flatMap((each) =>
    rowErrors({ state: each.state, model: 'mpd', duration: each.rows.at(-1)[0], samples: each.rows.length }, each),
  ),
);

const kerr = reference('kerr_bound');
const withoutZeros = (values) =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => Math.abs(value) > 1e-40));
const kerrErrors = (field, isWanted) =>
  valueErrors(
    kerr.filter(isWanted).map((each) => ({ input: each.input, expect: withoutZeros(each[field]) })),
    (input) => describeOrbit(input, { shifts: true }),
  );
print(
  'Kerr orbits',
  kerrErrors('expect', ({ tolerance }) => tolerance < 1e-10),
);
print(
  'Kerr shifts',
  kerrErrors('shifts', ({ input, tolerance }) => tolerance < 1e-10 && input.p < 1e7),
);
print(
  'Kerr shifts at p = 1e7',
  kerrErrors('shifts', ({ input }) => input.p === 1e7),
);

const fluxes = reference('flux').map(({ input, expect: { F_E, F_L } }) => ({ input, expect: { F_E, F_L } }));
print('fluxes', valueErrors(fluxes, flux));
print(
  'fluxes at mode_tolerance 1e-12',
  valueErrors(fluxes, (input) => flux({ ...input, mode_tolerance: 1e-12 })),
);
print(
  'phases of inspirals',
  reference('inspiral').flatMap((each) => rowErrors(each.config, each, inspiral, /^Phi_/)),
);

print(
  'Kerr fluxes',
  valueErrors(
    reference('kerr_flux').map(({ input, expect: { F_E, F_L } }) => ({ input, expect: { F_E, F_L } })),
    flux,
  ),
);

print(
  'phases of Kerr inspirals',
  reference('kerr_inspiral').flatMap((each) =>
    rowErrors(each.config, { ...each, columns: each.columns.slice(0, 7) }, inspiral, /^Phi_/),
  ),
);

const [others, kerrOthers] = ['outside', 'kerr_outside'].map(reference);
const withSlopes = (input) => flux(input, { shifts: true });
const oneMode = ({ mode, ...input }) => {
  const flags = Object.entries(input).map(([key, value]) => `--${key}=${value}`);
  const bin = fileURLToPath(new URL('../bin/spinorbit.js', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [bin, 'flux', ...flags, `--mode=${mode}`, '--format=jsonl']));
};
for (const [name, cases, compute] of [
  ['Akcay and others', others.akcay.cases, withSlopes],
  [
    'pybhpt, amplitudes',
    others.pybhpt.cases.map((each) => ({ ...each, input: { ...each.input, mode: each.mode } })),
    oneMode,
  ],
  ['pybhpt, Kerr fluxes', kerrOthers.pybhpt.cases, flux],
  ['Hughes', kerrOthers.hughes.cases, flux],
  ['GeneralizedSasakiNakamura.jl', kerrOthers.gsn.cases, flux],
  ['Piovano and others, frequencies', others.piovano.cases, (input) => describeOrbit(input, { shifts: true })],
  ['Piovano and others, fluxes', kerrOthers.piovano_circular.cases, withSlopes],
  ['FastEMRIWaveforms, a = 0', others.few.cases, inspiralSummary],
  ['FastEMRIWaveforms, Kerr', kerrOthers.few.cases.slice(1), inspiralSummary],
  ['FastEMRIWaveforms, dp/dt', kerrOthers.few.cases.slice(0, 1), flux],
])
  print(name, valueErrors(cases, compute));

const [{ input, expect }] = bound;
const duration = 1e6 * expect.period_tau;
const [, end] = trajectory({ ...input, duration, samples: 2, columns: 'canonical' });
const phases = [end.t_c / expect.omega_t, end.ell_c / expect.omega_ell, end.varpi / expect.omega_varpi];
print(
  'phases after 1e6 periods',
  phases.map((time) => Math.abs(time / duration - 1)),
);
