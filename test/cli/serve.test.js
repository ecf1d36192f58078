import { expect, test } from 'vitest';
import { describeOrbit, isco } from '../../src/index.ts';
import { npyRows, succeed } from '../helpers.js';

/** The last answer to each line, with the bytes that came before it. */
function answersTo(...requests) {
  const { bytes, stderr } = succeed(
    'serve',
    requests.map((each) => (typeof each === 'string' ? each : JSON.stringify(each))).join('\r\n'),
  );
  expect(stderr).toBe('');
  const answers = [];
  for (let at = 0, output = []; at < bytes.length; ) {
    const end = bytes.indexOf('\n', at) + 1;
    const answer = JSON.parse(bytes.subarray(at, end));
    at = end + (answer.bytes ?? 0);
    output.push(bytes.subarray(end, at));
    if ('warnings' in answer) answers.push({ ...answer, output: Buffer.concat(output.splice(0)) });
  }
  return answers;
}

test('it gives reports as objects and tables as the bytes of the command', () => {
  const [report, table] = answersTo(
    { id: 'first', command: 'orbit', config: { p: 10, e: 0.5, mass_ratio: 0.1 } },
    { id: 2, command: 'integrate', base: { radius: 8, samples: 9 }, config: { step: 100 } },
  );
  const expected = describeOrbit({ p: 10, e: 0.5, mass_ratio: 0.1 });
  expect(report).toMatchObject({ id: 'first', result: expected, warnings: expected.warnings });
  expect([table.id, table.result, table.warnings]).toEqual([2, null, []]);
  expect(table.output.toString()).toBe(succeed('integrate --radius 8 --step 100').stdout);
});

test('arrays of orbits come back as npy', () => {
  const radius = Buffer.from(Float64Array.of(10, 2).buffer).toString('base64');
  const [{ result, output }] = answersTo({ command: 'orbit', arrays: { radius } });
  expect(npyRows(output).map(({ E }) => E)).toEqual([describeOrbit({ radius: 10 }).E, Number.NaN]);
  expect(result.status.texts).toEqual(['ok', expect.stringMatching(/light ring/)]);
});

test('a line that is no request gets an error, and the server goes on', () => {
  const bad = [
    'hello',
    '[1]',
    'null',
    '{"command": "isco"',
    {},
    { command: 'serve' },
    { command: 7 },
    { command: 'orbit', config: [] },
    { command: 'orbit', confg: {} },
    { command: 'orbit', file: '-' },
    { command: 'convert', options: { from: 'spacetime', to: 'canonical' } },
    { command: 'orbit', config: { radius: 8 }, options: { shifts: 'no' } },
    { command: 'orbit', arrays: { p: [10], e: [0.1, 0.2] } },
    { command: 'orbit', arrays: { radius: 'not base 64' } },
    { command: 'integrate', arrays: { radius: [10] } },
    { command: 'isco', arrays: { a: [0, 0.5] }, options: { output: 'never.json' } },
    ...['/dev/stdin', '/dev/fd/0'].map((file) => ({ command: 'orbit', file })),
    { command: 'integrate', config: { radius: 8, times: '/dev/stdin' } },
    { command: 'snr', config: { radius: 8, M: 1e6, mu: 10, dist: 1, noise: '/dev/stdin' } },
    { command: 'isco', cwd: '/no/such/folder' },
  ];
  const answers = answersTo(...bad, '', { command: 'isco' });
  expect(answers.map(({ error }) => error?.kind)).toEqual([...bad.map(() => 'InputError'), undefined]);
  expect(answers.at(-1).result).toEqual(isco());
});

test.each(['9007199254740993', '{"id": ["a,}", 1.10]}', `${'['.repeat(1e5)}${']'.repeat(1e5)}`])(
  'an id comes back as it was written (%#)',
  (id) => {
    const { stdout } = succeed('serve', `{"config": {"a": 0}, "id" : ${id} , "command": "isco"}\n{"command": "isco"}`);
    expect(stdout.split('\n').map((line) => line.split(',"result"')[0])).toEqual([`{"id":${id}`, '{"id":null', '']);
  },
);
