import { expect, test } from 'vitest';
import { readUnit } from '../../src/input/unit.ts';
import { csvRows, expectClose, expectRefusal, run, scratch, succeed, textRows } from '../helpers.js';

const { write } = scratch();
const MPC = 3.085677581491367e19;

test.each([
  ['Mpc', 'length', MPC],
  ['[Mpc]', 'length', MPC],
  ['$\\mathrm{Mpc}$', 'length', MPC],
  ['1e+06 solMass', 'mass', 1e6],
  ['10+6solMass', 'mass', 1e6],
  ['$10^{6}\\,M_\\odot$', 'mass', 1e6],
  ['10⁶ M⊙', 'mass', 1e6],
  ['km s-1', 'speed', 1 / 299792.458],
  ['km / s', 'speed', 1 / 299792.458],
  ['s^-1', 'frequency', 1],
  ['1 / Hz', 'time', 1],
  ['strain^2/mHz', 'time', 1e3],
  ['1 / Hz(1/2)', 'amplitude', 1],
  ['Hz**(-1/2)', 'amplitude', 1],
  ['strain/√Hz', 'amplitude', 1],
  ['Hz^{-1/2}', 'amplitude', 1],
  ['arcmin', 'angle', Math.PI / 10800],
  ['mu M', 'μM', 1],
])('%s is a unit', (text, of, size) => {
  expect(readUnit(text).of).toBe(of);
  expectClose(readUnit(text).size, size, 1e-14);
});

test.each(['dex(solMass)', 'log solMass', 'MHz', 'Ms', 'Mpc/h', 'km2', 'furlong'])('%s is none that we know', (text) =>
  expect(readUnit(text)).toBeUndefined(),
);

const ECSV = `# %ECSV 1.0
# ---
# datatype:
# - {name: m1, unit: solMass, datatype: float64, description: 'with unit: kg, as a trap'}
# - name: m2
#   unit: solMass
#   datatype: float64
# - {name: p0, datatype: int64}
# - {name: e0, datatype: float64}
# - {name: dist, unit: Mpc, datatype: float64}
# - {name: T, unit: d, datatype: float64}
# meta: !!omap
${'# - {p0: e0}\n'.repeat(150)}# schema: astropy-2.0
m1 m2 p0 e0 dist T
1e6 10 10 0.3 1000 36.525
`;

const IPAC = `\\ made by a script
|    m1|     m2|  p0|    e0|  dist|     T|
|double| double|long|double|double|double|
|  Msun|solMass|    |      |   Mpc|     d|
|  null|   null|null|  null|  null|  null|
    1e6    10.0   10    0.3 1000.0 36.525
`;

const RULE = '-'.repeat(80);
const JOURNAL = `Title: sources
${RULE}
Byte-by-byte Description of file: table.dat
${RULE}
 1- 3  F3.1   10+6solMass m1   The large mass
 5- 6  I2     solMass m2   The small one
 8- 9  I2     ---     p0   In M
11-13  F3.1   ---     e0   Eccentricity
15-18  I4     Mpc     dist Distance
20-25  F6.3   d       T    Length
${RULE}
1.0 10 10 0.3 1000 36.525
`;

const SOURCES = [
  'm1,m2,p0,e0,dist,T [yr]\n1e6,10,10,0.3,1,0.1',
  'm1 [1e6 Msun],m2 (M_sun),p0 [M],e0 [-],dist [Mpc],T[d]\n1,10,10,0.3,1000,36.525',
  'm1_Msun,m2/Msun,p0/M,e0,dist in Mpc,T_days\n1e6,10,10,0.3,1000,36.525',
  '# m1 [1e6 Msun]  m2 [Msun] p0 e0 dist [Mpc] T (yr)\n1 10 10 0.3 1000 0.1',
  'm1;m2;p0;e0;dist [Mpc];duration [yr]\n1e6;10;10;0,3;1000,0;0,1',
  'm1,m2,p0,e0,dist,T\n# Msun,Msun,,,Mpc,yr\n1e6,10,10,0.3,1000,0.1',
  '# Msun,Msun,,,Mpc,yr\nm1,m2,p0,e0,dist,T\n1e6,10,10,0.3,1000,0.1',
  'm1,m2,p0,e0,dist,T\n# units: Msun, Msun, M, 1, Mpc, yr\n1e6,10,10,0.3,1000,0.1',
  'm1,m2,p0,e0,dist,T\nMsun,Msun,,,Mpc,yr\n1e6,10,10,0.3,1000,0.1',
  'm1\tm2\tp0\te0\tT\tdist\n\t\t\t\t[d]\n1e6\t10\t10\t0.3\t36.525\t1',
  'm1 m2 p0 e0 dist T\nMsun Msun - - Mpc yr\n1e6 10 10 0.3 1000 0.1',
  '   m1      m2    p0  e0  dist    T\nsolMass solMass          Mpc     d\n------- ------- --- --- ------ ------\n1000000    10.0  10 0.3 1000.0 36.525',
  '| m1 | m2 | p0 | e0 | dist | T |\n|---|---|---|---|---|---|\n| Msun | Msun | | | Mpc | yr |\n| 1e6 | 10 | 10 | 0.3 | 1000 | 0.1 |',
  '# dist is in Mpc, T: days\nm1,m2,p0,e0,dist,T\n1e6,10,10,0.3,1000,36.525',
  '[{"m1": 1e6, "m2": 10, "p0": 10, "e0": 0.3, "dist [Mpc]": 1000, "T [yr]": 0.1}]',
  'M1 [MSUN],M2 [MSUN],P0 [M],E0,DIST [MPC],T [D]\n1e6,10,10,0.3,1000,36.525',
  ECSV,
  IPAC,
  JOURNAL,
];

