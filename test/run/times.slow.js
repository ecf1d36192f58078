import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import {
  columnOf,
  csvRows,
  expectRefusal,
  expectSameRows,
  npyRows,
  rowsOf,
  run,
  scratch,
  succeed,
  tryRun,
} from '../helpers.js';

const { write, path } = scratch();
const ORBIT = { p: 10, e: 0.5, x: 0.6, S_parallel: 0.01, S_perp: 0.01, t0: 100.1 };
const FLAGS = 'integrate --radius 8 --central-mass 1e6 --clock coordinate --columns t_seconds --times';

test.each([{}, { solver: 'ode' }, { model: 'mpd' }, { clock: 'coordinate' }, { clock: 'mino' }])(
  'rows fall on the times, on both sides of the start, with %o',
  (how) => {
    const [unit, origin, column] = { coordinate: [30, ORBIT.t0, 't'], mino: [0.3, 0, 'mino'] }[how.clock] ?? [
      30,
      0,
      'tau',
    ];
    const config = { ...ORBIT, ...how, columns: 'clocks,spacetime' };
    const [past, future] = [-4, 4].map((length) => rowsOf({ ...config, duration: length * unit, samples: 5 }));
    const times = [-4, -1, 0, 1, 1, 3].map((k) => origin + k * unit);
    const rows = rowsOf({ ...config, times });
    expect(columnOf(rows, column)).toEqual(times);
    expectSameRows(rows, [past[4], past[1], future[0], future[1], future[1], future[3]], 1e-13);
    expectSameRows(rowsOf({ ...config, times: [times[1], times[0]] }), [past[1], past[4]], 1e-13);
  },
);

test('a stop cuts the times short and says so, in every format', () => {
  const { rows, warnings } = tryRun({ E: 1, L: 0, r0: 10, times: [1, 2, 50, 60] });
  expect([columnOf(rows, 'r').slice(2), warnings]).toEqual([
    [2.001],
    [expect.stringMatching(/2 of the times lie beyond/)],
  ]);
  const line = 'integrate --E 0.9 --L 0 --times=-90,-1,2,50,60';
  expect(npyRows(succeed(`${line} --format npy`).bytes)).toEqual(csvRows(succeed(line).stdout));
});

test.each([
  ['units on each line', '1 min\n\n# later\n1 h\n'],
  ['a heading with a unit', 't [s]\r\n60\r\n3600\r\n'],
  ["numpy's header", '# from the log\n# t_seconds\n6.0e+01\n3.6e+03\n'],
  ['UTF-16 and decimal commas', iconv.encode('time (min)\n1,0\n60,0', 'utf-16le', { addBOM: true })],
  ['a comment under its heading', '# t [s]\n# from the log\n60\n3600\n'],
  ['a title that names time', 'Time, as logged\nflux t_seconds\n1 60\n2 3600\n'],
  ['a row of units', 'time\n[s]\n60\n3600\n'],
  ['every cell quoted', '"t [s]"\n"60"\n""\n"3600"\n'],
  ['full-width digits', 't [s]\n６０\n3600\n'],
  ['a table', 'label,t (s),flux\na,60,1\nb,3600,2\n'],
])('a file of times with %s is read', (_, content) => {
  const { stdout, stderr } = succeed(`${FLAGS} ${write('times.txt', content)}`);
  expect([columnOf(csvRows(stdout), 't_seconds'), stderr]).toEqual([
    [expect.closeTo(60, 11), expect.closeTo(3600, 10)],
    '',
  ]);
});

test.each([
  ['# t\n1\n\n5\n3\n9', /times.txt, line 5: this time is out of order/],
  ['10\n5', /line 2: .*out of order/],
  ['1\n2\nthree', /line 3: .*not a number/],
  ['1 km', /line 1: .*is a length/],
  ['1 2\n3 4', /line 1: /],
  ['nan\n2', /line 1: .*not a number/],
  ['t [s]\nabout 1\n2', /line 2: .*not a number/],
  ['label,t [s]\na,nan\nb,2', /line 2: .*not a number/],
  ['1\n#N/A\n2', /line 2: .*not a number/],
  ['# none', /holds no times/],
])('%j is refused', (content, message) => expectRefusal(run(`${FLAGS} ${write('times.txt', content)}`), message));