test.each(SOURCES)('a catalogue is read in its own units (%#)', (table) => {
  const rows = csvRows(succeed('sweep - --snr --workers 1', table).stdout);
  expect(rows).toMatchObject([{ m1: 1e6, dist: expect.closeTo(1, 14), status: 'ok' }]);
  expectClose(rows[0].snr, 16.798, 2e-4);
});

test.each([
  ['m1,m2,p0,e0,dist,T,view_theta [deg]\n1e6,10,10,0.3,1,0.1,90', 6.2527],
  [ECSV.replace('1e6 10 10 0.3 1000 36.525', '5e5 20 12 0.2 2000 30'), 21.184],
])('so are its angles and its days (%#)', (table, expected) =>
  expectClose(csvRows(succeed('sweep - --snr', table).stdout)[0].snr, expected, 2e-4),
);

test('a length goes by its own row’s mass, and a cell’s own unit by itself', () => {
  const [given, clean] = [
    'central_mass [kg],p [AU],e,inclination (deg),a [M]\n2e36,1,0.1,180,0.5\n4e36,1e8 km,0.1,30,0.5',
    'central_mass,p,e,inclination,a\n2e36 kg,1 AU,0.1,180 deg,0.5\n4e36 kg,1e8 km,0.1,30 deg,0.5',
  ].map((table) => succeed('sweep -', table).stdout);
  expect(given).toBe(clean);
});

test.each([
  ['m1,m2,p0,e0,dist [furlong],T\n1e6,10,10,0.3,1,0.1', /"dist \[furlong\]".*no unit that/],
  ['m1,m2,p0,e0,dist,T (Mpc)\n1e6,10,10,0.3,1,0.1', /"T \(Mpc\)".*takes a time/],
  ['m1,m2,p0,e0,dist,T\n# ,,,,furlong,\n1e6,10,10,0.3,1,0.1', /"dist" is in "furlong"/],
  ['m1,m2,p0,e0,dist,T\nMsun,Msun,,,Mpc,fortnight\n1e6,10,10,0.3,1,0.1', /"T" is in "fortnight"/],
  ['m1,m2,p0,e0,dist [Gpc],T\n# Msun,Msun,,,Mpc,yr\n1e6,10,10,0.3,1,0.1', /also said to be in "Mpc"/],
  ['m1 m2 p0 e0 dist T\n# Msun Msun Mpc yr\n1e6 10 10 0.3 1 0.1', /4 units for the 6 columns/],
  [ECSV.replace('unit: solMass,', 'unit: dex(solMass),'), /"m1" is in "dex\(solMass\)"/],
  [ECSV.replace('# datatype:', '# datatype: ['), /ECSV header is damaged/],
  ['p [km],e\n1e7,0.1', /"p \[km\]".*needs central_mass/],
  ['<?xml version="1.0"?>\n<VOTABLE>\n</VOTABLE>', /VOTable/],
])('a unit that cannot be read is refused (%#)', (table, message) =>
  expectRefusal(run('sweep - --snr', table), message),
);

test.each([
  ['Tobs', /did you mean T\?/],
  ['Tpl', /did you mean time_to_plunge\?/],
  ['theta', /did you mean view_theta\?/],
  ['phi [deg]', /did you mean view_phi\?/],
  ['T_fortnights', /did you mean T\?/],
])('a column %s names the key that was perhaps meant', (name, hint) =>
  expect(succeed('sweep - --inspiral', `m1,m2,p0,e0,${name}\n1e6,10,10,0.3,0.1`).stderr).toMatch(hint),
);