test('a config finds its file beside it, which is not overwritten', () => {
  write('epochs.txt', Array.from({ length: 1e5 }, (_, i) => i / 7).join('\n'));
  const config = write('orbit.yaml', 'radius: 8\ntimes: epochs.txt\ncolumns: tau');
  expect(npyRows(succeed(`integrate ${config} --format npy`).bytes).at(-1)).toEqual({ tau: 99999 / 7 });
  expect(rowsOf({ radius: 8, times: path('epochs.txt'), columns: 'tau' })).toHaveLength(1e5);
  expectRefusal(run(`integrate ${config} -o ${path('epochs.txt')}`), /overwrite the input/);
});

const S2 = { central_mass: 4.26e6, orbital_period: '16.05 yr', e: 0.8846, t0: '2018.38 yr', clock: 'coordinate' };

test.each([
  [{ times: '2002.3, 2010' }, /t0 has a unit, and the times have none/],
  [{ times: write('dates.txt', 'date\n2002.3\n2010') }, /t0 has a unit, and the times have none/],
  [{ times: '2002.3, 2010 yr' }, /only some of the times/],
  [{ times: '2002.3 yr', t0: 2018.38 }, /the times have a unit, and t0 has none/],
  [{ times: '2002.3 yr', clock: undefined }, /for dates, give clock: coordinate/],
])('dates given as %o would be other dates, so they get a warning', (slip, message) => {
  const config = { ...S2, ...slip };
  expect(tryRun(config).warnings).toEqual([expect.stringMatching(message)]);
  expect(succeed('integrate -', JSON.stringify(config)).stderr).toMatch(message);
});

test.each([
  { times: '0, 2010 yr, 4e9 M' },
  { times: write('years.txt', 'year\n2002.3\n2010') },
  { times: '1, 2', clock: 'proper' },
  { times: '1 yr', t0: 0, clock: undefined },
])('%o leaves no doubt', (given) => expect(tryRun({ ...S2, ...given }).warnings).toEqual([]));

test('a calendar date is not taken for a file', () => expectRefusal(run(`${FLAGS} 2018-05-19`), /decimal years/));

const YEAR = 31557600;

test.each([
  ['epoch,t [yr]\n1,2002.3', [2002.3 * YEAR]],
  ['year,month,day,t [yr]\n2002,4,20,2002.3', [2002.3 * YEAR]],
  ['# t [yr] RA\n2002.3 1', [2002.3 * YEAR]],
  ['RA,t\ndeg,yr\n1,2002.3', [2002.3 * YEAR]],
  ['t,unit\n1,min\n1,h', [60, 3600]],
  ['{"t_seconds": 60, "h": 1}\n{"t_seconds": 70, "h": 1}', [60, 70]],
  ['label,t [s]\n#1,10\n#2,20\nc,30', [10, 20, 30], /taken for a row/],
  ['label,t [s]\na,10\nb,20\nTotal,30', [10, 20], /taken for a total/],
  ['epoch,time (s)\n1,10', [10], /read from "time \(s\)", not "epoch"/],
  ['tau [s]\n10', [10], /read on the coordinate clock; for tau itself, give clock: proper/],
])('the times of %j are read in one way by the command and the library', (content, seconds, warning) => {
  const times = write('table.txt', content);
  const { rows, warnings } = tryRun({ radius: 8, central_mass: 1e6, clock: 'coordinate', columns: 't_seconds', times });
  expectSameRows(
    rows,
    seconds.map((t_seconds) => ({ t_seconds })),
    1e-14,
  );
  expect(warnings).toEqual(warning ? [expect.stringMatching(warning)] : []);
  const { stdout, stderr } = succeed(`${FLAGS} ${times}`);
  expect([csvRows(stdout), stderr]).toEqual([rows, warnings.map((each) => `spinorbit: warning: ${each}\n`).join('')]);
});

test('each command reads the column of its own clock', () => {
  const times = write('both.csv', 'tau,t\n8,10\n16,20');
  const orbit = `--p 10 --e 0.3 --mass-ratio 1e-5 --times ${times}`;
  expect(succeed(`inspiral ${orbit} --columns t`)).toMatchObject({ stdout: 't\n10\n20\n', stderr: '' });
  expect(succeed(`integrate ${orbit} --columns tau`)).toMatchObject({ stdout: 'tau\n8\n16\n', stderr: '' });
});

test('a date in three columns is refused', () =>
  expectRefusal(run(`${FLAGS} ${write('dates.csv', 'year,month,day\n2002,4,20')}`), /decimal years/));

test('the library reads UTF-32', () => {
  const times = write('wide.txt', iconv.encode('tau\n1\n2', 'utf-32le', { addBOM: true }));
  expect(rowsOf({ radius: 8, times, columns: 'tau' })).toEqual([{ tau: 1 }, { tau: 2 }]);
});