test.each(['b [deg]', 'radius (km)', 'L [Lsun]', 'x [kpc]', 'p [km]', 'chi (fit)', 'body_mass [Msun]', 'M [Msun]'])(
  'a stored table keeps its remark %s, and is told',
  (name) => {
    const { stdout, stderr } = succeed('sweep -', `p,e,${name}\n10,0.1,0.5`);
    expect(csvRows(stdout)).toEqual([{ ...csvRows(succeed('sweep -', 'p,e\n10,0.1').stdout)[0], [name]: 0.5 }]);
    expect(stderr).toMatch(/only passes through/);
  },
);

test.each(['# near, far', '# in M', '# 9,0.2', '#,'])('under the header, %s is still a comment', (comment) =>
  expect(succeed('sweep -', `p,e\n${comment}\n10,0.1`)).toMatchObject({
    stdout: succeed('sweep -', 'p,e\n10,0.1').stdout,
    stderr: '',
  }),
);

const AT_TIMES = 'integrate --radius 10 --central-mass 1e6 --clock coordinate --columns t_seconds --times';

test.each([
  't [min]\n1\n2',
  'n,t\n# ,min\n1,1\n2,2',
  '# t in min\nt\n1\n2',
  'my times (60 s)\n1\n2',
  '# %ECSV 1.0\n# ---\n# datatype:\n# - {name: time, unit: min}\ntime\n1\n2',
])('times are read in their unit (%#)', (table) =>
  expect(succeed(`${AT_TIMES} -`, table).stdout).toBe('t_seconds\n60\n120\n'),
);

test.each(['t [fortnight]\n1', 't,n\nkm,\n1,1', 'my times [moons]\n1'])(
  'times in no unit of time are refused (%#)',
  (table) => expectRefusal(run(`${AT_TIMES} ${write('times.csv', table)}`), /the column .* is in/),
);

test('plot and convert read units too', () => {
  const [state] = csvRows(succeed('integrate --p 10 --e 0.3 --x 0.5 --ell0 1 --samples 1 --columns spacetime').stdout);
  const { theta, r, ...rest } = state;
  const table = `theta [deg],r [km],${Object.keys(rest)}\n${[(theta * 180) / Math.PI, r * 1.4766250380501249, ...Object.values(rest)]}`;
  const [given] = csvRows(succeed('convert - --from spacetime --to spacetime --central-mass 1', table).stdout);
  for (const name of ['r', 'theta']) expectClose(given[name], state[name], 1e-14, name);
  expectRefusal(run('convert - --from spacetime --to canonical', table), /"r \[km\]".*--central-mass/);
  expect(succeed('plot -', 't_seconds,h_plus\nmin,\n0,1\n1,2').stdout).toBe(
    succeed('plot -', 't_seconds,h_plus\n0,1\n60,2').stdout,
  );
  expectRefusal(run('plot -', 't,h_plus\ns,\n0,1\n1,2'), /"t" is in s/);
});

test('a column of labels stays text in JSON, and one of numbers stays numbers', () => {
  const table = 'name,id,run,note,weight,p,e\n1.10,7,1e3,2,1.50,10,0.3\n2,8,5,far,2,10,0.3';
  const rows = succeed('sweep - --format jsonl', table).stdout.trim().split('\n').map(JSON.parse);
  expect(rows).toMatchObject([
    { name: '1.10', id: 7, run: '1e3', note: '2', weight: 1.5 },
    { name: '2', id: 8, run: '5', note: 'far', weight: 2 },
  ]);
  expect(textRows(succeed('sweep -', 'label;p;e\n1,10;10;0,3').stdout)[0].label).toBe('1,10');
});

test.each([
  ['waveform --M 1e6 --mu 10 --p 10 --e 0 --dt 20 --duration 80s --columns t_seconds,strain', [0, 20, 40, 60, 80]],
  [
    'inspiral --M 3e5 --mu 10 --p 10 --e 0 --t0 1d --duration -30s --samples 3 --columns t_seconds',
    [86400, 86385, 86370],
  ],
  ['inspiral --M 7e5 --mu 10 --p 10 --e 0 --times 0.1yr,0.3yr --columns t_years', [0.1, 0.3]],
])('%s gives its times as they were written', (line, times) =>
  expect(csvRows(succeed(line).stdout).map((row) => Object.values(row)[0])).toEqual(times),
);
